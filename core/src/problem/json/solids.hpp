// The solids of a problem file.
#pragma once

#include "problem/json/document.hpp"

namespace umsrd {

std::vector<Solid> read_solids(const Node& node, NamedFiles& files);

}  // namespace umsrd

// Fields that follow from the equation's own.
#pragma once

#include "stepping/discretization.hpp"

namespace umsrd {

std::vector<std::string> derived_names(const Discretization& space);

/// One of derived_names().
ByVolume<double> derived_field(const Discretization& space, const State& state,
                               std::string_view name);

}  // namespace umsrd

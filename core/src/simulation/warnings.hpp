// Set-ups that run to the end, but probably not as their author meant.
#pragma once

#include <string>
#include <vector>

#include "stepping/stepper.hpp"

namespace umsrd {

/// See Summary::warnings.
std::vector<std::string> warnings(const Problem& problem, const Discretization& space,
                                  const RunState& now);

}  // namespace umsrd

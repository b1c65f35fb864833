#pragma once

#include <vector>

#include "remap/graph.hpp"

namespace umsrd::remapping {

/// By node, the potential whose flow, conductance * difference, takes each node's surplus away. The
/// surpluses of each part must add up to 0.
std::vector<double> potential_of(const Graph& graph, std::vector<double> surplus);

}  // namespace umsrd::remapping

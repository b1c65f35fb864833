// Shorthand for tests that run problems.
#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "problem/text.hpp"
#include "support/draws.hpp"
#include "umsrd/simulation.hpp"

namespace umsrd::testing {

using Settings = std::vector<std::string>;

inline std::string setting(const std::string& key, double value) {
  return key + "=" + format_number(value);
}

inline Summary run_to_end(const Problem& problem) {
  Simulation simulation(problem);
  simulation.run();
  return simulation.summary();
}

/// What was gained or lost other than through the boundary.
inline double imbalance(const Budget& budget) {
  return std::abs(budget.current - budget.initial - budget.inflow);
}

}  // namespace umsrd::testing

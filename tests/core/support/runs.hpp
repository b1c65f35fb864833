// Shorthand for tests that run problems.
#pragma once

#include <algorithm>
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

inline double largest_difference(const std::vector<double>& a, const std::vector<double>& b) {
  double largest = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const double gap = std::abs(a[i] - b.at(i));
    if (std::isnan(gap) || gap > largest) largest = gap;
  }
  return largest;
}

inline RedistributionOptions merging_left(Stabilizer stabilizer, Weights weights) {
  return {stabilizer, weights, NeighborhoodRule::Left, 1};
}

/// What was gained or lost beyond what the budget accounts for.
inline double imbalance(const Budget& budget) {
  return std::abs(budget.current - budget.initial - budget.inflow - budget.walls - budget.sources);
}

}  // namespace umsrd::testing

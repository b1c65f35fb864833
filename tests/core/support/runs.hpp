// Shorthand for tests that run problems.
#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <vector>

#include "problem/text.hpp"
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

/// Seeded numbers that are the same on every platform (Knuth's MMIX generator).
class Draws {
 public:
  explicit Draws(std::uint64_t seed) : state_(seed * 0x9E3779B97F4A7C15U + 1) {}

  double between(double low, double high) {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * std::ldexp(static_cast<double>(state_ >> 11U), -53);
  }

  int below(int count) { return static_cast<int>(between(0, count)); }

 private:
  std::uint64_t state_;
};

}  // namespace umsrd::testing

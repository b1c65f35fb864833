// The paper's 1D model problem, with random parameters, and ways to read results.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "studies/reporting.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"
#include "umsrd/study.hpp"

namespace umsrd::testing {

using Values = std::vector<double>;

inline constexpr int kCells = 10;
inline constexpr int kSmall = kCells / 2;

/// Below 1/2, and spread over the decades.
inline double random_fraction(Draws& draws) {
  return 0.5 * std::pow(10, draws.between(-3, 0));
}

/// Noise, or else sorted noise, whose total variation has no slack to hide an overshoot.
inline Values random_state(Draws& draws) {
  Values values(kCells);
  for (double& value : values) value = draws.between(-1, 1);
  if (draws.below(2) == 0) std::sort(values.begin(), values.end());
  return values;
}

/// A periodic row of volumes, each linked to the two beside it.
inline std::vector<Volume> ring(const Values& fractions) {
  const int count = static_cast<int>(fractions.size());
  std::vector<Volume> volumes;
  for (int i = 0; i < count; ++i) {
    volumes.push_back(
        {fractions[i], {{(i + count - 1) % count, {-1, 0}}, {(i + 1) % count, {1, 0}}}});
  }
  return volumes;
}

inline Values one_small_cell(double alpha) {
  Values fractions(kCells, 1);
  fractions[kSmall] = alpha;
  return fractions;
}

/// Unit speed on a periodic mesh whose cells start at `data`, with no pre-merging.
inline Problem model_problem(const Values& data, double alpha, RedistributionOptions options) {
  Problem problem = preset("paper-5", {"grid.layout=nominal"});
  problem.grid.cells[0] = kCells;
  problem.grid.small_cells = {{{kSmall, 0}, {}, alpha}};
  problem.scheme.redistribution = options;
  std::string formula = "0";
  for (int i = 0; i < kCells; ++i) {
    formula += " + if(abs(" + std::to_string(kCells) + "*x - " + std::to_string(i) + ".5) < 0.5, " +
               format_general(data[i], 17) + ", 0)";
  }
  problem.initial.insert_or_assign("u", Expression(formula));
  problem.exact.clear();
  return problem;
}

inline double total_variation(const Values& u) {
  double sum = std::abs(u.front() - u.back());
  for (std::size_t i = 1; i < u.size(); ++i) sum += std::abs(u[i] - u[i - 1]);
  return sum;
}

inline double mass(const Values& sizes, const Values& u) {
  double sum = 0;
  for (std::size_t i = 0; i < u.size(); ++i) sum += sizes[i] * u[i];
  return sum;
}

inline Simulation completed(Problem problem) {
  Simulation simulation(std::move(problem));
  simulation.run();
  return simulation;
}

inline Summary outcome(const std::string& name, const std::vector<std::string>& settings = {}) {
  return run_to_end(preset(name, settings));
}

/// The reference values have seven digits, and come from a separate NumPy implementation.
inline auto Reference(double value) {  // NOLINT(readability-identifier-naming)
  return WithinRel(value, 1e-6);
}

}  // namespace umsrd::testing

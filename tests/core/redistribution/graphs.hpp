#pragma once

#include <algorithm>
#include <vector>

#include "support/runs.hpp"
#include "umsrd/redistribution.hpp"

namespace umsrd::testing {

/// A periodic row of volumes.
inline std::vector<Volume> ring_of(const std::vector<double>& fractions) {
  const int count = static_cast<int>(fractions.size());
  std::vector<Volume> volumes(count);
  for (int i = 0; i < count; ++i) {
    volumes[i].fraction = fractions[i];
    for (const int step : {-1, 1}) {
      const int other = (i + step + count) % count;
      volumes[i].links.push_back(
          {other, {step, 0}, {step * 0.5 * (fractions[i] + fractions[other]), 0}});
    }
  }
  return volumes;
}

/// A square of volumes, row by row from the bottom, with centroids at the cells' centers.
inline std::vector<Volume> square_of(int side, const std::vector<double>& fractions) {
  std::vector<Volume> volumes(fractions.size());
  for (int i = 0; i < side * side; ++i) {
    volumes[i].fraction = fractions[i];
    for (const auto& step : {std::array{-1, 0}, {1, 0}, {0, -1}, {0, 1}}) {
      const int column = i % side + step[0];
      const int row = i / side + step[1];
      if (column < 0 || column >= side || row < 0 || row >= side) continue;
      volumes[i].links.push_back({row * side + column, step, {1.0 * step[0], 1.0 * step[1]}});
    }
  }
  return volumes;
}

inline std::vector<int> sorted_members(const Neighborhood& neighborhood) {
  std::vector<int> members = neighborhood.members;
  std::sort(members.begin(), members.end());
  return members;
}

}  // namespace umsrd::testing

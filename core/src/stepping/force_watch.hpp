#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "scheme/base_scheme.hpp"

namespace umsrd {

/// Tells for how long the forces on the solids have stayed within a narrow range.
class ForceWatch {
 public:
  /// The range may be `tolerance` times the largest force. No force at all is no sign of rest.
  void observe(const std::vector<Wall>& walls, std::size_t solids, double time, double tolerance) {
    std::vector<Point> forces(solids);
    for (const Wall& wall : walls) forces[wall.solid] = forces[wall.solid] + wall.force;
    double largest = 0;
    double range = 0;
    for (std::size_t k = 0; k < least_.size(); ++k) {
      least_[k] = {std::min(least_[k].x, forces[k].x), std::min(least_[k].y, forces[k].y)};
      most_[k] = {std::max(most_[k].x, forces[k].x), std::max(most_[k].y, forces[k].y)};
      range = std::max({range, most_[k].x - least_[k].x, most_[k].y - least_[k].y});
      largest = std::max(largest, std::hypot(forces[k].x, forces[k].y));
    }
    if (range < tolerance * largest) return;
    least_ = most_ = forces;
    since_ = time;
  }

  [[nodiscard]] double since() const { return since_; }

 private:
  std::vector<Point> least_;
  std::vector<Point> most_;
  double since_ = 0;
};

}  // namespace umsrd

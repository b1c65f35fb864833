#include "motion/given_motion.hpp"

#include <algorithm>
#include <cmath>

namespace umsrd {

Coordinates pose_at(const Motion& motion, double time) {
  return {motion.x.finite_at({}, time), motion.y.finite_at({}, time),
          motion.angle.finite_at({}, time)};
}

Coordinates rates_at(const Motion& motion, double time, double interval) {
  interval = (time + interval) - time;  // so that the times are exact
  if (interval == 0) return {};
  const Coordinates now = pose_at(motion, time);
  return 0.5 / interval *
         (4 * (pose_at(motion, time + interval) - now) -
          (pose_at(motion, time + 2 * interval) - now));
}

/// As an interval is halved, a path with no jump comes ever nearer to its chord. So this follows
/// the half that strays more, until neither does or time has no more digits.
std::optional<double> find_jump(const Motion& motion, double start, double end,
                                const Coordinates& cell) {
  constexpr double kLeastJump = 1e-6;  // in cells
  const auto straying = [&](double from, double to) {
    const Coordinates off =
        pose_at(motion, 0.5 * (from + to)) - 0.5 * (pose_at(motion, from) + pose_at(motion, to));
    return std::max(
        {std::abs(off[0]) / cell[0], std::abs(off[1]) / cell[1], std::abs(off[2]) / cell[2]});
  };
  for (int halving = 0; halving < 100; ++halving) {
    const double middle = 0.5 * (start + end);
    if (middle == start || middle == end) break;
    const double early = straying(start, middle);
    const double late = straying(middle, end);
    if (std::max(early, late) < kLeastJump) return std::nullopt;
    (early >= late ? end : start) = middle;
  }
  return straying(start, end) < kLeastJump ? std::nullopt : std::optional(start);
}

}  // namespace umsrd

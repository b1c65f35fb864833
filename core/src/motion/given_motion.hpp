// A Motion's expressions: their values, their rates and their jumps. Each function throws
// InputError where a value is not finite.
#pragma once

#include <optional>

#include "motion/coordinates.hpp"
#include "umsrd/motion.hpp"

namespace umsrd {

Coordinates pose_at(const Motion& motion, double time);

/// From the pose at that time, and at one and two `interval`s later. An interval may be negative.
Coordinates rates_at(const Motion& motion, double time, double interval);

/// A time from `start` to `end` at which the pose jumps. `cell` has about the change in each
/// coordinate that moves the solid by a cell.
std::optional<double> find_jump(const Motion& motion, double start, double end,
                                const Coordinates& cell);

}  // namespace umsrd

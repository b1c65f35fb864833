#pragma once

#include "stepping/step_size.hpp"

namespace umsrd {

/// The largest change per unit time from one state to the next, over that variable's scale. For the
/// first variable that is the largest in the data, and for a momentum that times the wave speed. So
/// neither vanishes as the solution does. Any other variable takes its own largest magnitude.
double residual_of(const Discretization& space, const State& before, const State& after,
                   double time_step, const Pace& pace);

}  // namespace umsrd

#pragma once

#include "stepping/step_size.hpp"

namespace umsrd {

/// How often the fastest wave in the data would cross the box in this time.
double crossings_in(double duration, const Mesh& mesh, const WaveRates& rates);

/// The largest change from one state to the next, per crossing of the box, over that variable's
/// scale. So it has no units. For the first variable the scale is the largest in the data, and for
/// a momentum that times the wave speed. So neither vanishes as the solution does. Any other
/// variable takes its own largest magnitude.
double residual_of(const Discretization& space, const State& before, const State& after,
                   double time_step, const WaveRates& rates);

}  // namespace umsrd

#pragma once

#include <string>

#include "canvas.hpp"
#include "umsrd/simulation.hpp"

namespace umsrd::command {

/// A field in the present state, with axes: a curve in 1D, and in 2D colors with their scale.
Canvas field_picture(const Simulation& simulation, const std::string& field);

}  // namespace umsrd::command

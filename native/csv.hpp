// CSV output: a header, then rows whose numbers read back to the same doubles.
#pragma once

#include <ostream>

#include "umsrd/simulation.hpp"
#include "umsrd/study.hpp"

namespace umsrd::command {

/// A row per control volume: x, y (in 2D), volume and the fields.
void write_csv(std::ostream& out, const Simulation& simulation);

/// A row per point of each series, or per fluid cell of an image.
void write_csv(std::ostream& out, const Panel& panel);

}  // namespace umsrd::command

// A run's summary, for people to read.
#pragma once

#include <ostream>

#include "umsrd/simulation.hpp"

namespace umsrd::command {

void print_summary(std::ostream& out, const Problem& problem, const Summary& summary);

}  // namespace umsrd::command

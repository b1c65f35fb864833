#pragma once

#include "umsrd/simulation.hpp"

namespace umsrd {

/// Simulation::history_row(), from a summary and the length of its latest step.
std::vector<HistoryEntry> history_row_of(const Summary& summary, double step_length);

}  // namespace umsrd

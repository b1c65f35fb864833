#pragma once

#include "scheme/base_scheme.hpp"

namespace umsrd {

/// The mesh and the update of the paper's Experiment 7 (Update::PaperSweeps). Throws InputError.
Discretization discretize_paper_sweeps(const Problem& problem);

}  // namespace umsrd

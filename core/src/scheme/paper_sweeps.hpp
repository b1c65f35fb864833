#pragma once

#include "scheme/base_scheme.hpp"

namespace umsrd {

/// The mesh and the solver of Update::PaperSweeps. Both throw InputError.
Mesh mesh_lowered_cells(const Problem& problem);
std::unique_ptr<Solver> make_paper_sweeps(const Problem& problem);

}  // namespace umsrd

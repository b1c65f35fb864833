#pragma once

#include "scheme/base_scheme.hpp"

namespace umsrd {

/// The mesh and the base scheme of Update::PaperSweeps. Both throw InputError.
Mesh mesh_lowered_cells(const Problem& problem);
std::unique_ptr<BaseScheme> make_paper_sweeps(const Problem& problem, const Mesh& mesh);

}  // namespace umsrd

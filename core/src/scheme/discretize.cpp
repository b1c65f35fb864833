#include "scheme/discretize.hpp"

#include "scheme/paper_sweeps.hpp"

namespace umsrd {

Discretization discretize(const Problem& problem, const Execution& execution) {
  validate(problem);
  if (execution.threads < 0) throw InputError("threads", "cannot be negative");
  if (execution.vector_width < 0) throw InputError("vector_width", "cannot be negative");
  if (problem.scheme.update == Update::PaperSweeps) return discretize_paper_sweeps(problem);
  Discretization result;
  result.mesh = std::make_unique<Mesh>(problem.grid.dimension == 1 ? mesh_line(problem)
                                                                   : mesh_plane(problem));
  result.scheme = make_finite_volume(problem, *result.mesh, execution);
  return result;
}

}  // namespace umsrd

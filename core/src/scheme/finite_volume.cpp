// Finds a problem's equation among those of equations/registry.hpp.
#include "problem/text.hpp"
#include "scheme/finite_volume_solver.hpp"

namespace umsrd {

std::unique_ptr<Solver> make_finite_volume(const Problem& problem, const Mesh& first,
                                           const Execution& execution) {
  std::unique_ptr<Solver> solver;
  const auto consider = [&]<class Eq>(const Kernels<Eq>& kernels) {
    if (solver || !suits<Eq>(problem)) return;
    solver = std::make_unique<FiniteVolumeSolver<Eq>>(problem, first, kernels, execution.threads);
  };
  std::apply([&](const auto&... kernels) { (consider(kernels), ...); },
             choose_kernels(execution.vector_width));
  if (solver) return solver;
  std::vector<std::string> names;
  for (const auto& known : describe_equations(problem.grid.dimension)) names.push_back(known.type);
  throw InputError("equation.type", "unknown equation " + in_quotes(problem.equation.type) + "; " +
                                        suggest(problem.equation.type, names));
}

}  // namespace umsrd

// Finds a problem's equation among those of equations/registry.hpp.
#include "scheme/finite_volume.hpp"

#include "problem/text.hpp"

namespace umsrd {

std::unique_ptr<BaseScheme> make_finite_volume(const Problem& problem, const Mesh& mesh,
                                               const Execution& execution) {
  std::unique_ptr<BaseScheme> scheme;
  const auto consider = [&]<class Eq>(const Kernels<Eq>& kernels) {
    if (scheme || !suits<Eq>(problem)) return;
    scheme = std::make_unique<FiniteVolume<Eq>>(problem, mesh, kernels, execution.threads);
  };
  std::apply([&](const auto&... kernels) { (consider(kernels), ...); },
             choose_kernels(execution.vector_width));
  if (scheme) return scheme;
  std::vector<std::string> names;
  for (const auto& known : describe_equations(problem.grid.dimension)) names.push_back(known.type);
  throw InputError("equation.type", "unknown equation " + in_quotes(problem.equation.type) + "; " +
                                        suggest(problem.equation.type, names));
}

}  // namespace umsrd

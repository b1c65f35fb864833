// Finds a problem's equation among those of equations/registry.hpp.
#include "scheme/finite_volume.hpp"

namespace umsrd {
namespace {

template <class Eq>
bool suits(const Problem& problem) {
  if (problem.equation.type != Eq::kName || problem.grid.dimension != Eq::kDimension) return false;
  if constexpr (requires { Eq::suits(problem); }) return Eq::suits(problem);
  return true;
}

}  // namespace

std::unique_ptr<BaseScheme> make_finite_volume(const Problem& problem, const Mesh& mesh,
                                               const Execution& execution) {
  std::unique_ptr<BaseScheme> scheme;
  std::vector<std::string> names;
  const auto consider = [&]<class Eq>(const Kernels<Eq>& kernels) {
    if (Eq::kDimension == 2) names.emplace_back(Eq::kName);
    if (scheme || !suits<Eq>(problem)) return;
    scheme = std::make_unique<FiniteVolume<Eq>>(problem, mesh, kernels, execution.threads);
  };
  std::apply([&](const auto&... kernels) { (consider(kernels), ...); },
             choose_kernels(execution.vector_width));
  if (scheme) return scheme;
  throw InputError("equation.type", "unknown equation \"" + problem.equation.type +
                                        "\"; choose from " + listing(names));
}

}  // namespace umsrd

// Finds a problem's equation among those of equations/registry.hpp.
#include <algorithm>

#include "problem/text.hpp"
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
    const bool is_new = std::find(names.begin(), names.end(), Eq::kName) == names.end();
    if (is_new) names.emplace_back(Eq::kName);
    if (scheme || !suits<Eq>(problem)) return;
    scheme = std::make_unique<FiniteVolume<Eq>>(problem, mesh, kernels, execution.threads);
  };
  std::apply([&](const auto&... kernels) { (consider(kernels), ...); },
             choose_kernels(execution.vector_width));
  if (scheme) return scheme;
  throw InputError("equation.type", "unknown equation " + in_quotes(problem.equation.type) + "; " +
                                        suggest(problem.equation.type, names));
}

}  // namespace umsrd

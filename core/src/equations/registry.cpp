#include "equations/registry.hpp"

#include <type_traits>

namespace umsrd {

std::vector<EquationDescription> describe_equations(int dimension) {
  std::vector<EquationDescription> descriptions;
  const auto describe = [&]<ConservationLaw Eq>(std::type_identity<Eq>) {
    Problem problem;
    problem.grid.dimension = dimension;
    problem.equation.type = Eq::kName;
    if (!suits<Eq>(problem)) return;
    EquationSetup setup(problem);
    [[maybe_unused]] const Eq equation(setup);
    descriptions.push_back(setup);
  };
  std::apply([&](auto... types) { (describe(types), ...); }, ForEachEquation<std::type_identity>{});
  return descriptions;
}

}  // namespace umsrd

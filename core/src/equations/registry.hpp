// The equations. To add one, write its file beside this one, include it, and name it below.
#pragma once

#include <tuple>
#include <vector>

#include "equations/advection.hpp"
#include "equations/burgers.hpp"
#include "equations/euler.hpp"
#include "equations/shallow_water.hpp"

namespace umsrd {

template <template <class> class Each, template <int> class... Equations>
using InEachDimension =
    std::tuple<Each<VaryingLineAdvection>, Each<Equations<1>>..., Each<Equations<2>>...>;

/// A tuple with an Each<Eq> for every equation. A problem gets the first that suits it.
template <template <class> class Each>
using ForEachEquation = InEachDimension<Each, Advection, Burgers, ShallowWater, Euler>;

template <ConservationLaw Eq>
bool suits(const Problem& problem) {
  if (problem.equation.type != Eq::kName || problem.grid.dimension != Eq::kDimension) return false;
  if constexpr (requires { Eq::suits(problem); }) return Eq::suits(problem);
  return true;
}

/// One for each type of equation that a grid of this dimension can have.
std::vector<EquationDescription> describe_equations(int dimension);

}  // namespace umsrd

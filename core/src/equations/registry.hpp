// The equations. To add one, write its file beside this one, include it, and name it below.
#pragma once

#include <tuple>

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

}  // namespace umsrd

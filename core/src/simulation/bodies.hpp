// What a summary says of each solid's movement.
#pragma once

#include <vector>

#include "stepping/stepper.hpp"

namespace umsrd {

/// The mean state of the gas or water along a solid's walls. All is 0 if there is none.
struct Surroundings {
  Point velocity;
  double celerity = 0;
};

/// By solid.
std::vector<Surroundings> surroundings_of(std::size_t solids, Discretization& space,
                                          const State& state);

std::vector<BodyState> bodies_of(const SolidStates& states,
                                 const std::vector<Surroundings>& at_start);

}  // namespace umsrd

// What lies behind a Simulation, for the core's own studies.
#pragma once

#include "stepping/discretization.hpp"
#include "umsrd/simulation.hpp"

namespace umsrd {

struct SimulationInternals {
  explicit SimulationInternals(const Simulation& simulation);

  static std::vector<Wall> walls_of(const Simulation& simulation);

  const Discretization& space;
  const State& state;
};

}  // namespace umsrd

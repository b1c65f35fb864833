#include "simulation/bodies.hpp"

#include <cmath>

namespace umsrd {

std::vector<Surroundings> surroundings_of(std::size_t solids, Discretization& space,
                                          const State& state) {
  std::vector<Surroundings> means(solids);
  std::vector<double> lengths(solids);
  for (const FluidAtWall& fluid : space.probes().fluid_at_walls(state)) {
    if (!(fluid.length > 0)) continue;
    Surroundings& mean = means[fluid.solid];
    const double share = fluid.length / (lengths[fluid.solid] += fluid.length);
    mean.velocity = mean.velocity + share * (fluid.velocity - mean.velocity);
    mean.celerity += share * (fluid.celerity - mean.celerity);
  }
  return means;
}

std::vector<BodyState> bodies_of(const SolidStates& states,
                                 const std::vector<Surroundings>& at_start) {
  std::vector<BodyState> bodies;
  for (const Surroundings& fluid : at_start) {
    const SolidState state = states.empty() ? SolidState{} : states[bodies.size()];
    const Coordinates pose = state.pose + Coordinates{};  // so that -0 becomes 0
    const Coordinates rates = state.rates + Coordinates{};
    const Point through = rates.shift() - fluid.velocity;
    bodies.push_back({pose[0], pose[1], pose[2], rates[0], rates[1], rates[2],
                      std::hypot(through.x, through.y), fluid.celerity});
  }
  return bodies;
}

}  // namespace umsrd

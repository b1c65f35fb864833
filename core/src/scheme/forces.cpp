#include "scheme/forces.hpp"

#include <array>

#include "numerics/sum.hpp"

namespace umsrd {

std::vector<Force> forces_on(std::size_t solids, const std::vector<Wall>& walls) {
  std::vector<std::array<Sum, 3>> sums(solids);
  for (const Wall& wall : walls) {
    auto& [x, y, moment] = sums[wall.solid];
    x.add(wall.force.x);
    y.add(wall.force.y);
    moment.add(cross(wall.center, wall.force));
  }
  std::vector<Force> forces;
  for (const auto& [x, y, moment] : sums) forces.push_back({x.value(), y.value(), moment.value()});
  return forces;
}

}  // namespace umsrd

#include "simulation/walls.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

namespace umsrd {

ForceCoefficients coefficients_of(const Force& force, const ForceReference& reference) {
  const Point stream = reference.velocity;
  const Point push{force.x, force.y};
  const double scale = 0.5 * reference.density * dot(stream, stream) * reference.length;
  const double speed = std::hypot(stream.x, stream.y);
  return {cross(stream, push) / speed / scale, dot(stream, push) / speed / scale,
          (force.moment - cross(reference.center, push)) / scale / reference.length};
}

std::vector<WallFace> in_order(const std::vector<Wall>& walls) {
  using End = std::tuple<int, double, double>;  // faces that meet share their end bit for bit
  std::multimap<End, const Wall*> by_start;
  std::set<End> ends;
  for (const Wall& wall : walls) {
    by_start.emplace(End{wall.solid, wall.from.x, wall.from.y}, &wall);
    ends.emplace(wall.solid, wall.to.x, wall.to.y);
  }
  std::vector<WallFace> faces;
  const auto follow = [&](End at) {
    for (auto next = by_start.find(at); next != by_start.end(); next = by_start.find(at)) {
      const Wall& wall = *next->second;
      faces.push_back(wall);
      at = {wall.solid, wall.to.x, wall.to.y};
      by_start.erase(next);
    }
  };
  for (const Wall& wall : walls) {
    const End start{wall.solid, wall.from.x, wall.from.y};
    if (ends.count(start) == 0) follow(start);
  }
  while (!by_start.empty()) follow(by_start.begin()->first);  // a loop starts at its leftmost point
  std::stable_sort(faces.begin(), faces.end(),
                   [](const WallFace& a, const WallFace& b) { return a.solid < b.solid; });
  return faces;
}

}  // namespace umsrd

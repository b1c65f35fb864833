// Checks a polygon, and puts its inside on the left of each loop.

#include "mesh/outlines.hpp"
#include "problem/text.hpp"

namespace umsrd::meshing {

Loops oriented(const Polygon& polygon, const std::string& key) {
  Loops loops = polygon.loops();
  for (const std::vector<Point>& loop : loops) {
    if (loop.size() < 3) throw InputError(key, "needs at least 3 vertices");
    for (const Point vertex : loop) require_moderate(vertex, key);
  }
  const Overlay overlay({loops});
  const auto [sign, crossing] =
      loops.size() == 1 ? overlay.orientation() : Overlay::Orientation{0, overlay.edge_crossing()};
  if (crossing) throw InputError(key, "crosses itself at " + format_point(*crossing));
  if (sign < 0) std::reverse(loops[0].begin(), loops[0].end());
  if (sign == 0) loops = overlay.boundary(winds_oddly);
  if (loops.empty()) throw InputError(key, "has no area");
  return loops;
}

}  // namespace umsrd::meshing

#include "numerics/slopes.hpp"

#include <cmath>

namespace umsrd {

std::vector<Point> plane_fit_weights(std::span<const Point> offsets) {
  // A direction counts if the squared offsets along it add up to this, in cell widths.
  constexpr double kLeastSpread = 0.1;
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (const Point offset : offsets) {
    xx += offset.x * offset.x;
    xy += offset.x * offset.y;
    yy += offset.y * offset.y;
  }
  const double gap = std::sqrt((xx - yy) * (xx - yy) + 4 * xy * xy);
  const double wide = 0.5 * (xx + yy + gap);  // the eigenvalues of the normal matrix M
  const double narrow = 0.5 * (xx + yy - gap);

  std::vector<Point> weights;
  weights.reserve(offsets.size());
  for (const Point r : offsets) {
    if (narrow >= kLeastSpread) {
      weights.push_back(1 / (xx * yy - xy * xy) * Point{yy * r.x - xy * r.y, xx * r.y - xy * r.x});
    } else if (wide >= 2 * kLeastSpread) {
      // (M - narrow) / gap projects onto the wide direction.
      const Point along{(xx - narrow) * r.x + xy * r.y, xy * r.x + (yy - narrow) * r.y};
      weights.push_back(1 / (gap * wide) * along);
    } else {
      weights.emplace_back();
    }
  }
  return weights;
}

}  // namespace umsrd

// Slopes from scattered values, and their limiting.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "umsrd/point.hpp"

namespace umsrd {

/// One term of a slope: slope = sum of weight * (value at `source` - value at the center).
template <class Index>
struct SlopeTerm {
  Index source{};
  Point weight;
};

/// The weights of the least-squares plane through values at `offsets`, in cell widths, from the
/// center. In a direction that the offsets barely span, the slope fades to 0.
std::vector<Point> plane_fit_weights(std::span<const Point> offsets);

/// Likewise for the slope at the center of a quadratic, which is accurate to second order even
/// where all the offsets lie to one side. Empty if they do not determine one well.
std::vector<Point> quadratic_fit_weights(std::span<const Point> offsets);

/// The range of a stencil's values, relative to the center's.
struct Bounds {
  double below = 0;
  double above = 0;

  void include(double difference) {
    below = std::min(below, difference);
    above = std::max(above, difference);
  }

  /// Barth and Jespersen: the slope, scaled back until the values at `probes` are within bounds.
  [[nodiscard]] Point limit(Point slope, std::span<const Point> probes) const {
    Bounds reached;
    for (const Point probe : probes) reached.include(dot(slope, probe));
    double scale = 1;
    if (reached.above > above) scale = above / reached.above;
    if (reached.below < below) scale = std::min(scale, below / reached.below);
    return scale * slope;
  }
};

}  // namespace umsrd

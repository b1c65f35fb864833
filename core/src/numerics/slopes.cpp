#include "numerics/slopes.hpp"

#include <array>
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
      // (M - narrow) / gap projects onto the wide direction. The slope across that fades with the
      // spread. To drop it at once would turn a steep slope along a passage into one across it.
      const Point along{(xx - narrow) * r.x + xy * r.y, xy * r.x + (yy - narrow) * r.y};
      const Point across = gap * r - along;
      weights.push_back(1 / (gap * wide) * along + 1 / (gap * kLeastSpread) * across);
    } else {
      weights.emplace_back();
    }
  }
  return weights;
}

std::vector<Point> quadratic_fit_weights(std::span<const Point> offsets) {
  constexpr int kTerms = 5;
  constexpr std::size_t kLeastPoints = 8;
  constexpr double kMostAmplification = 8;  // of noise in the values; central differences have 2
  using Terms = std::array<double, kTerms>;
  const auto terms_at = [](Point r) { return Terms{r.x, r.y, r.x * r.x, r.x * r.y, r.y * r.y}; };

  if (offsets.size() < kLeastPoints) return {};

  // The normal equations, with the two unit vectors that pick out the slope as right-hand sides.
  std::array<Terms, kTerms> matrix{};
  std::array<Point, kTerms> picks{{{1, 0}, {0, 1}}};
  for (const Point offset : offsets) {
    const Terms terms = terms_at(offset);
    for (int i = 0; i < kTerms; ++i) {
      for (int j = 0; j < kTerms; ++j) matrix[i][j] += terms[i] * terms[j];
    }
  }
  for (int pivot = 0; pivot < kTerms; ++pivot) {
    if (!(matrix[pivot][pivot] > 1e-6)) return {};
    for (int row = 0; row < kTerms; ++row) {
      if (row == pivot) continue;
      const double factor = matrix[row][pivot] / matrix[pivot][pivot];
      for (int j = 0; j < kTerms; ++j) matrix[row][j] -= factor * matrix[pivot][j];
      picks[row] = picks[row] - factor * picks[pivot];
    }
  }

  std::vector<Point> weights;
  double amplification = 0;
  for (const Point offset : offsets) {
    const Terms terms = terms_at(offset);
    Point& weight = weights.emplace_back();
    for (int i = 0; i < kTerms; ++i) {
      weight = weight + terms[i] / matrix[i][i] * picks[i];
    }
    amplification += std::sqrt(dot(weight, weight));
  }
  return amplification <= kMostAmplification ? weights : std::vector<Point>{};
}

}  // namespace umsrd

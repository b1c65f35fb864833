// A rigid solid has three coordinates, which are those of a Pose: x, y and an angle in degrees.
#pragma once

#include <array>
#include <numbers>

#include "umsrd/point.hpp"

namespace umsrd {

inline constexpr double kRadiansPerDegree = std::numbers::pi / 180;

/// Coordinates, or their rates, or the forces or momenta that go with them.
struct Coordinates : std::array<double, 3> {
  Coordinates(double x = 0, double y = 0, double angle = 0) : std::array<double, 3>{x, y, angle} {}

  [[nodiscard]] Point shift() const { return {(*this)[0], (*this)[1]}; }
  [[nodiscard]] double angle() const { return (*this)[2]; }
  [[nodiscard]] bool is_zero() const { return shift() == Point{} && angle() == 0; }

  friend Coordinates operator+(const Coordinates& a, const Coordinates& b) {
    return {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
  }
  friend Coordinates operator-(const Coordinates& a, const Coordinates& b) {
    return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  }
  friend Coordinates operator*(double scale, const Coordinates& a) {
    return {scale * a[0], scale * a[1], scale * a[2]};
  }
  friend double dot(const Coordinates& a, const Coordinates& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
};

/// Which of the coordinates the fluid moves.
using Freedom = std::array<bool, 3>;

/// A symmetric matrix, such as that of masses.
struct Symmetric : std::array<Coordinates, 3> {
  Symmetric() : std::array<Coordinates, 3>() {}

  [[nodiscard]] Coordinates operator()(const Coordinates& a) const {
    return {dot((*this)[0], a), dot((*this)[1], a), dot((*this)[2], a)};
  }

  /// Adds scale * a a^T.
  void add_square(double scale, const Coordinates& a) {
    for (int i = 0; i < 3; ++i) (*this)[i] = (*this)[i] + scale * a[i] * a;
  }

  [[nodiscard]] Symmetric plus(double scale, const Symmetric& other) const {
    Symmetric sum = *this;
    for (int i = 0; i < 3; ++i) sum[i] = sum[i] + scale * other[i];
    return sum;
  }

  /// The inverse of the free rows and columns, with 0 in the others. It must be positive definite.
  [[nodiscard]] Symmetric inverse_among(const Freedom& free) const {
    // By L D L^T, written out. Emscripten 3.1.6 miscompiles the loops of an elimination in place.
    const auto entry = [&](int i, int j) { return free[i] && free[j] ? (*this)[i][j] : 0; };
    const auto inverse_pivot = [&](int k, double taken) {
      return free[k] ? 1 / ((*this)[k][k] - taken) : 0;
    };
    const double first = inverse_pivot(0, 0);
    const double l10 = entry(1, 0) * first;
    const double l20 = entry(2, 0) * first;
    const double second = inverse_pivot(1, l10 * entry(1, 0));
    const double coupling = entry(2, 1) - l20 * entry(1, 0);
    const double l21 = coupling * second;
    Symmetric inverse;
    inverse.add_square(first, {1, 0, 0});
    inverse.add_square(second, {-l10, 1, 0});
    inverse.add_square(inverse_pivot(2, l20 * entry(2, 0) + l21 * coupling),
                       {l10 * l21 - l20, -l21, 1});
    return inverse;
  }
};

}  // namespace umsrd

// Advection by a given velocity, u_t + div(a u) = 0, with the upwind flux. With one wave
// of a known speed, every choice of flux comes to that.
#pragma once

#include "equations/scalar.hpp"

namespace umsrd {

/// The velocity is taken on each face.
template <int Dimension>
struct Advection : ScalarEquation {
  static constexpr auto kName = "advection";
  static constexpr int kDimension = Dimension;
  static constexpr bool kHasCheapFlux = true;

  explicit Advection(EquationSetup& setup) : ScalarEquation(setup) {
    chosen_flux = NumericalFlux::Default;
    setup.velocity = setup.per_axis("velocity", {1, 0});
    if (Dimension == 2) {
      setup.stream_function =
          setup.expression({.name = "stream_function", .alternative_to = "velocity"});
    }
    setup.speed_source = SpeedSource::Velocity;
  }

  template <class T>
  UMSRD_INLINE static std::array<T, 1> flux(const std::array<T, 1>& left,
                                            const std::array<T, 1>& right, FaceData<T> face) {
    return {face.velocity * (face.velocity > 0 ? left[0] : right[0])};
  }

  template <class W, class T>
  UMSRD_INLINE static W change_in(const HalfStep& step, const W& w, const std::array<W, 2>& half,
                                  const Drift<T>& drift) {
    return {-(step.ratio.x * drift.velocity[0] * half[0][0] +
              step.ratio.y * drift.velocity[1] * half[1][0] + step.time * drift.divergence * w[0])};
  }

  static bool needs_boundary_data(FaceData<double> face) { return face.velocity < 0; }
};

/// In 1D a varying velocity is taken in the upwind cell, F = a_i u_i. Then u = 1 / a(x), the steady
/// state of the equation, is also one of the scheme, on any mesh and at either order.
struct VaryingLineAdvection : ScalarEquation {
  static constexpr auto kName = "advection";
  static constexpr int kDimension = 1;
  static constexpr int kPrimitive = 3;  ///< u, a u and a

  explicit VaryingLineAdvection(EquationSetup& setup) : ScalarEquation(setup) {
    setup.cell_value = setup.expression({"velocity"});
    setup.speed_source = SpeedSource::CellValue;
  }

  static bool suits(const Problem& problem) {
    const auto velocity = problem.equation.coefficients.find("velocity");
    return velocity != problem.equation.coefficients.end() && velocity->second.size() == 1 &&
           velocity->second.front().depends_on_space();
  }

  template <class T>
  UMSRD_INLINE static std::array<T, 3> primitive(const std::array<T, 1>& state, T a) {
    return {state[0], a * state[0], a};
  }

  template <class W, class T>
  UMSRD_INLINE static W change_in(const HalfStep& step, const W& w, const std::array<W, 2>& half,
                                  const Drift<T>& /*drift*/) {
    const T of_u = -step.ratio.x * half[0][1];
    return {of_u, w[2] * of_u, T{}};
  }

  template <class T>
  UMSRD_INLINE static std::array<T, 1> flux(const std::array<T, 3>& left,
                                            const std::array<T, 3>& right, FaceData<T> face) {
    const double normal = face.normal.x;
    return {normal *
            ((normal * left[2] > 0 ? left[1] : T{}) + (normal * right[2] < 0 ? right[1] : T{}))};
  }
};

}  // namespace umsrd

// What an equation must provide. Its functions are templates over a number type T, which is a
// double or a lanes::Pack of them, so they choose with ?: and the lanes:: functions, not with `if`.
//
// U is a state in conserved variables, and W the same in the primitive variables that are
// reconstructed. At a face, a vector in W is in the face's frame: W[1] is along the normal.
#pragma once

#include <array>
#include <concepts>
#include <limits>

#include "equations/setup.hpp"
#include "numerics/pack.hpp"

namespace umsrd {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

template <class Eq, class T = double>
using Conserved = std::array<T, Eq::kConserved>;

template <class Eq, class T = double>
using Primitive = std::array<T, Eq::kPrimitive>;

/// Of the primitives, by axis.
template <class Eq, class T = double>
using Slopes = std::array<Primitive<Eq, T>, 2>;

/// What an equation sees of a face.
template <class T>
struct FaceData {
  Point normal;  ///< Unit, from the left state to the right.
  T velocity;    ///< The component of EquationSetup::velocity along it.
};

/// Half a time step, and that time over half the spacing of each axis.
struct HalfStep {
  double time = 0;
  Point ratio;
};

/// What an equation sees of EquationSetup::velocity in a cell.
template <class T>
struct Drift {
  std::array<T, 2> velocity{};
  T divergence{};
};

/// In a small wave: the change in pressure or surface over that in velocity, and the change in
/// density or depth over that in pressure or surface.
template <class T>
struct Acoustics {
  T impedance;
  T compressibility;
};

/// Variables 1 to kDimension of U and W are a vector, and variables 0 and kLastPositive of W must
/// not be negative. Its balancing pressure is taken from the
/// normal flux on one side of a face, so that fluid at rest feels no force at all.
template <class Eq>
concept HasMomentum = requires(const Eq law, Primitive<Eq> center, Primitive<Eq> face) {
  { law.balancing_pressure(center, face, /*other side*/ face) } -> std::same_as<double>;
  { law.acoustics(center) } -> std::same_as<Acoustics<double>>;
};

/// Wave speeds depend on the state. The rate is the sum over the axes of speed / spacing.
template <class Eq>
concept HasWaveRate = requires(const Eq law, Conserved<Eq> U, Point inverse_spacing) {
  { law.rate(U, inverse_spacing) } -> std::same_as<double>;
};

/// Waves travel at the fluid's velocity plus or minus this speed. The strength of a small wave
/// between two states is the share of that speed which it adds to the velocity.
template <class Eq>
concept HasCelerity = requires(const Eq law, Primitive<Eq> W) {
  { law.celerity(W) } -> std::same_as<double>;
  { law.wave_strength(W, W) } -> std::same_as<double>;
};

/// Sources add this much to a step that takes U to `updated`. Knowing the step, they can be
/// implicit. They come from the share `filled` of the cell, in which the rest is only ballast. The
/// equation names the components that they change in EquationSetup::sourced.
template <class Eq>
concept HasSource =
    requires(const Eq law, Conserved<Eq> U, double cell_value, double time_step, double filled) {
      {
        law.source(U, /*updated*/ U, cell_value, time_step, filled)
      } -> std::same_as<Conserved<Eq>>;
    };

/// Even at first order a cell may need a slope, to balance its sources. It is taken from the
/// limited slopes of second order, over this share of a cell's width.
template <class Eq>
concept TiltsAtFirstOrder =
    requires(const Eq law, Primitive<Eq> W, Slopes<Eq> slopes, double share) {
      { law.is_tilted } -> std::convertible_to<bool>;
      {
        law.friction.tilt(/*center*/ W, law.friction.rate(W), slopes, share)
      } -> std::same_as<Slopes<Eq>>;
    };

/// The first variable is a depth over a bed, and may vanish. A volume with no more of it than
/// `film` is dry, and its stencil gets no slopes. Nor does one across a standing jump.
template <class Eq>
concept CanDry = requires(Eq law, Primitive<Eq> W, double largest, Point spacing) {
  { law.film } -> std::convertible_to<double>;
  law.scale_to(largest, spacing);
  { law.smoothness(/*behind*/ W, /*ahead*/ W, /*axis*/ 0) } -> std::same_as<double>;
  { law.in_pit(W, /*its depth*/ largest, /*on the sill*/ W) } -> std::same_as<Primitive<Eq>>;
};

/// Its flux is approximate, so an open side takes that of the exact Riemann solution on the face. A
/// condition's data are the initial state with the side's values put in.
template <class Eq>
concept HasExactRiemannSolver =
    requires(const Eq law, Primitive<Eq> W, Boundary condition, std::array<double, 2> values) {
      { law.with_values(condition, /*initial*/ W, values) } -> std::same_as<Primitive<Eq>>;
      { law.exact_on_face(/*left*/ W, /*right*/ W) } -> std::same_as<Primitive<Eq>>;
    };

/// The value of each of EquationSetup::derived_fields.
template <class Eq>
concept HasDerivedFields = requires(const Eq law, Primitive<Eq> W, std::size_t index) {
  { law.derived(W, index) } -> std::same_as<double>;
};

/// Some faces need no boundary data, which are then not evaluated there.
template <class Eq>
concept SkipsBoundaryData = requires(FaceData<double> face) {
  { Eq::needs_boundary_data(face) } -> std::same_as<bool>;
};

/// The flux is so cheap that it pays to compute it twice and keep no rows.
template <class Eq>
concept HasCheapFlux = Eq::kHasCheapFlux && !HasMomentum<Eq>;

/// Every equation. Its constructor reads its coefficients from the setup, and names its fields
/// there.
template <class Eq>
concept ConservationLaw = std::constructible_from<Eq, EquationSetup&> &&
                          requires(const Eq law, Conserved<Eq> U, Primitive<Eq> W,
                                   double cell_value, FaceData<double> face, Boundary condition) {
                            {
                              Eq::kName
                            } -> std::convertible_to<const char*>;  // its `type` in a problem file
                            { law.chosen_flux } -> std::convertible_to<NumericalFlux>;
                            { Eq::kDimension } -> std::convertible_to<int>;
                            // From the fields of a problem file, of which there is one for each
                            // conserved variable.
                            { law.conserved(U) } -> std::same_as<Conserved<Eq>>;
                            // The result begins with the fields.
                            { law.primitive(U, cell_value) } -> std::same_as<Primitive<Eq>>;
                            { law.admissible(U) } -> std::same_as<bool>;
                            {
                              law.flux(/*left*/ W, /*right*/ W, face)
                            } -> std::same_as<Conserved<Eq>>;
                            // W_t = -A W_x - B W_y over half a step, from the slopes over half a
                            // cell.
                            {
                              law.change_in(HalfStep{}, W, Slopes<Eq>{}, Drift<double>{})
                            } -> std::same_as<Primitive<Eq>>;
                            // The state beyond a boundary face, from the state inside and the
                            // boundary's data.
                            {
                              law.boundary_state(condition, /*inner*/ W, /*data*/ W)
                            } -> std::same_as<Primitive<Eq>>;
                          };

/// Whether a condition gives the whole state outside, as a problem file gives fields.
constexpr bool gives_fields(Boundary condition) {
  return condition == Boundary::Initial || condition == Boundary::Exact ||
         condition == Boundary::State;
}

/// Such a condition stands for more of the same fluid beyond the box.
constexpr bool lets_waves_out(Boundary condition) {
  return condition == Boundary::Outflow || condition == Boundary::Initial ||
         condition == Boundary::FarField;
}

/// -(u W_x + v W_y) over half a step, for primitives with a velocity.
template <int Dimension, class W>
UMSRD_INLINE W carried_change(const HalfStep& step, const W& w, const std::array<W, 2>& half) {
  W change{};
  for (std::size_t k = 0; k < w.size(); ++k) {
    change[k] = -step.ratio.x * w[1] * half[0][k];
    if constexpr (Dimension == 2) change[k] -= step.ratio.y * w[2] * half[1][k];
  }
  return change;
}

/// u_x + v_y over half a step.
template <int Dimension, class W>
UMSRD_INLINE auto expansion(const HalfStep& step, const std::array<W, 2>& half) {
  auto sum = step.ratio.x * half[0][1];
  if constexpr (Dimension == 2) sum += step.ratio.y * half[1][2];
  return sum;
}

/// The rate of waves that travel at u +- celerity, for primitives with a velocity.
template <int Dimension, class Primitives, class T>
UMSRD_INLINE T rate_of_waves(const Primitives& w, T celerity, Point inverse_spacing) {
  T rate = (lanes::abs(w[1]) + celerity) * inverse_spacing.x;
  if constexpr (Dimension == 2) rate += (lanes::abs(w[2]) + celerity) * inverse_spacing.y;
  return rate;
}

}  // namespace umsrd

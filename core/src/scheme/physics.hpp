#pragma once

#include "equations/water_medium.hpp"
#include "scheme/axial_slopes.hpp"
#include "scheme/base_scheme.hpp"
#include "scheme/circulation.hpp"
#include "scheme/coefficients.hpp"
#include "scheme/field_sampler.hpp"
#include "scheme/formulas.hpp"
#include "scheme/side_rule.hpp"

namespace umsrd {

/// An equation with its data, whatever the solids.
template <ConservationLaw Eq>
struct Physics {
  const EquationSetup& setup;
  Eq equation;
  FieldSampler start;    ///< For the cells.
  FieldSampler initial;  ///< For the sides. It differs only if a table goes with formulas.
  FieldSampler exact;
  std::vector<FieldSampler> side_values{};  ///< By Side.
  std::vector<SideRule> side_rules{};       ///< By Side.
  std::array<double, 4> outlet_slopes{};    ///< By Side, for a normal_depth that is given none.
  int stencil_order = 1;                    ///< 2 if cells have slopes, as they may at first order.
  Limiter limiter;
  Point inverse_spacing;
  bool has_uneven_bed = false;

  /// Whether a condition's flux depends on anything outside.
  [[nodiscard]] bool has_data(Boundary condition) const {
    return condition == Boundary::Outflow
               ? has_uneven_bed
               : condition != Boundary::Periodic && condition != Boundary::Wall;
  }

  /// A scalar has no bed, and a slope that no neighbor bounds would take it out of its range.
  [[nodiscard]] SideSlope slope_beside(Boundary condition) const {
    if (condition == Boundary::Wall) return SideSlope::Mirrored;
    return has_data(condition) && (HasMomentum<Eq> || limiter == Limiter::None)
               ? SideSlope::OneSided
               : SideSlope::Copied;
  }

  [[nodiscard]] Conserved<Eq> sample(const FieldSampler& data, Point place, double time) const {
    Conserved<Eq> fields{};
    data.sample(place, time, fields);
    return equation.conserved(fields);
  }

  static Conserved<Eq> read(const State& state, VolumeId id) {
    Conserved<Eq> conserved{};
    for (int c = 0; c < Eq::kConserved; ++c) conserved[c] = state[c][id];
    return conserved;
  }
};

/// The same, sampled on one mesh: what a kernel needs to know of its problem.
template <ConservationLaw Eq>
struct SampledPhysics : Physics<Eq> {
  const Mesh& mesh;
  Coefficients coefficients{mesh, this->setup};
  Circulation circulation{};
  std::vector<Pit<VolumeId>> pits{};  ///< Ascending.

  [[nodiscard]] UMSRD_INLINE Primitive<Eq> primitive(const State& state, VolumeId id) const {
    return this->equation.primitive(this->read(state, id), coefficients.cell_value(id));
  }
};

}  // namespace umsrd

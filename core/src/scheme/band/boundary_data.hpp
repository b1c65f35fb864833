// What each boundary face of a band is given from outside, as a state in the face's frame.
#pragma once

#include <algorithm>
#include <vector>

#include "problem/names.hpp"
#include "scheme/band/band.hpp"
#include "scheme/physics.hpp"

namespace umsrd {

template <ConservationLaw Eq>
class BoundaryData {
 public:
  BoundaryData(const Physics<Eq>& physics, const Band& band)
      : physics_(physics), states_(band.boundary_faces.size()) {
    for (const BoundaryFace& face : band.boundary_faces) {
      const FieldSampler* source = source_of(face);
      if (source != nullptr && source->depends_on_time()) evaluations_ += Eq::kConserved;
    }
  }

  /// How many values that depend on time sample() evaluates.
  [[nodiscard]] std::size_t evaluations() const { return evaluations_; }
  [[nodiscard]] const std::vector<Primitive<Eq>>& states() const { return states_; }

  /// `velocities` are those across the boundary faces. Returns the data's maxima.
  Maxima sample(const Band& band, std::span<const double> velocities, double time) {
    LaneMaxima<double> maxima;
    for (std::size_t b = 0; b < states_.size(); ++b) {
      const BoundaryFace& face = band.boundary_faces[b];
      if (!has_data(face.condition)) continue;
      if constexpr (SkipsBoundaryData<Eq>) {
        if (!Eq::needs_boundary_data({face.normal, velocities[b]})) continue;
      }
      states_[b] = state_for(face, band.ids[face.inner], time);
      const Primitive<Eq> data = turned<Eq>(states_[b], {face.normal.x, -face.normal.y});
      Conserved<Eq> fields{};
      std::copy_n(data.begin(), Eq::kConserved, fields.begin());
      maxima.include(physics_.equation, physics_.equation.conserved(fields),
                     physics_.inverse_spacing);
    }
    return {maxima.rate, maxima.magnitude};
  }

  [[nodiscard]] Primitive<Eq> at(std::size_t b, [[maybe_unused]] const BoundaryFace& face) const {
    if constexpr (requires { physics_.equation.deflected(states_[b], Point{}); }) {
      if (face.condition == Boundary::FarField && physics_.circulation.is_used()) {
        const Point induced = physics_.circulation.velocity_at(face.center());
        return physics_.equation.deflected(
            states_[b], {dot(face.normal, induced), cross(face.normal, induced)});
      }
    }
    return states_[b];
  }

 private:
  /// Null if the face has only the initial data, or none.
  [[nodiscard]] const FieldSampler* source_of(const BoundaryFace& face) const {
    if (has_values(face.condition))
      return &physics_.side_values[static_cast<std::size_t>(face.side)];
    return face.condition == Boundary::Exact ? &physics_.exact : nullptr;
  }

  [[nodiscard]] Primitive<Eq> state_for(const BoundaryFace& face, VolumeId id, double time) const {
    const Point place = face.center();
    const auto sampled = [&](const FieldSampler& data, Point at, double when) {
      return turned<Eq>(physics_.equation.primitive(physics_.sample(data, at, when),
                                                    physics_.coefficients.cell_value_at(at)),
                        face.normal);
    };
    const FieldSampler* source = source_of(face);
    if constexpr (HasCharacteristics<Eq>) {
      if (is_characteristic(face.condition)) {
        std::array<double, 2> values{};
        if (source != nullptr) source->sample(place, time, values);
        // The volume's own initial state, with its own bed, is what holds a lake at rest.
        const Primitive<Eq> initial = sampled(physics_.initial, physics_.mesh.sample_point(id), 0);
        return physics_.equation.with_values(face.condition, initial, values);
      }
    }
    return source != nullptr ? sampled(*source, place, time) : sampled(physics_.initial, place, 0);
  }

  const Physics<Eq>& physics_;
  std::vector<Primitive<Eq>> states_;
  std::size_t evaluations_ = 0;
};

}  // namespace umsrd

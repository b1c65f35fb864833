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
  BoundaryData(const SampledPhysics<Eq>& physics, const Band& band) : physics_(physics) {
    for (const BoundaryFace& face : band.boundary_faces) {
      if (face.side == Side::Solids) {
        nodes_.push_back({face.center(), 1});
      } else {
        physics.side_rules[static_cast<std::size_t>(face.side)].add_nodes(face.from, face.to,
                                                                          nodes_);
      }
      const FieldSampler* source = source_of(face);
      if (source != nullptr && source->depends_on_time()) {
        evaluations_ += Eq::kConserved * (nodes_.size() - first_node_.back());
      }
      first_node_.push_back(nodes_.size());
      if constexpr (HasCelerity<Eq>) {
        initial_.push_back(lets_waves_out(face.condition)
                               ? initial_or_nothing(face, band.ids[face.inner])
                               : Primitive<Eq>{});
      }
    }
    states_.resize(nodes_.size());
  }

  /// The same faces, of another mesh.
  BoundaryData(const SampledPhysics<Eq>& physics, const BoundaryData& other)
      : physics_(physics),
        nodes_(other.nodes_),
        first_node_(other.first_node_),
        states_(other.states_),
        initial_(other.initial_),
        evaluations_(other.evaluations_) {}

  /// How many values that depend on time sample() evaluates.
  [[nodiscard]] std::size_t evaluations() const { return evaluations_; }
  /// At every node of every face.
  [[nodiscard]] const std::vector<Primitive<Eq>>& states() const { return states_; }

  /// The initial state of the volume behind a face that lets waves out, in the face's frame.
  [[nodiscard]] const Primitive<Eq>& initial(std::size_t b) const { return initial_[b]; }

  /// `velocities` are those across the boundary faces. Returns the data's scales.
  FlowScales sample(const Band& band, std::span<const double> velocities, double time) {
    LaneScales<double> scales;
    for (std::size_t b = 0; b < band.boundary_faces.size(); ++b) {
      const BoundaryFace& face = band.boundary_faces[b];
      if (!physics_.has_data(face.condition)) continue;
      if constexpr (SkipsBoundaryData<Eq>) {
        if (!Eq::needs_boundary_data({face.normal, velocities[b]})) continue;
      }
      for (std::size_t n = first_node_[b]; n < first_node_[b + 1]; ++n) {
        states_[n] = state_for(face, nodes_[n].place, time);
        const Primitive<Eq> data = turned<Eq>(states_[n], {face.normal.x, -face.normal.y});
        Conserved<Eq> fields{};
        std::copy_n(data.begin(), Eq::kConserved, fields.begin());
        scales.include(physics_.equation, physics_.equation.conserved(fields),
                       physics_.inverse_spacing);
      }
    }
    return {scales.rate, scales.magnitude};
  }

  /// Calls visit(weight, data) for each node of face b.
  template <class Visit>
  UMSRD_INLINE void for_each_node(std::size_t b, [[maybe_unused]] const BoundaryFace& face,
                                  const Visit& visit) const {
    for (std::size_t n = first_node_[b]; n < first_node_[b + 1]; ++n) {
      Primitive<Eq> data = states_[n];
      if constexpr (requires { physics_.equation.deflected(data, Point{}); }) {
        if (face.condition == Boundary::FarField && physics_.circulation.is_used()) {
          const Point induced = physics_.circulation.velocity_at(nodes_[n].place);
          data = physics_.equation.deflected(
              data, {dot(face.normal, induced), cross(face.normal, induced)});
        }
      }
      visit(nodes_[n].weight, data);
    }
  }

 private:
  /// Null if the face has only the initial data, or none.
  [[nodiscard]] const FieldSampler* source_of(const BoundaryFace& face) const {
    if (has_values(face.condition))
      return &physics_.side_values[static_cast<std::size_t>(face.side)];
    return face.condition == Boundary::Exact ? &physics_.exact : nullptr;
  }

  /// The initial data are always those of time 0, under the coefficients of this time.
  [[nodiscard]] Primitive<Eq> sampled(const FieldSampler& data, const BoundaryFace& face,
                                      Point place, double time) const {
    const double data_time = &data == &physics_.initial ? 0 : time;
    return turned<Eq>(physics_.equation.primitive(physics_.sample(data, place, data_time),
                                                  physics_.coefficients.cell_value_at(place, time)),
                      face.normal);
  }

  /// For the warnings alone. Bad data are left for the initial state to report, at their first
  /// place.
  [[nodiscard]] Primitive<Eq> initial_or_nothing(const BoundaryFace& face, VolumeId id) const {
    try {
      return sampled(physics_.initial, face, physics_.mesh.sample_point(id), 0);
    } catch (const InputError&) {
      return {};
    }
  }

  [[nodiscard]] Primitive<Eq> state_for(const BoundaryFace& face, Point place, double time) const {
    const FieldSampler* source = source_of(face);
    if constexpr (HasExactRiemannSolver<Eq>) {
      if (!gives_fields(face.condition)) {
        const double width = physics_.mesh.lattice().width_across(face.normal);
        std::array<double, 2> values{};
        if (face.condition == Boundary::NormalDepth) {
          values[0] = physics_.outlet_slopes[static_cast<std::size_t>(face.side)];
        }
        if (source != nullptr) source->sample(place, time, values);
        // The limit from inside, since data such as x > 0 say nothing of the side itself.
        const Primitive<Eq> initial =
            sampled(physics_.initial, face, place - 0x1p-44 * width * face.normal, 0);
        return physics_.equation.with_values(face.condition, initial, values);
      }
    }
    return sampled(source != nullptr ? *source : physics_.initial, face, place, time);
  }

  const SampledPhysics<Eq>& physics_;
  std::vector<SideNode> nodes_;
  std::vector<std::size_t> first_node_{0};  ///< Of each face, and then their count.
  std::vector<Primitive<Eq>> states_;
  std::vector<Primitive<Eq>> initial_;
  std::size_t evaluations_ = 0;
};

}  // namespace umsrd

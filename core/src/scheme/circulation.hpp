// A lifting body in a subsonic stream induces a velocity that falls off only as 1 / r. A far field
// that leaves it out takes lift away, so it is put in as a point vortex (Thomas and Salas 1986).
#pragma once

#include <vector>

#include "mesh/mesh.hpp"

namespace umsrd {

class Circulation {
 public:
  /// None.
  Circulation() = default;
  /// For the solids of a mesh, in a uniform stream.
  Circulation(const Mesh& mesh, Point velocity, double density, double mach);

  /// Whether a problem's solids are fixed, and alone in a uniform stream: all four sides are far
  /// fields.
  static bool suits(const Problem& problem, const Mesh& mesh);

  /// The vortex's strength is the lift over density times speed. By Kelvin's theorem it is felt
  /// only as the stream carries the starting vortex away. Before that, the lift is mostly that of
  /// sound.
  template <class PressureIn>
  void measure(const PressureIn& pressure_in, double time) {
    strength_ = 0;
    for (const auto& [id, weight] : walls_) strength_ += weight * pressure_in(id);
    if (time < time_to_leave_) strength_ *= time / time_to_leave_;
  }

  [[nodiscard]] bool is_used() const { return !walls_.empty(); }
  [[nodiscard]] Point velocity_at(Point place) const;

 private:
  std::vector<std::pair<VolumeId, double>>
      walls_;  ///< With the strength that a unit pressure gives.
  Point center_;
  Point direction_;  ///< Of the stream.
  double beta_ = 1;  ///< Prandtl and Glauert's sqrt(1 - M^2).
  double strength_ = 0;
  double time_to_leave_ = 0;  ///< For the stream to cross half the box.
};

}  // namespace umsrd

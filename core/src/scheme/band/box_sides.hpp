// The boundary conditions of the interior cells that lie along the sides of the box.
#pragma once

#include <array>
#include <vector>

#include "scheme/band/boundary_fluxes.hpp"
#include "scheme/interior/kernels.hpp"

namespace umsrd {

template <ConservationLaw Eq>
class BoxSides final : public SideConditions<Eq> {
 public:
  BoxSides(const SampledPhysics<Eq>& physics, Band faces)
      : physics_(physics),
        faces_(std::move(faces)),
        boundary_(physics, faces_, 0),
        outflows_(faces_.boundary_faces.size()) {
    for (std::size_t b = 0; b < outflows_.size(); ++b) {
      const BoundaryFace& face = faces_.boundary_faces[b];
      const auto side = static_cast<std::size_t>(face.side);
      face_at_[side].resize(physics.mesh.lattice().cells[1 - side / 2], kNoFace);
      face_at_[side][position_of(face.side, faces_.ids[face.inner])] = b;
    }
  }

  /// The same faces, of another mesh.
  BoxSides(const SampledPhysics<Eq>& physics, const BoxSides& other)
      : physics_(physics),
        faces_(other.faces_),
        boundary_(physics, faces_, other.boundary_),
        outflows_(other.outflows_.size()),
        face_at_(other.face_at_) {}

  /// It refers to its own faces.
  BoxSides(const BoxSides&) = delete;
  BoxSides& operator=(const BoxSides&) = delete;

  [[nodiscard]] BoundaryFluxes<Eq>& boundary() { return boundary_; }
  [[nodiscard]] const BoundaryFluxes<Eq>& boundary() const { return boundary_; }

  Conserved<Eq> outflow(Side side, int position, const Primitive<Eq>& center,
                        const Primitive<Eq>& at_face) override {
    const std::vector<std::size_t>& faces = face_at_[static_cast<std::size_t>(side)];
    if (faces.empty() || faces[position] == kNoFace) return {};
    const std::size_t b = faces[position];
    const FluxSides<Eq> flux =
        boundary_.through(b, center, turned<Eq>(at_face, faces_.boundary_faces[b].normal));
    outflows_[b] = flux.physical;
    return flux.inner;
  }

  /// For a cell that was updated again, without the tiles.
  void replace_outflow(Side side, VolumeId id, const Conserved<Eq>& physical) {
    outflows_[face_at_[static_cast<std::size_t>(side)][position_of(side, id)]] = physical;
  }

  /// Calls visit(face, its latest physical flux) for each face, in an order that no thread affects.
  template <class Visit>
  void for_each_outflow(const Visit& visit) const {
    for (std::size_t b = 0; b < outflows_.size(); ++b)
      visit(faces_.boundary_faces[b], outflows_[b]);
  }

 private:
  static constexpr auto kNoFace = static_cast<std::size_t>(-1);

  [[nodiscard]] int position_of(Side side, VolumeId id) const {
    return physics_.mesh.place_of(physics_.mesh.cell_of(id))[1 - axis_of(side)];
  }

  const SampledPhysics<Eq>& physics_;
  Band faces_;
  BoundaryFluxes<Eq> boundary_;
  std::vector<Conserved<Eq>> outflows_;
  std::array<std::vector<std::size_t>, 4> face_at_;  ///< By Side, and by position along it.
};

}  // namespace umsrd

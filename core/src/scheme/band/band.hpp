// The band: the volumes that are updated one by one, through explicit faces and stencils. It runs
// along the walls, and along those sides of the box that the tiles do not reach. This is its
// geometry; it knows no equation.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "mesh/mesh.hpp"
#include "numerics/block.hpp"
#include "numerics/slopes.hpp"

namespace umsrd {

/// A face between two of a band's volumes, or on the boundary. Offsets are in cell widths.
struct BandFace {
  static constexpr BandIndex kBoundary{-1};

  BandIndex inner{};  ///< Never in the halo.
  BandIndex outer = kBoundary;
  double aperture = 0;  ///< Its length over an uncut cell's size.
  Point normal;         ///< From inner to outer.
  Point inner_offset;   ///< From each volume's centroid to the face's.
  Point outer_offset;
};

struct BoundaryFace : BandFace {
  Side side = Side::Solids;
  int solid = 0;  ///< See Face, for this and the next two.
  Point from;
  Point to;
  Boundary condition = Boundary::Wall;
  /// In (0, 1]: how much of the boundary's hold on the fluid is kept. See docs/methods.md, "Thin
  /// gaps".
  double gap_factor = 1;
  Point wall_normal{};  ///< Its volume's. See FittedStencil.

  [[nodiscard]] Point center() const { return 0.5 * (from + to); }
};

/// A full cell among full cells, whose slopes are those of the interior cells.
struct AxialStencil {
  BandIndex volume{};
  std::array<BandIndex, 4> neighbors{};  ///< By Side; the volume itself where there is none.
  std::array<Boundary, 4> conditions{};  ///< Periodic, too, where there is a neighbor.
};

/// A volume whose slope is a least-squares fit.
struct FittedStencil {
  BandIndex volume{};
  std::vector<SlopeTerm<Mirrored<BandIndex>>> terms;
  std::vector<Mirrored<BandIndex>> bounding;  ///< The volumes whose values bound a limited slope.
  std::vector<Point> probes;                  ///< Its faces' centers.
  bool is_beside_inlet = false;               ///< Whether a face is on an open side of the box.
  Point wall_normal{};  ///< The mean, of unit length; 0 if it has no solid wall.
};

struct Band {
  /// The volumes that it updates, then its halo: the interior cells that it only reads.
  ByBand<VolumeId> ids;
  std::vector<BandFace> open_faces;
  std::vector<BoundaryFace> boundary_faces;
  /// The mesh's own description of each of those.
  std::vector<Face> open_shapes;
  std::vector<Face> boundary_shapes;
  std::vector<AxialStencil> axial_stencils;
  std::vector<FittedStencil> fitted_stencils;
};

/// Fluid within two cells of a cut cell, or within `depths` cells of the sides of the box across
/// each axis. Ascending.
ByBand<VolumeId> band_volumes(const Mesh& mesh, std::array<int, 2> depths);

/// Ascending, like `ids`.
ByBand<VolumeId> with_face_neighbors(const Mesh& mesh, std::span<const VolumeId> ids);

/// It has stencils if there is a limiter.
Band make_band(const Mesh& mesh, const ByBand<VolumeId>& volumes, const Boundaries& boundaries,
               std::optional<Limiter> limiter);

/// One volume, whose faces come first and are seen from it, and all whose walls affect its fluxes.
Band make_band_round(const Mesh& mesh, VolumeId id, const Boundaries& boundaries,
                     std::optional<Limiter> limiter);

/// The cells along the sides of the box that are not in `band`. Ascending.
ByBand<VolumeId> outermost_volumes(const Mesh& mesh, const ByBand<VolumeId>& band);

/// Only their faces on the sides of the box.
Band make_box_sides(const Mesh& mesh, const ByBand<VolumeId>& outermost,
                    const Boundaries& boundaries);

/// An open face, as a Link of redistribution but with the neighbor by id.
struct MeshLink {
  VolumeId neighbor{};
  std::array<int, 2> step{};
  Point displacement;
};

inline Point in_cell_widths(const Mesh& mesh, Point displacement) {
  return {displacement.x / mesh.lattice().spacing.x, displacement.y / mesh.lattice().spacing.y};
}

template <class Visit>
void for_each_link(const Mesh& mesh, VolumeId id, const Visit& visit) {
  const Point centroid = mesh.centroid(id);
  mesh.for_each_face(id, [&](const Face& face) {
    if (face.on_boundary()) return;
    const Point displacement = mesh.centroid(face.neighbor) + face.shift - centroid;
    visit(MeshLink{face.neighbor, step_across(face.side), in_cell_widths(mesh, displacement)});
  });
}

std::vector<MeshLink> links_of(const Mesh& mesh, VolumeId id);

/// A side of the box that is a wall is a plane of symmetry. These lead to the volume's images.
std::vector<MeshLink> mirrors_of(const Mesh& mesh, const Boundaries& boundaries, VolumeId id);

}  // namespace umsrd

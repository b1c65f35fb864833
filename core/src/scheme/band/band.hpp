// The band: the volumes that are updated one by one, through explicit faces and stencils. It runs
// along the walls and the sides of the box, which leaves the plain cells a regular stencil and no
// boundary conditions. This is its geometry; it knows no equation.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "mesh/mesh.hpp"
#include "numerics/slopes.hpp"
#include "umsrd/redistribution.hpp"

namespace umsrd {

/// A face between two of a band's volumes, or on the boundary. Offsets are in cell widths.
struct BandFace {
  int inner = 0;  ///< Always a listed volume.
  int outer = Face::kBoundary;
  double aperture = 0;  ///< Its length over an uncut cell's size.
  Point normal;         ///< From inner to outer.
  Point inner_offset;   ///< From each volume's centroid to the face's.
  Point outer_offset;
};

struct BoundaryFace : BandFace {
  Boundary condition = Boundary::Wall;
  /// In (0, 1]: how much of the boundary's pull is applied. See docs/methods.md, "Thin gaps".
  double strength = 1;
};

/// What lies beside a full cell along an axis.
enum class Beside : std::uint8_t { Cell, Wall, Outflow, Data };

/// A full cell among full cells, whose slopes are those of the plain cells.
struct AxialStencil {
  int volume = 0;
  std::array<int, 4> neighbors{};  ///< By Side; the volume itself where there is none.
  std::array<Beside, 4> kinds{};
};

/// A volume whose slope is a least-squares fit.
struct FittedStencil {
  int volume = 0;
  std::vector<SlopeTerm> terms;
  std::vector<int> bounding;  ///< The volumes whose values bound a limited slope.
  std::vector<Point> probes;  ///< Its faces' centers.
};

struct Band {
  /// The mesh ids of its volumes: those that it updates, then those that it only reads.
  std::vector<int> ids;
  int listed_count = 0;
  std::vector<BandFace> open_faces;
  std::vector<BoundaryFace> boundary_faces;
  /// The mesh's own description of the open faces, then of the boundary faces.
  std::vector<Face> shapes;
  std::vector<AxialStencil> axial_stencils;
  std::vector<FittedStencil> fitted_stencils;
};

/// Fluid within two cells of a cut cell, or within `order` cells of a side of the box. Ascending.
std::vector<int> volumes_to_list(const Mesh& mesh, int order);

Band make_band(const Mesh& mesh, const std::vector<int>& listed, const Problem& problem);

/// A volume's open faces as links, with neighbors by id.
std::vector<Link> links_of(const Mesh& mesh, int id);

}  // namespace umsrd

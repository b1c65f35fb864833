// Control volumes and faces. Uncut cells are implicit in the grid; only cut volumes are listed.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "mesh/indices.hpp"
#include "mesh/volume_map.hpp"
#include "umsrd/point.hpp"
#include "umsrd/problem.hpp"

namespace umsrd {

enum class CellKind : std::uint8_t {
  Solid,
  Full,  ///< All fluid, and no wall runs along any part of its edges.
  Cut,   ///< Holds one or more CutVolumes. A wall along an edge makes one of fraction exactly 1.
};

/// A straight face, seen from one control volume.
struct Face {
  VolumeId neighbor = kNoVolume;
  /// The edge of the grid cell that it lies on, or Solids for a wall, even one along an edge.
  /// Without a neighbor, this is the part of the boundary that it belongs to.
  Side side = Side::Solids;
  /// Its ends, with the volume on the left. Faces that meet share their end bit for bit, so that
  /// differences of a stream function cancel. In 1D both are the point itself.
  Point from;
  Point to;
  double length = 1;  ///< Positive; 1 in 1D. The same bits from both sides.
  Point normal;       ///< Unit, outward.
  /// Added to the neighbor's positions to bring them beside this face: 0 unless the face wraps.
  Point shift;
  int solid = 0;  ///< For a wall, an index into Problem::solids.

  [[nodiscard]] Point center() const { return 0.5 * (from + to); }
  [[nodiscard]] bool on_boundary() const { return neighbor == kNoVolume; }
};

struct CutVolume {
  VolumeId id{};
  CellIndex cell{};
  double fraction = 1;  ///< In (0, 1].
  Point centroid;
  std::vector<Face> faces;  ///< All of them: the sum of length * normal is 0.
  /// Closed loops: counterclockwise round the fluid, clockwise round holes. Empty in 1D.
  std::vector<std::vector<Point>> outline;
};

/// The background grid.
struct Lattice {
  int dimension = 1;
  std::array<int, 2> cells{1, 1};
  /// The size of an uncut cell. In 1D, y is 1.
  Point spacing{1, 1};
  std::array<bool, 2> periodic{};
  /// cells + 1 grid lines for each axis. In 1D, x follows the small cells and y is {0, 0}.
  std::array<std::vector<double>, 2> edges;
  /// Where each cell of a 1D mesh takes its data, if not at its centroid (Layout::Nominal).
  std::vector<double> nominal_centers;

  /// Of a cell, along a normal of the grid.
  [[nodiscard]] double width_across(Point normal) const {
    return normal.y == 0 ? spacing.x : spacing.y;
  }
  [[nodiscard]] double longest_side() const {
    return std::max(edges[0].back() - edges[0].front(), edges[1].back() - edges[1].front());
  }
};

class Mesh {
 public:
  Mesh(Lattice lattice, ByCell<CellKind> kinds, std::vector<CutVolume> cut_volumes);

  [[nodiscard]] const Lattice& lattice() const { return lattice_; }
  [[nodiscard]] int dimension() const { return lattice_.dimension; }
  [[nodiscard]] int columns() const { return lattice_.cells[0]; }
  [[nodiscard]] int rows() const { return lattice_.cells[1]; }
  [[nodiscard]] int cell_count() const { return columns() * rows(); }
  [[nodiscard]] double uncut_size() const { return lattice_.spacing.x * lattice_.spacing.y; }

  [[nodiscard]] CellIndex cell_at(int column, int row) const {
    return CellIndex{row * columns() + column};
  }
  /// The column and the row.
  [[nodiscard]] std::array<int, 2> place_of(CellIndex cell) const {
    return {value_of(cell) % columns(), value_of(cell) / columns()};
  }
  /// The cell so many columns and rows away, wrapping where periodic; or kNoCell.
  [[nodiscard]] CellIndex cell_beside(CellIndex cell, int columns_away, int rows_away) const;
  /// The same for a column and a row that may lie beyond the box.
  [[nodiscard]] CellIndex cell_round(std::array<int, 2> place) const {
    for (int axis = 0; axis < 2; ++axis) {
      const int count = lattice_.cells[axis];
      if (place[axis] >= 0 && place[axis] < count) continue;
      if (!lattice_.periodic[axis]) return kNoCell;
      place[axis] = (place[axis] % count + count) % count;
    }
    return cell_at(place[0], place[1]);
  }
  /// Whether a volume's cell lies along a side of the box.
  [[nodiscard]] bool is_outermost(VolumeId id) const {
    const auto [column, row] = place_of(cell_of(id));
    return column == 0 || column + 1 == columns() ||
           (dimension() == 2 && (row == 0 || row + 1 == rows()));
  }
  /// A whole side of a cell, as if nothing were cut.
  [[nodiscard]] Face grid_face(CellIndex cell, Side side) const {
    return grid_face(place_of(cell), side);
  }

  /// All ids, those of solid cells included.
  [[nodiscard]] IndexRange<VolumeId> ids() const { return kinds_.indices(); }
  [[nodiscard]] int id_count() const { return kinds_.count(); }
  [[nodiscard]] CellKind kind(VolumeId id) const { return kinds_[id]; }
  [[nodiscard]] bool is_fluid(VolumeId id) const { return kinds_[id] != CellKind::Solid; }
  [[nodiscard]] bool is_full(VolumeId id) const { return kinds_[id] == CellKind::Full; }
  [[nodiscard]] const ByVolume<CellKind>& kinds() const { return kinds_; }
  /// Those of one cell are together.
  [[nodiscard]] std::span<const CutVolume> cut_volumes() const { return cut_volumes_; }
  [[nodiscard]] std::span<const CutVolume> cut_volumes_in(CellIndex cell) const;

  [[nodiscard]] CellIndex cell_of(VolumeId id) const {
    return value_of(id) < cell_count() ? static_cast<CellIndex>(id) : cut(id).cell;
  }
  [[nodiscard]] double fraction(VolumeId id) const {
    return kind(id) == CellKind::Cut ? cut(id).fraction : 1;
  }
  [[nodiscard]] double size(VolumeId id) const { return fraction(id) * uncut_size(); }
  [[nodiscard]] Point centroid(VolumeId id) const;
  /// Where initial data and errors are taken.
  [[nodiscard]] Point sample_point(VolumeId id) const;
  /// The faces of any control volume, cut or not.
  [[nodiscard]] std::vector<Face> faces_of(VolumeId id) const;
  /// Calls visit(face) for each of the same, and allocates nothing.
  template <class Visit>
  void for_each_face(VolumeId id, const Visit& visit) const {
    if (kind(id) == CellKind::Cut) {
      for (const Face& face : cut(id).faces) visit(face);
      return;
    }
    const std::array<int, 2> place = place_of(cell_of(id));
    for (int side = 0; side < 2 * dimension(); ++side) {
      const Face face = grid_face(place, static_cast<Side>(side));
      if (face.on_boundary() || is_full(face.neighbor)) {
        visit(face);
        continue;
      }
      for (const Face& shared : faces_to_cut_[beside_cut_.find(id)]) {
        if (shared.side == face.side) visit(shared);
      }
    }
  }
  /// A face's length on a grid that is stretched to make its cells unit squares; 1 in 1D.
  [[nodiscard]] double length_in_cells(const Face& face) const;
  /// A hash of the grid lines, the solid cells and the cut volumes, which tells meshes apart.
  [[nodiscard]] std::size_t fingerprint() const;

 private:
  [[nodiscard]] Face grid_face(std::array<int, 2> place, Side side) const;
  [[nodiscard]] const CutVolume& cut(VolumeId id) const {
    return cut_volumes_[cut_index_.find(id)];
  }

  Lattice lattice_;
  ByVolume<CellKind> kinds_;
  std::vector<CutVolume> cut_volumes_;
  VolumeMap cut_index_;
  /// The full cells that share faces with cut volumes, and those faces.
  VolumeMap beside_cut_;
  std::vector<std::vector<Face>> faces_to_cut_;
};

/// The move in columns and rows that crosses a side of a cell; none for Side::Solids.
constexpr std::array<int, 2> step_across(Side side) {
  constexpr std::array<std::array<int, 2>, 5> kSteps{{{-1, 0}, {1, 0}, {0, -1}, {0, 1}, {0, 0}}};
  return kSteps[static_cast<std::size_t>(side)];
}

constexpr int axis_of(Side side) {
  return static_cast<int>(side) / 2;
}

constexpr bool is_lower(Side side) {
  return side == Side::Left || side == Side::Bottom;
}

constexpr Side opposite(Side side) {
  constexpr std::array kOpposites{Side::Right, Side::Left, Side::Top, Side::Bottom, Side::Solids};
  return kOpposites[static_cast<std::size_t>(side)];
}

/// The lattice of a problem's grid with no cell shrunk.
Lattice uniform_lattice(const Problem& problem);

/// A 1D mesh with the grid's small cells.
Mesh mesh_line(const Problem& problem);

/// A 2D grid cut by the solids, none of them moved. Throws InputError for a bad shape, or if no
/// fluid is left.
Mesh mesh_plane(const Problem& problem);

/// The first invariant that a 2D mesh breaks, or nothing. The solver relies on them all.
std::string mesh_fault(const Mesh& mesh);

}  // namespace umsrd

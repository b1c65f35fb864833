#include "mesh/mesh.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <utility>

namespace umsrd {
namespace {

/// A face of volume `id`, as seen from the full cell that has it on `edge`.
Face reversed(const Face& face, VolumeId id, const Face& edge) {
  // Across a periodic seam the edge has its own coordinate, which subtracting the shift may miss.
  const auto on_edge = [&edge](Point end) {
    return edge.normal.x != 0 ? Point{edge.from.x, end.y} : Point{end.x, edge.from.y};
  };
  return {id,          edge.side,   on_edge(face.to), on_edge(face.from),
          face.length, edge.normal, edge.shift};
}

}  // namespace

Mesh::Mesh(Lattice lattice, ByCell<CellKind> kinds, std::vector<CutVolume> cut_volumes)
    : lattice_(std::move(lattice)), kinds_(std::move(kinds)), cut_volumes_(std::move(cut_volumes)) {
  for (const CutVolume& volume : cut_volumes_) {
    cut_index_.add(volume.id);
    if (value_of(volume.id) >= id_count()) kinds_.resize(value_of(volume.id) + 1, CellKind::Cut);
  }
  for (const CutVolume& volume : cut_volumes_) {
    for (const Face& face : volume.faces) {
      if (!face.on_boundary() && is_full(face.neighbor)) {
        const Face edge = grid_face(cell_of(face.neighbor), opposite(face.side));
        const int index = beside_cut_.add(face.neighbor);
        faces_to_cut_.resize(beside_cut_.count());
        faces_to_cut_[index].reserve(2);
        faces_to_cut_[index].push_back(reversed(face, volume.id, edge));
      }
    }
  }
}

std::size_t Mesh::fingerprint() const {
  std::size_t hash = 0;
  const auto include = [&hash](const auto& values) {
    const std::string_view bytes(reinterpret_cast<const char*>(values.data()),
                                 values.size() * sizeof(*values.data()));
    hash = 31 * hash + std::hash<std::string_view>{}(bytes);
  };
  for (const std::vector<double>& lines : lattice_.edges) include(lines);
  include(kinds_);
  for (const CutVolume& cut : cut_volumes_)
    include(std::array{cut.fraction, cut.centroid.x, cut.centroid.y});
  return hash;
}

std::span<const CutVolume> Mesh::cut_volumes_in(CellIndex cell) const {
  if (kind(first_volume(cell)) != CellKind::Cut) return {};
  const CutVolume* const first = &cut(first_volume(cell));
  return {first, std::find_if(first, cut_volumes_.data() + cut_volumes_.size(),
                              [cell](const CutVolume& volume) { return volume.cell != cell; })};
}

Point Mesh::centroid(VolumeId id) const {
  if (kind(id) == CellKind::Cut) return cut(id).centroid;
  const auto& [x, y] = lattice_.edges;
  const auto [column, row] = place_of(cell_of(id));
  return {0.5 * (x[column] + x[column + 1]), 0.5 * (y[row] + y[row + 1])};
}

Point Mesh::sample_point(VolumeId id) const {
  return lattice_.nominal_centers.empty() ? centroid(id)
                                          : Point{lattice_.nominal_centers[value_of(id)], 0};
}

CellIndex Mesh::cell_beside(CellIndex cell, int columns_away, int rows_away) const {
  return cell_round({place_of(cell)[0] + columns_away, place_of(cell)[1] + rows_away});
}

Face Mesh::grid_face(std::array<int, 2> place, Side side) const {
  const CellIndex cell = cell_at(place[0], place[1]);
  const auto& [x, y] = lattice_.edges;
  const auto [right, up] = step_across(side);
  const auto node = [this, place](bool east, bool north) {
    return Point{lattice_.edges[0][place[0] + (east ? 1 : 0)],
                 lattice_.edges[1][place[1] + (north ? 1 : 0)]};
  };
  Face face;
  face.neighbor = first_volume(cell_round({place[0] + right, place[1] + up}));
  face.side = side;
  face.from = node(right + up > 0, up - right > 0);
  face.to = node(right - up > 0, right + up > 0);
  face.length = right != 0 ? lattice_.spacing.y : lattice_.spacing.x;
  face.normal = {static_cast<double>(right), static_cast<double>(up)};
  if (!face.on_boundary() && (value_of(face.neighbor) - value_of(cell)) * (right + up) <= 0) {
    face.shift = {right * (x.back() - x.front()), up * (y.back() - y.front())};
  }
  return face;
}

std::vector<Face> Mesh::faces_of(VolumeId id) const {
  if (kind(id) == CellKind::Cut) return cut(id).faces;
  std::vector<Face> faces;
  faces.reserve(4);
  for_each_face(id, [&](const Face& face) { faces.push_back(face); });
  return faces;
}

double Mesh::length_in_cells(const Face& face) const {
  const Point along{face.normal.x / lattice_.spacing.y, face.normal.y / lattice_.spacing.x};
  return face.length * std::sqrt(dot(along, along));
}

Lattice uniform_lattice(const Problem& problem) {
  const Grid& grid = problem.grid;
  const auto lines = [](double lower, double upper, int cells) {
    std::vector<double> edges(cells + 1, upper);
    for (int i = 0; i < cells; ++i) edges[i] = lower + (upper - lower) * i / cells;
    return edges;
  };
  Lattice lattice;
  lattice.dimension = grid.dimension;
  lattice.cells = grid.cells;
  lattice.spacing.x = (grid.upper.x - grid.lower.x) / grid.cells[0];
  lattice.periodic[0] = problem.boundary.left == Boundary::Periodic;
  lattice.edges = {lines(grid.lower.x, grid.upper.x, grid.cells[0]), {0, 0}};
  if (grid.dimension == 2) {
    lattice.spacing.y = (grid.upper.y - grid.lower.y) / grid.cells[1];
    lattice.periodic[1] = problem.boundary.bottom == Boundary::Periodic;
    lattice.edges[1] = lines(grid.lower.y, grid.upper.y, grid.cells[1]);
  }
  return lattice;
}

}  // namespace umsrd

// The 1D mesh: a row of equal cells, some of them shrunk.
#include <utility>

#include "mesh/mesh.hpp"

namespace umsrd {

Mesh mesh_line(const Problem& problem) {
  const Grid& grid = problem.grid;
  const int count = grid.cells[0];
  Lattice lattice = uniform_lattice(problem);
  std::vector<double>& edges = lattice.edges[0];

  ByCell<double> fractions(count, 1);
  for (const SmallCell& small : grid.small_cells)
    fractions[CellIndex{grid.locate(small)[0]}] = small.fraction;
  if (grid.layout == Layout::Nominal) {
    for (int i = 0; i < count; ++i) {
      lattice.nominal_centers.push_back(0.5 * (edges[i] + edges[i + 1]));
    }
  }

  // Whole cells are counted apart from the small ones, so that rounding does not accumulate.
  int whole = 0;
  double shrunk = 0;
  edges[0] = 0;
  for (const CellIndex cell : fractions.indices()) {
    whole += fractions[cell] == 1 ? 1 : 0;
    shrunk += fractions[cell] == 1 ? 0 : fractions[cell];
    edges[value_of(cell) + 1] = whole + shrunk;
  }
  const double length = grid.upper.x - grid.lower.x;
  const double cells_in_length = grid.layout == Layout::Fit ? edges.back() : count;
  lattice.spacing.x = length / cells_in_length;
  for (double& edge : edges) edge = grid.lower.x + length * (edge / cells_in_length);

  ByCell<CellKind> kinds(count, CellKind::Full);
  const Mesh uncut(lattice, kinds, {});
  std::vector<CutVolume> small_cells;
  for (const CellIndex cell : fractions.indices()) {
    if (fractions[cell] == 1) continue;
    kinds[cell] = CellKind::Cut;
    const VolumeId id = first_volume(cell);
    small_cells.push_back({id, cell, fractions[cell], uncut.centroid(id), uncut.faces_of(id), {}});
  }
  return {std::move(lattice), std::move(kinds), std::move(small_cells)};
}

}  // namespace umsrd

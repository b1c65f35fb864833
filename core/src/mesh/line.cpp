// The 1D mesh: a row of equal cells, some of them shrunk.
#include <utility>

#include "mesh/mesh.hpp"

namespace umsrd {
namespace {

CutVolume shrunk_cell(const Mesh& uncut, int cell, double fraction) {
  return {cell, cell, fraction, uncut.centroid(cell), uncut.faces_of(cell), {}};
}

}  // namespace

Mesh mesh_line(const Problem& problem) {
  const Grid& grid = problem.grid;
  const int count = grid.cells[0];
  Lattice lattice = uniform_lattice(problem);
  std::vector<double>& edges = lattice.edges[0];

  std::vector<double> fractions(count, 1);
  for (const SmallCell& small : grid.small_cells) fractions[grid.locate(small)[0]] = small.fraction;
  if (grid.layout == Layout::Nominal) {
    for (int i = 0; i < count; ++i) {
      lattice.nominal_centers.push_back(0.5 * (edges[i] + edges[i + 1]));
    }
  }

  // Whole cells are counted apart from the small ones, so that rounding does not accumulate.
  int whole = 0;
  double shrunk = 0;
  edges[0] = 0;
  for (int i = 0; i < count; ++i) {
    whole += fractions[i] == 1 ? 1 : 0;
    shrunk += fractions[i] == 1 ? 0 : fractions[i];
    edges[i + 1] = whole + shrunk;
  }
  const double length = grid.upper.x - grid.lower.x;
  const double cells_in_length = grid.layout == Layout::Fit ? edges.back() : count;
  lattice.spacing.x = length / cells_in_length;
  for (double& edge : edges) edge = grid.lower.x + length * (edge / cells_in_length);

  std::vector<CellKind> kinds(count, CellKind::Full);
  const Mesh uncut(lattice, kinds, {});
  std::vector<CutVolume> small_cells;
  for (int i = 0; i < count; ++i) {
    if (fractions[i] == 1) continue;
    kinds[i] = CellKind::Cut;
    small_cells.push_back(shrunk_cell(uncut, i, fractions[i]));
  }
  return {std::move(lattice), std::move(kinds), std::move(small_cells)};
}

}  // namespace umsrd

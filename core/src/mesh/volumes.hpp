// Joins the regions of fluid in each cell into a mesh.
#pragma once

#include <map>
#include <vector>

#include "mesh/mesh.hpp"
#include "mesh/regions.hpp"

namespace umsrd::meshing {

/// Where the fluid is. A cell that outlines touch is Cut and has its regions listed, even if none.
struct Fluid {
  std::vector<CellKind> kinds;
  std::map<int, std::vector<Region>> regions;
};

Mesh assemble(const Lattice& lattice, const Rulers& rulers, Fluid fluid);

}  // namespace umsrd::meshing

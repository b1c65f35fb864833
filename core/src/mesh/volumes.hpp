// Joins the regions of fluid in each cell into a mesh.
#pragma once

#include <map>
#include <vector>

#include "geometry/regions.hpp"
#include "mesh/mesh.hpp"
#include "mesh/owners.hpp"

namespace umsrd::meshing {

/// Where the fluid is. A cell that outlines touch is Cut and has an entry in `regions`, even if it
/// is empty.
struct Fluid {
  ByCell<CellKind> kinds;
  std::map<CellIndex, std::vector<Region>> regions;
};

Mesh assemble(const Lattice& lattice, const Rulers& rulers, Fluid fluid, const WallOwners& owners);

}  // namespace umsrd::meshing

// The 2D mesh: shapes become outlines, outlines are sliced into cells, each touched cell is
// arranged into regions of fluid, and the regions are joined by faces. See docs/meshing.md.
#include <utility>

#include "mesh/mesher.hpp"
#include "mesh/outlines.hpp"
#include "mesh/slice.hpp"
#include "mesh/volumes.hpp"
#include "numerics/assertion.hpp"
#include "problem/text.hpp"

namespace umsrd::meshing {
namespace {

/// Fluid is inside every inverted shape, and inside no other.
std::function<bool(const Winding&)> fluid_test(const std::vector<Solid>& solids) {
  const auto inverted =
      std::count_if(solids.begin(), solids.end(), [](const Solid& solid) { return solid.invert; });
  return [&solids, inverted](const Winding& winding) {
    auto missing = inverted;
    for (const auto& [solid, turns] : winding) {
      if (turns < 0) continue;
      if (!solids[solid].invert) return false;
      --missing;
    }
    return missing == 0;
  };
}

/// Carries the winding along each row, just above its bottom. Cells that no outline touches are
/// filled in runs.
Fluid locate_fluid(const std::vector<Solid>& solids, const Slices& slices, const Rulers& rulers) {
  const auto is_fluid = fluid_test(solids);
  const Spot size = cell_size(rulers);
  const int columns = rulers[0].cells;
  Fluid fluid;
  fluid.kinds.reserve(static_cast<std::size_t>(columns) * rulers[1].cells);
  auto next = slices.begin();
  for (int row = 0; row < rulers[1].cells; ++row) {
    Winding winding;
    const auto fill_to = [&](int cell) {
      fluid.kinds.resize(cell, is_fluid(winding) ? CellKind::Full : CellKind::Solid);
    };
    for (; next != slices.end() && next->first.first == row; ++next) {
      const auto& [place, segments] = *next;
      if (place.second >= 0) {
        const int cell = row * columns + place.second;
        fill_to(cell);
        fluid.kinds.push_back(CellKind::Cut);
        std::vector<Region>& regions = fluid.regions[CellIndex{cell}];
        if (auto usual = region_of_one_wall(segments, size, winding, is_fluid)) {
          regions.push_back(std::move(*usual));
        } else {
          regions = fluid_regions(arrange(segments, size, winding), size, is_fluid);
        }
      }
      for (const auto& [from, to, solid] : segments) {
        wind(winding, solid, (to.y == 0 ? 1 : 0) - (from.y == 0 ? 1 : 0));
      }
    }
    fill_to((row + 1) * columns);
  }
  return fluid;
}

void require_fluid(const Mesh& mesh) {
  for (const VolumeId id : mesh.ids()) {
    if (mesh.is_fluid(id)) return;
  }
  const auto [x_wraps, y_wraps] = mesh.lattice().periodic;
  throw InputError("solids", std::string("no fluid is left in the box") +
                                 (x_wraps || y_wraps ? " (shapes wrap round periodic sides)" : ""));
}

Rulers rulers_of(const Lattice& lattice) {
  Rulers rulers;
  for (int axis = 0; axis < 2; ++axis) {
    const std::vector<double>& lines = lattice.edges[axis];
    rulers[axis] = {lines.front(), lines.back(), lattice.cells[axis], lattice.periodic[axis]};
    if (!rulers[axis].is_resolved()) {
      throw InputError("grid", "the cells are too small for coordinates this far from 0");
    }
  }
  return rulers;
}

}  // namespace
}  // namespace umsrd::meshing

namespace umsrd {

Mesher::Mesher(const Problem& problem)
    : solids_(problem.solids),
      lattice_(uniform_lattice(problem)),
      rulers_(meshing::rulers_of(lattice_)),
      unmoved_(solids_.size()) {}

Mesh Mesher::mesh(std::span<const std::optional<Loops>> moved) {
  std::vector<meshing::Segment> outlines;
  for (int i = 0; i < std::ssize(solids_); ++i) {
    const auto add = [&](const std::vector<meshing::Segment>& outline) {
      for (const auto& segment : outline) outlines.push_back({segment.from, segment.to, i});
    };
    if (!moved.empty() && moved[i]) {
      add(meshing::outline_of(*moved[i], rulers_));
      continue;
    }
    if (!unmoved_[i])
      unmoved_[i] = meshing::outline_of(solids_[i], rulers_, item_path("solids", i));
    add(*unmoved_[i]);
  }
  const meshing::Slices slices = slice(outlines, rulers_);
  Mesh mesh = assemble(lattice_, rulers_, meshing::locate_fluid(solids_, slices, rulers_),
                       {solids_, slices, rulers_});
  meshing::require_fluid(mesh);
  UMSRD_ASSERT(mesh_fault(mesh).empty());
  return mesh;
}

Mesh mesh_plane(const Problem& problem) {
  return Mesher(problem).mesh();
}

}  // namespace umsrd

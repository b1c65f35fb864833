// Conditions that do not suit the shapes or the flow beside them.
#include <algorithm>

#include "mesh/outlines.hpp"
#include "problem/names.hpp"
#include "problem/text.hpp"
#include "simulation/warnings.hpp"

namespace umsrd {
namespace {

/// See BoundaryFlow. A wave of this strength changes a depth by 5%, or a pressure by 7%.
constexpr double kNoticeableWave = 0.05;
/// Among random problems, few change by 10% in a larger box with less of an echo than this.
constexpr double kNoticeableEcho = 0.03;
/// See BoundaryFlow. It changes a depth by 1%.
constexpr double kNoticeableDrift = 0.01;
/// A wave fainter than this may be only rounding.
constexpr double kRoundingWave = 1e-12;

std::string key_of(Side side) {
  return member_path("boundary", boundary_keys[static_cast<std::size_t>(side)].name);
}

/// Whether a solid's wall lies along a side of the box.
bool has_wall_along(const Mesh& mesh, Side side) {
  const int axis = axis_of(side);
  const std::vector<double>& lines = mesh.lattice().edges[axis];
  const double line = static_cast<int>(side) % 2 == 0 ? lines.front() : lines.back();
  const auto is_along = [&](const Face& face) {
    return face.side == Side::Solids && meshing::along(face.from, axis) == line &&
           meshing::along(face.to, axis) == line;
  };
  return std::any_of(mesh.cut_volumes().begin(), mesh.cut_volumes().end(),
                     [&](const CutVolume& volume) {
                       return std::any_of(volume.faces.begin(), volume.faces.end(), is_along);
                     });
}

void check_box(const Problem& problem, const Mesh& mesh, Warnings& found) {
  for (int axis = 0; axis < 2; ++axis) {
    const std::array sides{static_cast<Side>(2 * axis), static_cast<Side>(2 * axis + 1)};
    for (const Side side : sides) {
      const Boundary condition = problem.boundary.on(side);
      if (condition != Boundary::Periodic && condition != Boundary::Wall &&
          condition != problem.boundary.solids && has_wall_along(mesh, side)) {
        found.push_back(
            key_of(side) +
            ": a solid's surface lies along this side, and takes "
            "boundary.solids there. To open the side, move that surface out of the box");
      }
    }
    if (!problem.boundary.periodic_by_default[axis] || !mesh.lattice().periodic[axis]) continue;
    const auto wraps = [&](const Solid& solid) {
      return meshing::wraps(solid, problem.grid, axis);
    };
    if (std::any_of(problem.solids.begin(), problem.solids.end(), wraps) ||
        has_wall_along(mesh, sides[0]) || has_wall_along(mesh, sides[1])) {
      found.push_back(
          key_of(sides[0]) + " and " + key_of(sides[1]) +
          ": these are periodic by default, so a solid that meets one side also "
          "blocks the other. Give them a condition, or write periodic if that is meant");
    }
  }
}

void check_flow(const Problem& problem, const Discretization& space, Side side, BoundaryFlow flow,
                Warnings& found) {
  const Boundary condition = problem.boundary.on(side);
  const bool is_water = space.equation().has_bed;
  // Over an uneven bed it acts as a far field, which suits all but a river.
  const bool is_outflow =
      condition == Boundary::Outflow && (!has_uneven_bed(problem) || has_friction(problem));
  if (is_outflow && has_uneven_bed(problem) && (flow.is_subsonic || flow.wave > kNoticeableWave)) {
    found.push_back(key_of(side) +
                    ": the flow through this outflow boundary is subcritical, so its depth depends "
                    "on the initial depth. Use normal_depth for a river, or depth");
  } else if (is_outflow && flow.is_subsonic) {
    found.push_back(key_of(side) + ": the flow through this outflow boundary is " +
                    (is_water ? "subcritical, so nothing sets its depth"
                              : "subsonic, so nothing sets its pressure") +
                    ", and the solution can drift. Use far_field, or " +
                    (is_water ? "depth" : "pressure"));
  } else if (is_outflow && flow.is_entered) {
    found.push_back(key_of(side) +
                    ": the velocity enters through this outflow boundary, which "
                    "has no data to give it");
  } else if (flow.echo > kNoticeableEcho || flow.shock_at_inlet > kNoticeableWave) {
    found.push_back(key_of(side) +
                    ": a shock or another strong wave meets this side, which partly "
                    "reflects it. Move the side further away");
  }
  if (flow.hides_slope) {
    found.push_back(key_of(side) +
                    ": the gap between this side and a solid is so narrow that it hides the slope "
                    "of the bed. Refine the grid, or close the gap");
  }
  if (condition == Boundary::Wall && flow.is_crossed) {
    found.push_back(key_of(side) +
                    ": the velocity crosses this wall, but nothing passes a wall, "
                    "so the solution piles up or drains there");
  }
}

}  // namespace

void check_bodies(const Problem& problem, MovingSolids& solids, const SolidStates& states,
                  Warnings& found) {
  for (int i = 0; i < std::ssize(states); ++i) {
    for (const Side side : {Side::Left, Side::Right, Side::Bottom, Side::Top}) {
      const Boundary condition = problem.boundary.on(side);
      if (condition == Boundary::Periodic || condition == Boundary::Wall ||
          !solids.has_passed(i, states[i], side))
        continue;
      found.push_back(key_of(side) + ": " + item_path("solids", i) +
                      " has passed this side, beyond which no fluid presses on it, so its path is "
                      "false. Move the side further away");
      break;
    }
  }
}

void check_boundaries(const Problem& problem, const Discretization& space,
                      std::array<BoundaryFlow, 5> flows, const RunState& now, Warnings& found) {
  if (!problem.solids.empty()) check_box(problem, *space.mesh, found);
  for (std::size_t side = 0; side < flows.size(); ++side) {
    flows[side].echo = now.echoes[side];
    const double wave = std::max(now.strongest_waves[side], flows[side].wave);
    const double drift = std::max(now.strongest_drifts[side], flows[side].drift);
    // A plane wave can leave cleanly, if no bed or correction is in the way.
    const bool is_clean = !problem.scheme.low_mach && !has_uneven_bed(problem) &&
                          drift < std::min(kNoticeableDrift, 0.1 * wave);
    const bool is_disturbed = wave > kRoundingWave && !is_clean;
    // With the correction for slow gas, an outflow side reflects even a plane wave that is gone by
    // now. A finished run into which nothing came back has come to no harm.
    flows[side].is_subsonic = is_disturbed
                                  ? flows[side].is_subsonic || problem.scheme.low_mach
                                  : flows[side].is_subsonic && now.status != Status::Finished;
    check_flow(problem, space, static_cast<Side>(side), flows[side], found);
  }
}

}  // namespace umsrd

#include "stepping/moving_walls.hpp"

#include <algorithm>
#include <cmath>

#include "equations/conservation_law.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

// In a step a wall moves by at most this much of a cell, so every cell that it passes is cut.
constexpr double kMostTravel = 0.5;
// And it sweeps at most this share of the fluid that it has behind it.
constexpr double kMostSwept = 0.75;
// A sealed pocket of cut cells changes by at most this share, or else the work done on it is wrong.
constexpr double kMostCompression = 0.01;
// Fluid that is sealed in and thinner than this much of a cell counts as squeezed to nothing.
constexpr double kLeastThickness = 1e-3;

/// The walls of some volumes, in cells.
struct Sweeping {
  double size = 0;
  double length = 0;
  double rate = 0;  ///< At which they add to the size.
  bool is_open = false;
  const Face* fastest = nullptr;
  double fastest_rate = 0;

  void include(const Sweeping& other) {
    size += other.size;
    length += other.length;
    rate += other.rate;
    is_open = is_open || other.is_open;
    if (other.fastest_rate <= fastest_rate) return;
    fastest = other.fastest;
    fastest_rate = other.fastest_rate;
  }
};

Sweeping sweeping_in(const Discretization& space, VolumeId id, WallVelocities walls) {
  const Mesh& mesh = *space.mesh;
  Sweeping found{mesh.fraction(id)};
  for (const CutVolume& volume : mesh.cut_volumes_in(mesh.cell_of(id))) {
    if (volume.id != id) continue;
    for (const Face& face : volume.faces) {
      if (!face.on_boundary()) continue;
      const double rate =
          dot(velocity_of(face, walls), face.normal) * face.length / mesh.uncut_size();
      found.include({0, face.side == Side::Solids ? mesh.length_in_cells(face) : 0, rate,
                     space.boundaries->on(face.side) != Boundary::Wall, &face, std::abs(rate)});
    }
  }
  return found;
}

/// The sealed parts of the fluid that have no full cell, as places in the band.
std::vector<std::vector<int>> pockets_of(const Discretization& space) {
  const Mesh& mesh = *space.mesh;
  const ByBand<VolumeId>& band = space.band();
  std::vector<std::vector<int>> pockets;
  VolumeMap reached;
  std::vector<VolumeId> part;
  for (const CutVolume& seed : mesh.cut_volumes()) {
    part.clear();
    const auto add = [&](VolumeId id) {
      if (const int known = reached.count(); reached.add(id) == known) part.push_back(id);
    };
    add(seed.id);
    bool has_full_cell = false;
    for (std::size_t next = 0; next < part.size(); ++next) {
      mesh.for_each_face(part[next], [&](const Face& face) {
        if (face.on_boundary()) return;
        has_full_cell = has_full_cell || mesh.is_full(face.neighbor);
        if (!mesh.is_full(face.neighbor)) add(face.neighbor);
      });
    }
    if (part.empty() || has_full_cell) continue;
    std::vector<int>& places = pockets.emplace_back();
    for (const VolumeId id : part)
      places.push_back(
          static_cast<int>(std::lower_bound(band.begin(), band.end(), id) - band.begin()));
  }
  return pockets;
}

int solid_nearest(const Mesh& mesh, Point place, const std::vector<bool>& has_moved) {
  std::pair nearest{
      kInfinity,
      static_cast<int>(std::find(has_moved.begin(), has_moved.end(), true) - has_moved.begin())};
  for (const CutVolume& volume : mesh.cut_volumes()) {
    for (const Face& face : volume.faces) {
      if (face.side != Side::Solids || !has_moved[face.solid]) continue;
      nearest = std::min(nearest, {meshing::distance_between(face.center(), place), face.solid});
    }
  }
  return nearest.second;
}

Halt squeeze(int solid, Point place, double time) {
  return {item_path("solids", solid) + " squeezes the fluid to nothing" + at_time(time), place};
}

}  // namespace

double share_allowed(Moves& moves, const Discretization& space, double time, double time_step) {
  if (moves.halt) return 0;
  double excess = moves.travel / std::min(kMostTravel, space.cfl);
  const auto is_too_much = [&](const Sweeping& walls, double most) {
    // An open side makes way for a wall as fast as it comes.
    if (walls.is_open || walls.size < kNegligiblePocket) return false;
    const double own = time_step * std::abs(walls.rate) / (most * walls.size);
    excess = std::max(excess, own);
    return own > 1;
  };
  std::vector<Sweeping> by_volume;
  by_volume.reserve(space.band().size());
  const auto together = [&](const std::vector<int>& members) {
    Sweeping sum;
    for (const int member : members) sum.include(by_volume[member]);
    return sum;
  };
  for (const VolumeId id : space.band()) {
    by_volume.push_back(sweeping_in(space, id, moves.velocities));
    if (!space.redistributor.averaging().is_small(static_cast<int>(by_volume.size()) - 1))
      is_too_much(by_volume.back(), kMostSwept);
  }
  for (const Neighborhood& neighborhood : space.redistributor.neighborhoods())
    is_too_much(together(neighborhood.members), kMostSwept);
  for (const std::vector<int>& members : pockets_of(space)) {
    const Sweeping pocket = together(members);
    if (is_too_much(pocket, kMostCompression) && pocket.rate < 0 &&
        pocket.size < kLeastThickness * std::max(pocket.length, 1.0))
      moves.halt = squeeze(pocket.fastest->solid, pocket.fastest->center(), time);
  }
  if (moves.halt) return 0;
  return excess <= 1 + 1e-9 ? 1 : std::max(0.1, 0.95 / excess);
}

Arrival move_walls(const Problem& problem, MovingSolids& solids, const SolidStates& before,
                   const Moves& moves, const Discretization& space, const BudgetEntry& swept,
                   double end, double time_step, State& state) {
  Arrival arrival{solids.after(before, moves, swept.parcels, end, time_step), {}, {}, {}};
  remapping::Sweep sweep;
  struct Passage {
    PlacedShape end;
    Affine back_from_start;
    Affine back_from_end;
  };
  std::vector<Passage> passages;
  for (int i = 0; i < std::ssize(before); ++i) {
    const Move& move = moves.by_solid[i];
    sweep.has_moved.push_back(!move.rates.is_zero() || move.end != before[i].pose);
    if (!sweep.has_moved.back()) continue;
    const PlacedShape placed = solids.placed(i, move.end);
    passages.push_back({placed, move.start.placement.undone(), placed.placement.undone()});
  }
  if (passages.empty()) return arrival;
  // A wall has passed a place if the place's path, as its solid sees it, meets the outline.
  sweep.has_passed = [&](Point place) {
    return std::any_of(passages.begin(), passages.end(), [&](const Passage& passage) {
      const Point image = passage.end.turning.unwrapped(place);
      return passage.end.outline->is_met_by(passage.back_from_start(image),
                                            passage.back_from_end(image));
    });
  };

  arrival.space = std::make_shared<Discretization>(
      problem, *space.solver, std::make_unique<Mesh>(solids.mesh(arrival.solids)), &space);
  const Mesh& mesh = *arrival.space->mesh;
  arrival.remap =
      remap(*space.mesh, mesh, graph_between(*space.mesh, mesh, problem.boundary, sweep), swept,
            *space.solver, arrival.space->fields(), state);
  using Fault = RemapResult::Fault;
  const Fault fault = arrival.remap.fault;
  if (fault == Fault::None) return arrival;
  const Point place = mesh.centroid(first_volume(arrival.remap.cell));
  const int solid =
      solid_nearest(fault == Fault::Void ? mesh : *space.mesh, place, sweep.has_moved);
  arrival.halt = squeeze(solid, place, end);
  if (fault == Fault::Squeezed) return arrival;
  arrival.halt->reason =
      item_path("solids", solid) +
      (fault == Fault::Void ? " opens a space that no fluid can reach"
                            : " leaves the fluid in a state that is not physical") +
      at_time(end);
  return arrival;
}

std::vector<Activity> carried_over(const std::vector<Activity>& activity,
                                   const Discretization& from, const Discretization& to) {
  VolumeMap owners;
  std::vector<Activity> by_owner;
  for (const Neighborhood& old : from.redistributor.neighborhoods()) {
    owners.add(from.band()[BandIndex{old.owner}]);
    by_owner.push_back(activity[by_owner.size()]);
  }
  std::vector<Activity> carried;
  for (const Neighborhood& made : to.redistributor.neighborhoods()) {
    const int index = owners.find(to.band()[BandIndex{made.owner}]);
    carried.push_back(index == VolumeMap::kAbsent ? Activity{} : by_owner[index]);
  }
  return carried;
}

void require_wet(const Discretization& space, const State& state, const std::string& key) {
  if (!space.equation().has_bed) return;
  for (const VolumeId id : space.numbering().ids()) {
    if (state[0][id] > 0) continue;
    throw InputError(key, "a solid cannot move where there is dry land, as there is at " +
                              format_point(space.mesh->centroid(id)));
  }
}

}  // namespace umsrd

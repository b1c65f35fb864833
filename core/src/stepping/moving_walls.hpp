// The two phases that moving walls add to a step. The first plans the solids' moves, and the second
// follows them with the mesh and the state.
#pragma once

#include <memory>

#include "motion/moving_solids.hpp"
#include "remap/remap.hpp"
#include "stepping/discretization.hpp"

namespace umsrd {

/// The share of their step that some moves may keep. It is 1 if they may stand, and 0 if the run
/// must stop, which sets `moves.halt`.
double share_allowed(Moves& moves, const Discretization& space, double time, double time_step);

/// What follows from moves, once the step is taken.
struct Arrival {
  SolidStates solids;
  std::shared_ptr<Discretization> space;  ///< Null if no solid has moved.
  RemapResult remap;
  std::optional<Halt> halt;
};

/// Remaps `state`, unless that has a fault. `swept` has the whole step's parcels.
Arrival move_walls(const Problem& problem, MovingSolids& solids, const SolidStates& before,
                   const Moves& moves, const Discretization& space, const BudgetEntry& swept,
                   double end, double time_step, State& state);

/// That of each new neighborhood is that of the old one with the same owner, if there was one.
std::vector<Activity> carried_over(const std::vector<Activity>& activity,
                                   const Discretization& from, const Discretization& to);

/// Throws InputError, which names `key`, if there is dry land.
void require_wet(const Discretization& space, const State& state, const std::string& key);

}  // namespace umsrd

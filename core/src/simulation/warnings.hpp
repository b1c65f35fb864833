// Set-ups that run to the end, but probably not as their author meant.
#pragma once

#include <string>
#include <vector>

#include "stepping/stepper.hpp"

namespace umsrd {

using Warnings = std::vector<std::string>;

/// See Summary::warnings.
Warnings warnings(const Problem& problem, const Discretization& space, const RunState& now,
                  WallVelocities walls, const std::array<BoundaryFlow, 5>& flows);

/// Those that the initial state gives, which hold for the whole run.
Warnings warnings_at_start(const Problem& problem, const Discretization& space, const State& state);

/// Those about where the bodies have gone.
void check_bodies(const Problem& problem, MovingSolids& solids, const SolidStates& states,
                  Warnings& found);

/// Three parts of warnings().
void check_boundaries(const Problem& problem, const Discretization& space,
                      std::array<BoundaryFlow, 5> flows, const RunState& now, Warnings& found);
void check_riemann_solution(const Problem& problem, const Discretization& space,
                            const RunState& now, WallVelocities walls, Warnings& found);
void check_resolution(const Problem& problem, const Discretization& space, const RunState& now,
                      WallVelocities walls, Warnings& found);

}  // namespace umsrd

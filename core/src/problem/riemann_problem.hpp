// The initial data and the exact solution that the key `riemann` stands for.
#pragma once

#include <vector>

#include "umsrd/problem.hpp"

namespace umsrd {

/// From left to right, of unit length.
Point normal_of(const RiemannProblem& riemann);

/// False where friction, an uneven bed or a varying velocity bends the waves.
bool has_exact_waves(const Problem& problem);

/// Sets `initial` and `exact` from any Riemann problem. If a program has put data of its own there,
/// they stand, and the Riemann problem goes. Throws InputError.
Problem with_riemann_data(Problem problem);

/// The exact solution with a trace of gas in any vacuum, for a boundary to take.
FieldData exact_boundary_data(const Problem& problem);

/// From left to right. Empty without a Riemann problem or its exact solution.
std::vector<Wave> exact_waves(const Problem& problem);

}  // namespace umsrd

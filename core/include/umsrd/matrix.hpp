// The matrix of one step of a linear scalar problem.
#pragma once

#include <complex>
#include <optional>
#include <string>
#include <vector>

#include "umsrd/problem.hpp"

namespace umsrd {

/// In control volumes. The time for the eigenvalues grows as the cube of this.
inline constexpr int max_matrix_size = 2000;

/// A step takes the state U to A U + b, where b comes from the boundary data.
struct StepMatrix {
  int size = 0;  ///< The number of control volumes, which are numbered as in a Simulation.
  double time_step = 0;
  std::vector<double> s;        ///< By neighborhood, as it was frozen.
  std::vector<double> entries;  ///< Of A, row by row.
  double least_entry = 0;
  std::vector<std::complex<double>> eigenvalues;  ///< From the largest modulus down.
  double spectral_radius = 0;
};

/// Each column is the solver's own step from a unit vector, at t = 0. A shut-off is frozen at `s`,
/// or else at what the problem's first step gives each neighborhood. Throws InputError if the
/// problem is not linear, or is too large.
StepMatrix step_matrix(const Problem& problem, std::optional<double> s = {});

/// All but the entries. An eigenvalue is [real, imaginary].
std::string to_json(const StepMatrix& matrix);

}  // namespace umsrd

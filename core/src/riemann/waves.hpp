#pragma once

#include <cmath>

#include "umsrd/riemann.hpp"

namespace umsrd {

/// Whether two positive values differ by more than the error of solving for one. Data that make a
/// single wave then show no others.
inline bool is_wave_between(double a, double b) {
  return std::abs(a - b) > 1e-12 * (a + b);
}

inline Wave mirrored(Wave wave) {
  return {wave.kind, -wave.fastest, -wave.slowest};
}

}  // namespace umsrd

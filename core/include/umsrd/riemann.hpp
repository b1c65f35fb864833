// A Riemann problem: two uniform states that meet at a jump.
#pragma once

#include <map>
#include <string>

#include "umsrd/point.hpp"

namespace umsrd {

struct RiemannProblem {
  /// The fields on each side, by name. The velocity u is across the jump, and v along it.
  std::map<std::string, double> left;
  std::map<std::string, double> right;
  Point position;    ///< A point on the jump.
  double angle = 0;  ///< Of the direction from left to right, in degrees from the x axis.
};

enum class WaveKind { Shock, Contact, Rarefaction };

/// A wave of the exact solution. It lies between two speeds, which differ only in a rarefaction.
struct Wave {
  WaveKind kind = WaveKind::Shock;
  double slowest = 0;
  double fastest = 0;
};

}  // namespace umsrd

// A problem in one dimension, run through slivers on a line and along a tilted channel in a plane.
#pragma once

#include <map>

#include "cases.hpp"

namespace umsrd::verification {

struct Tube {
  /// In JSON. Here and in the data, $ stands for the place along the tube, from 0 to 1.
  std::string equation;
  std::map<std::string, std::string> initial;
  double end_time = 0;
  std::string ends = "initial";           ///< A boundary condition.
  std::function<double(double)> exact{};  ///< If empty, a run on 16 times as many cells serves.
  std::string field = "rho";
  double level = 0;  ///< That the field's size is measured from.
  int cells = 200;
  KnownMiss sliver_miss{};
  KnownMiss channel_miss{};
};

Checks check_tube(const Tube& tube, Effort effort);

}  // namespace umsrd::verification

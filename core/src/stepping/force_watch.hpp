#pragma once

#include <array>
#include <vector>

#include "scheme/base_scheme.hpp"

namespace umsrd {

/// Tells when the forces on the solids have settled. Time is in crossings of the box by a wave.
class ForceWatch {
 public:
  /// True once the forces have stayed for three crossings within `tolerance` times the largest of
  /// them, unless their trend would take them further than that in the time that is left.
  bool has_settled(const std::vector<Force>& by_solid, double elapsed, double time_left,
                   double tolerance);

 private:
  /// Of one component of one force, since the range last grew too wide.
  struct Record {
    double least = 0;
    double most = 0;
    double integral = 0;            ///< Over the present crossing.
    std::array<double, 3> means{};  ///< Over the last three.
  };

  std::vector<Record> records_;
  double time_ = 0;  ///< Into the present crossing.
  int crossings_ = 0;
};

}  // namespace umsrd

#pragma once

#include "mesh/slice.hpp"
#include "umsrd/problem.hpp"

namespace umsrd::meshing {

/// Tells which solid each wall belongs to.
class WallOwners {
 public:
  WallOwners(const std::vector<Solid>& solids, const Slices& slices, const Rulers& rulers)
      : solids_(solids), slices_(slices), rulers_(rulers) {}

  /// For the wall whose middle is at `center`, in a cell.
  [[nodiscard]] int solid_at(std::array<int, 2> cell, Point center) const;

 private:
  const std::vector<Solid>& solids_;
  const Slices& slices_;
  const Rulers& rulers_;
};

}  // namespace umsrd::meshing

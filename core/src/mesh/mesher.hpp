#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/ticks.hpp"
#include "mesh/mesh.hpp"

namespace umsrd {

/// Cuts a 2D problem's grid, again and again. It refers to the problem, and throws InputError for a
/// bad shape, or if no fluid is left.
class Mesher {
 public:
  explicit Mesher(const Problem& problem);

  [[nodiscard]] const meshing::Rulers& rulers() const { return rulers_; }

  /// Where an entry of `moved` is set, it stands for that solid's shape, and has the inside on the
  /// left of each loop.
  Mesh mesh(std::span<const std::optional<Loops>> moved = {});

 private:
  const std::vector<Solid>& solids_;
  Lattice lattice_;
  meshing::Rulers rulers_;
  std::vector<std::optional<std::vector<meshing::Segment>>> unmoved_;  ///< Their outlines.
};

}  // namespace umsrd

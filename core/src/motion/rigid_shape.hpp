// A solid's shape as a polygon that is fixed to it. Chords that the grid cut anew in each place
// would change its area as it moved.
#pragma once

#include <memory>
#include <string>

#include "geometry/edge_tree.hpp"
#include "geometry/ticks.hpp"
#include "motion/coordinates.hpp"
#include "scheme/wall_velocity.hpp"
#include "umsrd/problem.hpp"

namespace umsrd {

/// A shape in one pose.
struct PlacedShape {
  std::shared_ptr<const EdgeTree> outline;  ///< Unmoved, with the inside on its left.
  Affine placement;                         ///< From there to here.
  Box bounds;
  Point pivot;
  WallVelocity turning;  ///< At one degree per unit time.

  [[nodiscard]] Loops loops() const;
  [[nodiscard]] WallVelocity velocity(const Coordinates& rates) const;
  /// How fast each coordinate's rate moves a place on the surface along `way`. It is also what a
  /// force `way` at that place does to each coordinate.
  [[nodiscard]] Coordinates lever(Point place, Point way) const {
    return {way.x, way.y, dot(turning.at(place), way)};
  }
};

/// It refers to the solid and the rulers, and throws InputError for a bad shape.
class RigidShape {
 public:
  RigidShape(const Solid& solid, const meshing::Rulers& rulers, const std::string& key);

  [[nodiscard]] Affine placement(const Coordinates& pose) const;
  /// The result depends on the pose alone.
  PlacedShape placed(const Coordinates& pose);

  /// Of the shape, whether or not it is inverted. If a level set is not whole, it goes on far
  /// beyond the box, and these are of its part in the box.
  bool is_whole = true;
  double area = 0;
  Point centroid;
  double squared_gyration = 0;  ///< The mean squared distance from the centroid.
  Point pivot;

 private:
  void measure();
  /// Follows a level set's surface through a window, which is given in cells.
  void trace(const Box& window);

  const Solid& solid_;
  const meshing::Rulers& rulers_;
  std::shared_ptr<const EdgeTree> outline_;
  /// A level set may have no end, so only what is near the box is traced.
  bool has_window_ = false;
  Box window_;
};

Box box_of(const meshing::Rulers& rulers);

}  // namespace umsrd

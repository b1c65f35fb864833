// The page of a drawing: where its origin is, and which part of the plane a browser shows.
#pragma once

#include <array>

#include "geometry/affine.hpp"
#include "problem/outline/filling.hpp"
#include "problem/outline/svg/style.hpp"

namespace umsrd {

/// Loops here are in the outline's coordinates: y is up, from the bottom left of the page.
class SvgPage {
 public:
  /// By axis, the least and the greatest coordinate.
  using Ranges = std::array<std::array<double, 2>, 2>;

  /// Throws InputError.
  SvgPage(const XmlElement& root, const SvgStyle& style);

  /// In the drawing's units. It is 0 along an axis if the drawing does not say.
  [[nodiscard]] Point size() const { return size_; }
  /// From the drawing's coordinates to the outline's.
  [[nodiscard]] Affine upward() const { return upward_; }

  /// These three go by the box round the loops.
  [[nodiscard]] bool misses(const Loops& loops) const;
  [[nodiscard]] bool lies_within(const Loops& loops) const;
  [[nodiscard]] bool is_spanned_by(const Loops& loops) const;

  /// Whether an area fills the page, but perhaps for rounded corners.
  [[nodiscard]] bool is_covered_by(const Loops& area, Filler& filler) const;
  /// The part that is shown of the area that loops wind round.
  [[nodiscard]] Loops shown_part(Loops loops, Filler& filler) const;

 private:
  void fit_view_box(std::string_view fit, Point window);
  [[nodiscard]] Ranges shown_page() const;

  Point size_;
  Affine upward_;
  Ranges shown_{{{-meshing::kLargestCoordinate, meshing::kLargestCoordinate},
                 {-meshing::kLargestCoordinate, meshing::kLargestCoordinate}}};
};

}  // namespace umsrd

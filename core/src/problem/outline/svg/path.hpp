// SVG's shapes as chains of cubic Bézier curves, which any transform keeps, and those as polygons.
#pragma once

#include <vector>

#include "problem/outline/svg/values.hpp"
#include "problem/outline/svg/xml.hpp"

namespace umsrd {

struct Subpath {
  std::vector<Point> controls;  ///< The start, and then three for each curve.
  bool is_closed = false;
};

/// Whether an element of this name is a path or a basic shape.
bool is_shape(std::string_view name);

/// Percentages are of `viewport`. Throws InputError.
std::vector<Subpath> subpaths_of(const XmlElement& element, Point viewport);

/// Vertices on the curves, whose chords stay within `tolerance` of them. Throws InputError if that
/// takes too many.
std::vector<Point> polyline_of(const std::vector<Point>& controls, double tolerance);

}  // namespace umsrd

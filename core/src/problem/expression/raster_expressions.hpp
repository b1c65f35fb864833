// The core's own access to an Expression that holds a grid of heights.
#pragma once

#include "problem/expression/raster.hpp"
#include "umsrd/expression.hpp"

namespace umsrd {

struct RasterExpressions {
  /// Null for a formula.
  static const Raster* raster_of(const Expression& expression);
  /// The same grid with another height for the cells that have no data. Nothing is parsed again.
  static Expression with_no_data(Expression grid, std::optional<double> no_data);
};

}  // namespace umsrd

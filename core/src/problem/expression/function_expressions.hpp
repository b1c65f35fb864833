// The core's own way to make an Expression of a function that no formula gives.
#pragma once

#include <functional>

#include "umsrd/expression.hpp"

namespace umsrd {

struct FunctionExpressions {
  /// Its text is its key. An ExpressionSampler cannot take it.
  static Expression of(std::function<double(Point, double)> function, const std::string& key,
                       bool uses_time = true);
};

}  // namespace umsrd

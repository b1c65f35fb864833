// The core's values as JavaScript values. All are copies: a view would go stale when memory grows.
#pragma once

#include <emscripten/val.h>

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "umsrd/simulation.hpp"

namespace umsrd::bindings {

using emscripten::val;

/// A number or a boolean. Step counts are 64-bit, which would otherwise become a BigInt.
template <typename Number>
std::enable_if_t<std::is_arithmetic_v<Number>, val> to_js(Number number) {
  return val(static_cast<std::conditional_t<std::is_same_v<Number, bool>, bool, double>>(number));
}

/// A handle, which embind frees on delete() or when JavaScript drops it.
template <typename Object>
val to_js(const std::shared_ptr<Object>& object) {
  return val(object);
}

val to_js(std::string_view text);
val to_js(Status status);
val to_js(Side side);
val to_js(Point point);
val to_js(const CutCell& cell);
val to_js(const Geometry& geometry);
val to_js(const Neighborhood& neighborhood);
val to_js(const Activity& activity);
val to_js(const Averages& averages);
val to_js(const StageRecord& stage);
val to_js(const StepRecord& step);
val to_js(const FaceRecord& face);
val to_js(const ShareRecord& share);
val to_js(const VolumeRecord& volume);

template <typename Value>
val to_js(const std::optional<Value>& value) {
  return value ? to_js(*value) : val::null();
}

/// A plain array.
template <typename Item>
val to_js(const std::vector<Item>& items) {
  val array = val::array();
  for (std::size_t i = 0; i < items.size(); ++i) array.set(i, to_js(items[i]));
  return array;
}

/// A Float64Array or an Int32Array.
template <typename Number>
val typed_array(const std::vector<Number>& numbers) {
  const val view(emscripten::typed_memory_view(numbers.size(), numbers.data()));
  return view.call<val>("slice");
}

}  // namespace umsrd::bindings

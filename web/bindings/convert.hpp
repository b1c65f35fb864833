// The core's values as JavaScript values. All are copies: a view would go stale when memory grows.
#pragma once

#include <emscripten/val.h>

#include <array>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "equations/registry.hpp"
#include "problem/names.hpp"
#include "redistribution/stabilizers.hpp"
#include "report/names.hpp"
#include "umsrd/simulation.hpp"

// In the namespace of the core's types, so that the templates find the overloads that follow them.
namespace umsrd {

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

inline val to_js(std::string_view text) {
  return val(std::string(text));
}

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

inline val object(std::initializer_list<std::pair<const char*, val>> members) {
  val result = val::object();
  for (const auto& [key, value] : members) result.set(key, value);
  return result;
}

/// An array of Float64Array.
template <typename Rows>
val typed_arrays(const Rows& rows) {
  val array = val::array();
  for (std::size_t i = 0; i < rows.size(); ++i) array.set(i, typed_array(rows[i]));
  return array;
}

inline val coordinates(const std::vector<Point>& points, double Point::* axis) {
  std::vector<double> values;
  values.reserve(points.size());
  for (const Point& point : points) values.push_back(point.*axis);
  return typed_array(values);
}

inline val segments(const std::vector<std::array<Point, 2>>& ends) {
  std::vector<double> values;
  for (const auto& [from, to] : ends) values.insert(values.end(), {from.x, from.y, to.x, to.y});
  return typed_array(values);
}

/// A member of `from`, under its own name.
#define MEMBER(name) {#name, to_js(from.name)}

inline val to_js(Status status) {
  return val(status_name(status));
}

inline val to_js(Side side) {
  constexpr std::array names{"left", "right", "bottom", "top", "solids"};
  return val(names.at(static_cast<std::size_t>(side)));
}

inline val to_js(Point point) {
  return to_js(std::vector{point.x, point.y});
}

inline val to_js(const CutCell& from) {
  return object({MEMBER(volume), MEMBER(fraction), MEMBER(outline)});
}

inline val to_js(const Geometry& from) {
  return object({MEMBER(dimension),
                 {"cells", to_js(std::vector{from.cells[0], from.cells[1]})},
                 {"edges", typed_arrays(from.edges)},
                 {"x", coordinates(from.centers, &Point::x)},
                 {"y", coordinates(from.centers, &Point::y)},
                 {"sizes", typed_array(from.sizes)},
                 {"cell", typed_array(from.cell)},
                 MEMBER(cut_cells),
                 {"walls", segments(from.walls)},
                 {"wall_solids", typed_array(from.wall_solids)}});
}

inline val to_js(const BodyState& from) {
  return object({MEMBER(x), MEMBER(y), MEMBER(angle), MEMBER(u), MEMBER(v), MEMBER(spin),
                 MEMBER(relative_speed), MEMBER(celerity)});
}

inline val to_js(const Neighborhood& from) {
  return object({MEMBER(owner), MEMBER(members), MEMBER(weights)});
}

inline val to_js(NumericalFlux flux) {
  return to_js(spell(flux, flux_names));
}

inline val to_js(const Wave& from) {
  constexpr std::array kKinds{"shock", "contact", "rarefaction"};
  return object({{"kind", to_js(kKinds.at(static_cast<std::size_t>(from.kind)))},
                 MEMBER(slowest),
                 MEMBER(fastest)});
}

inline val to_js(const Activity& from) {
  return object({MEMBER(max_update), MEMBER(eta), MEMBER(change), MEMBER(spread), MEMBER(s)});
}

inline val to_js(const Averages& from) {
  return object({MEMBER(state), MEMBER(update), MEMBER(updated), MEMBER(averaged_change),
                 MEMBER(blended_change), MEMBER(s_by_component), MEMBER(stable_shares),
                 MEMBER(relaxation), MEMBER(update_norm), MEMBER(aligned_change),
                 MEMBER(is_overridden), MEMBER(slope_terms), MEMBER(bed_terms)});
}

inline val to_js(const StageRecord& from) {
  return object({{"before", typed_arrays(from.before)},
                 {"star", typed_arrays(from.star)},
                 {"averaged", typed_arrays(from.averaged)},
                 {"after", typed_arrays(from.after)},
                 MEMBER(activity),
                 MEMBER(averages),
                 MEMBER(cfl),
                 MEMBER(conversions)});
}

inline val to_js(const StepRecord& from) {
  return object({MEMBER(step), MEMBER(time), MEMBER(time_step), MEMBER(stages)});
}

inline val to_js(const FaceRecord& from) {
  return object({MEMBER(neighbor), MEMBER(boundary), MEMBER(length), MEMBER(center), MEMBER(normal),
                 MEMBER(flux)});
}

inline val to_js(const WallFace& from) {
  return object({MEMBER(solid), MEMBER(center), MEMBER(length), MEMBER(normal), MEMBER(fields)});
}

inline val to_js(const ShareRecord& from) {
  return object({MEMBER(neighborhood), MEMBER(weight), MEMBER(value)});
}

inline val to_js(const VolumeRecord& from) {
  return object({MEMBER(volume), MEMBER(size), MEMBER(fraction), MEMBER(local_cfl), MEMBER(center),
                 MEMBER(faces), MEMBER(before), MEMBER(update), MEMBER(star), MEMBER(shares),
                 MEMBER(after), MEMBER(spill), MEMBER(source), MEMBER(block_mean),
                 MEMBER(received)});
}

inline val to_js(const CoefficientDescription& from) {
  return object({MEMBER(name), MEMBER(per_axis), MEMBER(is_constant), MEMBER(defaults),
                 MEMBER(alternative_to)});
}

inline val to_js(const EquationDescription& from) {
  return object({MEMBER(type), MEMBER(components), MEMBER(fields), MEMBER(positive_fields),
                 MEMBER(optional_fields), MEMBER(coefficients), MEMBER(fluxes)});
}

inline val to_js(const StabilizerDescription& from) {
  return object({{"name", to_js(name_of(from.stabilizer))},
                 MEMBER(label),
                 MEMBER(summary),
                 MEMBER(averages_states),
                 MEMBER(has_shutoff),
                 MEMBER(uses_eta)});
}

#undef MEMBER

}  // namespace umsrd

#include "convert.hpp"

#include <initializer_list>
#include <utility>

#include "report/names.hpp"

namespace umsrd::bindings {
namespace {

val object(std::initializer_list<std::pair<const char*, val>> members) {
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

val coordinates(const std::vector<Point>& points, double Point::*axis) {
  std::vector<double> values;
  values.reserve(points.size());
  for (const Point& point : points) values.push_back(point.*axis);
  return typed_array(values);
}

val segments(const std::vector<std::array<Point, 2>>& ends) {
  std::vector<double> values;
  for (const auto& [from, to] : ends) values.insert(values.end(), {from.x, from.y, to.x, to.y});
  return typed_array(values);
}

}  // namespace

val to_js(std::string_view text) {
  return val(std::string(text));
}

val to_js(Status status) {
  return val(status_name(status));
}

val to_js(Side side) {
  constexpr std::array names{"left", "right", "bottom", "top", "solids"};
  return val(names.at(static_cast<std::size_t>(side)));
}

val to_js(Point point) {
  return to_js(std::vector{point.x, point.y});
}

val to_js(const CutCell& cell) {
  return object({{"volume", to_js(cell.volume)},
                 {"fraction", to_js(cell.fraction)},
                 {"outline", to_js(cell.outline)}});
}

val to_js(const Geometry& geometry) {
  return object({{"dimension", to_js(geometry.dimension)},
                 {"cells", to_js(std::vector{geometry.cells[0], geometry.cells[1]})},
                 {"edges", typed_arrays(geometry.edges)},
                 {"x", coordinates(geometry.centers, &Point::x)},
                 {"y", coordinates(geometry.centers, &Point::y)},
                 {"sizes", typed_array(geometry.sizes)},
                 {"cell", typed_array(geometry.cell)},
                 {"cut_cells", to_js(geometry.cut_cells)},
                 {"walls", segments(geometry.walls)}});
}

val to_js(const Neighborhood& neighborhood) {
  return object({{"owner", to_js(neighborhood.owner)},
                 {"members", to_js(neighborhood.members)},
                 {"weights", to_js(neighborhood.weights)}});
}

val to_js(const Activity& activity) {
  return object({{"max_update", to_js(activity.max_update)},
                 {"eta", to_js(activity.eta)},
                 {"change", to_js(activity.change)},
                 {"spread", to_js(activity.spread)},
                 {"s", to_js(activity.s)}});
}

val to_js(const Averages& averages) {
  return object({{"state", to_js(averages.state)},
                 {"update", to_js(averages.update)},
                 {"updated", to_js(averages.updated)}});
}

val to_js(const StageRecord& stage) {
  return object({{"before", typed_arrays(stage.before)},
                 {"star", typed_arrays(stage.star)},
                 {"averaged", typed_arrays(stage.averaged)},
                 {"after", typed_arrays(stage.after)},
                 {"activity", to_js(stage.activity)},
                 {"averages", to_js(stage.averages)}});
}

val to_js(const StepRecord& step) {
  return object({{"step", to_js(step.step)},
                 {"time", to_js(step.time)},
                 {"time_step", to_js(step.time_step)},
                 {"stages", to_js(step.stages)}});
}

val to_js(const FaceRecord& face) {
  return object({{"neighbor", to_js(face.neighbor)},
                 {"boundary", to_js(face.boundary)},
                 {"length", to_js(face.length)},
                 {"center", to_js(face.center)},
                 {"normal", to_js(face.normal)},
                 {"flux", to_js(face.flux)}});
}

val to_js(const ShareRecord& share) {
  return object({{"neighborhood", to_js(share.neighborhood)},
                 {"weight", to_js(share.weight)},
                 {"value", to_js(share.value)}});
}

val to_js(const VolumeRecord& volume) {
  return object({{"volume", to_js(volume.volume)},
                 {"size", to_js(volume.size)},
                 {"fraction", to_js(volume.fraction)},
                 {"local_cfl", to_js(volume.local_cfl)},
                 {"center", to_js(volume.center)},
                 {"faces", to_js(volume.faces)},
                 {"before", to_js(volume.before)},
                 {"update", to_js(volume.update)},
                 {"star", to_js(volume.star)},
                 {"shares", to_js(volume.shares)},
                 {"after", to_js(volume.after)}});
}

}  // namespace umsrd::bindings

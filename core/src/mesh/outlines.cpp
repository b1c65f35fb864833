#include "mesh/outlines.hpp"

#include <optional>
#include <utility>

namespace umsrd::meshing {
namespace {

/// How a circle or a polygon is laid along one axis.
struct Placement {
  bool wraps = false;
  double shift = 0;  ///< The whole periods that bring its middle into the box.
  int first_line = 0;
  int last_line = 0;  ///< Nothing beyond these grid lines matters.
};

/// A shape over two periods long is a backdrop, such as a floor, and its images would fill the box.
Placement place(double low, double high, const Ruler& ruler, bool may_wrap) {
  if (!ruler.periodic || !may_wrap || high - low > 2 * ruler.length()) {
    return {false, 0, -1, ruler.cells + 1};
  }
  const double periods = std::floor((0.5 * (low + high) - ruler.lower) / ruler.length());
  return {true, -periods * ruler.length(), -ruler.cells - 1, 2 * ruler.cells + 1};
}

/// A wall drawn past both ends of the box already says what is there.
bool spans(double low, double high, const Ruler& ruler) {
  return low < ruler.lower - ruler.rounding() && high > ruler.upper + ruler.rounding();
}

using Placements = std::array<Placement, 2>;

/// Where the circle meets a grid line of `axis`, on the side `sign` of its center.
std::optional<Point> circle_crossing(const Circle& circle, int axis, double line, double sign,
                                     const Rulers& rulers, const Placement& across) {
  const Ruler& ruler = rulers[1 - axis];
  const double offset = std::abs(line - along(circle.center, axis));
  // A tangent line gets only the extreme point, which is a vertex anyway.
  if (circle.radius - offset <= rulers[axis].rounding()) return std::nullopt;
  const double center = along(circle.center, 1 - axis);
  const double half_chord = std::sqrt((circle.radius - offset) * (circle.radius + offset));
  const double place = center + sign * half_chord;
  if (place > ruler.line(across.first_line) && place < ruler.line(across.last_line)) {
    // A shallow crossing is ill conditioned, so ask the nearest node whether it is on the circle.
    const double node = ruler.line(ruler.cell_at(place + 0.5 * ruler.spacing()));
    const double miss = std::abs(std::hypot(offset, node - center) - circle.radius);
    if (miss <= rulers[axis].rounding() && sign * (node - center) > 0) {
      return point_on(axis, line, node);
    }
  }
  return point_on(axis, line, place);
}

/// The grid crossings on the quarter of a circle toward `signs`, and its ends, from the x axis on.
std::vector<Point> quarter_crossings(const Circle& circle, Point signs, const Rulers& rulers,
                                     const Placements& placements) {
  std::vector<Point> points;
  for (int axis = 0; axis < 2; ++axis) {
    const Ruler& ruler = rulers[axis];
    const double center = along(circle.center, axis);
    const auto cell_near = [&](double coordinate) {
      return ruler.cell_at(std::clamp(coordinate, ruler.line(placements[axis].first_line),
                                      ruler.line(placements[axis].last_line)));
    };
    const int last = cell_near(center + circle.radius) + 1;
    for (int i = cell_near(center - circle.radius); i <= last; ++i) {
      if (along(signs, axis) * (ruler.line(i) - center) <= 0) continue;
      const auto crossing = circle_crossing(circle, axis, ruler.line(i), along(signs, 1 - axis),
                                            rulers, placements[1 - axis]);
      if (crossing) points.push_back(*crossing);
    }
  }
  const Point onward{-signs.x, signs.y};
  std::sort(points.begin(), points.end(),
            [onward](Point a, Point b) { return dot(a, onward) < dot(b, onward); });
  points.insert(points.begin(), circle.center + Point{signs.x * circle.radius, 0});
  points.push_back(circle.center + Point{0, signs.y * circle.radius});
  return points;
}

std::vector<Point> circle_vertices(const Circle& circle, const Rulers& rulers,
                                   const Placements& placements) {
  std::vector<Point> vertices;
  for (const Point signs : {Point{1, 1}, Point{-1, 1}, Point{-1, -1}, Point{1, -1}}) {
    std::vector<Point> quarter;
    double last_angle = 0;
    for (const Point point : quarter_crossings(circle, signs, rulers, placements)) {
      const Point arm = point - circle.center;
      const double angle = std::atan2(std::abs(arm.y), std::abs(arm.x));
      const int chords = static_cast<int>(std::ceil((angle - last_angle) / kChordTurn));
      for (int i = 1; i < chords; ++i) {
        const double between = last_angle + (angle - last_angle) * i / chords;
        const Point direction{signs.x * std::cos(between), signs.y * std::sin(between)};
        quarter.push_back(circle.center + circle.radius * direction);
      }
      quarter.push_back(point);
      last_angle = angle;
    }
    if (signs.x != signs.y) std::reverse(quarter.begin(), quarter.end());
    vertices.insert(vertices.end(), quarter.begin(), quarter.end());
  }
  return vertices;
}

/// Where the line through a and b has the coordinate `line` along `axis`. Kahan's determinant keeps
/// this accurate however far away a and b are.
Point line_crossing(Point a, Point b, int axis, double line) {
  a = point_on(axis, a.x, a.y);
  b = point_on(axis, b.x, b.y);
  const double product = a.x * b.y;
  const double determinant = std::fma(a.y, b.x, -product) - std::fma(a.x, b.y, -product);
  const double place = (determinant + line * (b.y - a.y)) / (b.x - a.x);
  return point_on(axis, line, std::clamp(place, std::min(a.y, b.y), std::max(a.y, b.y)));
}

/// Cuts off what lies on the side `sign` of a line. Windings on the other side do not change.
std::vector<Point> clipped(const std::vector<Point>& loop, int axis, double line, double sign) {
  const auto beyond = [=](Point point) { return sign * (along(point, axis) - line) > 0; };
  std::vector<Point> kept;
  for (std::size_t i = 0; i < loop.size(); ++i) {
    const Point next = loop[(i + 1) % loop.size()];
    if (!beyond(loop[i])) kept.push_back(loop[i]);
    if (beyond(loop[i]) != beyond(next)) kept.push_back(line_crossing(loop[i], next, axis, line));
  }
  return kept;
}

/// The loop and those of its images that reach the box. Images are made in ticks, so that they
/// agree exactly across a seam.
std::vector<Segment> with_images(std::vector<Point> loop, const Rulers& rulers,
                                 const Placements& placements) {
  for (int axis = 0; axis < 2; ++axis) {
    loop = clipped(loop, axis, rulers[axis].line(placements[axis].first_line), -1);
    loop = clipped(loop, axis, rulers[axis].line(placements[axis].last_line), 1);
  }
  std::vector<Segment> segments;
  for (std::size_t i = 0; i < loop.size(); ++i) {
    segments.push_back({spot_at(rulers, loop[i]), spot_at(rulers, loop[(i + 1) % loop.size()])});
  }
  for (int axis = 0; axis < 2; ++axis) {
    if (!placements[axis].wraps) continue;
    const Ticks period = rulers[axis].cells * rulers[axis].cell_ticks();
    const std::vector<Segment> original = segments;
    for (const Ticks shift : {-period, period}) {
      const auto lands_in_box = [=](const Segment& segment) {
        return shift < 0 ? segment.from[axis] > period : segment.from[axis] < 0;
      };
      if (std::none_of(original.begin(), original.end(), lands_in_box)) continue;
      for (Segment image : original) {
        image.from[axis] += shift;
        image.to[axis] += shift;
        segments.push_back(image);
      }
    }
  }
  return segments;
}

std::vector<Segment> shape_outline(Circle circle, const Rulers& rulers, const std::string& key) {
  if (!(circle.radius > 0)) throw InputError(key + ".circle.radius", "must be positive");
  require_moderate(circle.center, key + ".circle");
  require_moderate({circle.radius, 0}, key + ".circle");
  Placements placements;
  for (int axis = 0; axis < 2; ++axis) {
    const double center = along(circle.center, axis);
    placements[axis] = place(center - circle.radius, center + circle.radius, rulers[axis], true);
  }
  circle.center = circle.center + Point{placements[0].shift, placements[1].shift};
  return with_images(circle_vertices(circle, rulers, placements), rulers, placements);
}

std::vector<Segment> shape_outline(const Polygon& polygon, const Rulers& rulers,
                                   const std::string& key) {
  return outline_of(oriented(polygon, key + ".polygon"), rulers);
}

std::vector<Segment> shape_outline(const LevelSet& level_set, const Rulers& rulers,
                                   const std::string& /*key*/) {
  return level_set_outline(level_set.function, rulers);
}

}  // namespace

bool wraps(const Solid& solid, const Grid& grid, int axis) {
  const Ruler ruler{along(grid.lower, axis), along(grid.upper, axis), grid.cells[axis], true};
  const auto* polygon = std::get_if<Polygon>(&solid.shape);
  const auto* circle = std::get_if<Circle>(&solid.shape);
  if (polygon == nullptr && circle == nullptr) return false;
  const auto [low, high] = polygon != nullptr
                               ? extent(polygon->loops(), axis)
                               : std::array{along(circle->center, axis) - circle->radius,
                                            along(circle->center, axis) + circle->radius};
  return place(low, high, ruler, circle != nullptr || !spans(low, high, ruler)).wraps &&
         (low < ruler.lower - ruler.rounding() || high > ruler.upper + ruler.rounding());
}

bool has_images(double low, double high, const Ruler& ruler) {
  return place(low, high, ruler, !spans(low, high, ruler)).wraps;
}

std::vector<Segment> outline_of(Loops loops, const Rulers& rulers) {
  Placements placements;
  for (int axis = 0; axis < 2; ++axis) {
    const auto [low, high] = extent(loops, axis);
    placements[axis] = place(low, high, rulers[axis], !spans(low, high, rulers[axis]));
  }
  std::vector<Segment> segments;
  for (std::vector<Point>& loop : loops) {
    for (Point& vertex : loop) vertex = vertex + Point{placements[0].shift, placements[1].shift};
    const std::vector<Segment> own = with_images(std::move(loop), rulers, placements);
    segments.insert(segments.end(), own.begin(), own.end());
  }
  return segments;
}

std::vector<Segment> outline_of(const Solid& solid, const Rulers& rulers, const std::string& key) {
  return std::visit([&](const auto& shape) { return shape_outline(shape, rulers, key); },
                    solid.shape);
}

}  // namespace umsrd::meshing

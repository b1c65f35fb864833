// From a level set's finely sampled contour to its outline: corners are restored, and what is
// nearly straight within a cell becomes one chord.
#include <optional>

#include "mesh/contour.hpp"
#include "mesh/outlines.hpp"

namespace umsrd::meshing {
namespace {

/// A displacement, measured in steps between samples.
Point in_samples(Point move, const Rulers& rulers) {
  return double{kSamplesPerCell} *
         Point{move.x / rulers[0].spacing(), move.y / rulers[1].spacing()};
}

double norm_of(Point move) {
  return std::sqrt(dot(move, move));
}

/// The way to vertex i from a vertex at least half a step before it, or after it if `way` is 1.
std::optional<Point> arm_to(const Curve& curve, int i, int way, const Rulers& rulers) {
  const int count = static_cast<int>(curve.vertices.size());
  for (int away = 1; away < std::min(count, 8); ++away) {
    const int j = i + way * away;
    if (!curve.closed && (j < 0 || j >= count)) break;
    const Point arm = curve.vertices[i].at - curve.vertices[(j + count) % count].at;
    if (norm_of(in_samples(arm, rulers)) > kChordTurn) return arm;
  }
  return std::nullopt;
}

bool lies_on_surface(Point point, const Expression& function, const Rulers& rulers) {
  const Point step{rulers[0].spacing() / kSamplesPerCell, rulers[1].spacing() / kSamplesPerCell};
  double nearby = 0;
  for (const double x : {-step.x, step.x}) {
    for (const double y : {-0.6 * step.y, 0.6 * step.y}) {
      const double value = function.finite_at(nearest_in_box(rulers, point + Point{x, y}));
      nearby = std::max(nearby, std::abs(value));
    }
  }
  const Point rounding = in_samples({rulers[0].rounding(), rulers[1].rounding()}, rulers);
  return std::abs(function.finite_at(point)) < nearby * norm_of(rounding);
}

/// Where the arms on both sides of the edge from vertex i to j meet, if the surface is there too.
std::optional<Point> corner_between(const Curve& curve, int i, int j, const Expression& function,
                                    const Rulers& rulers) {
  const auto before = arm_to(curve, i, -1, rulers);
  const auto after = arm_to(curve, j, 1, rulers);
  if (!before || !after) return std::nullopt;
  const double spread = cross(*before, *after);
  if (std::abs(spread) < 0.25 * kChordTurn * norm_of(*before) * norm_of(*after))
    return std::nullopt;
  const Point start = curve.vertices[i].at;
  const Point onward = cross(curve.vertices[j].at - start, *after) / spread * *before;
  if (!(norm_of(in_samples(onward, rulers)) < kSamplesPerCell)) return std::nullopt;
  const Point corner = nearest_in_box(rulers, start + onward);
  return lies_on_surface(corner, function, rulers) ? std::optional{corner} : std::nullopt;
}

/// The vertices with the corners among them. A closed curve starts and ends at the same one.
std::vector<CurveVertex> with_corners(const Curve& curve, const Expression& function,
                                      const Rulers& rulers) {
  const int count = static_cast<int>(curve.vertices.size());
  std::vector<CurveVertex> path;
  for (int i = 0; i < count; ++i) {
    path.push_back(curve.vertices[i]);
    if (i + 1 == count && !curve.closed) return path;
    const auto corner = corner_between(curve, i, (i + 1) % count, function, rulers);
    if (corner) path.push_back({*corner, true});
  }
  const auto is_essential = [](const CurveVertex& vertex) { return vertex.essential; };
  std::rotate(path.begin(), std::find_if(path.begin(), path.end(), is_essential), path.end());
  path.push_back(path.front());
  return path;
}

/// Whether the path strays from its chord less than an arc that turns through kChordTurn.
bool is_straight(const std::vector<CurveVertex>& path, std::size_t first, std::size_t last,
                 const Rulers& rulers) {
  const Point chord = in_samples(path[last].at - path[first].at, rulers);
  const double limit = 0.5 * std::tan(kChordTurn / 4) * dot(chord, chord);
  for (std::size_t i = first + 1; i < last; ++i) {
    const Point arm = in_samples(path[i].at - path[first].at, rulers);
    if (std::abs(cross(chord, arm)) >= limit) return false;
  }
  return true;
}

std::vector<Point> chord_ends(const Curve& curve, const Expression& function,
                              const Rulers& rulers) {
  const std::vector<CurveVertex> path = with_corners(curve, function, rulers);
  std::vector<Point> ends{path.front().at};
  for (std::size_t first = 0, last = 1; last < path.size(); ++last) {
    if (!path[last].essential && last + 1 < path.size()) continue;
    for (std::size_t i = is_straight(path, first, last, rulers) ? last : first + 1; i <= last; ++i)
      ends.push_back(path[i].at);
    first = last;
  }
  return ends;
}

}  // namespace

Loops level_set_loops(const Expression& function, const Rulers& rulers) {
  Loops loops;
  for (const Curve& curve : trace_contour(function, rulers).curves)
    loops.emplace_back(chord_ends(curve, function, rulers)).pop_back();
  return loops;
}

std::vector<Segment> level_set_outline(const Expression& function, const Rulers& rulers) {
  const Contour contour = trace_contour(function, rulers);
  std::vector<Segment> segments;
  const auto add = [&](Point from, Point to) {
    segments.push_back({spot_at(rulers, from), spot_at(rulers, to)});
  };
  for (const Curve& curve : contour.curves) {
    const std::vector<Point> ends = chord_ends(curve, function, rulers);
    for (std::size_t i = 1; i < ends.size(); ++i) add(ends[i - 1], ends[i]);
  }
  // Windings are counted from the left, so only there must the outline be closed outside the box.
  const double outside = rulers[0].line(-1);
  for (const auto& [top, bottom] : contour.negative_on_left) add({outside, top}, {outside, bottom});
  // There and back marks a wall and changes no winding.
  for (const auto& [from, to] : contour.zero_on_sides) {
    add(from, to);
    add(to, from);
  }
  return segments;
}

}  // namespace umsrd::meshing

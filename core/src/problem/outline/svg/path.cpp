#include "problem/outline/svg/path.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "problem/limits.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

class Pen {
 public:
  std::vector<Subpath> subpaths;
  Point at;

  void move_to(Point point) {
    at = point;
    is_down_ = false;
  }

  void curve_to(Point first, Point second, Point end) {
    limits::enforce(++curves_, limits::vertices, {}, "vertices");
    if (!is_down_) subpaths.push_back({{at}});
    is_down_ = true;
    subpaths.back().controls.insert(subpaths.back().controls.end(), {first, second, end});
    at = end;
  }

  void line_to(Point end) {
    curve_to(at + (1.0 / 3) * (end - at), at + (2.0 / 3) * (end - at), end);
  }

  /// Worked out where the ellipse is the unit circle. Curves of 1/16 turn stray from it by 1e-7.
  void arc_to(Point radii, double degrees, bool is_large, bool is_positive, Point end) {
    if (end == at) return;
    if (radii.x == 0 || radii.y == 0) return line_to(end);
    const Affine stretch{{std::abs(radii.x), 0}, {0, std::abs(radii.y)}};
    Point half = Affine::rotation(-degrees)(0.5 * (end - at));
    half = {half.x / stretch.x.x, half.y / stretch.y.y};
    // Radii that are too short for the chord grow until they fit.
    const double length = std::hypot(half.x, half.y);
    if (!std::isnormal(length)) return line_to(end);
    const double growth = std::max(length, 1.0);
    const double sine = length / growth;
    const double way = is_positive ? 1 : -1;
    const Point along{half.x / length, half.y / length};
    const Point start = -sine * along + (is_large ? -way : way) * std::sqrt(1 - sine * sine) *
                                            Point{along.y, -along.x};
    const double sweep =
        way * 2 * (is_large ? std::numbers::pi - std::asin(sine) : std::asin(sine));

    const Affine back = Affine::translation(at)
                            .after(Affine::rotation(degrees))
                            .after({growth * stretch.x, growth * stretch.y})
                            .after(Affine::translation(-start));
    const int pieces = static_cast<int>(std::ceil(std::abs(sweep) * 8 / std::numbers::pi));
    const double arm = 4.0 / 3 * std::tan(sweep / pieces / 4);
    Point from = start;
    for (int k = 1; k <= pieces; ++k) {
      const double angle = sweep * k / pieces;
      const Point to = std::cos(angle) * start + std::sin(angle) * Point{-start.y, start.x};
      curve_to(back(from + arm * Point{-from.y, from.x}), back(to - arm * Point{-to.y, to.x}),
               k < pieces ? back(to) : end);
      from = to;
    }
  }

  void close() {
    if (!is_down_) return;
    subpaths.back().is_closed = true;
    move_to(subpaths.back().controls.front());
  }

 private:
  bool is_down_ = false;
  std::size_t curves_ = 0;
};

void draw_path(Pen& pen, std::string_view data) {
  char command = 0;
  char last_curve = 0;  // 'c' or 'q', if the last command drew one
  Point last_control;
  for (SvgTokens tokens(data); !tokens.rest().empty();) {
    // Numbers with no letter repeat the command before.
    if (!tokens.is_at_number() || command == 0 || command == 'z' || command == 'Z') {
      if (tokens.rest().find_first_of(command == 0 ? "Mm" : "MmLlHhVvCcSsQqTtAaZz") != 0) {
        tokens.fail_expecting(command == 0 ? "a path that starts with M" : "a command of a path");
      }
      command = tokens.rest()[0];
      tokens.skip(1);
    }
    const Point start = pen.at;
    const Point origin = command >= 'a' ? start : Point{};
    const auto point = [&] { return origin + tokens.point(); };
    const char letter = lowercase({&command, 1})[0];
    const char curve = letter == 'c' || letter == 's'   ? 'c'
                       : letter == 'q' || letter == 't' ? 'q'
                                                        : '\0';
    const Point mirrored = curve == last_curve ? start + (start - last_control) : start;
    last_curve = curve;
    if (letter == 'm') {
      pen.move_to(point());
      command = command == 'm' ? 'l' : 'L';
    } else if (letter == 'l') {
      pen.line_to(point());
    } else if (letter == 'h') {
      pen.line_to({origin.x + tokens.number(), start.y});
    } else if (letter == 'v') {
      pen.line_to({start.x, origin.y + tokens.number()});
    } else if (curve == 'c') {
      const Point first = letter == 'c' ? point() : mirrored;
      last_control = point();
      pen.curve_to(first, last_control, point());
    } else if (curve == 'q') {
      last_control = letter == 'q' ? point() : mirrored;
      const Point end = point();
      pen.curve_to(start + (2.0 / 3) * (last_control - start),
                   end + (2.0 / 3) * (last_control - end), end);
    } else if (letter == 'a') {
      const Point radii = tokens.point();
      const double degrees = tokens.number();
      const bool is_large = tokens.flag();
      const bool is_positive = tokens.flag();
      pen.arc_to(radii, degrees, is_large, is_positive, point());
    } else {
      pen.close();
    }
  }
}

/// An ellipse is a rectangle whose round corners meet.
void draw_rounded_rectangle(Pen& pen, Point center, Point half, Point radii) {
  if (half.x < 0 || half.y < 0 || radii.x < 0 || radii.y < 0)
    throw InputError({}, "a size or a radius is negative");
  if (half.x == 0 || half.y == 0) return;
  radii = radii.x == 0 || radii.y == 0
              ? Point{}
              : Point{std::min(radii.x, half.x), std::min(radii.y, half.y)};
  pen.move_to(center + Point{half.x, half.y - radii.y});
  for (const Point signs : {Point{1, 1}, Point{-1, 1}, Point{-1, -1}, Point{1, -1}}) {
    const Point on_side = center + Point{signs.x * half.x, signs.y * (half.y - radii.y)};
    const Point on_top = center + Point{signs.x * (half.x - radii.x), signs.y * half.y};
    pen.line_to(signs.x == signs.y ? on_side : on_top);
    pen.arc_to(radii, 0, false, true, signs.x == signs.y ? on_top : on_side);
  }
  pen.close();
}

}  // namespace

bool is_shape(std::string_view name) {
  return name == "path" || name == "rect" || name == "circle" || name == "ellipse" ||
         name == "line" || name == "polygon" || name == "polyline";
}

std::vector<Subpath> subpaths_of(const XmlElement& element, Point viewport) {
  const auto pair = [&](const char* x, const char* y) {
    return svg_lengths(element[x], element[y], viewport);
  };
  // Either radius stands in for the other.
  const auto radii = [&] {
    const Point given = pair("rx", "ry");
    return Point{element["rx"].empty() ? given.y : given.x,
                 element["ry"].empty() ? given.x : given.y};
  };
  const std::string_view name = element.name;
  Pen pen;
  if (name == "path") {
    draw_path(pen, element["d"]);
  } else if (name == "rect") {
    const Point half = 0.5 * pair("width", "height");
    draw_rounded_rectangle(pen, pair("x", "y") + half, half, radii());
  } else if (name == "circle" || name == "ellipse") {
    const double diagonal = std::sqrt(dot(viewport, viewport) / 2);
    const Point half =
        name == "circle" ? svg_lengths(element["r"], element["r"], {diagonal, diagonal}) : radii();
    draw_rounded_rectangle(pen, pair("cx", "cy"), half, half);
  } else if (name == "line") {
    pen.move_to(pair("x1", "y1"));
    pen.line_to(pair("x2", "y2"));
  } else if ((name == "polygon" || name == "polyline") && !element["points"].empty()) {
    SvgTokens tokens(element["points"]);
    pen.move_to(tokens.point());
    while (!tokens.rest().empty()) pen.line_to(tokens.point());
    if (name == "polygon") pen.close();
  }
  return std::move(pen.subpaths);
}

std::vector<Point> polyline_of(const std::vector<Point>& controls, double tolerance) {
  std::vector<Point> vertices{controls.front()};
  for (std::size_t k = 0; k + 3 < controls.size(); k += 3) {
    const Point* const p = &controls[k];
    // With n equal steps, a chord strays by at most 6 / (8 n^2) of the larger second difference.
    const Point early = p[0] - 2 * p[1] + p[2];
    const Point late = p[1] - 2 * p[2] + p[3];
    const double bend = std::sqrt(std::max(dot(early, early), dot(late, late)));
    const int steps =
        bend > tolerance
            ? static_cast<int>(std::min(std::ceil(std::sqrt(0.75 * bend / tolerance)), 1e4))
            : 1;
    for (int i = 1; i < steps; ++i) {
      const double t = static_cast<double>(i) / steps;
      const double s = 1 - t;
      vertices.push_back(s * s * (s * p[0] + 3 * t * p[1]) + t * t * (3 * s * p[2] + t * p[3]));
    }
    if (p[3] != vertices.back()) vertices.push_back(p[3]);
    limits::enforce(vertices.size(), limits::vertices, {}, "vertices");
  }
  return vertices;
}

}  // namespace umsrd

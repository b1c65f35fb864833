#include "field_picture.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <sstream>

namespace umsrd::command {
namespace {

constexpr Color kInk = 0x24292F;
constexpr Color kSolid = 0xD4D4D0;
constexpr Color kCurve = 0x1F6FB2;
constexpr Color kExact = 0xA8A8A8;
constexpr int kLongSide = 960;
constexpr int kLeftMargin = 130;
constexpr int kTopMargin = 50;
constexpr int kBottomMargin = 50;

/// The color map viridis, from 0 to 1.
Color viridis(double position) {
  constexpr std::array<Color, 17> kColors{
      0x440154, 0x48186A, 0x472D7B, 0x424086, 0x3B528B, 0x33638D, 0x2C728E, 0x26828E, 0x21918C,
      0x1FA088, 0x28AE80, 0x3FBC73, 0x5EC962, 0x84D44B, 0xADDC30, 0xD8E219, 0xFDE725};
  const double place = std::clamp(position, 0.0, 1.0) * 16;
  const auto below = std::min<std::size_t>(static_cast<std::size_t>(place), 15);
  return mixed(kColors[below], kColors[below + 1], place - static_cast<double>(below));
}

std::string label_of(double value, int digits) {
  std::ostringstream text;
  text.precision(digits);
  text << value + 0.0;  // which turns -0 into 0
  return text.str();
}

/// Maps a range of values to one of pixels.
struct PixelScale {
  double low;
  double high;
  double first_pixel;
  double last_pixel;

  [[nodiscard]] double share(double value) const { return (value - low) / (high - low); }
  [[nodiscard]] double pixel(double value) const {
    return first_pixel + share(value) * (last_pixel - first_pixel);
  }
  [[nodiscard]] double value(double pixel) const {
    return low + (pixel - first_pixel) / (last_pixel - first_pixel) * (high - low);
  }

  /// Calls visit(pixel, label) at round values, about `spacing` pixels apart or more.
  template <class Visit>
  void for_each_tick(double spacing, const Visit& visit) const {
    const double least = (high - low) * std::min(spacing / std::abs(last_pixel - first_pixel), 0.5);
    const double decade = std::pow(10, std::floor(std::log10(least)));
    const double step = decade * (least > 5 * decade   ? 10
                                  : least > 2 * decade ? 5
                                  : least > decade     ? 2
                                                       : 1);
    const int digits = static_cast<int>(std::log10(std::max(-low, high) / step)) + 2;
    const double first = std::ceil(low / step - 1e-9);
    for (int k = 0; first + k <= high / step + 1e-9; ++k) {
      visit(pixel((first + k) * step), label_of((first + k) * step, std::max(digits, 5)));
    }
  }
};

/// Differences at the level of rounding are not magnified.
PixelScale scale_of_values(const std::vector<double>& values, double margin, int bottom) {
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  const double size = std::max(-*least, *most);
  const double spare = *most - *least > 1e-12 * std::max(size, 1e-200)
                           ? margin * (*most - *least)
                           : 0.01 * (size > 1e-200 ? size : 1);
  return {*least - spare, *most + spare, 1.0 * bottom, kTopMargin};
}

void draw_axes(Canvas& canvas, const PixelScale& x, const PixelScale& y) {
  for (const double side : {x.first_pixel - 0.5, x.last_pixel + 0.5})
    canvas.line({side, y.first_pixel}, {side, y.last_pixel}, kInk, 1);
  for (const double side : {y.first_pixel + 0.5, y.last_pixel - 0.5})
    canvas.line({x.first_pixel, side}, {x.last_pixel, side}, kInk, 1);
  x.for_each_tick(110, [&](double pixel, const std::string& label) {
    canvas.line({pixel, y.first_pixel + 1}, {pixel, y.first_pixel + 6}, kInk, 1);
    canvas.text({pixel, y.first_pixel + 22}, label, 0.5, kInk);
  });
  y.for_each_tick(60, [&](double pixel, const std::string& label) {
    canvas.line({x.first_pixel - 6, pixel}, {x.first_pixel - 1, pixel}, kInk, 1);
    canvas.text({x.first_pixel - 12, pixel}, label, 1, kInk);
  });
}

Canvas curve_picture(const Geometry& geometry, const std::vector<double>& values,
                     const std::vector<double>& exact) {
  constexpr int kBottom = kTopMargin + kLongSide / 2;
  std::vector<double> both = values;
  both.insert(both.end(), exact.begin(), exact.end());
  const PixelScale y = scale_of_values(both, 0.05, kBottom);
  double left = kLeftMargin;
  y.for_each_tick(60, [&](double, const std::string& label) {
    left = std::max(left, 20 + Canvas::kLetterWidth * static_cast<double>(label.size()));
  });
  const PixelScale x{geometry.edges[0].front(), geometry.edges[0].back(), left, left + kLongSide};
  Canvas canvas(static_cast<int>(left) + kLongSide + 60, kBottom + kBottomMargin);
  const auto draw = [&](const std::vector<double>& curve, Color color) {
    const auto at = [&](std::size_t i) {
      return Point{x.pixel(geometry.centers[i].x), y.pixel(curve[i])};
    };
    for (std::size_t i = 0; i < curve.size(); ++i)
      canvas.line(at(i > 0 ? i - 1 : 0), at(i), color, 2);
  };
  draw(exact, kExact);
  draw(values, kCurve);
  if (!exact.empty()) canvas.text({x.last_pixel, kTopMargin / 2.0}, "exact in gray", 1, kInk);
  draw_axes(canvas, x, y);
  return canvas;
}

bool is_within(const std::vector<std::vector<Point>>& outline, Point point) {
  bool inside = false;
  for (const std::vector<Point>& loop : outline) {
    Point last = loop.back();
    for (const Point next : loop) {
      const bool rises = next.y > point.y;
      const double side = cross(next - last, point - last);
      if ((last.y > point.y) != rises && (rises ? side > 0 : side < 0)) inside = !inside;
      last = next;
    }
  }
  return inside;
}

/// Finds the control volume at a point.
class VolumeFinder {
 public:
  static constexpr int kNone = -1;

  explicit VolumeFinder(const Geometry& geometry)
      : geometry_(geometry),
        uncut_(static_cast<std::size_t>(geometry.cells[0]) * geometry.cells[1], kNone) {
    for (int volume = 0; volume < std::ssize(geometry.cell); ++volume)
      uncut_[geometry.cell[volume]] = volume;
    for (const CutCell& cut : geometry.cut_cells) {
      if (cut.outline.empty()) continue;
      uncut_[geometry.cell[cut.volume]] = kNone;
      cut_.emplace(geometry.cell[cut.volume], &cut);
    }
  }

  [[nodiscard]] int operator()(Point point) const {
    const auto index = [](const std::vector<double>& edges, double at) {
      return static_cast<int>(std::upper_bound(edges.begin() + 1, edges.end() - 1, at) -
                              edges.begin()) -
             1;
    };
    const int cell = index(geometry_.edges[1], point.y) * geometry_.cells[0] +
                     index(geometry_.edges[0], point.x);
    if (uncut_[cell] != kNone) return uncut_[cell];
    for (auto [piece, end] = cut_.equal_range(cell); piece != end; ++piece) {
      if (is_within(piece->second->outline, point)) return piece->second->volume;
    }
    return kNone;
  }

 private:
  const Geometry& geometry_;
  std::vector<int> uncut_;
  std::multimap<int, const CutCell*> cut_;
};

Canvas color_picture(const Geometry& geometry, const std::vector<double>& values) {
  const auto& [columns, rows] = geometry.edges;
  const double aspect = (rows.back() - rows.front()) / (columns.back() - columns.front());
  // A very long box is stretched, so that its axes can be read.
  const int right =
      kLeftMargin + static_cast<int>(std::lround(kLongSide / std::clamp(aspect, 1.0, 8.0)));
  const int bottom =
      kTopMargin + static_cast<int>(std::lround(kLongSide * std::clamp(aspect, 0.125, 1.0)));
  Canvas canvas(right + 220, bottom + kBottomMargin);
  const PixelScale x{columns.front(), columns.back(), kLeftMargin, 1.0 * right};
  const PixelScale y{rows.front(), rows.back(), 1.0 * bottom, kTopMargin};
  const PixelScale bar = scale_of_values(values, 0, bottom);

  const VolumeFinder volume_at(geometry);
  for (int row = kTopMargin; row < bottom; ++row) {
    for (int column = kLeftMargin; column < right; ++column) {
      const int volume = volume_at({x.value(column + 0.5), y.value(row + 0.5)});
      canvas.set(column, row,
                 volume == VolumeFinder::kNone ? kSolid : viridis(bar.share(values[volume])));
    }
    for (int k = 24; k < 48; ++k)
      canvas.set(right + k, row, viridis(bar.share(bar.value(row + 0.5))));
  }
  for (const auto& [from, to] : geometry.walls) {
    canvas.line({x.pixel(from.x), y.pixel(from.y)}, {x.pixel(to.x), y.pixel(to.y)}, kInk, 1.3);
  }
  draw_axes(canvas, x, y);
  bar.for_each_tick(50, [&](double pixel, const std::string& label) {
    canvas.line({right + 48.0, pixel}, {right + 53.0, pixel}, kInk, 1);
    canvas.text({right + 58.0, pixel}, label, 0, kInk);
  });
  return canvas;
}

}  // namespace

Canvas field_picture(const Simulation& simulation, const std::string& field) {
  const Geometry geometry = simulation.geometry();
  const std::vector<double> values = simulation.field(field);
  const std::vector<std::string>& own = simulation.field_names();
  const bool is_own = std::count(own.begin(), own.end(), field) > 0;
  Canvas canvas = geometry.dimension == 2 ? color_picture(geometry, values)
                                          : curve_picture(geometry, values,
                                                          is_own ? simulation.exact_field(field)
                                                                 : std::vector<double>());
  const std::string ending =
      simulation.status() == Status::Diverged ? ", just before it diverged" : "";
  canvas.text({kLeftMargin, kTopMargin / 2.0},
              field + " at t = " + label_of(simulation.time(), 5) + ending, 0, kInk);
  return canvas;
}

}  // namespace umsrd::command

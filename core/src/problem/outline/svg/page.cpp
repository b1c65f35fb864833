#include "problem/outline/svg/page.hpp"

#include <algorithm>
#include <cmath>

#include "problem/outline/svg/values.hpp"

namespace umsrd {
namespace {

/// Editors round the sizes that they write, so a page is known only to this share of its size.
constexpr double kPageSlack = 1e-3;

/// The width or the height of the window that shows the page, or 0 if the browser chooses it.
double window_side(const XmlElement& root, const SvgStyle& style, std::string_view name) {
  const std::string_view text = style[name].empty() ? root[name] : style[name];
  return fixed_length(text).value_or(0);
}

Loops loops_round_box(const SvgPage::Ranges& box) {
  const auto [x, y] = box;
  return {{{x[0], y[0]}, {x[1], y[0]}, {x[1], y[1]}, {x[0], y[1]}}};
}

bool is_convex(const std::vector<Point>& loop) {
  for (std::size_t k = 0; k < loop.size(); ++k) {
    const Point corner = loop[(k + 1) % loop.size()];
    const Point before = corner - loop[k];
    const Point after = loop[(k + 2) % loop.size()] - corner;
    if (cross(before, after) < -kPageSlack * std::sqrt(dot(before, before) * dot(after, after)))
      return false;
  }
  return true;
}

Point centroid_of(const std::vector<Point>& loop) {
  Point moment;
  for (std::size_t k = 2; k < loop.size(); ++k) {
    const Point a = loop[k - 1] - loop[0];
    const Point b = loop[k] - loop[0];
    moment = moment + cross(a, b) / 6 * (a + b);
  }
  return loop[0] + 1 / meshing::signed_area(loop) * moment;
}

bool spans_box(const Loops& loops, const SvgPage::Ranges& box) {
  const auto spans_along = [&](int axis) {
    const auto [low, high] = meshing::extent(loops, axis);
    const double slack = kPageSlack * (box[axis][1] - box[axis][0]);
    return slack > 0 && low < box[axis][0] + slack && high > box[axis][1] - slack;
  };
  return spans_along(0) && spans_along(1);
}

/// A body that nearly fills the box has a hole, a notch or a slope that sets it apart.
bool covers_box(const Loops& area, const SvgPage::Ranges& box, Filler& filler) {
  if (!spans_box(area, box)) return false;
  const Loops inside = filler.intersect(area, loops_round_box(box));
  if (inside.size() != 1 || !spans_box(inside, box) || !is_convex(inside[0])) return false;
  const auto [x, y] = box;
  const Point sides{x[1] - x[0], y[1] - y[0]};
  const Point shift = centroid_of(inside[0]) - Point{x[0], y[0]} - 0.5 * sides;
  return meshing::signed_area(inside[0]) > 0.9 * sides.x * sides.y &&
         std::abs(shift.x) < kPageSlack * sides.x && std::abs(shift.y) < kPageSlack * sides.y;
}

}  // namespace

SvgPage::SvgPage(const XmlElement& root, const SvgStyle& style) {
  const Point window{window_side(root, style, "width"), window_side(root, style, "height")};
  if (SvgTokens box(root["viewBox"]); !box.rest().empty()) {
    const Point corner = box.point();
    size_ = box.point();
    if (!(size_.x > 0 && size_.y > 0)) throw InputError({}, "the viewBox has no area");
    meshing::require_moderate(size_);
    upward_ = {{1, 0}, {0, -1}, {-corner.x, corner.y + size_.y}};
    fit_view_box(root["preserveAspectRatio"], window);
    return;
  }
  if (!root["width"].ends_with('%') && !root["height"].ends_with('%'))
    size_ = {svg_length(root["width"]), svg_length(root["height"])};
  upward_ = {{1, 0}, {0, -1}, {0, size_.y}};
  if (window.x > 0) shown_[0] = {0, window.x};
  if (window.y > 0) shown_[1] = {size_.y - window.y, size_.y};
}

/// A window of other proportions shows more than the viewBox, or with "slice" less.
void SvgPage::fit_view_box(std::string_view fit, Point window) {
  shown_ = {{{0, size_.x}, {0, size_.y}}};
  const Point scales{window.x / size_.x, window.y / size_.y};
  const bool is_known = scales.x > 0 && scales.y > 0 && std::isnormal(scales.x / scales.y);
  if (is_known && std::abs(scales.x / scales.y - 1) < kPageSlack) return;
  const auto says = [&](std::string_view word) { return fit.find(word) != fit.npos; };
  if (says("none")) {
    throw InputError({},
                     "preserveAspectRatio=\"none\" stretches the drawing; remove it, or give width "
                     "and height the proportions of the viewBox");
  }
  if (!is_known) return;
  const double scale = says("slice") ? std::max(scales.x, scales.y) : std::min(scales.x, scales.y);
  const Point spare = 1 / scale * window - size_;
  const double left = says("xMin") ? 0 : says("xMax") ? 1 : 0.5;
  const double below = says("YMax") ? 0 : says("YMin") ? 1 : 0.5;
  shown_ = {{{-left * spare.x, size_.x + (1 - left) * spare.x},
             {-below * spare.y, size_.y + (1 - below) * spare.y}}};
}

SvgPage::Ranges SvgPage::shown_page() const {
  return {{{std::max(shown_[0][0], 0.0), std::min(shown_[0][1], size_.x)},
           {std::max(shown_[1][0], 0.0), std::min(shown_[1][1], size_.y)}}};
}

bool SvgPage::misses(const Loops& loops) const {
  const auto misses_along = [&](int axis) {
    const auto [low, high] = meshing::extent(loops, axis);
    return high < shown_[axis][0] || low > shown_[axis][1];
  };
  return misses_along(0) || misses_along(1);
}

bool SvgPage::lies_within(const Loops& loops) const {
  const auto within_along = [&](int axis) {
    const auto [low, high] = meshing::extent(loops, axis);
    return low < shown_[axis][0] && high > shown_[axis][1];
  };
  return within_along(0) && within_along(1);
}

bool SvgPage::is_spanned_by(const Loops& loops) const {
  return spans_box(loops, shown_page());
}

bool SvgPage::is_covered_by(const Loops& area, Filler& filler) const {
  const Ranges whole{{{0, size_.x}, {0, size_.y}}};
  return covers_box(area, whole, filler) ||
         (shown_page() != whole && covers_box(area, shown_page(), filler));
}

Loops SvgPage::shown_part(Loops loops, Filler& filler) const {
  const double size = meshing::size_of(loops);
  bool overhangs = false;
  Ranges box;
  for (int axis = 0; axis < 2; ++axis) {
    const auto [low, high] = meshing::extent(loops, axis);
    overhangs = overhangs || low < shown_[axis][0] || high > shown_[axis][1];
    // A side that is far away, or unknown, would cost the overlay its precision.
    box[axis] = {std::max(shown_[axis][0], low - size), std::min(shown_[axis][1], high + size)};
  }
  if (!overhangs) return filler.fill(std::move(loops), Filler::Rule::Nonzero);
  return filler.intersect(std::move(loops), loops_round_box(box));
}

}  // namespace umsrd

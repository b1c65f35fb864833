#include "problem/outline/svg/paint.hpp"

#include <set>

#include "problem/limits.hpp"
#include "problem/outline/svg/color.hpp"

namespace umsrd {
namespace {

[[noreturn]] void fail_to_judge(std::string_view value) {
  throw InputError(
      {}, "cannot tell whether " + in_quotes(value) + " is transparent; write the value itself");
}

}  // namespace

bool is_clear(const SvgStyle& style, std::string_view property) {
  const Tint tint = tint_of_opacity(style[property]);
  if (tint == Tint::Unknown) fail_to_judge(style[property]);
  return tint == Tint::Clear;
}

Coverage SvgPaints::fill(const SvgStyle& style) {
  return is_clear(style, "fill-opacity") ? Coverage::None : of_paint(style["fill"], style, 0);
}

bool SvgPaints::has_stroke(const SvgStyle& style) {
  const std::string width = style.keyword("stroke-width");
  const std::string number = width.substr(0, width.find_last_of("0123456789") + 1);
  // A negative width is not valid, and does not hide the stroke.
  const bool has_width = number.starts_with('-') || tint_of_opacity(number) != Tint::Clear;
  return style.has("stroke") && has_width && !is_clear(style, "stroke-opacity") &&
         of_paint(style["stroke"], style, 0) != Coverage::None;
}

Coverage SvgPaints::of_paint(std::string_view paint, const SvgStyle& style, std::size_t depth) {
  // Variables and gradients can lead to one another without end.
  limits::enforce(depth, limits::outline_depth, {}, "levels of variables and gradients");
  limits::enforce(++paints_, 10 * limits::svg_elements, {}, "colors, clones included");
  const std::string word = lowercase(paint);
  if (word.empty()) return Coverage::Whole;  // Fills and colors are black at first.
  if (word == "none") return Coverage::None;
  if (word == "currentcolor") return of_paint(style["color"], style, depth + 1);

  const CssCall call = css_call(paint);
  if (call.name == "var") return of_variable(call.arguments, style, depth + 1);
  if (call.name == "light-dark") {
    const Names colors = css_parts(call.arguments, ",");
    if (colors.size() == 2) return of_paint(colors[0], style, depth + 1);
  }
  if (call.name == "url") {
    const XmlElement* const server = document_.find(paint);
    if (server != nullptr && server->name == "pattern") return Coverage::Patchy;
    if (server != nullptr && server->name.ends_with("Gradient"))
      return of_gradient(*server, depth + 1);
    return call.rest.empty() ? Coverage::None : of_paint(call.rest, style, depth + 1);
  }
  const Tint tint = tint_of_color(paint);
  if (tint != Tint::Clear && tint != Tint::Visible) fail_to_judge(paint);
  return tint == Tint::Clear ? Coverage::None : Coverage::Whole;
}

/// Which of a variable's values holds here need not be known, if they are all alike.
Coverage SvgPaints::of_variable(std::string_view arguments, const SvgStyle& style,
                                std::size_t depth) {
  const Names parts = css_parts(arguments, ",");
  Names values = parts.empty() ? Names() : document_.sheet().values_of(parts[0]);
  if (parts.size() > 1) values.push_back(parts[1]);
  std::set<Coverage> found;
  for (const std::string_view value : values) found.insert(of_paint(value, style, depth));
  if (found.size() != 1) fail_to_judge(arguments);
  return *found.begin();
}

Coverage SvgPaints::of_gradient(const XmlElement& gradient, std::size_t depth) {
  limits::enforce(depth, limits::outline_depth, {}, "levels of variables and gradients");
  if (const auto known = gradients_.find(&gradient); known != gradients_.end())
    return known->second;
  const SvgStyle own = document_.style_of_definition(gradient);
  int stops = 0;
  int clear_stops = 0;
  for (const XmlElement& stop : gradient.children) {
    if (stop.name != "stop") continue;
    const SvgStyle style = document_.sheet().style_of(stop, own);
    ++stops;
    if (is_clear(style, "stop-opacity") ||
        of_paint(style["stop-color"], style, depth + 1) == Coverage::None) {
      ++clear_stops;
    }
  }
  // One clear stop is a fade toward the edge, but two can have a clear band between them.
  Coverage coverage = clear_stops == stops ? Coverage::None
                      : clear_stops > 1    ? Coverage::Patchy
                                           : Coverage::Whole;
  if (stops == 0 && !href_of(gradient).empty()) {
    const XmlElement* const model = document_.find(href_of(gradient));
    if (model != nullptr) coverage = of_gradient(*model, depth + 1);
  }
  return gradients_[&gradient] = coverage;
}

}  // namespace umsrd

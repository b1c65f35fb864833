#include "problem/outline/svg/unread.hpp"

#include <algorithm>

#include "problem/outline/svg/values.hpp"
#include "umsrd/error.hpp"

namespace umsrd {
namespace {

bool has_text(const XmlElement& element) {
  return !element.text.empty() ||
         std::any_of(element.children.begin(), element.children.end(), has_text);
}

bool is_identity(const Affine& map) {
  return map({0, 0}) == Point{0, 0} && map({1, 0}) == Point{1, 0} && map({0, 1}) == Point{0, 1};
}

/// In a style, a browser ignores a transform whose lengths and angles have no units.
bool reads_alike_in_css(std::string_view transform) {
  while (!transform.empty()) {
    const CssCall call = css_call(transform);
    if (call.name != "matrix" && call.name != "scale") return false;
    if (split_at(call.arguments, ",").size() != split_at(call.arguments, ", ").size()) return false;
    transform = call.rest;
  }
  return true;
}

[[noreturn]] void fail_to_place(std::string_view what) {
  throw InputError({}, std::string(what) + " is not read; apply the transform to the shapes");
}

}  // namespace

void refuse_text(const XmlElement& element) {
  if (is_text(element.name) && has_text(element))
    throw InputError({}, "text has no outline; convert it to a path, or remove it");
}

void refuse_unread_placement(const XmlElement& element, const SvgStyle& style, bool is_root) {
  const bool is_placed_symbol =
      element.name == "symbol" && (!element["viewBox"].empty() || svg_length(element["x"]) != 0 ||
                                   svg_length(element["y"]) != 0);
  if ((element.name == "svg" && !is_root) || is_placed_symbol)
    throw InputError({}, "a drawing within the drawing is not read; ungroup or unlink it");
  if (element.name == "use") refuse_styled_geometry(element, style);
  for (const char* property : {"translate", "rotate", "scale", "offset", "offset-path"}) {
    if (style.has(property)) fail_to_place(std::string("the style ") + property);
  }
  if (is_root && style.has("clip-path") && !element["viewBox"].empty())
    throw InputError({}, "a clip of the whole drawing is not read; move it to a group");
  if (!style.has("transform")) return;
  const std::string_view transform = style["transform"];
  if (transform != element["transform"] && !reads_alike_in_css(transform))
    fail_to_place("a transform in a style");
  if (is_identity(svg_transform(transform))) return;
  if (is_root) fail_to_place("a transform of the whole drawing");
  const Names origin = split_at(style["transform-origin"], " ");
  const auto is_zero = [](std::string_view length) { return fixed_length(length) == 0.0; };
  if (origin.size() == 1 || !std::all_of(origin.begin(), origin.end(), is_zero))
    fail_to_place("transform-origin");
  if (style.has("transform-box") && style.keyword("transform-box") != "view-box")
    fail_to_place("transform-box");
}

void refuse_unread_effects(const XmlElement& element, const SvgStyle& style) {
  for (const char* property : {"mask", "mask-image", "-webkit-mask", "-webkit-mask-image"}) {
    if (style.has(property))
      throw InputError({}, "a mask is not read; remove it, or flatten the shapes into one path");
  }
  if (style.has("filter"))
    throw InputError({}, "a filter, such as a blur or a shadow, is not read; remove it");
  if (!element["systemLanguage"].empty())
    throw InputError({}, "systemLanguage shows this to some readers only; remove it");
  if (style.has("all") || style.keyword("display") == "contents")
    throw InputError({}, "the styles \"all\" and \"display: contents\" are not read; remove them");
}

void refuse_styled_geometry(const XmlElement& element, const SvgStyle& style) {
  constexpr std::pair<std::string_view, std::string_view> kGeometry[] = {
      {"rect", "x y width height rx ry"},
      {"circle", "cx cy r"},
      {"ellipse", "cx cy rx ry"},
      {"path", "d"},
      {"use", "x y"}};
  for (const auto& [name, properties] : kGeometry) {
    if (name != element.name) continue;
    for (const std::string_view property : split_at(properties, " ")) {
      const std::optional<double> styled = fixed_length(style[property]);
      if (style[property].empty() || (styled && styled == fixed_length(element[property])))
        continue;
      throw InputError({}, "a style sets " + in_quotes(property) +
                               ", which is read only as an attribute; move it there");
    }
  }
}

}  // namespace umsrd

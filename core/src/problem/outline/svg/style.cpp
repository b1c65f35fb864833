#include "problem/outline/svg/style.hpp"

#include <algorithm>

#include "problem/text.hpp"
#include "umsrd/error.hpp"

namespace umsrd {
namespace {

constexpr std::string_view kInheritedProperties[] = {"fill", "fill-opacity", "fill-rule",
                                                     "clip-rule", "visibility"};
constexpr std::string_view kOwnProperties[] = {"display", "opacity",   "clip-path",
                                               "mask",    "transform", "transform-origin"};

template <class Visit>
void for_each_property(const Visit& visit) {
  for (const std::string_view name : kInheritedProperties) visit(name);
  for (const std::string_view name : kOwnProperties) visit(name);
}

/// Those that matter here, in a text such as "fill: none; stroke: red".
SvgStyle declarations_in(std::string_view css) {
  SvgStyle style;
  for (const std::string_view declaration : split_at(css, ";")) {
    if (declaration.starts_with('&'))
      throw InputError({}, "a style that is an entity is not read; save the drawing as plain SVG");
    const std::size_t colon = declaration.find(':');
    const std::string name = lowercase(trimmed(declaration.substr(0, colon)));
    const std::string_view value = declaration.substr(colon + 1);
    for_each_property([&](std::string_view known) {
      if (known == name) style[known] = trimmed(value.substr(0, value.find('!')));
    });
  }
  return style;
}

std::string without_css_comments(std::string_view css) {
  std::string text;
  for (std::size_t start = css.find("/*"); start != css.npos; start = css.find("/*")) {
    text += css.substr(0, start);
    css.remove_prefix(std::min(css.find("*/", start + 2), css.size() - 2) + 2);
  }
  return text.append(css);
}

}  // namespace

void StyleSheet::add(std::string_view css) {
  const std::string text = without_css_comments(css);
  for (const std::string_view rule : split_at(text, "}")) {
    const std::size_t brace = rule.rfind('{');
    const SvgStyle style = declarations_in(rule.substr(brace + 1));
    if (style.empty()) continue;
    ++rules_;
    for (const std::string_view selector : split_at(rule.substr(0, brace), ",")) {
      if (selector.find_first_of("*[:") == 0 ||
          selector.find_first_of(" \t\n.#:[>+~{", 1) != selector.npos) {
        throw InputError({}, "the selector " + in_quotes(selector) +
                                 " is not read; save the drawing with inline styles");
      }
      for (const auto& [name, value] : style) {
        by_selector_[std::string(selector)][name] = {rules_, std::string(value.substr(0, 200))};
      }
    }
  }
}

SvgStyle StyleSheet::style_of(const XmlElement& element, SvgStyle parent) const {
  for (const std::string_view name : kOwnProperties) parent.erase(name);
  SvgStyle style = std::move(parent);
  const auto set = [&](std::string_view name, std::string_view value) {
    if (!value.empty() && value != "inherit") style[name] = value;
  };
  for_each_property([&](std::string_view name) { set(name, element[name]); });
  // Among the rules of one kind, the last wins.
  const auto apply_rules = [&](const std::string& prefix, const Names& names) {
    std::map<std::string_view, int> latest;
    for (const std::string_view name : names) {
      const auto found = by_selector_.find(prefix + std::string(name));
      if (found == by_selector_.end()) continue;
      for (const auto& [property, declaration] : found->second) {
        if (declaration.order < latest[property]) continue;
        latest[property] = declaration.order;
        set(property, declaration.value);
      }
    }
  };
  apply_rules("", {element.name});
  apply_rules(".", split_at(element["class"], " "));
  apply_rules("#", {element["id"]});
  for (const auto& [name, value] : declarations_in(element["style"])) set(name, value);
  return style;
}

}  // namespace umsrd

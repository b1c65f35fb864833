#include "problem/outline/svg/style.hpp"

#include <algorithm>

#include "problem/outline/svg/color.hpp"
#include "umsrd/error.hpp"

namespace umsrd {
namespace {

constexpr std::string_view kInheritedProperties[] = {"fill",           "fill-opacity", "fill-rule",
                                                     "clip-rule",      "visibility",   "stroke",
                                                     "stroke-opacity", "stroke-width", "color"};
constexpr std::string_view kOwnProperties[] = {
    "display",   "opacity",          "clip-path", "mask",       "filter",
    "transform", "transform-origin", "overflow",  "stop-color", "stop-opacity"};
/// An attribute of one of these names does not set the property, or is read as geometry.
constexpr std::string_view kStyleOnlyProperties[] = {"x",
                                                     "y",
                                                     "cx",
                                                     "cy",
                                                     "r",
                                                     "rx",
                                                     "ry",
                                                     "d",
                                                     "width",
                                                     "height",
                                                     "all",
                                                     "translate",
                                                     "rotate",
                                                     "scale",
                                                     "offset-path",
                                                     "mask-image",
                                                     "-webkit-mask",
                                                     "offset",
                                                     "transform-box",
                                                     "-webkit-mask-image"};

/// The table's own copy of the name, or nothing.
template <std::size_t Count>
std::string_view listed_in(const std::string_view (&table)[Count], std::string_view name) {
  const auto found = std::find(std::begin(table), std::end(table), name);
  return found == std::end(table) ? std::string_view() : *found;
}

std::string_view property_of_attribute(std::string_view name) {
  const std::string_view inherited = listed_in(kInheritedProperties, name);
  return inherited.empty() ? listed_in(kOwnProperties, name) : inherited;
}

/// A browser skips a declaration that is not valid, and a less weighty one then holds.
bool is_valid_value(std::string_view property, std::string_view text) {
  const std::string value = lowercase(text);
  if (value.starts_with("var(") || value.find_first_of("&\\") != value.npos) return true;
  if (value.empty() || value.find('!') != value.npos) return false;
  if (value == "inherit" || value == "initial" || value == "unset" || value == "revert")
    return true;
  if (property == "fill" || property == "stroke")
    return value == "none" || tint_of_color(value) != Tint::Invalid;
  if (property.ends_with("color")) return tint_of_color(value) != Tint::Invalid;
  if (property.ends_with("opacity")) return tint_of_opacity(value) != Tint::Invalid;
  if (property.ends_with("-rule")) return value == "nonzero" || value == "evenodd";
  if (property == "visibility")
    return value == "visible" || value == "hidden" || value == "collapse";
  return true;
}

bool is_simple_selector(std::string_view selector) {
  return selector == "*" || selector == ":root" ||
         (selector.find_first_of("*[:@") != 0 &&
          selector.find_first_of(" \t\n.#:[>+~&|\\", 1) == selector.npos);
}

/// Such a rule waits for a pointer or a key, so it does not change the picture.
bool is_interactive_selector(std::string_view selector) {
  const auto has = [&](std::string_view part) { return selector.find(part) != selector.npos; };
  return (has(":hover") || has(":focus") || has(":active")) && !has("(");
}

}  // namespace

std::string_view SvgStyle::operator[](std::string_view property) const {
  if (const auto refusal = refusals_->find(property); refusal != refusals_->end())
    throw InputError({}, refusal->second);
  const auto found = values_.find(property);
  if (found == values_.end()) return {};
  const std::string_view value = found->second;
  const bool is_paint = property == "fill" || property == "stroke" || property.ends_with("color");
  if (value.find_first_of("&\\") != value.npos || (!is_paint && css_call(value).name == "var")) {
    throw InputError({}, std::string(property) + " is " + in_quotes(value) +
                             ", which is not read; write the value itself");
  }
  return value;
}

StyleSheet::Settings StyleSheet::settings_of(std::vector<CssDeclaration> declarations) {
  Settings settings;
  for (auto& [name, value, is_important] : declarations) {
    if (name.starts_with("--")) variables_[name].insert(value);
    std::string_view property = property_of_attribute(name);
    if (property.empty()) property = listed_in(kStyleOnlyProperties, name);
    if (property.empty() || !is_valid_value(property, value)) continue;
    const Setting setting{{is_important ? 1 : 0, 0, ++order_},
                          texts_.emplace_back(std::move(value))};
    if (settings[property].weight < setting.weight) settings[property] = setting;
  }
  return settings;
}

void StyleSheet::add_rule(CssRule rule, std::size_t line) {
  constexpr std::size_t kLongestValue = 200;  // It is parsed again for each element.
  const Settings settings = settings_of(std::move(rule.declarations));
  for (const std::string_view selector : css_parts(rule.selectors, ",")) {
    if (is_interactive_selector(selector)) continue;
    for (const auto& [property, setting] : settings) {
      if (!rule.is_nested && is_simple_selector(selector) &&
          setting.value.size() <= kLongestValue) {
        Setting& known = by_selector_[std::string(selector)][property];
        if (known.weight < setting.weight) known = setting;
      } else if (property != "stroke-width" || setting.value.starts_with('0')) {
        refusals_.try_emplace(property, "line " + std::to_string(line) + ": the rule for " +
                                            in_quotes(selector) +
                                            " is not read; save the drawing with inline styles");
      }
    }
  }
}

void StyleSheet::add(const XmlElement& element) {
  if (!element["style"].empty())
    by_element_[&element] = settings_of(css_declarations(element["style"]));
  if (element.name != "style") return;
  const std::string_view media = element["media"];
  for (CssRule& rule : css_rules(element.text)) {
    rule.is_nested = rule.is_nested || !(media.empty() || media == "all" || media == "screen");
    add_rule(std::move(rule), element.line);
  }
}

SvgStyle StyleSheet::style_of(const XmlElement& element, const SvgStyle& parent) const {
  Settings winners;
  for (const auto& [name, value] : element.attributes) {
    const std::string_view property = property_of_attribute(name);
    if (!property.empty() && is_valid_value(property, value)) winners[property].value = value;
  }
  int rank = 0;
  const auto offer = [&](const auto& table, const auto& key) {
    const auto found = table.find(key);
    if (found == table.end()) return;
    for (auto [property, setting] : found->second) {
      setting.weight[1] = rank;
      if (winners[property].weight < setting.weight) winners[property] = setting;
    }
  };
  offer(by_selector_, "*");
  ++rank;
  offer(by_selector_, element.name);
  ++rank;
  if (parent.refusals_ == nullptr) offer(by_selector_, ":root");
  for (const std::string_view name : split_at(element["class"], " "))
    offer(by_selector_, std::string(".").append(name));
  ++rank;
  offer(by_selector_, std::string("#").append(element["id"]));
  ++rank;
  offer(by_element_, &element);

  SvgStyle style;
  style.refusals_ = &refusals_;
  const auto inherit = [&](std::string_view property) {
    const auto found = parent.values_.find(property);
    if (found != parent.values_.end()) style.values_.insert(*found);
  };
  for (const std::string_view property : kInheritedProperties) inherit(property);
  for (const auto& [property, setting] : winners) {
    const std::string value = lowercase(setting.value);
    if (value == "inherit" || (property == "color" && value == "currentcolor")) {
      inherit(property);
    } else if (value == "initial") {
      style.values_.erase(property);
    } else if ((value != "unset" && value != "revert") || property == "all") {
      style.values_[property] = setting.value;
    }
  }
  return style;
}

Names StyleSheet::values_of(std::string_view variable) const {
  const auto found = variables_.find(variable);
  return found == variables_.end() ? Names() : Names(found->second.begin(), found->second.end());
}

}  // namespace umsrd

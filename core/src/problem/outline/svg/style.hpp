// The few properties of an SVG element that decide which area it covers, as CSS's cascade sets
// them.
#pragma once

#include <array>
#include <deque>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "problem/outline/svg/css.hpp"
#include "problem/outline/svg/xml.hpp"

namespace umsrd {

class SvgStyle {
 public:
  /// Empty if the property has its initial value. Throws InputError if a rule that is not read may
  /// set it, so such a rule is refused only where it could matter.
  [[nodiscard]] std::string_view operator[](std::string_view property) const;
  /// The same in lower case.
  [[nodiscard]] std::string keyword(std::string_view property) const {
    return lowercase((*this)[property]);
  }
  /// Whether it is neither initial nor "none".
  [[nodiscard]] bool has(std::string_view property) const {
    return !(*this)[property].empty() && keyword(property) != "none";
  }

 private:
  friend class StyleSheet;
  std::map<std::string_view, std::string_view> values_;
  const std::map<std::string_view, std::string>* refusals_ = nullptr;
};

/// Its styles refer to the document, and to this object. All members throw InputError.
class StyleSheet {
 public:
  /// Takes an element's own style, and the rules in it if it is a style element.
  void add(const XmlElement& element);

  /// From what the parent passes on, the element's attributes, the rules, and its own style.
  [[nodiscard]] SvgStyle style_of(const XmlElement& element, const SvgStyle& parent) const;

  /// Every value that a variable such as "--ink" is given, anywhere in the drawing.
  [[nodiscard]] Names values_of(std::string_view variable) const;

 private:
  /// The weightiest wins: by importance, then by the kind of selector, then by order.
  struct Setting {
    std::array<int, 3> weight{};
    std::string_view value;
  };
  using Settings = std::map<std::string_view, Setting>;

  void add_rule(CssRule rule, std::size_t line);
  Settings settings_of(std::vector<CssDeclaration> declarations);

  int order_ = 0;
  std::deque<std::string> texts_;
  std::map<std::string, Settings, std::less<>> by_selector_;
  std::map<const XmlElement*, Settings> by_element_;
  std::map<std::string, std::set<std::string>, std::less<>> variables_;
  std::map<std::string_view, std::string> refusals_;  ///< By property.
};

}  // namespace umsrd

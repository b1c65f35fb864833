// The few properties of an SVG element that decide which area it covers.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "problem/outline/svg/xml.hpp"

namespace umsrd {

/// Values by the name of their property.
using SvgStyle = std::map<std::string_view, std::string_view>;

/// Its styles refer to the document, and to this object. All members throw InputError.
class StyleSheet {
 public:
  /// Takes the rules in a style element. Those that matter must select by name, class or id alone.
  void add(std::string_view css);

  /// From what the parent passes on, the element's attributes, the rules, and its own style.
  [[nodiscard]] SvgStyle style_of(const XmlElement& element, SvgStyle parent) const;

 private:
  struct Declaration {
    int order = 0;
    std::string value;
  };

  int rules_ = 0;
  std::map<std::string, std::map<std::string_view, Declaration>> by_selector_;
};

}  // namespace umsrd

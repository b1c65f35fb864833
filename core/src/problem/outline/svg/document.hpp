// A drawing's elements, with the links between them and their styles.
#pragma once

#include <map>
#include <string_view>

#include "problem/outline/svg/style.hpp"

namespace umsrd {

/// It refers to the root. All members throw InputError.
class SvgDocument {
 public:
  explicit SvgDocument(const XmlElement& root);

  [[nodiscard]] const StyleSheet& sheet() const { return sheet_; }

  /// `link` is "#id" or "url(#id)". Null if no element has the id.
  [[nodiscard]] const XmlElement* find(std::string_view link) const;
  /// The same, but the element must be there.
  [[nodiscard]] const XmlElement& linked(std::string_view link) const;

  /// Of a clip path or a gradient, which inherits from where it stands and not from its user.
  [[nodiscard]] SvgStyle style_of_definition(const XmlElement& element) const;

 private:
  void index(const XmlElement& element, const XmlElement* parent);

  std::map<std::string_view, const XmlElement*> by_id_;
  std::map<const XmlElement*, const XmlElement*> parents_;
  StyleSheet sheet_;
};

/// Its href, under any prefix that may stand for XLink. Empty if it has none.
std::string_view href_of(const XmlElement& element);

}  // namespace umsrd

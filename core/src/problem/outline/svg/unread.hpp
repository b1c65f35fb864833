// What a browser would draw in a way that the reader cannot follow. Each of these throws
// InputError, with what to do, so that no such drawing is misread.
#pragma once

#include "problem/outline/svg/style.hpp"

namespace umsrd {

inline bool is_text(std::string_view name) {
  return name == "text" || name == "flowRoot";
}

void refuse_text(const XmlElement& element);

/// Whatever moves an element, other than a plain transform.
void refuse_unread_placement(const XmlElement& element, const SvgStyle& style, bool is_root);

/// Whatever changes or hides the area of an element that has one.
void refuse_unread_effects(const XmlElement& element, const SvgStyle& style);

void refuse_styled_geometry(const XmlElement& element, const SvgStyle& style);

}  // namespace umsrd

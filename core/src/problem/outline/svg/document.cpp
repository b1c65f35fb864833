#include "problem/outline/svg/document.hpp"

#include "problem/outline/readers.hpp"

namespace umsrd {

SvgDocument::SvgDocument(const XmlElement& root) {
  if (root.name != "svg") fail_on_line(root.line, "the root element is not svg");
  index(root, nullptr);
}

void SvgDocument::index(const XmlElement& element, const XmlElement* parent) {
  if (element.name == "set" || element.name.starts_with("animate"))
    fail_on_line(element.line, "an animation has no one shape; remove it");
  if (!element["id"].empty()) by_id_.emplace(element["id"], &element);
  parents_.emplace(&element, parent);
  on_line(element.line, [&] { sheet_.add(element); });
  for (const XmlElement& child : element.children) index(child, &element);
}

const XmlElement* SvgDocument::find(std::string_view link) const {
  const CssCall call = css_call(link);
  const Names parts = split_at(call.name == "url" ? call.arguments : link, "'\"");
  if (parts.empty() || !parts[0].starts_with('#')) {
    throw InputError(
        {}, in_quotes(link) + " is not a link within this file, and nothing else is opened");
  }
  const auto found = by_id_.find(parts[0].substr(1));
  return found == by_id_.end() ? nullptr : found->second;
}

const XmlElement& SvgDocument::linked(std::string_view link) const {
  const XmlElement* const element = find(link);
  if (element == nullptr) throw InputError({}, "no element has the id in " + in_quotes(link));
  return *element;
}

SvgStyle SvgDocument::style_of_definition(const XmlElement& element) const {
  const XmlElement* const parent = parents_.at(&element);
  SvgStyle style =
      sheet_.style_of(element, parent != nullptr ? style_of_definition(*parent) : SvgStyle());
  if (style.keyword("display") == "none") {
    fail_on_line(element.line,
                 "browsers differ on a clip path or a gradient that is hidden; move it into defs");
  }
  return style;
}

std::string_view href_of(const XmlElement& element) {
  if (!element["href"].empty()) return element["href"];
  for (const auto& [key, value] : element.attributes) {
    if (key.ends_with(":href")) return value;
  }
  return {};
}

}  // namespace umsrd

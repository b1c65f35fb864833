#include "problem/outline/svg/css.hpp"

#include <algorithm>

#include "umsrd/error.hpp"

namespace umsrd {
namespace {

std::string without_css_comments(std::string_view css) {
  std::string text;
  for (std::size_t start = css.find("/*"); start != css.npos; start = css.find("/*")) {
    text.append(css.substr(0, start)).append(" ");
    css.remove_prefix(std::min(css.find("*/", start + 2), css.size() - 2) + 2);
  }
  return text.append(css);
}

/// The place of the first of the marks that is outside brackets and quotes, or the text's length.
std::size_t find_unbracketed(std::string_view text, std::string_view marks) {
  int depth = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const char c = text[k];
    if (depth == 0 && marks.find(c) != marks.npos) return k;
    if (c == '(') ++depth;
    if (c == ')' && depth > 0) --depth;
    if (c == '"' || c == '\'') k = std::min(text.find(c, k + 1), text.size());
  }
  return text.size();
}

void add_declaration(std::string_view text, std::vector<CssDeclaration>& declarations) {
  if (text.starts_with('&'))
    throw InputError({}, "a style that is an entity is not read; save the drawing as plain SVG");
  const std::size_t colon = text.find(':');
  if (colon == text.npos) return;
  const std::string_view name = trimmed(text.substr(0, colon));
  const std::string_view value = text.substr(colon + 1);
  const std::size_t mark = find_unbracketed(value, "!");
  const bool is_marked = mark < value.size();
  if (is_marked && lowercase(trimmed(value.substr(mark + 1))) != "important") return;
  declarations.push_back({name.starts_with("--") ? std::string(name) : lowercase(name),
                          std::string(trimmed(value.substr(0, mark))), is_marked});
}

}  // namespace

std::vector<CssDeclaration> css_declarations(std::string_view css) {
  const std::string text = without_css_comments(css);
  std::vector<CssDeclaration> declarations;
  for (const std::string_view part : css_parts(text, ";")) add_declaration(part, declarations);
  return declarations;
}

std::vector<CssRule> css_rules(std::string_view css) {
  const std::string text = without_css_comments(css);
  std::vector<CssRule> rules;
  std::vector<std::size_t> open;
  for (std::string_view rest = trimmed(text); !rest.empty();) {
    // Outside all rules, a semicolon ends only a statement such as @import.
    const bool is_selector = open.empty() && !rest.starts_with('@');
    const std::size_t end = find_unbracketed(rest, is_selector ? "{" : "{};");
    const std::string_view part = trimmed(rest.substr(0, end));
    const std::string_view mark = rest.substr(end, 1);
    rest = trimmed(rest.substr(end + mark.size()));
    if (mark == "{") {
      rules.push_back({std::string(part), !open.empty()});
      open.push_back(rules.size() - 1);
    } else if (!open.empty()) {
      add_declaration(part, rules[open.back()].declarations);
      if (mark == "}") open.pop_back();
    }
  }
  return rules;
}

Names css_parts(std::string_view text, std::string_view separators) {
  Names parts;
  while (!text.empty()) {
    const std::size_t end = find_unbracketed(text, separators);
    if (!trimmed(text.substr(0, end)).empty()) parts.push_back(trimmed(text.substr(0, end)));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return parts;
}

CssCall css_call(std::string_view value) {
  const std::size_t bracket = value.find('(');
  if (bracket == value.npos) return {};
  const std::string_view inner = value.substr(bracket + 1);
  const std::size_t end = find_unbracketed(inner, ")");
  return {lowercase(value.substr(0, bracket)), trimmed(inner.substr(0, end)),
          trimmed(inner.substr(std::min(end + 1, inner.size())))};
}

}  // namespace umsrd

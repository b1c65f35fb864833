// The syntax of CSS, as far as a drawing needs it. What the properties mean is not known here.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "problem/text.hpp"

namespace umsrd {

struct CssDeclaration {
  std::string property;  ///< In lower case, unless it names a variable.
  std::string value;
  bool is_important = false;
};

struct CssRule {
  std::string selectors;
  bool is_nested = false;  ///< In another rule, such as @media.
  std::vector<CssDeclaration> declarations{};
};

/// Of a text such as "fill: none; stroke: red". Throws InputError.
std::vector<CssDeclaration> css_declarations(std::string_view css);

/// Of a style sheet. Throws InputError.
std::vector<CssRule> css_rules(std::string_view css);

/// The trimmed parts between those separators that are outside all brackets.
Names css_parts(std::string_view text, std::string_view separators);

/// A value such as "url(#a) red": the function's name, what its brackets hold, and what follows.
struct CssCall {
  std::string name;  ///< In lower case. Empty if the value is no call.
  std::string_view arguments{};
  std::string_view rest{};
};

CssCall css_call(std::string_view value);

}  // namespace umsrd

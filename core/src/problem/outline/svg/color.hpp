// Whether a color or an opacity of CSS lets anything be seen.
#pragma once

#include <string_view>

namespace umsrd {

enum class Tint {
  Invalid,  ///< A browser ignores the declaration.
  Clear,
  Visible,
  Unknown,  ///< It takes more than the text itself to tell, as with "currentColor" or "calc(...)".
};

Tint tint_of_color(std::string_view text);

/// Of a number or a percentage.
Tint tint_of_opacity(std::string_view text);

}  // namespace umsrd

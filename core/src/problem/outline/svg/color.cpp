#include "problem/outline/svg/color.hpp"

#include <algorithm>

#include "problem/expression/scanner.hpp"
#include "problem/outline/svg/css.hpp"

namespace umsrd {
namespace {

/// A misspelled name leaves the inherited paint, which may be none, so the true ones must be known.
constexpr std::string_view kColorNames =
    " aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue "
    "blueviolet brown burlywood cadetblue chartreuse chocolate coral cornflowerblue cornsilk "
    "crimson cyan darkblue darkcyan darkgoldenrod darkgray darkgreen darkgrey darkkhaki "
    "darkmagenta darkolivegreen darkorange darkorchid darkred darksalmon darkseagreen "
    "darkslateblue darkslategray darkslategrey darkturquoise darkviolet deeppink deepskyblue "
    "dimgray dimgrey dodgerblue firebrick floralwhite forestgreen fuchsia gainsboro ghostwhite "
    "gold goldenrod gray green greenyellow grey honeydew hotpink indianred indigo ivory khaki "
    "lavender lavenderblush lawngreen lemonchiffon lightblue lightcoral lightcyan "
    "lightgoldenrodyellow lightgray lightgreen lightgrey lightpink lightsalmon lightseagreen "
    "lightskyblue lightslategray lightslategrey lightsteelblue lightyellow lime limegreen linen "
    "magenta maroon mediumaquamarine mediumblue mediumorchid mediumpurple mediumseagreen "
    "mediumslateblue mediumspringgreen mediumturquoise mediumvioletred midnightblue mintcream "
    "mistyrose moccasin navajowhite navy oldlace olive olivedrab orange orangered orchid "
    "palegoldenrod palegreen paleturquoise palevioletred papayawhip peachpuff peru pink plum "
    "powderblue purple rebeccapurple red rosybrown royalblue saddlebrown salmon sandybrown "
    "seagreen seashell sienna silver skyblue slateblue slategray slategrey snow springgreen "
    "steelblue tan teal thistle tomato turquoise violet wheat white whitesmoke yellow yellowgreen "
    "accentcolor accentcolortext activetext buttonborder buttonface buttontext canvas canvastext "
    "field fieldtext graytext highlight highlighttext linktext mark marktext selecteditem "
    "selecteditemtext visitedtext window windowtext ";

Tint tint_of_hex(std::string_view digits) {
  if (digits.find_first_not_of("0123456789abcdef") != digits.npos) return Tint::Invalid;
  if (digits.size() == 3 || digits.size() == 6) return Tint::Visible;
  if (digits.size() != 4 && digits.size() != 8) return Tint::Invalid;
  return digits.ends_with(digits.size() == 4 ? "0" : "00") ? Tint::Clear : Tint::Visible;
}

/// The alpha is a fourth argument, as in rgba(0, 0, 0, 0), or follows a slash: rgb(0 0 0 / 0).
Tint tint_of_channels(const CssCall& call) {
  const Names spaces{"rgb", "rgba", "hsl", "hsla", "hwb", "lab", "lch", "oklab", "oklch", "color"};
  const bool is_plain = std::count(spaces.begin(), spaces.end(), call.name) > 0 &&
                        call.arguments.find('(') == call.arguments.npos &&
                        !call.arguments.starts_with("from");
  if (!is_plain) return Tint::Unknown;
  if (!call.rest.empty()) return Tint::Invalid;
  if (const Names listed = split_at(call.arguments, ","); listed.size() > 1) {
    return listed.size() == 3   ? Tint::Visible
           : listed.size() == 4 ? tint_of_opacity(listed[3])
                                : Tint::Invalid;
  }
  const Names halves = split_at(call.arguments, "/");
  const std::size_t channels = call.name == "color" ? 4 : 3;
  if (halves.empty() || split_at(halves[0], " \t\n").size() != channels) return Tint::Invalid;
  if (halves.size() == 1) return Tint::Visible;
  return halves[1] == "none" ? Tint::Clear : tint_of_opacity(halves[1]);
}

}  // namespace

Tint tint_of_color(std::string_view text) {
  const std::string color = lowercase(text);
  if (color == "transparent") return Tint::Clear;
  if (color == "currentcolor" || color.starts_with("context-")) return Tint::Unknown;
  if (color.starts_with('#')) return tint_of_hex(std::string_view(color).substr(1));
  if (const CssCall call = css_call(color); !call.name.empty()) return tint_of_channels(call);
  const bool is_named =
      color.find(' ') == color.npos && kColorNames.find(" " + color + " ") != kColorNames.npos;
  return is_named ? Tint::Visible : Tint::Invalid;
}

Tint tint_of_opacity(std::string_view text) {
  if (text.find('(') != text.npos) return Tint::Unknown;
  const auto number = signed_number(text.substr(0, text.size() - (text.ends_with('%') ? 1 : 0)));
  return !number ? Tint::Invalid : *number > 0 ? Tint::Visible : Tint::Clear;
}

}  // namespace umsrd

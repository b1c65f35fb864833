// The numbers, lengths and transforms in SVG's attributes. All throw InputError.
#pragma once

#include <optional>
#include <string_view>

#include "geometry/affine.hpp"

namespace umsrd {

/// Numbers and letters as SVG runs them together: "M1.5.5-2" is M, 1.5, 0.5 and -2.
class SvgTokens {
 public:
  explicit SvgTokens(std::string_view text) : rest_(text) { skip(0); }

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool is_at_number() const { return rest_.find_first_of("+-.0123456789") == 0; }

  double number();
  Point point() { return {number(), number()}; }
  bool flag();
  /// Passes over some bytes, and the separators after them.
  void skip(std::size_t length);

  [[noreturn]] void fail_expecting(std::string_view expected) const;

 private:
  std::string_view rest_;
};

/// In the drawing's own units, if it has no unit or a fixed one such as mm.
std::optional<double> fixed_length(std::string_view text);

/// An empty text is 0. A percentage is of `whole`, and is refused if that is 0.
double svg_length(std::string_view text, double whole = 0);

inline Point svg_lengths(std::string_view x, std::string_view y, Point whole) {
  return {svg_length(x, whole.x), svg_length(y, whole.y)};
}

Affine svg_transform(std::string_view text);

}  // namespace umsrd

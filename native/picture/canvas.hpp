// An image to draw lines and labels on. Positions are in pixels, from the top left.
#pragma once

#include <cstdint>
#include <ostream>
#include <string_view>
#include <vector>

#include "umsrd/point.hpp"

namespace umsrd::command {

using Color = std::uint32_t;  ///< 0xRRGGBB

Color mixed(Color from, Color to, double share);

class Canvas {
 public:
  static constexpr double kLetterWidth = 11;

  /// It starts white.
  Canvas(int width, int height);

  void set(int column, int row, Color color, double opacity = 1);
  void line(Point from, Point to, Color color, double width);
  /// Small letters and digits, centered on `at` in height. `anchor` is 0 to start there, and 1 to
  /// end.
  void text(Point at, std::string_view letters, double anchor, Color color);

  void write_png(std::ostream& out) const;

 private:
  int width_;
  int height_;
  std::vector<std::uint8_t> bytes_;
};

}  // namespace umsrd::command

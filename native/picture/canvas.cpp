#include "canvas.hpp"

#include <png.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

namespace umsrd::command {
namespace {

/// The pen's path for a letter, as pairs of digits x y. The baseline is y = 2; a space lifts the
/// pen.
std::string_view strokes_of(char letter) {
  // clang-format off
  static const std::map<char, std::string_view> strokes{
      {'0', "120308193948433212"}, {'1', "182922 1232"}, {'2', "0819394846030242"},
      {'3', "08193948473626 364543321203"}, {'4', "32390444"}, {'5', "490906364543321203"},
      {'6', "483919080312324345361605"}, {'7', "094912"}, {'8', "16070819394847361605031232434536"},
      {'9', "031232434839190806153546"}, {'.', "2222"}, {',', "2211"}, {'-', "0545"},
      {'+', "0545 2723"}, {'=', "0646 0444"}, {'_', "0141"}, {'a', "0617374642 45150403123243"},
      {'b', "0902 0617374643321203"}, {'c', "4637170603123243"}, {'d', "4942 4637170603123243"},
      {'e', "05454637170603123243"}, {'f', "49392822 1737"}, {'g', "47413010 4637170603123243"},
      {'h', "0902 0617374642"}, {'i', "2722 2929"}, {'j', "27211000 2929"}, {'k', "0902 4704 1542"},
      {'l', "19292332"}, {'m', "0702 06172622 26374642"}, {'n', "0702 0617374642"},
      {'o', "120306173746433212"}, {'p', "0700 0617374643321203"}, {'q', "4740 4637170603123243"},
      {'r', "0702 05273746"}, {'s', "46371706153443321203"}, {'t', "19132232 0737"},
      {'u', "0703123243 4742"}, {'v', "072247"}, {'w', "0712253247"}, {'x', "0742 4702"},
      {'y', "0722 471000"}, {'z', "07470242"}};
  // clang-format on
  const auto found = strokes.find(letter);
  return found == strokes.end() ? "" : found->second;
}

}  // namespace

Color mixed(Color from, Color to, double share) {
  Color result = 0;
  for (const unsigned shift : {16U, 8U, 0U}) {
    const double level = (1 - share) * (from >> shift & 255U) + share * (to >> shift & 255U);
    result |= static_cast<Color>(std::lround(level)) << shift;
  }
  return result;
}

Canvas::Canvas(int width, int height)
    : width_(width), height_(height), bytes_(std::size_t{3} * width * height, 255) {}

void Canvas::set(int column, int row, Color color, double opacity) {
  if (column < 0 || column >= width_ || row < 0 || row >= height_) return;
  std::uint8_t* const pixel = &bytes_[3 * (static_cast<std::size_t>(row) * width_ + column)];
  if (opacity < 1) color = mixed(pixel[0] << 16U | pixel[1] << 8U | pixel[2], color, opacity);
  for (unsigned k = 0; k < 3; ++k) pixel[k] = static_cast<std::uint8_t>(color >> (16 - 8 * k));
}

void Canvas::line(Point from, Point to, Color color, double width) {
  const Point edge = to - from;
  const auto first = [width](double a, double b) {
    return static_cast<int>(std::min(a, b) - width);
  };
  for (int row = first(from.y, to.y); row <= std::max(from.y, to.y) + width; ++row) {
    for (int column = first(from.x, to.x); column <= std::max(from.x, to.x) + width; ++column) {
      const Point arm = Point{column + 0.5, row + 0.5} - from;
      const double along =
          dot(edge, edge) > 0 ? std::clamp(dot(arm, edge) / dot(edge, edge), 0.0, 1.0) : 0;
      const Point gap = arm - along * edge;
      const double cover = (width + 1) / 2 - std::sqrt(dot(gap, gap));
      if (cover > 0) set(column, row, color, cover);
    }
  }
}

void Canvas::text(Point at, std::string_view letters, double anchor, Color color) {
  at.x -= anchor * kLetterWidth * static_cast<double>(letters.size());
  for (const char letter : letters) {
    const std::string_view strokes = strokes_of(letter);
    const auto point = [&](std::size_t k) {
      return at + 1.8 * Point{1.0 + (strokes[k] - '0'), 5.5 - (strokes[k + 1] - '0')};
    };
    for (std::size_t k = 0; k + 3 < strokes.size(); k += 2) {
      if (strokes[k + 2] == ' ') {
        ++k;
      } else {
        line(point(k), point(k + 2), color, point(k) == point(k + 2) ? 2.4 : 1.4);
      }
    }
    at.x += kLetterWidth;
  }
}

void Canvas::write_png(std::ostream& out) const {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = width_;
  image.height = height_;
  image.format = PNG_FORMAT_RGB;
  std::vector<char> file(PNG_IMAGE_PNG_SIZE_MAX(image));
  png_alloc_size_t size = file.size();
  if (png_image_write_to_memory(&image, file.data(), &size, 0, bytes_.data(), 0, nullptr) == 0) {
    throw std::runtime_error(image.message);
  }
  out.write(file.data(), static_cast<std::streamsize>(size));
}

}  // namespace umsrd::command

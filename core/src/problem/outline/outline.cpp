// Gives an outline file to the reader of its format.
#include "problem/encoding.hpp"
#include "problem/formats.hpp"
#include "problem/limits.hpp"
#include "problem/outline/readers.hpp"

namespace umsrd {
namespace {

Loops read_outline(std::string_view bytes, Crossings crossings) {
  Loops loops = read_as(FileKind::Outline, bytes, [&] {
    const std::string text = decode_text(bytes);
    if (is_svg(text)) return read_svg(text);
    if (is_geojson(text)) return read_geojson(text);
    return loops_in_table(read_table(text), crossings);
  });
  std::size_t vertices = 0;
  for (const std::vector<Point>& loop : loops) vertices += loop.size();
  limits::enforce(vertices, limits::vertices, {}, "vertices");
  limits::enforce(loops.size(), limits::loops, {}, "loops");
  return loops;
}

}  // namespace

Loops parse_loops(std::string_view bytes) {
  return read_outline(bytes, Crossings::Refuse);
}

std::vector<Point> parse_outline(std::string_view bytes) {
  Loops loops = read_outline(bytes, Crossings::Keep);
  if (loops.size() > 1)
    throw InputError({}, "the points form more than one curve; read them as loops");
  return std::move(loops.front());
}

}  // namespace umsrd

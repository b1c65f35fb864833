#include "mesh/slice.hpp"

namespace umsrd::meshing {
namespace {

/// Calls visit() on each part of the segment between the grid lines of one axis.
template <typename Visit>
void split_at_lines(const Segment& segment, int axis, Spot size, const Visit& visit) {
  const auto& [from, to, solid] = segment;
  const int other = 1 - axis;
  const Ticks sign = to[axis] > from[axis] ? 1 : -1;
  Spot last = from;
  for (Ticks line = (floor_divide(sign * from[axis], size[axis]) + 1) * size[axis];
       line < sign * to[axis]; line += size[axis]) {
    Spot next;
    next[axis] = sign * line;
    const Wide rise =
        Wide{to[other] - from[other]} * (next[axis] - from[axis]) / (to[axis] - from[axis]);
    next[other] = snap_to_line(from[other] + static_cast<Ticks>(rise), size[other]);
    visit(Segment{last, next, solid});
    last = next;
  }
  visit(Segment{last, to, solid});
}

/// Joins ends on a grid line that differ only by rounding, across a periodic seam too.
void weld_on_lines(std::vector<Segment>& pieces, int axis, const Ruler& ruler) {
  const Ticks size = ruler.cell_ticks();
  std::vector<std::pair<Spot, Ticks*>>
      ends;  // The line and the place along it; where that is kept.
  for (Segment& piece : pieces) {
    for (Spot* end : {&piece.from, &piece.to}) {
      if ((*end)[axis] % size != 0) continue;
      const Ticks line = (*end)[axis] / size;
      Ticks& place = (*end)[1 - axis];
      ends.push_back({{ruler.periodic && line == ruler.cells ? 0 : line, place}, &place});
    }
  }
  std::sort(ends.begin(), ends.end(),
            [](const auto& a, const auto& b) { return a.first < b.first; });
  const Spot* kept = nullptr;
  for (const auto& [end, place] : ends) {
    if (kept == nullptr || end.x != kept->x || end.y - kept->y > kSnap) kept = &end;
    *place = kept->y;
  }
}

/// The row or column of a piece. One along the far side of the box belongs to the cell inside.
int index_of(const Segment& piece, int axis, Ticks size, int cells) {
  const auto [low, high] = std::minmax(piece.from[axis], piece.to[axis]);
  if (high == cells * size) return cells - 1;
  return static_cast<int>(std::clamp<Ticks>(floor_divide(low, size), -1, cells));
}

}  // namespace

Slices slice(const std::vector<Segment>& outlines, const Rulers& rulers) {
  const Spot size = cell_size(rulers);
  std::vector<Segment> pieces;
  for (const Segment& segment : outlines) {
    // The lines that it meets most squarely come first: those crossings are well conditioned, so
    // they tell whether it goes through a node.
    const auto& [from, to, solid] = segment;
    const int first = std::abs(to.x - from.x) >= std::abs(to.y - from.y) ? 0 : 1;
    split_at_lines(segment, first, size, [&](const Segment& part) {
      split_at_lines(part, 1 - first, size, [&](const Segment& piece) { pieces.push_back(piece); });
    });
  }
  for (int axis = 0; axis < 2; ++axis) weld_on_lines(pieces, axis, rulers[axis]);

  Slices slices;
  for (const Segment& piece : pieces) {
    const int column = index_of(piece, 0, size.x, rulers[0].cells);
    const int row = index_of(piece, 1, size.y, rulers[1].cells);
    if (row < 0 || row == rulers[1].cells || column == rulers[0].cells) continue;
    const auto local = [&](Spot spot) {
      return Spot{spot.x - column * size.x, spot.y - row * size.y};
    };
    slices[{row, column}].push_back({local(piece.from), local(piece.to), piece.solid});
  }
  return slices;
}

}  // namespace umsrd::meshing

// Turns loops that may cross and overlap into the boundary of what they fill.
#pragma once

#include "geometry/overlay.hpp"
#include "problem/limits.hpp"

namespace umsrd {

/// Results have the inside on their left, so a union is a concatenation that is filled as Nonzero.
/// One object serves a whole file, and throws InputError when that is too much work.
class Filler {
 public:
  enum class Rule { Nonzero, EvenOdd };

  /// For each loop that the file gives.
  void admit(const std::vector<Point>& loop) {
    limits::enforce(++loops_, limits::loops, {}, "loops");
    limits::enforce(vertices_ += loop.size(), limits::vertices, {}, "vertices");
    for (const Point point : loop) meshing::require_moderate(point);
  }

  Loops fill(Loops loops, Rule rule) {
    return boundary({std::move(loops)}, [rule](const meshing::Winding& winding) {
      return rule == Rule::EvenOdd ? meshing::winds_oddly(winding) : !winding.empty();
    });
  }

  Loops intersect(Loops a, Loops b) {
    return boundary({std::move(a), std::move(b)},
                    [](const meshing::Winding& winding) { return winding.size() == 2; });
  }

 private:
  Loops boundary(std::vector<Loops> shapes,
                 const std::function<bool(const meshing::Winding&)>& is_inside) {
    std::size_t loops = 0;
    for (const Loops& shape : shapes) {
      loops += shape.size();
      for (const std::vector<Point>& loop : shape) work_ += loop.size();
    }
    limits::enforce(loops, limits::loops, {}, "loops");
    const meshing::Overlay overlay(std::move(shapes));
    if (work_ > 6 * limits::vertices || overlay.is_too_tangled()) {
      throw InputError({},
                       "the shapes cross or are clipped too often; unite or simplify them first");
    }
    return overlay.boundary(is_inside);
  }

  std::size_t loops_ = 0;
  std::size_t vertices_ = 0;
  std::size_t work_ = 0;
};

}  // namespace umsrd

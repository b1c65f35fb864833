#include "geometry/edge_tree.hpp"

#include <bit>
#include <utility>

namespace umsrd {
namespace {

Box box_between(Point a, Point b) {
  Box box = Box::round(a);
  box.include(Box::round(b));
  return box;
}

/// Whether c and d are strictly on one side of the line through a and b.
bool are_on_one_side(Point a, Point b, Point c, Point d) {
  const double first = cross(b - a, c - a);
  const double second = cross(b - a, d - a);
  return (first > 0 && second > 0) || (first < 0 && second < 0);
}

}  // namespace

EdgeTree::EdgeTree(Loops loops) : loops_(std::move(loops)) {
  for (std::vector<Point>& loop : loops_) {
    loop.erase(std::unique(loop.begin(), loop.end()), loop.end());
    if (loop.size() > 1 && loop.front() == loop.back()) loop.pop_back();
    const std::size_t count = loop.size();
    for (std::size_t i = 0; i < count; ++i)
      edges_.push_back({loop[i], loop[(i + 1) % count], loop[(i + 2) % count]});
  }
  const std::size_t leaves = std::bit_ceil(edges_.size());
  boxes_.resize(2 * leaves);
  for (std::size_t i = 0; i < edges_.size(); ++i)
    boxes_[leaves + i] = box_between(edges_[i].from, edges_[i].to);
  for (std::size_t node = 2 * leaves - 1; node > 1; --node) boxes_[node / 2].include(boxes_[node]);
}

bool EdgeTree::is_met_by(Point a, Point b) const {
  bool is_met = false;
  for_each_in(box_between(a, b), [&](const Edge& edge) {
    is_met = is_met || (!are_on_one_side(edge.from, edge.to, a, b) &&
                        !are_on_one_side(a, b, edge.from, edge.to));
  });
  return is_met;
}

}  // namespace umsrd

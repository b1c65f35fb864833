#include "polygons.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <map>
#include <set>
#include <utility>

namespace umsrd::command {
namespace {

using Ring = std::vector<Point>;

/// An edge of an outline that is not vertical.
struct Slope {
  Point left;
  Point right;

  [[nodiscard]] Point at(double x) const {
    if (x == right.x) return right;
    return {x, left.y + (x - left.x) / (right.x - left.x) * (right.y - left.y)};
  }
};

/// The fluid between two edges, from x = left on.
struct Gap {
  const Slope* floor;
  const Slope* roof;
  double left;
};

bool repeats_a_vertex(const Ring& ring) {
  std::set<std::pair<double, double>> seen;
  for (const Point vertex : ring) seen.emplace(vertex.x, vertex.y);
  return seen.size() < ring.size();
}

/// A vertex that is within rounding of the line between its neighbors makes no dent.
bool is_convex(const Ring& ring) {
  const auto size = [](Point point) { return std::abs(point.x) + std::abs(point.y); };
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point corner = ring[(i + 1) % ring.size()];
    const Point in = corner - ring[i];
    const Point out = ring[(i + 2) % ring.size()] - corner;
    const double rounding = std::numeric_limits<double>::epsilon() * size(corner);
    if (cross(in, out) < -rounding * std::min(size(in), size(out))) return false;
  }
  return !repeats_a_vertex(ring);
}

double area_of(const Ring& ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i)
    twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return twice / 2;
}

Ring trapezoid(const Gap& gap, double right) {
  Ring ring{gap.floor->at(gap.left), gap.floor->at(right), gap.roof->at(right),
            gap.roof->at(gap.left)};
  if (ring[3].y <= ring[0].y) {
    ring.pop_back();
  } else if (ring[2].y <= ring[1].y) {
    ring.erase(ring.begin() + 2);
  }
  return ring;
}

/// Sweeps along x. Between vertices, the edges from the bottom up are floors and roofs by turns.
std::vector<Ring> trapezoids(const std::vector<Ring>& outline) {
  std::map<double, std::vector<Slope>> starting;
  for (const Ring& ring : outline) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point from = ring[i];
      const Point to = ring[(i + 1) % ring.size()];
      starting.try_emplace(from.x);
      if (from.x < to.x) starting[from.x].push_back({from, to});
      if (to.x < from.x) starting[to.x].push_back({to, from});
    }
  }
  std::vector<Ring> pieces;
  std::vector<const Slope*> crossed;
  std::vector<Gap> open;
  for (const auto& stop : starting) {
    const double x = stop.first;
    std::erase_if(crossed, [x](const Slope* slope) { return slope->right.x == x; });
    for (const Slope& slope : stop.second) crossed.push_back(&slope);
    std::stable_sort(crossed.begin(), crossed.end(), [x](const Slope* a, const Slope* b) {
      const double end = std::min(a->right.x, b->right.x);
      return a->at(x).y - b->at(x).y < b->at(end).y - a->at(end).y;
    });
    std::vector<Gap> next;
    std::map<const Slope*, std::size_t> by_floor;
    for (std::size_t i = 1; i < crossed.size(); i += 2) {
      by_floor[crossed[i - 1]] = next.size();
      next.push_back({crossed[i - 1], crossed[i], x});
    }
    for (const Gap& gap : open) {
      const auto same = by_floor.find(gap.floor);
      if (same != by_floor.end() && next[same->second].roof == gap.roof) {
        next[same->second].left = gap.left;
      } else {
        pieces.push_back(trapezoid(gap, x));
      }
    }
    open = std::move(next);
  }
  return pieces;
}

}  // namespace

std::vector<ConvexPiece> convex_pieces(const std::vector<Ring>& outline) {
  if (outline.size() == 1 && is_convex(outline.front())) return {{outline.front()}};
  std::vector<ConvexPiece> pieces;
  double total = 0;
  for (const Ring& ring : trapezoids(outline)) {
    const double area = area_of(ring);
    if (area <= 0) continue;
    pieces.push_back({ring, area});
    total += area;
  }
  for (ConvexPiece& piece : pieces) piece.share /= total;
  // A sliver thinner than the coordinates' rounding has no trapezoids, but must keep its cell.
  return pieces.empty() ? std::vector<ConvexPiece>{{outline.front()}} : pieces;
}

}  // namespace umsrd::command

#include "motion/contacts.hpp"

#include <algorithm>
#include <cmath>

#include "mesh/mesh.hpp"
#include "problem/queries.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

// These three are in cells.
constexpr double kFilm = 0.01;     // The gap that a contact leaves.
constexpr double kOverlap = 0.25;  // Solids that start deeper in each other are meant to overlap.
constexpr double kCrush = 0.1;     // How far a contact may give before the run stops.

constexpr int kMostSweeps = 10'000;
// A hand must not wait for so many. If contacts still clash by this share of the speed, it is
// jammed.
constexpr int kMostSweepsInHand = 200;
constexpr double kJam = 1e-3;

/// A touch as a bound on the rates of two solids.
struct Constraint {
  std::array<Move*, 2> moves{};  ///< The second is null for a side of the box.
  std::array<Coordinates, 2> levers;
  int solid = 0;
  double shortfall = 0;      ///< Of the gap.
  double least_opening = 0;  ///< The speed at which the gap may open, at least.
  double softness = 0;       ///< What a unit impulse adds to that speed.
  double impulse = 0;

  [[nodiscard]] double opening() const {
    return dot(levers[0], moves[0]->rates) +
           (moves[1] != nullptr ? dot(levers[1], moves[1]->rates) : 0);
  }

  /// Returns the change in the speed of opening.
  double enforce() {
    const double added = std::max((least_opening - opening()) / softness, -impulse);
    impulse += added;
    for (int k = 0; k < 2 && moves[k] != nullptr; ++k) {
      moves[k]->rates = moves[k]->rates + added * moves[k]->mobility(levers[k]);
      moves[k]->contact_impulse = moves[k]->contact_impulse + added * levers[k];
    }
    return std::abs(added) * softness;
  }
};

double length_of(Point vector) {
  return std::sqrt(dot(vector, vector));
}

Point outward(Point from, Point to) {
  return 1 / length_of(to - from) * Point{to.y - from.y, from.x - to.x};
}

bool can_yield(const Move& move) {
  return move.mobility[0][0] + move.mobility[1][1] + move.mobility[2][2] > 0;
}

}  // namespace

Contacts::Contacts(const Problem& problem, const meshing::Rulers& rulers)
    : problem_(problem),
      rulers_(rulers),
      cell_(std::min(rulers[0].spacing(), rulers[1].spacing())),
      reach_(1.1 * std::max(rulers[0].spacing(), rulers[1].spacing())) {}

/// A vertex outside touches each edge that it faces, or else the nearest corner. One that is inside
/// or on the surface touches only the nearest edge, so that it can slide along it.
void Contacts::add_touches(const PlacedShape& vertices, const PlacedShape& edges, bool is_inverted,
                           double way, std::vector<Touch>& found) const {
  const Affine to_edges = edges.placement.undone();
  const Affine turn{edges.placement.x, edges.placement.y};
  const double sign = is_inverted ? -1 : 1;
  for (const std::vector<Point>& loop : vertices.loops()) {
    for (const Point vertex : loop) {
      const Point own = to_edges(edges.turning.unwrapped(vertex));
      std::vector<Touch> faced;
      std::optional<Touch> nearest;
      edges.outline->for_each_in(Box::round(own, reach_), [&](const EdgeTree::Edge& edge) {
        const double along = dot(own - edge.from, edge.to - edge.from);
        if (along < 0) return;  // The edge before has that corner.
        Touch touch{vertex, sign * outward(edge.from, edge.to), 0};
        touch.gap = dot(own - edge.to, touch.normal);
        if (along <= dot(edge.to - edge.from, edge.to - edge.from)) {
          if (touch.gap > 0) faced.push_back(touch);
        } else if (dot(own - edge.to, edge.next - edge.to) < 0) {
          const Point middle = touch.normal + sign * outward(edge.to, edge.next);
          touch.gap = std::copysign(length_of(own - edge.to), dot(own - edge.to, middle));
          if (std::abs(touch.gap) > 1e-9 * cell_) touch.normal = 1 / touch.gap * (own - edge.to);
        } else {
          return;
        }
        if (!nearest || std::abs(touch.gap) < std::abs(nearest->gap)) nearest = touch;
      });
      if (!nearest || nearest->gap > reach_ || nearest->gap < -2 * kOverlap * cell_) continue;
      if (nearest->gap <= 1e-9 * cell_) faced.clear();
      faced.push_back(*nearest);
      for (const Touch& touch : faced)
        found.push_back({vertex, way * turn(touch.normal), touch.gap});
    }
  }
}

std::vector<Contacts::Touch> Contacts::touches(
    Pair pair, const std::function<PlacedShape(int)>& shape_of) const {
  const PlacedShape own = shape_of(pair.first);
  std::vector<Touch> found;
  if (pair.second >= 0) {
    const PlacedShape other = shape_of(pair.second);
    const Point margin{reach_, reach_};
    const bool may_wrap = rulers_[0].periodic || rulers_[1].periodic;
    if (!may_wrap && !own.bounds.meets({other.bounds.low - margin, other.bounds.high + margin}))
      return found;
    add_touches(own, other, problem_.solids[pair.second].invert, 1, found);
    add_touches(other, own, problem_.solids[pair.first].invert, -1, found);
    return found;
  }
  const auto side = static_cast<Side>(-1 - pair.second);
  const int axis = axis_of(side);
  const Point inward = meshing::point_on(axis, is_lower(side) ? 1 : -1, 0);
  const Point on_side = is_lower(side) ? box_of(rulers_).low : box_of(rulers_).high;
  for (const std::vector<Point>& loop : own.loops()) {
    for (const Point vertex : loop) {
      const double gap = dot(vertex - on_side, inward);
      if (gap < reach_) found.push_back({vertex, inward, gap});
    }
  }
  return found;
}

/// Whether no small shift would part two solids.
bool Contacts::overlap_deeply(Pair pair, const std::function<PlacedShape(int)>& shape_of) const {
  const PlacedShape own = shape_of(pair.first);
  const PlacedShape other = shape_of(pair.second);
  const auto holds = [this](int solid, const Loops& loops, const Loops& of_other) {
    return std::any_of(of_other.begin(), of_other.end(), [&](const std::vector<Point>& loop) {
      return encloses(loops, loop.front()) != problem_.solids[solid].invert;
    });
  };
  for (int way = 0; way < 8; ++way) {
    const Point shift = kOverlap * cell_ * Affine::rotation(45.0 * way).x;
    PlacedShape shifted = own;
    shifted.placement =
        other.placement.undone().after(Affine::translation(shift)).after(own.placement);
    const Loops loops = shifted.loops();
    bool meets = holds(pair.first, loops, other.outline->loops()) ||
                 holds(pair.second, other.outline->loops(), loops);
    for (const std::vector<Point>& loop : loops) {
      for (std::size_t k = 0; k < loop.size() && !meets; ++k)
        meets = other.outline->is_met_by(loop[k], loop[(k + 1) % loop.size()]);
    }
    if (!meets) return false;
  }
  return true;
}

/// Solids that start nearer than the film are not pushed apart. A piston may overlap its tube, and
/// then has no contact with it.
std::optional<double> Contacts::least_gap(Pair pair,
                                          const std::function<PlacedShape(int)>& at_first) {
  if (const auto known = least_gaps_.find(pair); known != least_gaps_.end()) return known->second;
  double least = kFilm * cell_;
  for (const Touch& touch : touches(pair, at_first)) least = std::min(least, touch.gap);
  const bool is_side = pair.second < 0;
  const bool fits_exactly = std::abs(least) < 1e-6 * cell_;
  const bool overlaps =
      is_side ? least < -kOverlap * cell_ : !fits_exactly && overlap_deeply(pair, at_first);
  if (!overlaps || (is_side && is_unguided(problem_.solids[pair.first])))
    return least_gaps_[pair] = least;
  for (const auto& [body, other] : {pair, Pair{pair.second, pair.first}}) {
    if (is_side || !is_unguided(problem_.solids[body])) continue;
    if (problem_.solids[other].body && !is_unguided(problem_.solids[other])) continue;
    throw InputError(
        item_path("solids", body) + ".body",
        "overlaps " + item_path("solids", other) +
            " at the start. Move them apart or, for a piston or a flap, leave only one "
            "coordinate in free");
  }
  return least_gaps_[pair] = std::nullopt;
}

void Contacts::check_start(const std::function<PlacedShape(int)>& at_first) {
  const std::vector<Solid>& solids = problem_.solids;
  for (int i = 0; i < std::ssize(solids); ++i) {
    for (int j = 0; j < std::ssize(solids) && is_unguided(solids[i]); ++j) {
      if (j != i &&
          (solids[i].invert || solids[j].invert || at_first(i).bounds.meets(at_first(j).bounds)))
        least_gap({i, j}, at_first);
    }
  }
}

std::optional<int> Contacts::resolve(std::span<Move> moves, double time_step, bool is_steered,
                                     const std::function<PlacedShape(int)>& at_first) {
  std::vector<Constraint> constraints;
  double fastest = 0;
  const auto add_constraints = [&](Pair pair) {
    for (const Touch& touch : touches(pair, [&](int i) { return moves[i].start; })) {
      const std::optional<double> least = least_gap(pair, at_first);
      if (!least) return;
      Constraint bound{{&moves[pair.first], pair.second >= 0 ? &moves[pair.second] : nullptr},
                       {},
                       pair.first,
                       *least - touch.gap};
      double speed = 0;
      double sideways = 0;
      for (int k = 0; k < 2 && bound.moves[k] != nullptr; ++k) {
        const Move& move = *bound.moves[k];
        bound.levers[k] = move.start.lever(touch.place, k == 0 ? touch.normal : -touch.normal);
        bound.softness += dot(bound.levers[k], move.mobility(bound.levers[k]));
        const Coordinates along = move.start.lever(touch.place, {-touch.normal.y, touch.normal.x});
        sideways += dot(along, move.mobility(along));
        speed += length_of(move.start.velocity(move.rates).at(touch.place));
      }
      if (!(bound.softness > 1e-12 * sideways)) continue;  // Nothing can yield that way.
      // Turning can wear the film down. It is restored gently, since the step may be very short.
      bound.least_opening = std::min(bound.shortfall / time_step, 0.25 * speed);
      fastest = std::max(fastest, speed);
      constraints.push_back(bound);
    }
  };
  for (int i = 0; i < std::ssize(moves); ++i) {
    if (!can_yield(moves[i])) continue;
    for (int j = 0; j < std::ssize(moves); ++j) {
      if (j > i || (j < i && !can_yield(moves[j]))) add_constraints({i, j});
    }
    for (int side = 0; side < 4; ++side) {
      if (problem_.boundary.on(static_cast<Side>(side)) == Boundary::Wall)
        add_constraints({i, -1 - side});
    }
  }

  // Projected Gauss-Seidel
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    double change = 0;
    for (Constraint& bound : constraints) change = std::max(change, bound.enforce());
    if (change <= 1e-10 * fastest) return std::nullopt;
    if (is_steered && sweep == kMostSweepsInHand)
      return change > kJam * fastest ? std::optional(constraints.front().solid) : std::nullopt;
  }
  for (const Constraint& bound : constraints) {
    if (bound.shortfall > kCrush * cell_) return bound.solid;
  }
  return std::nullopt;
}

}  // namespace umsrd

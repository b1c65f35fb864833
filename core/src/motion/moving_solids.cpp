#include "motion/moving_solids.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/overlay.hpp"
#include "motion/given_motion.hpp"
#include "problem/names.hpp"
#include "problem/queries.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

// Rates are taken over this share of a step, which balances their error against rounding.
constexpr double kRateInterval = 1.0 / 16;
// A motion is looked at after this share of an interval, which no simple period divides.
constexpr double kUnevenShare = 0.381966;

}  // namespace

std::string at_time(double time) {
  return " at t = " + format_rounded(time, 6);
}

MovingSolids::MovingSolids(const Problem& problem)
    : problem_(problem),
      mesher_(problem),
      contacts_(problem, mesher_.rulers()),
      shapes_(problem.solids.size()),
      bodies_(problem.solids.size()) {}

RigidShape& MovingSolids::shape(int solid) {
  std::optional<RigidShape>& made = shapes_[solid];
  if (made) return *made;
  return made.emplace(problem_.solids[solid], mesher_.rulers(), item_path("solids", solid));
}

const FreeBody& MovingSolids::body(int solid) {
  std::optional<FreeBody>& made = bodies_[solid];
  if (made) return *made;
  return made.emplace(problem_.solids[solid].body.value_or(Body{}), shape(solid),
                      item_path("solids", solid) + ".body");
}

Motion MovingSolids::motion_of(int solid) const {
  static const Motion still;
  return problem_.solids[solid].motion.value_or(still);
}

bool MovingSolids::is_free(int solid, int coordinate) const {
  const std::optional<Body>& given = problem_.solids[solid].body;
  return given && given->free[coordinate];
}

SolidStates MovingSolids::first_poses() const {
  SolidStates states(problem_.solids.size());
  for (int i = 0; i < std::ssize(states); ++i) {
    states[i].is_loose = is_mobile(problem_.solids[i]);
    states[i].pose = pose_at(motion_of(i), 0);
  }
  return states;
}

bool MovingSolids::can_take(const SolidStates& states) const {
  const std::vector<Solid>& solids = problem_.solids;
  if (states.empty()) return std::none_of(solids.begin(), solids.end(), is_mobile);
  require_movable(problem_, "snapshot");
  return std::equal(
      solids.begin(), solids.end(), states.begin(), states.end(),
      [](const Solid& solid, const auto& state) { return state.is_loose || !is_mobile(solid); });
}

void MovingSolids::set_off(SolidStates& states, double time_step, double duration) {
  contacts_.check_start([&](int i) { return shape(i).placed(states[i].pose); });
  for (int i = 0; i < std::ssize(states); ++i) {
    SolidState& state = states[i];
    if (!state.is_loose) continue;
    const Motion motion = motion_of(i);
    const std::string key = item_path("solids", i) + ".motion";
    const bool turns = !motion.angle.is_constant() || state.pose.angle() != 0;
    if (turns && !motion.pivot && !shape(i).is_whole)
      throw InputError(key + ".pivot",
                       "is needed, since the level set has no end, and so no centroid");
    state.rates = rates_at(motion, 0, kRateInterval * time_step);
    if (!problem_.solids[i].body) continue;
    state.momentum = body(i).masses(state.pose.angle())(state.rates);
    for (const double time : {kUnevenShare * duration, duration}) {
      const Coordinates later = pose_at(motion, time);
      for (int k = 0; k < 3; ++k) {
        const double off = later[k] - state.pose[k] - time * state.rates[k];
        if (is_free(i, k) && std::abs(off) > 1e-6 * (std::abs(later[k]) + std::abs(state.pose[k])))
          throw InputError(member_path(key, pose_keys[k]),
                           "is free, so this can give only its start, as in 0.5 + 2*t. To "
                           "prescribe it, leave it out of body.free");
      }
    }
  }
}

Mesh MovingSolids::mesh(const SolidStates& states) {
  std::vector<std::optional<Loops>> moved(states.size());
  for (int i = 0; i < std::ssize(states); ++i) {
    if (!states[i].has_moved && !is_mobile(problem_.solids[i])) continue;
    const PlacedShape placed = shape(i).placed(states[i].pose);
    for (const Point corner : placed.bounds.corners()) {
      if (!placed.bounds.is_empty()) meshing::require_moderate(corner, item_path("solids", i));
    }
    moved[i] = placed.loops();
  }
  return mesher_.mesh(moved);
}

std::vector<WallVelocity> MovingSolids::velocities(const SolidStates& states) {
  std::vector<WallVelocity> found(states.size());
  for (int i = 0; i < std::ssize(states); ++i) {
    if (states[i].is_loose) found[i] = shape(i).placed(states[i].pose).velocity(states[i].rates);
  }
  return found;
}

Box MovingSolids::near_box(Box bounds) const {
  const auto& [x, y] = mesher_.rulers();
  if (!x.periodic) bounds.low.x = std::max(bounds.low.x, x.line(-1));
  if (!x.periodic) bounds.high.x = std::min(bounds.high.x, x.line(x.cells + 1));
  if (!y.periodic) bounds.low.y = std::max(bounds.low.y, y.line(-1));
  if (!y.periodic) bounds.high.y = std::min(bounds.high.y, y.line(y.cells + 1));
  return bounds;
}

/// A rigid velocity is linear in the place, so it is largest at a corner.
double MovingSolids::travel(const PlacedShape& start, const Box& bounds,
                            const Coordinates& change) const {
  const auto& [x, y] = mesher_.rulers();
  WallVelocity velocity = start.velocity(change);
  velocity.period = {};
  double most = 0;
  for (const Point corner : bounds.corners()) {
    const Point moved = bounds.is_empty() ? Point{} : velocity.at(corner);
    most = std::max(most, std::abs(moved.x) / x.spacing() + std::abs(moved.y) / y.spacing());
  }
  return most;
}

/// The most that a turn of one degree moves its surface, or a little more.
double MovingSolids::radius_of(const PlacedShape& placed) const {
  const auto& [x, y] = mesher_.rulers();
  return travel(placed, near_box(placed.bounds), {0, 0, 1}) * std::max(x.spacing(), y.spacing());
}

void MovingSolids::follow_motion(int solid, const SolidState& state, double start, double end,
                                 Moves& moves) {
  const Motion motion = motion_of(solid);
  Move& move = moves.by_solid[solid];
  move.end = state.offset + pose_at(motion, end);
  move.rates = 1 / (end - start) * (move.end - state.pose);
  for (int k = 0; k < 3; ++k) {
    if (is_free(solid, k)) move.rates[k] = state.rates[k];
  }
  const auto& [x, y] = mesher_.rulers();
  const Coordinates cell{x.spacing(), y.spacing(), 45.0 / std::max(x.cells, y.cells)};
  if (const auto jump = find_jump(motion, start, end, cell))
    moves.halt = {item_path("solids", solid) + " jumps" + at_time(*jump), move.start.pivot};
}

void MovingSolids::follow_steering(const SolidState& state, double time_step, Move& move) const {
  const Steering steering = state.steering.value_or(Steering{});
  const Coordinates way = steering.target - state.pose;
  const double distance = std::hypot(way[0], way[1]) + std::abs(way[2]) * radius_of(move.start);
  const double reach = steering.speed * time_step;
  move.end = distance <= reach ? steering.target : state.pose + reach / distance * way;
  move.rates = 1 / time_step * (move.end - state.pose);
}

/// A steered solid yields to what cannot, and pushes a body as the heaviest of them would.
void MovingSolids::keep_apart(const SolidStates& states, double start, double time_step,
                              bool is_held, Moves& moves) {
  double least_mobility = 0;
  bool has_bodies = false;
  bool is_steered = false;
  for (int i = 0; i < std::ssize(states); ++i) {
    const Symmetric& mobility = moves.by_solid[i].mobility;
    const double own = std::max(mobility[0][0], mobility[1][1]);
    if (own > 0 && (least_mobility == 0 || own < least_mobility)) least_mobility = own;
    has_bodies = has_bodies || problem_.solids[i].body;
    is_steered = is_steered || (states[i].steering && !is_held);
  }
  if (!has_bodies && !is_steered) return;
  for (int i = 0; i < std::ssize(states); ++i) {
    Move& move = moves.by_solid[i];
    if (!states[i].is_loose) move.start = shape(i).placed({});
    if (!states[i].steering || is_held) continue;
    const double mobility = least_mobility > 0 ? least_mobility : 1;
    const double radius = radius_of(move.start);
    move.mobility[0][0] = move.mobility[1][1] = mobility;
    // A contact may hold a turn back, but starts none.
    if (move.rates.angle() != 0 && radius > 0) move.mobility[2][2] = mobility / (radius * radius);
  }
  const auto at_first = [this](int i) { return shape(i).placed(pose_at(motion_of(i), 0)); };
  if (const auto crushed = contacts_.resolve(moves.by_solid, time_step, is_steered, at_first)) {
    moves.halt = {item_path("solids", *crushed) + " is crushed between walls" + at_time(start),
                  moves.by_solid[*crushed].start.pivot};
  }
}

Moves MovingSolids::plan(const SolidStates& states, std::span<const FluidAtWall> fluid,
                         double start, double end, double time_step, bool is_held) {
  Moves moves;
  moves.by_solid.resize(states.size());
  moves.velocities.resize(states.size());
  for (int i = 0; i < std::ssize(states); ++i) {
    const SolidState& state = states[i];
    Move& move = moves.by_solid[i];
    if (!state.is_loose) continue;
    move.start = shape(i).placed(state.pose);
    if (state.steering) {
      move.end = state.pose;
      if (!is_held) follow_steering(state, time_step, move);
      continue;
    }
    follow_motion(i, state, start, end, moves);
    if (problem_.solids[i].body)
      body(i).plan(move, i, state.pose, state.momentum, fluid, time_step);
  }
  keep_apart(states, start, time_step, is_held, moves);

  for (int i = 0; i < std::ssize(states); ++i) {
    const SolidState& state = states[i];
    Move& move = moves.by_solid[i];
    if (!state.is_loose) continue;
    // A motion may swing out and back within the step.
    Coordinates midway = state.offset + pose_at(motion_of(i), start + kUnevenShare * (end - start));
    const bool is_blocked = state.steering && !move.contact_impulse.is_zero();
    for (int k = 0; k < 3; ++k) {
      if (is_blocked || (!state.steering && is_free(i, k)))
        move.end[k] = state.pose[k] + time_step * move.rates[k];
      if (state.steering || is_free(i, k)) midway[k] = move.end[k];
    }
    moves.velocities[i] = move.start.velocity(move.rates);
    Box bounds = move.start.bounds;
    for (const Coordinates& pose : {midway, move.end})
      bounds.include(move.start.outline->bounds().mapped(shape(i).placement(pose)));
    bounds = near_box(bounds);
    const double far = travel(move.start, bounds, midway - state.pose) +
                       travel(move.start, bounds, move.end - midway);
    if (far <= moves.travel) continue;
    moves.travel = far;
    moves.fastest = i;
  }
  return moves;
}

SolidStates MovingSolids::after(SolidStates states, const Moves& moves,
                                std::span<const Parcel> parcels, double end, double time_step) {
  for (const Parcel& parcel : parcels) {
    if (!problem_.solids[parcel.solid].body) continue;
    Coordinates& momentum = states[parcel.solid].momentum;
    momentum = momentum + moves.by_solid[parcel.solid].start.lever(parcel.place, parcel.impulse);
  }
  for (int i = 0; i < std::ssize(states); ++i) {
    SolidState& state = states[i];
    const Move& move = moves.by_solid[i];
    if (!state.is_loose) continue;
    const double middle_angle = 0.5 * (state.pose.angle() + move.end.angle());
    const bool is_body = problem_.solids[i].body.has_value();
    state.has_moved = state.has_moved || !move.rates.is_zero() || move.end != state.pose;
    state.pose = move.end;
    state.rates = move.rates;
    if (state.steering) {
      state.offset = state.pose - pose_at(motion_of(i), end);
      if (is_body) state.momentum = body(i).masses(state.pose.angle())(state.rates);
      continue;
    }
    const Coordinates given = rates_at(motion_of(i), end, -kRateInterval * time_step);
    for (int k = 0; k < 3; ++k) {
      if (!is_free(i, k)) state.rates[k] = given[k];
    }
    if (!is_body) continue;
    state.momentum =
        state.momentum + move.contact_impulse + time_step * body(i).swing(middle_angle, move.rates);
    // A body that is pressed against a wall has a momentum that the next contact will take.
    if (move.contact_impulse.is_zero())
      state.rates = body(i).final_rates(move, state.rates, state.momentum, time_step);
  }
  return states;
}

bool MovingSolids::has_passed(int solid, const SolidState& state, Side side) {
  if (!problem_.solids[solid].body) return false;
  const meshing::Ruler& ruler = mesher_.rulers()[axis_of(side)];
  const auto is_beyond = [&](const Coordinates& pose) {
    const auto [low, high] = meshing::extent(placed(solid, pose).loops(), axis_of(side));
    // An outline that has left the box may no longer be traced.
    return low > high || (is_lower(side) ? low < ruler.lower : high > ruler.upper);
  };
  const bool was_beyond = is_beyond(pose_at(motion_of(solid), 0));
  // A piston may well reach out of the box, all the way.
  return was_beyond != is_beyond(state.pose) || (was_beyond && is_unguided(problem_.solids[solid]));
}

double MovingSolids::usual_rate(double duration) {
  constexpr int kLooks = 256;
  double fastest = 0;
  for (int i = 0; i < std::ssize(problem_.solids) && duration > 0; ++i) {
    if (!problem_.solids[i].motion) continue;
    const Motion motion = motion_of(i);
    const auto pose = [&](double time) {
      return Coordinates{motion.x({}, time), motion.y({}, time), motion.angle({}, time)};
    };
    const PlacedShape start = shape(i).placed(pose_at(motion, 0));
    const double interval = duration / kLooks;
    for (int k = 0; k < kLooks; ++k) {
      const Coordinates change = pose((k + kUnevenShare) * interval) - pose(k * interval);
      const double far = travel(start, box_of(mesher_.rulers()), change);
      if (std::isfinite(far)) fastest = std::max(fastest, far / (kUnevenShare * interval));
    }
  }
  return fastest;
}

bool MovingSolids::moves_between(double time, double later) const {
  return std::any_of(problem_.solids.begin(), problem_.solids.end(), [&](const Solid& solid) {
    return solid.motion && pose_at(*solid.motion, time) != pose_at(*solid.motion, later);
  });
}

}  // namespace umsrd

// What physics says of a problem that nobody has solved. Each law first adapts a random recipe so
// that the law applies to it, and then measures how far the result is from obeying it.
#pragma once

#include "search/measures.hpp"
#include "search/trial.hpp"

namespace umsrd::search {

namespace laws {

constexpr double kRounding = 1e-9;

inline bool has_side(const Recipe& recipe, Boundary condition) {
  return std::count(recipe.sides.begin(), recipe.sides.begin() + 2 * recipe.dimension, condition) >
         0;
}

inline void streamline(Recipe& recipe, Dice& dice) {
  for (Obstacle& obstacle : recipe.obstacles) obstacle = draw_streamlined(recipe, dice);
}

/// Nothing crosses a wall, so a scalar's stream must run along every one.
inline bool suit_walls(Recipe& recipe, Dice& dice) {
  if (recipe.fluid == Fluid::Tracer) streamline(recipe, dice);
  if (recipe.fluid == Fluid::Burgers) recipe.obstacles.clear();
  return true;
}

/// Leaves a background that is an exact steady state, but for any obstacles.
inline void steady_background(Recipe& recipe) {
  if (recipe.fluid != Fluid::Water || recipe.speed == 0) return;
  recipe.bumps = 0;
  if (recipe.fill != Fill::Sheet) recipe.drop = recipe.manning = 0;
}

inline void judge_unchanged(const Recipe& recipe, Trial& trial) {
  const Outcome outcome = trial.run(recipe);
  double change = 0;
  for (std::size_t i = 0; i < outcome.last.size(); ++i) {
    const Parcel& then = outcome.first[i];
    const Parcel& now = outcome.last[i];
    const Point gain = now.velocity - then.velocity;
    change = std::max({change, std::abs(now.amount - then.amount), std::abs(now.level - then.level),
                       std::hypot(gain.x, gain.y)});
  }
  // In the tip of a wedge or in a thin gap, too few neighbors are left to fit a river's slope.
  const bool has_wedges = recipe.fill == Fill::Sheet &&
                          (recipe.heading != 0 || recipe.order == 1) && !recipe.obstacles.empty();
  trial.limit("the largest change", change,
              has_wedges ? 0.05 : kRounding * (1 + recipe.speed * recipe.speed + recipe.drop));
}

inline bool adapt_rest(Recipe& recipe, Dice& dice) {
  recipe.speed = 0;
  recipe.disturbance = Disturbance::None;
  const bool holds_contacts = recipe.flux != "hll" && recipe.flux != "rusanov";
  if (recipe.fluid == Fluid::Gas && recipe.stabilizer != "srd" && holds_contacts)
    recipe.layers = dice.between(0, 0.9);
  if (dice.chance(0.15)) recipe.limiter = "none";
  draw_fitting_sides(recipe, dice);
  return recipe.has_momentum() && recipe.fill == Fill::Lake;
}

inline bool adapt_uniform(Recipe& recipe, Dice& dice) {
  recipe.disturbance = Disturbance::None;
  steady_background(recipe);
  streamline(recipe, dice);
  draw_fitting_sides(recipe, dice);
  return suit_walls(recipe, dice) && recipe.speed > 0;
}

inline bool adapt_manning(Recipe& recipe, Dice& dice) {
  if (recipe.fluid != Fluid::Water) return false;
  draw_river(recipe, dice);
  recipe.speed = std::max(recipe.speed, 0.15);
  recipe.drop = dice.decades(recipe.speed < 1 ? 1 : 20, 1000);
  recipe.manning = std::sqrt(recipe.drop) / recipe.speed;
  recipe.disturbance = Disturbance::None;
  recipe.heading = recipe.bumps = 0;
  recipe.first_depth = dice.one_of({0.0, 0.2, 2.0});
  streamline(recipe, dice);
  using enum Boundary;
  recipe.sides = {Discharge, dice.one_of({NormalDepth, NormalDepth, NormalDepth, Depth, Outflow}),
                  Wall, Wall};
  recipe.starts_still = true;
  recipe.end_time = 6 / recipe.speed + 6;
  return recipe.dimension == 1 || dice.chance(0.2);
}

inline void judge_manning(const Recipe& recipe, Trial& trial) {
  for (const Parcel& parcel : trial.run(recipe).last) {
    if (recipe.speed > 1 && parcel.place.x < 0.3) continue;  // It enters at the critical depth.
    trial.limit("the error in depth", std::abs(parcel.amount - 1), 0.05);
    trial.limit("the error in speed", std::abs(parcel.velocity.x / recipe.speed - 1), 0.05);
  }
}

/// The inlet is the only open side, and nothing that it admits has time to come back.
inline bool adapt_delivery(Recipe& recipe, Dice& dice) {
  using enum Boundary;
  const bool is_water = recipe.fluid == Fluid::Water;
  recipe.sides = {is_water ? Discharge : State, Wall, Wall, Wall};
  recipe.heading = 0;
  recipe.speed = is_water ? dice.decades(0.01, 3) : 1;
  if (is_water) recipe.fill = Fill::Sheet;
  recipe.drop = std::min(recipe.drop, 3.0);
  recipe.first_depth = dice.one_of({0.0, 0.3, 1.0});
  recipe.starts_still = recipe.first_depth < 1;
  recipe.disturbance = Disturbance::None;
  recipe.end_time = dice.between(0.1, 0.4);
  std::erase_if(recipe.obstacles, [](const Obstacle& obstacle) {
    return obstacle.shape == Obstacle::Shape::Bank || obstacle.place.x < obstacle.size + 0.01;
  });
  recipe.opens_gradually = recipe.order == 2 && dice.chance(0.5);
  if (recipe.dimension == 2) {
    recipe.opening = dice.one_of({Opening::Slot, Opening::Slot, Opening::Jet, Opening::Parabola});
    recipe.opening_center = recipe.width() * dice.between(0.4, 0.6);
    recipe.opening_width = recipe.width() * dice.decades(0.001, 0.15);
  }
  if (is_water) return recipe.dimension == 2 || dice.chance(0.3);
  recipe.obstacles.clear();
  recipe.sides[1] = Outflow;
  return recipe.fluid == Fluid::Tracer;
}

inline void judge_delivery(const Recipe& recipe, Trial& trial) {
  const Outcome outcome = trial.run(recipe);
  const double given =
      recipe.speed * recipe.end_time * (recipe.dimension == 2 ? recipe.opening_width : 1);
  const double drained = recipe.fluid == Fluid::Tracer
                             ? recipe.end_time * (recipe.dimension == 2 ? recipe.width() : 1)
                             : 0;
  trial.limit("the relative error in the inflow", std::abs((outcome.inflow + drained) / given - 1),
              1e-3);
}

inline bool adapt_bounds(Recipe& recipe, Dice& dice) {
  const bool is_closed = dice.chance(0.25);
  for (int side = 0; recipe.has_momentum() && side < 4; ++side) {
    if (is_closed || (recipe.sides[side] != Boundary::Periodic && dice.chance(0.25))) {
      recipe.sides[side] = Boundary::Wall;
    }
  }
  return suit_walls(recipe, dice);
}

/// Behind the shock that stops a stream at a wall.
inline double reflected_pressure(double p, double mach) {
  const double half = 0.6 * mach;
  return p * (1 + 1.4 * mach * (half + std::sqrt(1 + half * half)));
}

inline void judge_bounds(const Recipe& recipe, Trial& trial) {
  const Outcome outcome = trial.run(recipe, /*is_watched=*/true);
  const Extremes& start = outcome.at_first;
  const Extremes& ever = outcome.ever;
  // In 2D a shock can reflect again in a corner, from gas that the first made 6 times as dense.
  const bool has_corner = recipe.obstacles.size() > 1 || has_side(recipe, Boundary::Wall);
  const double focusing = recipe.dimension == 1 ? 1.3 : has_corner ? 6 : 3;
  if (recipe.fluid == Fluid::Gas) {
    trial.limit("the pressure", outcome.after_start.level,
                focusing * reflected_pressure(start.level, recipe.speed));
  } else if (recipe.fluid == Fluid::Water) {
    const double fall = recipe.drop * (1 + recipe.width()) + 2 * recipe.bumps;
    const double front = recipe.speed + 2 * std::sqrt(std::max(ever.amount, 1.0));
    trial.limit("the speed", ever.speed, 1.05 * std::sqrt(front * front + 2 * fall));
    const double bore = std::max(start.amount, 1.0) * (1 + 1.5 * recipe.speed);
    if (!has_side(recipe, Boundary::Discharge)) {
      trial.limit("the depth", ever.amount, focusing * bore + fall);
    }
    const auto is_closed = [](Boundary side) {
      return side == Boundary::Wall || side == Boundary::Periodic;
    };
    if (std::all_of(recipe.sides.begin(), recipe.sides.begin() + 2 * recipe.dimension, is_closed)) {
      const double motion = std::max(recipe.amplitude, ever.speed);
      trial.limit("the gain in energy", ever.water_energy - start.water_energy,
                  0.01 * motion * motion + kRounding);
    }
  } else {
    const double slack = 0.1 * (start.amount - 1) + kRounding;
    // SRD is not monotone in 2D, and a limited stage of Runge-Kutta only up to a CFL number of 1/2.
    const bool is_monotone = recipe.obstacles.empty() &&
                             (recipe.order == 1 || recipe.integrator != "rk2" || recipe.cfl <= 0.5);
    trial.limit("the overshoot", std::max(ever.amount - start.amount, 1 - ever.least_amount),
                is_monotone ? 0.1 * slack + kRounding : slack);
  }
}

/// The sides that are meant to let waves out are moved away.
inline bool adapt_larger_box(Recipe& recipe, Dice& dice) {
  steady_background(recipe);
  recipe.slivers.clear();  // They would shift the grid.
  for (int side = 0; side < 4; ++side) {
    const bool may_flow_out = recipe.speed * recipe.entry(side) < -1 || dice.chance(0.03);
    recipe.sides[side] = may_flow_out && dice.chance(0.7) ? Boundary::Outflow : Boundary::FarField;
  }
  if (recipe.heading == 0 && dice.chance(0.5)) recipe.sides[2] = Boundary::Wall;
  if (recipe.fluid == Fluid::Burgers) recipe.is_planar = recipe.dimension == 1;
  if (recipe.is_planar || recipe.width() < 0.55) {  // The disturbance would reach beyond these.
    recipe.heading = 0;
    recipe.sides[2] = recipe.sides[3] = Boundary::Wall;
  }
  if (recipe.dimension == 1 && recipe.has_momentum() && dice.chance(0.3))
    recipe.sides[1] = Boundary::Wall;
  // Beyond the box, a bed or a solid would go on shaping the flow. A ramp's crest lies there, which
  // only a supersonic stream does not feel.
  recipe.bumps = 0;
  if (recipe.fill != Fill::Sheet) recipe.drop = 0;
  std::erase_if(recipe.obstacles, [&](const Obstacle& obstacle) {
    const auto [x, y] = obstacle.place;
    return std::min({x, 1 - x, y, recipe.width() - y}) < obstacle.size ||
           (obstacle.shape == Obstacle::Shape::Ramp &&
            (recipe.sides[2] != Boundary::Wall || recipe.speed < 1));
  });
  if (!recipe.has_momentum()) recipe.obstacles.clear();
  if (recipe.fluid == Fluid::Burgers && recipe.dimension == 2 && has_side(recipe, Boundary::Wall))
    return false;
  return recipe.disturbance != Disturbance::None || !recipe.obstacles.empty();
}

/// With each side that is meant to let waves out half a box further away.
inline Recipe enlarged(Recipe recipe) {
  for (int side = 0; side < 2 * recipe.dimension; ++side) {
    const Boundary condition = recipe.sides[side];
    if (condition == Boundary::FarField || condition == Boundary::Outflow ||
        condition == Boundary::Initial) {
      recipe.margins[side] = recipe.cells[0] / 2;
    }
  }
  return recipe;
}

inline void judge_larger_box(const Recipe& recipe, Trial& trial) {
  const Outcome small = trial.run(recipe, /*is_watched=*/true);
  const double peak = recipe.fluid == Fluid::Gas ? small.ever.level : small.ever.amount;
  const double height =
      recipe.fill == Fill::Dry ? peak : std::max(peak - 1, 1 - small.ever.least_amount);
  trial.limit("the change", notable_change(recipe, small.last, trial.run(enlarged(recipe)).last),
              std::min(0.1, 0.25 * height + kRounding));
}

inline bool adapt_slivers(Recipe& recipe, Dice& dice) {
  if (recipe.fill == Fill::Dry || recipe.disturbance == Disturbance::None) return false;
  recipe.disturbance = Disturbance::Pulse;
  recipe.heading = 0;
  recipe.is_planar = true;
  recipe.end_time = std::min(recipe.end_time, 1 / (1 + recipe.speed));
  recipe.obstacles.clear();
  draw_fitting_sides(recipe, dice);
  recipe.sides[2] = recipe.sides[3] = Boundary::Wall;
  if (recipe.dimension == 1) recipe.slivers = draw_slivers(dice);
  if (recipe.dimension == 2) recipe.obstacles = {draw_streamlined(recipe, dice)};
  return recipe.dimension == 1 || recipe.fluid != Fluid::Burgers;
}

inline void judge_slivers(const Recipe& recipe, Trial& trial) {
  const Outcome cut = trial.run(recipe);
  Recipe plain = recipe;
  plain.slivers.clear();
  plain.obstacles.clear();
  const Outcome uncut = trial.run(plain);
  plain.refinement = 2;
  const Outcome fine = trial.run(plain);
  // Halving the cells halves a first-order error, so the grid's error is twice their difference.
  // Slivers also shift a 1D grid, which changes the data that it samples.
  const double grid_error = 2 * change_between(recipe, uncut.last, fine.last);
  const double slack = 2 * change_between(recipe, cut.first, uncut.first) +
                       0.01 * unevenness(recipe, uncut) + stopping_error(plain) + kRounding;
  if (change_between(recipe, cut.last, uncut.last) <= grid_error + slack) return;
  // That estimate is too low where the error falls more slowly, so a much finer grid decides.
  plain.refinement = 8;
  const Outcome finest = trial.run(plain);
  trial.limit("the error with slivers", change_between(recipe, cut.last, finest.last),
              2 * change_between(recipe, uncut.last, finest.last) + slack);
}

inline bool adapt_symmetry(Recipe& recipe, Dice& dice) {
  if (recipe.disturbance == Disturbance::Slab && !recipe.slivers.empty()) return false;
  return adapt_bounds(recipe, dice);
}

/// Two ways to write one problem down must give one flow. Returns the summaries of both.
inline std::array<Summary, 2> compare_writings(const Recipe& recipe, const Recipe& other,
                                               Trial& trial) {
  const Outcome as_drawn = trial.run(recipe);
  const Outcome as_other = trial.run(other);
  trial.limit("the mean difference", change_between(recipe, as_drawn.last, as_other.last),
              0.05 * unevenness(recipe, as_other) + kRounding);
  return {as_drawn.summary, as_other.summary};
}

inline Recipe in_plain_view(Recipe recipe) {
  recipe.view = {};
  return recipe;
}

inline void judge_symmetry(const Recipe& recipe, Trial& trial) {
  compare_writings(recipe, in_plain_view(recipe), trial);
}

/// In the moving frame the fluid goes once round a periodic box.
inline bool adapt_moving_frame(Recipe& recipe, Dice& dice) {
  recipe.sides.fill(Boundary::Periodic);
  recipe.obstacles.clear();
  recipe.heading = recipe.drop = recipe.bumps = recipe.manning = 0;
  recipe.disturbance = Disturbance::Pulse;
  recipe.speed = dice.decades(1, 10);
  recipe.end_time = 1 / recipe.speed;
  return recipe.has_momentum() && recipe.fill == Fill::Lake && recipe.dimension == 1;
}

/// The grid smears the moving flow more, so the two must agree as it is refined.
inline void judge_moving_frame(const Recipe& recipe, Trial& trial) {
  const auto difference = [&](int refinement) {
    Recipe frame = recipe;
    frame.refinement = refinement;
    const Outcome moving = trial.run(frame);
    frame.speed = 0;
    return change_between(recipe, moving.last, trial.run(frame).last);
  };
  const double coarse = difference(1);
  const double fine = difference(4);
  // On the coarse grid, the errors of the two frames can happen to cancel.
  if (fine <= 0.7 * coarse + 0.003 * recipe.amplitude) return;
  trial.limit("the difference on a finer grid", difference(16), 0.7 * fine);
}

inline bool adapt_refinement(Recipe& recipe, Dice& dice) {
  // First order damps a wave that runs for long, so only a flow that friction slows gets more time.
  const double motion = std::max(recipe.speed, recipe.amplitude);
  const bool is_slowed = recipe.manning > 3 && recipe.manning * recipe.manning * motion > 1;
  recipe.end_time = std::min(recipe.end_time, (is_slowed ? 3 : 0.6) / (1 + recipe.speed));
  if (!recipe.slivers.empty() && recipe.fill != Fill::Dry) recipe.disturbance = Disturbance::Pulse;
  return adapt_bounds(recipe, dice) && (recipe.dimension == 1 || dice.chance(0.15));
}

inline void judge_refinement(const Recipe& recipe, Trial& trial) {
  const Outcome coarse = trial.run(recipe);
  Recipe finer = recipe;
  finer.refinement = 4;
  const Outcome fine = trial.run(finer);
  const std::array<double, 4> found = gains(recipe, coarse);
  const std::array<double, 4> expected = gains(recipe, fine);
  // Strong friction makes the flow in a lake smooth.
  const bool is_marsh =
      recipe.fill == Fill::Lake && recipe.manning * recipe.manning * recipe.amplitude > 100;
  const double share = is_marsh ? 0.15 : 0.3;
  for (std::size_t k = 0; k < found.size(); ++k) {
    trial.limit("the error in a quarter's gain", std::abs(found[k] - expected[k]),
                share * unevenness(recipe, fine) + stopping_error(recipe) + kRounding);
  }
}

inline bool adapt_steady(Recipe& recipe, Dice& dice) {
  steady_background(recipe);
  recipe.steady_tolerance = dice.decades(1e-9, 1e-5);
  recipe.sides.fill(Boundary::FarField);
  recipe.end_time = 30;
  return recipe.dimension == 1 && recipe.fill == Fill::Lake && recipe.manning == 0 &&
         recipe.drop + recipe.bumps < 0.5 && std::abs(recipe.speed - 1) > 0.3 &&
         (recipe.speed == 0 || recipe.speed > 0.2) && recipe.disturbance != Disturbance::None;
}

/// A run that calls itself steady would change little if it went on, and does so in any units.
inline void judge_steady(const Recipe& recipe, Trial& trial) {
  const Outcome stopped = trial.run(recipe);
  if (!stopped.summary.steady) return trial.limit("the residual", 1, recipe.steady_tolerance);
  Recipe endless = recipe;
  endless.steady_tolerance = 0;
  endless.end_time = stopped.summary.time / recipe.view.time + 2;
  trial.limit("the later change", change_between(recipe, stopped.last, trial.run(endless).last),
              10 * recipe.steady_tolerance);
}

/// A disc in a slow stream feels no drag (d'Alembert).
inline bool adapt_no_drag(Recipe& recipe, Dice& dice) {
  if (recipe.fluid != Fluid::Gas || recipe.dimension != 2) return false;
  recipe.cells = {32, 32};
  recipe.aspect = 1;
  recipe.heading = 0;
  recipe.speed = dice.decades(0.03, 0.25);
  recipe.low_mach = dice.chance(0.7);
  recipe.disturbance = Disturbance::None;
  recipe.obstacles = {
      {Obstacle::Shape::Disc, {dice.between(0.48, 0.52), dice.between(0.48, 0.52)}, 0.15}};
  recipe.sides.fill(Boundary::FarField);
  recipe.end_time = 0.45 / recipe.speed;
  return true;
}

/// What drag the grid gives it must not grow as the stream slows.
inline void judge_no_drag(const Recipe& recipe, Trial& trial) {
  const auto drag_coefficient = [&](const Recipe& stream) {
    Force force;
    for (const Force& on_disc : trial.run(stream).summary.forces) force = on_disc;
    const View& view = stream.view;
    const double speed = stream.speed * view.length / view.time;
    return unviewed(stream, {force.x, force.y}).x /
           (0.7 * view.amount * speed * speed * 0.3 * view.length);
  };
  const double slow = drag_coefficient(recipe);
  Recipe brisk = recipe;
  brisk.speed = 0.35;
  brisk.end_time *= recipe.speed / brisk.speed;
  brisk.low_mach = false;
  trial.limit("the drag coefficient", slow, drag_coefficient(brisk));
}

/// Any two states, with a vacuum or a dry bed among them, in a channel at any angle.
inline bool adapt_riemann(Recipe& recipe, Dice& dice) {
  const double amount = recipe.has_momentum() && dice.chance(0.1) ? 0 : dice.decades(0.01, 1);
  recipe.speed = recipe.fluid == Fluid::Tracer ? 1 : dice.between(-3, 3);
  recipe.jump = {amount, dice.between(-3, 3), amount * dice.decades(0.01, 1)};
  recipe.drop = recipe.bumps = recipe.manning = 0;
  recipe.fill = Fill::Lake;
  if (recipe.fluid == Fluid::Water) recipe.stabilizer = "um-srd-split";
  recipe.sides.fill(Boundary::Exact);
  recipe.end_time = 0.1;
  streamline(recipe, dice);
  if (recipe.fluid == Fluid::Burgers) recipe.obstacles.clear();
  return recipe.dimension == 1 || dice.chance(0.15);
}

/// A contact is the slowest to converge. At first order, its error halves on a grid four times as
/// fine.
inline void judge_riemann(const Recipe& recipe, Trial& trial) {
  const auto error = [&](int refinement) {
    Recipe grid = recipe;
    grid.refinement = refinement;
    const Summary summary = trial.run(grid).summary;
    // Each of two jumps may fall on a face of one grid, and within a cell of the other.
    const double two_cells =
        2 * summary.fields[0].max_abs * summary.mesh.fluid_volume / (refinement * recipe.cells[0]);
    return std::pair{summary.fields[0].l1_error.value(), two_cells};
  };
  const double coarse = error(1).first;
  const auto [fine, slack] = error(4);
  if (fine <= 0.7 * coarse + slack) return;
  // The coarse grid's centers can miss a thin, dense shell altogether.
  trial.limit("the error on a finer grid", error(16).first, 0.85 * fine);
}

}  // namespace laws

inline const std::vector<Law>& fixed_laws() {
  using namespace laws;
  const std::string drift = "outflow boundary";
  const std::string narrow = "so narrow";
  const std::string echo = "reflects";
  static const std::vector<Law> all{
      {"rest", 20, adapt_rest, judge_unchanged, {}},
      {"uniform flow", 30, adapt_uniform, judge_unchanged, {drift, narrow}},
      {"Manning's formula", 8, adapt_manning, judge_manning, {drift, narrow}},
      {"delivery", 12, adapt_delivery, judge_delivery, {}},
      {"bounds", 50, adapt_bounds, judge_bounds, {drift}},
      {"a larger box", 14, adapt_larger_box, judge_larger_box, {drift, echo}},
      {"slivers", 16, adapt_slivers, judge_slivers, {drift, narrow}},
      {"symmetry", 20, adapt_symmetry, judge_symmetry, {drift}},
      {"a moving frame", 3, adapt_moving_frame, judge_moving_frame, {}},
      {"refinement", 20, adapt_refinement, judge_refinement, {drift}},
      {"steady", 6, adapt_steady, judge_steady, {"steady.tolerance"}},
      {"Riemann's solution", 10, adapt_riemann, judge_riemann, {narrow}},
      {"no drag", 1, adapt_no_drag, judge_no_drag, {"own drag"}}};
  return all;
}

}  // namespace umsrd::search

// The laws for problems in which a solid moves.
#pragma once

#include "search/laws.hpp"

namespace umsrd::search {

namespace laws {

/// Leaves a plane with a flat bed, and with one or two discs or plates.
inline bool make_movable(Recipe& recipe, Dice& dice) {
  recipe.drop = recipe.bumps = 0;
  recipe.fill = Fill::Lake;
  std::erase_if(recipe.obstacles, [](const Obstacle& obstacle) {
    return obstacle.shape != Obstacle::Shape::Disc && obstacle.shape != Obstacle::Shape::Plate;
  });
  draw_fitting_sides(recipe, dice);
  return !recipe.obstacles.empty();
}

/// One solid alone, clear of the sides. With two, or in a corner, it could squeeze a sealed pocket.
inline void set_one_moving(Recipe& recipe, Dice& dice) {
  recipe.obstacles.resize(1);
  Obstacle& obstacle = recipe.obstacles.front();
  obstacle.place = {dice.between(0.4, 0.6), recipe.width() * dice.between(0.4, 0.6)};
  const double speed = dice.decades(0.01, 5);
  const double heading = dice.between(0, 2 * std::numbers::pi);
  obstacle.velocity = speed * Point{std::cos(heading), std::sin(heading)};
  if (dice.chance(0.5)) obstacle.spin = speed * dice.between(-1, 1) / obstacle.size;
  if (recipe.has_momentum() && dice.chance(0.4)) {
    obstacle.density = dice.decades(0.14, 1000);
  } else {
    obstacle.swing = speed / (std::min(1.0, recipe.width()) * dice.between(0.02, 0.15));
  }
  recipe.end_time = std::min(recipe.end_time, 1 / (1 + speed + recipe.speed));
}

inline double wall_speed(const Obstacle& obstacle) {
  return std::hypot(obstacle.velocity.x, obstacle.velocity.y) +
         std::abs(obstacle.spin) * obstacle.size;
}

inline bool adapt_carried(Recipe& recipe, Dice& dice) {
  if (!make_movable(recipe, dice) || recipe.speed == 0) return false;
  recipe.disturbance = Disturbance::None;
  recipe.manning = 0;
  recipe.end_time = std::min(recipe.end_time, 1 / (1 + recipe.speed));
  for (Obstacle& obstacle : recipe.obstacles) {
    obstacle.velocity =
        recipe.fluid == Fluid::Burgers ? Point{0.5, 0.5} : recipe.speed * recipe.direction();
  }
  if (dice.chance(0.3)) recipe.sides.fill(Boundary::Periodic);
  if (recipe.has_momentum() && dice.chance(0.3) && !has_side(recipe, Boundary::Wall)) {
    recipe.obstacles.resize(1);
    // Beyond an open side no fluid presses on a body.
    recipe.sides.fill(Boundary::Periodic);
    recipe.obstacles.front().density = dice.decades(0.14, 100);
  }
  return recipe.fluid != Fluid::Burgers || !has_side(recipe, Boundary::Wall);
}

inline void judge_uniform(const Recipe& recipe, Trial& trial) {
  const Outcome outcome = trial.run(recipe);
  const Parcel& then = outcome.first.front();
  for (const Parcel& now : outcome.last) {
    const Point gain = now.velocity - then.velocity;
    trial.limit("the largest change",
                std::max({std::abs(now.amount - then.amount), std::abs(now.level - then.level),
                          std::hypot(gain.x, gain.y)}),
                kRounding * (1 + recipe.speed * recipe.speed));
  }
}

inline bool adapt_stirred(Recipe& recipe, Dice& dice) {
  if (!make_movable(recipe, dice)) return false;
  set_one_moving(recipe, dice);
  if (dice.chance(0.5)) recipe.sides.fill(dice.one_of({Boundary::Wall, Boundary::Periodic}));
  return recipe.has_momentum();
}

/// No more than a piston's shock, and its reflections, can make.
inline void judge_stirred(const Recipe& recipe, Trial& trial) {
  const Outcome outcome = trial.run(recipe, /*is_watched=*/true);
  const Budget& mass = outcome.summary.conserved.front();
  trial.limit("the loss of mass",
              std::abs(mass.current - mass.initial - mass.inflow) / mass.initial, 1e-12);
  const double speed = recipe.speed + wall_speed(recipe.obstacles.front());
  const Extremes& start = outcome.at_first;
  if (recipe.fluid == Fluid::Gas) {
    trial.limit("the pressure", outcome.after_start.level,
                6 * reflected_pressure(start.level, speed));
  } else {
    trial.limit("the depth", outcome.ever.amount, 6 * start.amount * (1 + 1.5 * speed));
  }
}

inline bool adapt_moving_symmetry(Recipe& recipe, Dice& dice) {
  if (!make_movable(recipe, dice)) return false;
  set_one_moving(recipe, dice);
  return recipe.has_momentum();
}

/// The second is in the plain view. A solid goes to the same place and leaves the same fluid.
inline void compare_movements(const Recipe& recipe, const Recipe& plain, Trial& trial) {
  const std::array<Summary, 2> summaries = compare_writings(recipe, plain, trial);
  const BodyState& drawn = summaries[0].bodies.front();
  const BodyState& expected = summaries[1].bodies.front();
  const Point off =
      1 / recipe.view.length * unviewed(recipe, {drawn.x, drawn.y}) - Point{expected.x, expected.y};
  trial.limit("the difference in its place", std::hypot(off.x, off.y), 0.25 * recipe.spacing().x);
}

inline void judge_moving_symmetry(const Recipe& recipe, Trial& trial) {
  compare_movements(recipe, in_plain_view(recipe), trial);
}

inline bool adapt_steered(Recipe& recipe, Dice& dice) {
  if (!adapt_moving_symmetry(recipe, dice)) return false;
  Obstacle& obstacle = recipe.obstacles.front();
  obstacle.spin = obstacle.swing = obstacle.density = 0;
  obstacle.is_steered = true;
  // A wall would stop it, but not a motion.
  const double room = 0.4 * std::min(1.0, recipe.width()) - 1.5 * obstacle.size;
  recipe.end_time = std::min(recipe.end_time, room / wall_speed(obstacle));
  if (dice.chance(0.5)) recipe.splash = dice.decades(1e-6, 3);
  return room > 0.02;
}

/// Steering at a constant speed is a motion, and what an input adds is in the budget.
inline void judge_steered(const Recipe& recipe, Trial& trial) {
  Recipe moved = in_plain_view(recipe);
  moved.obstacles.front().is_steered = false;
  compare_movements(recipe, moved, trial);
  if (recipe.splash == 0) return;
  const Budget mass = trial.run(recipe).summary.conserved.front();
  trial.limit("the loss of mass",
              std::abs(mass.current - mass.initial - mass.inflow - mass.sources) / mass.initial,
              1e-12);
}

inline bool adapt_towed(Recipe& recipe, Dice& dice) {
  if (!make_movable(recipe, dice)) return false;
  recipe.obstacles.resize(1);
  recipe.sides.fill(Boundary::Periodic);
  recipe.disturbance = Disturbance::None;
  recipe.manning = 0;
  recipe.low_mach = false;  // It goes by the speed over the grid.
  recipe.speed = dice.decades(0.3, 5);
  recipe.end_time = 0.4 / (1 + recipe.speed);
  return recipe.has_momentum();
}

/// A solid that is towed through still fluid takes the impulse that it would from a stream.
inline void judge_towed(const Recipe& recipe, Trial& trial) {
  const auto difference = [&](int refinement) {
    Recipe fixed = recipe;
    fixed.refinement = refinement;
    Recipe towed = fixed;
    towed.speed = 0;
    towed.obstacles.front().velocity = -recipe.speed * recipe.direction();
    const auto impulse = [&](const Recipe& frame) {
      const std::vector<Budget> budgets = trial.run(frame).summary.conserved;
      const View& view = recipe.view;
      return view.time / (view.amount * std::pow(view.length, 3)) *
             Point{budgets[1].walls, budgets[2].walls};
    };
    const Point moved = impulse(towed);
    const Point still = impulse(fixed);
    // A plate along the stream takes none, so it is measured against that of a blunt solid too.
    const double blunt = recipe.speed * recipe.obstacles.front().size * recipe.end_time;
    return std::hypot(moved.x - still.x, moved.y - still.y) /
           (std::hypot(still.x, still.y) + blunt);
  };
  const double coarse = difference(1);
  // The solid is only a few cells across, so a finer grid decides.
  if (coarse > 0.1) trial.limit("the difference in the impulse", difference(4), 0.1);
}

}  // namespace laws

inline const std::vector<Law>& moving_laws() {
  using namespace laws;
  static const std::vector<Law> all{
      {"a carried solid", 3, adapt_carried, judge_uniform, {"outflow boundary"}},
      {"a stirred box", 3, adapt_stirred, judge_stirred, {"outflow boundary"}},
      {"symmetry in motion", 2, adapt_moving_symmetry, judge_moving_symmetry, {"outflow boundary"}},
      {"a steered solid", 2, adapt_steered, judge_steered, {"outflow boundary"}},
      {"a towed solid", 1, adapt_towed, judge_towed, {}}};
  return all;
}

}  // namespace umsrd::search

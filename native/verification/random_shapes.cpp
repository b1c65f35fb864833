// Random shapes in a gas, where either is set moving at once. That leaves a near vacuum behind
// them.
#include <cmath>
#include <numbers>
#include <random>

#include "cases.hpp"

namespace umsrd::verification {
namespace {

/// Its bits are the same everywhere, unlike a distribution's.
struct Generator : std::mt19937 {
  using std::mt19937::mt19937;

  double between(double low, double high) {
    return low + (high - low) * static_cast<double>((*this)()) * 0x1p-32;
  }
};

/// A circle, or a star that may be squashed into a plate far thinner than a cell. A least share of
/// 1 makes it convex.
Solid random_shape(Generator& generator, double least_share) {
  const Point center{generator.between(0.3, 0.7), generator.between(0.3, 0.7)};
  const double radius = generator.between(0.02, 0.2);
  const auto corners = generator() % 9;
  if (corners < 3) return {Circle{center, radius}};
  const double turn = generator.between(0, 2 * std::numbers::pi);
  const Point along{std::cos(turn), std::sin(turn)};
  const Point across = (generator() % 3 == 0 ? 0.02 : 1) * Point{-along.y, along.x};
  Polygon star;
  for (unsigned k = 0; k < corners; ++k) {
    const double angle = 2 * std::numbers::pi * k / static_cast<double>(corners);
    star.vertices.push_back(center + generator.between(least_share, 1) * radius *
                                         (std::cos(angle) * along + std::sin(angle) * across));
  }
  return {star};
}

Problem random_start(unsigned seed) {
  Generator generator(seed);
  const double mach = 0.1 * std::pow(200, generator.between(0, 1));
  const double heading = generator.between(-0.5, 0.5);
  Problem problem = parse_problem(
      R"({"grid": {"cells": [40, 40]}, "equation": {"type": "euler"},
    "initial": {"rho": 1.4, "p": 1},
    "boundary": {"left": "initial", "right": "initial", "bottom": "initial", "top": "initial"}})",
      {setting("initial.u", mach * std::cos(heading)),
       setting("initial.v", mach * std::sin(heading)), setting("end_time", 0.8 / (1 + mach)),
       setting("scheme.order", seed % 4 == 0 ? 1 : 2),
       setting("scheme.cfl", seed % 3 == 0 ? 0.8 : 0.5)});
  problem.scheme.integrator = chosen_integrator;
  for (auto count = 1 + generator() % 3; count > 0; --count)
    problem.solids.push_back(random_shape(generator, 0.3));
  return problem;
}

/// No motion here seals fluid in and then squeezes it, which would rightly stop the run. So a star
/// is alone and meets no closed side, and there are at most two convex shapes.
Problem random_motion(unsigned seed) {
  Generator generator(seed);
  const double mach = 0.1 * std::pow(100, generator.between(0, 1));
  const double duration = 0.4 / std::max(mach, 0.4);
  const auto kind = generator() % 4;  // a star, a convex shape, two that meet, or a body
  const std::string side = kind == 1 || (kind == 3 && generator() % 2 == 0) ? "wall"
                           : generator() % 2 == 0                           ? "periodic"
                                                                            : "far_field";
  const bool is_closed = kind == 1 && generator() % 2 == 0;
  Problem problem = parse_problem(
      R"({"grid": {"cells": [24, 24]}, "equation": {"type": "euler"}, "initial": {"rho": 1.4, "p": 1}})",
      {"boundary.bottom=" + side, "boundary.top=" + side, setting("end_time", duration),
       setting("scheme.order", seed % 4 == 0 ? 1 : 2),
       setting("scheme.cfl", seed % 3 == 0 ? 0.8 : 0.5),
       seed % 3 == 0 ? "scheme.target_fraction=0.8" : "scheme.target_fraction=0.5",
       seed % 5 == 0 ? "scheme.stabilizer=srd" : "scheme.stabilizer=um-srd-split"});
  problem.scheme.integrator = chosen_integrator;
  if (is_closed) problem.boundary.left = problem.boundary.right = Boundary::Wall;
  for (int count = kind == 2 ? 2 : 1; count > 0; --count) {
    Solid solid = random_shape(generator, kind == 0 ? 0.3 : 1);
    const double heading = generator.between(0, 2 * std::numbers::pi);
    const double rate = generator.between(2, 12) / duration;
    const std::string path =
        kind == 3 || generator() % 2 == 0 ? "t" : "sin(" + digits(rate) + "*t)/" + digits(rate);
    const auto times = [&](double factor) { return Expression(digits(factor, 9) + "*" + path); };
    solid.motion = {times(is_closed ? 0 : mach * std::cos(heading)),
                    times(mach * std::sin(heading)),
                    times(generator() % 2 == 0 ? 0 : mach * generator.between(-280, 280))};
    if (kind == 3) solid.body = {.density = 0.14 * std::pow(1000, generator.between(0, 1))};
    problem.solids.push_back(solid);
  }
  return problem;
}

Checks check_runs(Problem (*problem_of)(unsigned), unsigned count, double most_imbalance) {
  unsigned finished = 0;
  std::string failures;
  std::vector<double> imbalances;
  for (unsigned seed = 0; seed < count; ++seed) {
    Simulation simulation(problem_of(seed));
    if (simulation.run() == Status::Finished) {
      ++finished;
    } else {
      failures += ", not seed " + std::to_string(seed);
    }
    const std::vector<Budget> budgets = simulation.summary().conserved;
    for (const Budget& budget : budgets) {
      // The geometric mean of the mass and the energy is a momentum.
      const bool is_momentum = &budget != &budgets.front() && &budget != &budgets.back();
      const double scale = is_momentum ? std::sqrt(budgets.front().initial * budgets.back().initial)
                                       : budget.initial;
      imbalances.push_back(
          std::abs(budget.current - budget.initial - budget.inflow - budget.walls) / scale);
    }
  }
  return {
      {"Runs that finish, at either order", std::to_string(finished) + failures,
       std::to_string(count), "all do", finished == count},
      at_most("Relative imbalance of mass, momentum and energy", imbalances, most_imbalance, "0")};
}

}  // namespace

Case impulsive_starts() {
  return {"impulsive-starts", "Mach 0.1 to 20 round random shapes", Cost::Fast, [](Effort effort) {
            return check_runs(random_start, effort == Effort::Quick ? 60 : 1000, 1e-13);
          }};
}

Case random_motions() {
  return {"random-motions", "random shapes that move and turn at Mach 0.1 to 10", Cost::Fast,
          [](Effort effort) {
            return check_runs(random_motion, effort == Effort::Quick ? 60 : 2000, 1e-12);
          }};
}

}  // namespace umsrd::verification

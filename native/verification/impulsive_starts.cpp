// Gas that is set moving at once round random shapes, which leaves a near vacuum behind them.
#include <cmath>
#include <numbers>
#include <random>

#include "cases.hpp"

namespace umsrd::verification {
namespace {

Problem random_start(unsigned seed) {
  std::mt19937 generator(seed);  // its bits are the same everywhere, unlike a distribution's
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(generator()) * 0x1p-32;
  };
  const double mach = 0.1 * std::pow(200, between(0, 1));
  const double heading = between(-0.5, 0.5);
  Problem problem = parse_problem(
      R"({"grid": {"cells": [40, 40]}, "equation": {"type": "euler"},
    "initial": {"rho": 1.4, "p": 1},
    "boundary": {"left": "initial", "right": "initial", "bottom": "initial", "top": "initial"}})",
      {setting("initial.u", mach * std::cos(heading)),
       setting("initial.v", mach * std::sin(heading)), setting("end_time", 0.8 / (1 + mach)),
       setting("scheme.order", seed % 4 == 0 ? 1 : 2),
       setting("scheme.cfl", seed % 3 == 0 ? 0.8 : 0.5)});
  problem.scheme.integrator = chosen_integrator;
  for (auto count = 1 + generator() % 3; count > 0; --count) {
    const Point center{between(0.3, 0.7), between(0.3, 0.7)};
    const double radius = between(0.02, 0.2);
    const auto corners = generator() % 9;
    if (corners < 3) {
      problem.solids.push_back({Circle{center, radius}});
      continue;
    }
    // A star, which may be squashed into a plate far thinner than a cell.
    const double turn = between(0, 2 * std::numbers::pi);
    const Point along{std::cos(turn), std::sin(turn)};
    const Point across = (generator() % 3 == 0 ? 0.02 : 1) * Point{-along.y, along.x};
    Polygon star;
    for (unsigned k = 0; k < corners; ++k) {
      const double angle = 2 * std::numbers::pi * k / static_cast<double>(corners);
      star.vertices.push_back(center + between(0.3, 1) * radius *
                                           (std::cos(angle) * along + std::sin(angle) * across));
    }
    problem.solids.push_back({star});
  }
  return problem;
}

Checks check_starts(Effort effort) {
  const unsigned count = effort == Effort::Quick ? 60 : 1000;
  unsigned finished = 0;
  std::string failures;
  std::vector<double> imbalances;
  for (unsigned seed = 0; seed < count; ++seed) {
    Simulation simulation(random_start(seed));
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
  return {{"Runs that finish, at either order", std::to_string(finished) + failures,
           std::to_string(count), "all do", finished == count},
          at_most("Relative imbalance of mass, momentum and energy", imbalances, 1e-13, "0")};
}

}  // namespace

Case impulsive_starts() {
  return {"impulsive-starts", "Mach 0.1 to 20 round random shapes", Cost::Fast, check_starts};
}

}  // namespace umsrd::verification

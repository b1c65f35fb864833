// Advection through seeded random geometry.
#include "support/scenes.hpp"

#include <algorithm>

#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

/// Data of 0s and 1s cross the scene and its walls: in a straight line, or in eddies.
Problem advected_scene(unsigned seed) {
  Problem problem = random_scene(seed);
  const double angle = Draws(seed).between(0, 6.3);
  if (seed % 2 == 0) {
    problem.equation.coefficients["velocity"] = {Expression(std::cos(angle)),
                                                 Expression(std::sin(angle))};
  } else {
    const Point size = problem.grid.upper - problem.grid.lower;
    problem.equation.coefficients["stream_function"] = {Expression(
        "y + sin(2*pi*x/w + a)*sin(2*pi*y/h)/4", {{"w", size.x}, {"h", size.y}, {"a", angle}})};
  }
  problem.initial["u"] = problem.exact["u"] = Expression("sin(9*x + 5*t)*cos(7*y) > 0");
  Boundaries& sides = problem.boundary;
  for (Boundary* side : {&sides.left, &sides.right, &sides.bottom, &sides.top, &sides.solids}) {
    if (*side == Boundary::Wall) *side = Boundary::Exact;
  }
  problem.steps = 50;
  return problem;
}

void check_scenes(unsigned count) {
  // SRD is not monotone in 2D. The bound is what the 10,000 scenes give, rounded up.
  constexpr double kMostOvershoot = 0.09;
  double worst_overshoot = 0;
  double worst_beyond_srd = 0;
  double worst_imbalance = 0;
  unsigned overshooting = 0;
  for (unsigned seed = 0; seed < count; ++seed) {
    const Summary summary = run_to_end(advected_scene(seed));
    const double overshoot = std::max(summary.fields[0].max - 1, -summary.fields[0].min);
    CAPTURE(seed);
    CHECK(summary.status == Status::Finished);
    CHECK(overshoot <= kMostOvershoot);
    CHECK(imbalance(summary.conserved[0]) <= 1e-13);
    if (overshoot > 1e-12) {
      ++overshooting;
      Problem plain = advected_scene(seed);
      plain.scheme.redistribution.stabilizer = Stabilizer::Srd;
      const FieldSummary u = run_to_end(plain).fields[0];
      worst_beyond_srd = std::max(worst_beyond_srd, overshoot - std::max({u.max - 1, -u.min, 0.0}));
    }
    worst_overshoot = std::max(worst_overshoot, overshoot);
    worst_imbalance = std::max(worst_imbalance, imbalance(summary.conserved[0]));
  }
  WARN(overshooting << " of " << count << " scenes overshoot, by at most " << worst_overshoot
                    << ", or " << worst_beyond_srd << " beyond srd; mass balances to "
                    << worst_imbalance);
  CHECK(overshooting <= count / 400);
}

}  // namespace

TEST_CASE("advection through 200 random scenes is bounded and conserves", "[slow]") {
  check_scenes(200);
}

TEST_CASE("advection through 10,000 random scenes is bounded and conserves", "[.long]") {
  check_scenes(10000);
}

TEST_CASE("a sliver with no room to spill into is flattened into its bounds") {
  for (const unsigned seed : {2548, 4102}) {
    const FieldSummary u = run_to_end(advected_scene(seed)).fields[0];
    CHECK(std::max(u.max - 1, -u.min) < 0.09);
  }
}

TEST_CASE("a stream function keeps a constant constant in any scene") {
  for (unsigned seed = 1; seed < 40; seed += 2) {
    Problem problem = advected_scene(seed);
    problem.initial["u"] = problem.exact["u"] = Expression(1.0);
    problem.steps = 10;
    CAPTURE(seed);
    CHECK(run_to_end(problem).fields[0].drift <= 1e-13);
  }
}

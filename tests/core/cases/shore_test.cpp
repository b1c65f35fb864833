// Wetting and drying among awkward shapes.
#include "support/catch.hpp"
#include "support/runs.hpp"
#include "support/scenes.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

/// Hills stand out of the water. `scale` multiplies all heights.
Problem flooded_scene(unsigned seed, const std::string& surface, double scale = 1) {
  Problem problem = random_scene(seed);
  const Parameters parameters{{"s", scale}};
  problem.equation = {"shallow_water",
                      {{"bed", {Expression("s*0.3*sin(5*x)*cos(3*y)", parameters)}},
                       {"manning", {Expression(seed % 3 == 0 ? 0.03 : 0)}}}};
  problem.initial["surface"] = Expression("s*(" + surface + ")", parameters);
  problem.scheme.order = 1 + static_cast<int>(seed % 2);
  return problem;
}

void check_shores(unsigned first, unsigned count) {
  double most_steps = 0;
  for (unsigned seed = first; seed < first + count; ++seed) {
    CAPTURE(seed);
    const double scale = std::pow(10, Draws(seed).between(-4, 2));
    try {
      Problem lake = flooded_scene(seed, "0.05");
      lake.steps = 300;
      for (const FieldSummary& field : run_to_end(lake).fields) CHECK(field.drift <= 1e-13);

      Problem flood = flooded_scene(seed, "if(sin(7*x + 3*y) > 0.3, 0.4, -1)", scale);
      flood.end_time = 0.5 / std::sqrt(scale);
      Simulation simulation(flood);
      const double usual_steps = *flood.end_time / simulation.summary().time_step;
      simulation.step(20'000);
      const Summary summary = simulation.summary();
      CHECK(summary.status == Status::Finished);
      CHECK(summary.fields[0].min >= 0);
      CHECK_THAT(summary.conserved[0].current, WithinRel(summary.conserved[0].initial, 1e-13));
      // A front on a dry bed is twice as fast as the first waves, and a fall down the hills adds to
      // it.
      CHECK(static_cast<double>(summary.steps) < 4 * usual_steps);
      most_steps = std::max(most_steps, static_cast<double>(summary.steps) / usual_steps);
    } catch (const InputError& error) {
      CHECK_THAT(error.what(), ContainsSubstring("no water"));
    }
  }
  WARN("a flood took at most " << most_steps << " times the steps that its first one foretold");
}

}  // namespace

TEST_CASE("a flood passes a tilted cut cell whose far corner is dry") {
  check_shores(1344, 1);
}

TEST_CASE("in 40 random scenes with dry land, a lake rests and a flood conserves", "[slow]") {
  check_shores(0, 40);
}

TEST_CASE("in 2,000 random scenes with dry land, a lake rests and a flood conserves", "[.long]") {
  check_shores(0, 2000);
}

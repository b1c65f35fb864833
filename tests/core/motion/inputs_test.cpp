// Timed inputs: steering and additions that a problem lists, or that a program adds on the way.
#include "motion/scenes.hpp"
#include "support/catch.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

TimedInput steering_at(double time, int solid, Pose target, double speed) {
  return {.time = time, .solid = solid, .target = target, .speed = speed};
}

TimedInput addition_at(double time, const std::string& field, const std::string& amount) {
  return {.time = time, .kind = TimedInput::Kind::Add, .amounts = {{field, Expression(amount)}}};
}

/// Scenes with corners, pockets, sealed tubes and open sides for a hand to get into.
Problem scene_for_a_hand(Draws& draws) {
  const std::string light = R"("body": {"density": 2})";
  const std::string solids = std::array{
      slab({0.2, 0.2}, {0.5, 0.25}) + ", " + disc(0.7, 0.7) + ", " + disc(0.3, 0.7, light),
      slab({0.4, -1}, {0.5, 2}, R"("body": {"mass": 1, "free": ["x"]})"),
      slab({-1, -1}, {0.213, 2}) + ", " + disc(0.6, 0.5, light),
      std::string(R"({"polygon": [[0.2, 0], [1, 0], [1, 0.3]]}, )") + disc(0.4, 0.6),
      std::string(R"({"circle": {"center": [0.5, 0.5], "radius": 0.45}, "invert": true}, )") +
          disc(0.5, 0.5),
      std::string(R"json({"level_set": "y - 0.2 - 0.1*sin(9*x)"}, )json") +
          slab({0.3, 0.6}, {0.7, 0.6001}),
      std::string(R"({"polygon": [[0.3, 0.3], [0.7, 0.3], [0.7, 0.7], [0.6, 0.7], [0.6, 0.4],
          [0.4, 0.4], [0.4, 0.7], [0.3, 0.7]]}, )") +
          slab({0.4, 0.75}, {0.6, 0.9})}[draws.below(7)];
  Settings settings = draws.below(2) == 0 ? kWater : Settings{};
  settings.insert(settings.end(),
                  {"end_time=1", std::array{"scheme.order=1", "scheme.order=2",
                                            "scheme.integrator=hancock"}[draws.below(3)]});
  if (draws.below(2) == 0) settings.insert(settings.end(), {kOpen, "initial.u=1.5"});
  return box_with(solids, settings);
}

void shove_at_random(int first_seed, int count) {
  for (int seed = first_seed; seed < first_seed + count; ++seed) {
    Draws draws(seed);
    Simulation simulation(scene_for_a_hand(draws));
    const int solids = static_cast<int>(simulation.problem().solids.size());
    while (simulation.status() == Status::Running && simulation.steps() < 400) {
      const Pose target{draws.between(-0.8, 0.8), draws.between(-0.8, 0.8),
                        draws.below(2) * draws.between(-180, 180)};
      TimedInput input =
          steering_at(simulation.time(), draws.below(solids), target, draws.between(0.1, 4));
      if (draws.below(5) == 0) input.kind = TimedInput::Kind::Release;
      simulation.add_input(input);
      INFO("seed " << seed);
      REQUIRE_NOTHROW(simulation.step(1 + draws.below(40)));
    }
    const Summary summary = simulation.summary();
    INFO("seed " << seed << ": " << summary.divergence.value_or(Divergence{}).reason);
    CHECK(summary.status != Status::Diverged);
    CHECK(imbalance(summary.conserved[0]) < 1e-11);
  }
}

}  // namespace

TEST_CASE("a run that was given inputs on its way is repeated by its problem file") {
  Simulation live(box_with(disc(0.3, 0.5) + ", " + disc(0.7, 0.5, R"("body": {"density": 3})")));
  live.step(3);
  live.add_input(steering_at(live.time(), 0, {0.1, 0.1, 0}, 0.7));
  live.step(4);
  const Snapshot fork = live.snapshot();
  live.step(2);
  live.add_input(addition_at(live.time(), "rho", "1"));
  live.step(2);
  live.restore(fork);
  live.add_input(steering_at(live.time(), 1, {0, -0.2, 0}, 2));  // in place of the addition
  live.add_input(addition_at(live.time(), "p", "3*(y > 0.8)"));
  live.add_input({.time = 0.3, .kind = TimedInput::Kind::Release, .solid = 1});
  REQUIRE(live.run() == Status::Finished);
  REQUIRE(live.problem().inputs.size() == 4);

  Simulation again(parse_problem(to_json(live.problem())));
  again.run();
  CHECK(again.field("p") == live.field("p"));
  CHECK(live.summary().bodies[0].x == 0.1);
  CHECK(live.summary().bodies[1].y < -0.1);
}

TEST_CASE("an addition at the start is initial data, and the budget counts it") {
  const double amount = GENERATE(1e-9, 1.0, 1e4);
  const Settings shared{setting("parameters.a", amount), "steps=6"};
  Settings added = shared;
  added.emplace_back(R"json(inputs=[{"time": 0, "add": {"p": "a*(x < 0.25)"}}])json");
  Settings given = shared;
  given.emplace_back("initial.p=1 + a*(x < 0.25)");
  Simulation first(box_with(disc(0.6, 0.5), added));
  Simulation second(box_with(disc(0.6, 0.5), given));
  for (Simulation* run : {&first, &second}) run->run();
  CHECK(largest_difference(first.field("p"), second.field("p")) < 1e-13 * (1 + amount));
  const Budget energy = first.summary().conserved[3];
  CHECK_THAT(energy.sources, WithinRel(0.25 * amount / 0.4, 1e-6));
  CHECK(imbalance(energy) < 1e-13 * (1 + amount));
}

TEST_CASE("a run is not steady while an input is to come") {
  const Settings settings{"steady.tolerance=1e-6", "end_time=0.2"};
  Simulation live(box_with(disc(0.5, 0.5), settings));
  live.run();
  REQUIRE(live.summary().steady);
  live.add_input(addition_at(0.1, "p", "x"));
  live.run();
  Simulation again(live.problem());
  again.run();
  CHECK(live.time() == 0.2);
  CHECK(again.field("p") == live.field("p"));
}

TEST_CASE("a solid's Mach number is that through the gas in which it started") {
  Simulation simulation(box_with(disc(0.5, 0.5), {kOpen, "initial.u=3", "initial.p=4"}));
  simulation.add_input(steering_at(0, 0, {0, 1, 0}, 4));
  simulation.step(2);
  const BodyState body = simulation.summary().bodies[0];
  CHECK_THAT(body.celerity, WithinRel(2, 1e-14));
  CHECK_THAT(body.relative_speed, WithinRel(5, 1e-12));
}

TEST_CASE("an input warns that the exact solution knows nothing of it") {
  const Summary summary =
      run_to_end(preset("sod", {R"(inputs=[{"time": 0, "add": {"p": 0.1}}])", "steps=1"}));
  CHECK_THAT(summary.warnings.at(0), StartsWith("inputs: "));
}

TEST_CASE("a bad input is refused with its place") {
  const auto [inputs, message] = GENERATE(table<std::string, std::string>(
      {{R"({"time": 0})", "inputs[0]: needs one of steer, release and add"},
       {R"({"steer": 0})", "inputs[0].time: is missing"},
       {R"({"time": -1, "release": 0})", "inputs[0].time: must be at least 0"},
       {R"({"time": 0, "steer": 1})", "inputs[0].steer: there is no solids[1]"},
       {R"({"time": 0, "steer": 0, "speed": 0})", "inputs[0].speed: must be positive"},
       {R"({"time": 0, "release": 0, "x": 1})", "inputs[0].x: unknown key"},
       {R"({"time": 9, "add": {"h": 1}})", "inputs[0].add.h: unknown field"},
       {R"({"time": 0.1, "add": {"p": -2}})", "inputs[0].add: p is not positive at ("},
       {R"({"time": 2, "release": 0}, {"time": 1, "release": 0})", "inputs[1].time: is before"}}));
  CHECK_THROWS_WITH(run_to_end(box_with(disc(0.5, 0.5), {"inputs=[" + inputs + "]"})),
                    StartsWith(message));
}

TEST_CASE("an input may not change the past, nor move a solid that cannot move") {
  Simulation simulation(box_with(disc(0.5, 0.5)));
  simulation.step();
  CHECK(simulation.can_steer());
  CHECK_THROWS_WITH(simulation.add_input(steering_at(0, 0, {}, 1)),
                    StartsWith("input.time: is too early"));
  Simulation beach(box_with(disc(0.5, 0.5), {kWater[0], R"(initial={"h": "x < 0.9"})"}));
  CHECK_FALSE(beach.can_steer());
  CHECK_THROWS_WITH(beach.add_input(steering_at(0, 0, {}, 1)), ContainsSubstring("dry land"));
}

TEST_CASE("a steered solid waits, where its move would stop the run") {
  Simulation simulation(box_with(slab({0, -1}, {0.2, 2}), {"steps=3"}));
  simulation.steer(0, {0.3, 0, 0});  // No fluid can reach the space behind it.
  CHECK(simulation.run() == Status::Finished);
  CHECK(simulation.summary().bodies[0].x == 0);
}

TEST_CASE("no random steering breaks a run", "[slow]") {
  shove_at_random(0, 14);
}

TEST_CASE("nor does that of 1,000 runs", "[.long]") {
  shove_at_random(100, 1000);
}

// Bodies that the fluid moves, their contacts, and steering.
#include <numbers>

#include "motion/scenes.hpp"
#include "support/catch.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

/// So heavy that the gas hardly slows it.
std::string thrown(const std::string& motion) {
  return R"("body": {"density": 1e7}, "motion": )" + motion;
}

}  // namespace

TEST_CASE("a body and the gas keep their momentum together") {
  const double density = GENERATE(0.14, 14.0);
  const Summary summary =
      run_to_end(box_with(disc(0.5, 0.5, R"("body": {"density": )" + format_number(density) + "}"),
                          {kPeriodic, "initial.u=1"}));
  const double momentum = density * std::numbers::pi / 64 * summary.bodies[0].u;
  CHECK_THAT(momentum, WithinRel(-summary.conserved[1].walls, 0.01));
  CHECK(summary.bodies[0].u > 0.1);
}

TEST_CASE("a plate with almost no mass goes with the fluid, however fast") {
  const double speed = GENERATE(1e-6, 0.5, 5.0);
  const Summary summary = run_to_end(box_with(
      slab({0.3, 0.5}, {0.7, 0.5000001}, R"("motion": {"angle": 60}, "body": {"density": 0.1})"),
      {kPeriodic, kWater[0], kWater[1], setting("initial.u", speed),
       setting("end_time", 1 / (1 + speed))}));
  const BodyState& plate = summary.bodies[0];
  CHECK_THAT(plate.u * std::sqrt(0.75) - 0.5 * plate.v, WithinRel(speed * std::sqrt(0.75), 0.01));
}

TEST_CASE("a light plate survives a stream that friction stops within a step") {
  const Summary summary = run_to_end(box_with(
      slab({0.35, 0.4}, {0.65, 0.4000001}, R"("motion": {"angle": 85}, "body": {"density": 25})"),
      {kWater[0], kWater[1], "initial.u=4.9", "equation.manning=51", "grid.cells=20",
       "end_time=0.1"}));
  CHECK(summary.status == Status::Finished);
  CHECK(summary.fields[1].max_abs < 1);
}

TEST_CASE("a body that turns freely about a pivot keeps its centroid on a straight line") {
  const Summary summary = run_to_end(
      box_with(slab({0.4, 0.45}, {0.6, 0.55}, thrown(R"({"angle": "180*t", "pivot": [0.4, 0.5]})")),
               {kPeriodic}));
  // The centroid starts at (0.5, 0.5), with the speed 0.1 pi along y. The turn is a right angle.
  const BodyState& body = summary.bodies[0];
  CHECK_THAT(body.angle, WithinRel(90, 1e-3));
  CHECK_THAT(0.4 + body.x, WithinAbs(0.5, 1e-3));
  CHECK_THAT(0.6 + body.y, WithinAbs(0.5 + 0.05 * std::numbers::pi, 1e-3));
}

TEST_CASE("a body slides along a wall or a thin plate, and does not pass through") {
  const bool has_plate = GENERATE(false, true);
  const double floor = has_plate ? 0.2 : 0;
  const Summary summary =
      run_to_end(box_with(disc(0.3, floor + 0.2, thrown(R"({"x": "0.5*t", "y": "-t"})")) +
                          (has_plate ? ", " + slab({-1, 0.199999}, {2, 0.2}) : "")));
  const BodyState& body = summary.bodies[0];
  CHECK_THAT(body.y, WithinAbs(-0.075 + 0.01 / 16, 1e-5));
  CHECK_THAT(body.u, WithinAbs(0.5, 1e-4));
  CHECK_THAT(body.v, WithinAbs(0, 1e-4));
}

TEST_CASE("two equal bodies that meet go on at half the speed") {
  const Summary summary = run_to_end(
      box_with(disc(0.2, 0.5, thrown(R"({"x": "t"})")) + ", " + disc(0.55, 0.5, thrown("{}")),
               {"end_time=0.3"}));
  for (const BodyState& body : summary.bodies) CHECK_THAT(body.u, WithinAbs(0.5, 1e-3));
}

TEST_CASE("a body that starts through a wall may move along it and into it") {
  const Summary summary = run_to_end(
      box_with(slab({0.5, -1}, {2, 2}, R"("body": {"mass": 1, "free": ["x"]})"), {"end_time=0.2"}));
  CHECK_THAT(summary.bodies[0].u, WithinRel(5 * (1 - std::pow(1.24, -1.0 / 6)), 0.01));
}

TEST_CASE("a body that is crushed stops the run, and one that leaves the box is named") {
  const Summary crushed =
      run_to_end(box_with(disc(0.5, 0.15, R"("body": {"density": 5})") + ", " +
                          slab({0.3, 0.3}, {0.7, 0.4}, R"("motion": {"y": "-0.5*t"})")));
  CHECK_THAT(crushed.divergence.value().reason,
             StartsWith("solids[0] is crushed between walls at t = 0.1"));
  const Summary left =
      run_to_end(box_with(disc(0.8, 0.5, thrown(R"({"x": "t"})")), {kOpen, "end_time=0.1"}));
  CHECK_THAT(left.warnings.back(), StartsWith("boundary.right: solids[0] has passed this side"));
}

TEST_CASE("a steered solid goes straight there at its speed, and stays") {
  const std::string solid = GENERATE(disc(0.3, 0.5), disc(0.3, 0.5, R"("body": {"density": 1})"),
                                     R"json({"level_set": "hypot(x - 0.3, y - 0.5) - 0.1"})json");
  Simulation simulation(box_with(solid));
  simulation.step(2);
  const double start = simulation.time();
  simulation.steer(0, {0.3, -0.225, 0}, 1.25);
  simulation.run_until(start + 0.2);
  const BodyState midway = simulation.summary().bodies[0];
  CHECK_THAT(midway.x, WithinAbs(0.2, 1e-12));
  CHECK_THAT(midway.v, WithinAbs(-0.75, 1e-12));
  simulation.run();
  const Summary summary = simulation.summary();
  CHECK(summary.bodies[0].x == 0.3);
  CHECK(summary.bodies[0].u == 0);
  CHECK_THAT(summary.conserved[0].current, WithinRel(summary.conserved[0].initial, 1e-13));
}

TEST_CASE("a wall stops a steered solid, and a released one moves on from where it is") {
  Simulation simulation(box_with(disc(0.7, 0.5, R"("motion": {"y": "0.1*t"})")));
  simulation.steer(0, {5, 0, 0});
  simulation.run_until(0.3);
  simulation.release(0);
  REQUIRE(simulation.run() == Status::Finished);
  CHECK_THAT(simulation.summary().bodies[0].x, WithinAbs(0.175 - 0.01 / 16, 1e-6));
  CHECK_THAT(simulation.summary().bodies[0].y, WithinAbs(0.02, 1e-6));
  CHECK_THROWS_WITH(simulation.steer(1, {}), StartsWith("solid: there is no solids[1]"));
  CHECK_THROWS_WITH(simulation.steer(0, {}, 0), StartsWith("speed: must be positive"));
  CHECK_THROWS_WITH(Simulation(preset("lake")).steer(0, {}), ContainsSubstring("uneven bed"));
}

TEST_CASE("a snapshot goes back to its mesh, and the run repeats bit for bit on any machine") {
  const Problem problem = box_with(
      slab({0.2, 0.5}, {0.6, 0.501}, R"("body": {"density": 900})") + ", " + disc(0.7, 0.2),
      {kOpen, "initial.u=0.5", "initial.v=0.3"});
  const auto play = [](Simulation& simulation) {
    simulation.step(3);
    simulation.steer(1, {0.1, 0.1, 0});
    simulation.step(12);
    return simulation.field("p");
  };
  Simulation simulation(problem, {.threads = 2});
  simulation.step(4);
  const Snapshot early = simulation.snapshot();
  const std::vector<double> first = play(simulation);
  const Snapshot late = simulation.snapshot();
  simulation.restore(early);
  CHECK(play(simulation) == first);
  Simulation other(problem, {.threads = 1, .vector_width = 2});
  other.restore(late);
  for (Simulation* run : {&simulation, &other}) run->step(5);
  CHECK(other.field("p") == simulation.field("p"));
  CHECK(other.activity().size() == other.neighborhoods().size());
  CHECK_THROWS_AS(Simulation(box_with(disc(0.5, 0.5))).restore(late), InputError);
}

TEST_CASE("a recorded step is that of the mesh on which it was taken") {
  Simulation simulation(
      box_with(disc(0.4, 0.5, R"("motion": {"x": "2*t"})"),
               {GENERATE("scheme.order=1", "scheme.integrator=rk2", "scheme.integrator=hancock")}));
  simulation.step(3);
  const Geometry before = simulation.geometry();
  const std::vector<double> rho = simulation.field("rho");
  simulation.step_recorded();
  simulation.step(5);
  CHECK(simulation.record().stages.at(0).before[0] == rho);
  for (const CutCell& cut : before.cut_cells) {
    const VolumeRecord volume = simulation.inspect(cut.volume);
    CHECK(volume.fraction == cut.fraction);
    CHECK_THAT(volume.source[0], WithinAbs(0, 1e-9));  // The faces' fluxes explain its update.
  }
}

TEST_CASE("a piston gains no energy from a cushion that is thinner than a cell") {
  const Summary summary = run_to_end(box_with(
      slab({-1, -1}, {0.8, 2}, R"("motion": {"x": "t"}, "body": {"mass": 1, "free": ["x"]})"),
      {kWater[0], R"(initial={"h": 0.2})", "grid.cells=[16, 1]", "end_time=0.4",
       GENERATE("scheme.order=1", "scheme.integrator=hancock")}));
  CHECK(summary.bodies[0].u > -1.004);  // The water's own energy could add this much,
  CHECK(summary.bodies[0].u < -0.9);    // and its bores take some away.
}

TEST_CASE("a shot that overlaps its barrel leaves the muzzle") {
  const std::string barrel =
      slab({-1, 0.3}, {0.5, 0.4}) + ", " + slab({-1, 0.6}, {0.5, 0.7}) + ", ";
  const Problem problem =
      box_with(barrel + slab({0.2, 0.35}, {0.3, 0.65},
                             R"("motion": {"x": "t"}, "body": {"mass": 1e6, "free": ["x"]})"));
  CHECK_THAT(run_to_end(problem).bodies[2].x, WithinAbs(0.5, 1e-4));
  CHECK_THROWS_WITH(Simulation(box_with(barrel + slab({0.2, 0.35}, {0.3, 0.65}, thrown("{}")))),
                    StartsWith("solids[2].body: overlaps solids[0] at the start"));
}

TEST_CASE("a body that starts partly in a wall side sinks no further") {
  const Summary summary =
      run_to_end(box_with(disc(0.5, 0.08, R"("body": {"density": 1})"), {"end_time=0.1"}));
  CHECK_THAT(summary.bodies[0].y, WithinAbs(0, 1e-9));
}

TEST_CASE("a level set has the mass of its whole shape, in the box or not") {
  const std::string body = R"("body": {"density": 5, "free": ["x"]})";
  const auto speed = [](const std::string& solid) {
    return run_to_end(box_with(solid, {"initial.u=1", "end_time=0.1"})).bodies[0].u;
  };
  CHECK_THAT(speed(R"json({"level_set": "hypot(x - 0.5, y) - 0.125", )json" + body + "}"),
             WithinRel(speed(disc(0.5, 0, body)), 0.05));
  CHECK_THROWS_WITH(speed(R"({"level_set": "x - 0.2", )" + body + "}"),
                    ContainsSubstring("give mass"));
  CHECK_THROWS_WITH(speed(R"({"level_set": "x - 0.2", "motion": {"angle": "t"}})"),
                    StartsWith("solids[0].motion.pivot: is needed"));
}

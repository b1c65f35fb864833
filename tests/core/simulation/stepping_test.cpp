#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;
using namespace umsrd::testing;

TEST_CASE("divergence names its step and cell, and keeps the state before it") {
  Simulation simulation(preset("paper-5", {"scheme.stabilizer=none"}));
  CHECK(simulation.run() == Status::Diverged);
  const Divergence divergence = simulation.summary().divergence.value();
  CHECK(divergence.cell == 50);
  // 1.28e6 after 8 steps and ninefold growth pass 1e10 at step 13.
  CHECK(divergence.step == 13);
  Simulation shorter(preset("paper-5", {"scheme.stabilizer=none", "steps=12"}));
  shorter.run();
  CHECK(simulation.field("u") == shorter.field("u"));
  // The upwind update, with a local CFL number of 10.
  const std::vector<double> u = shorter.field("u");
  CHECK(divergence.fields.at(0) == Approx(u[50] - 10 * (u[50] - u[49])));
  CHECK(simulation.step() == Status::Diverged);
  CHECK(simulation.steps() == 12);
}

TEST_CASE("the local CFL number of a corner sliver follows its sides, and not its area") {
  // The wall x + y = 2 - leg leaves a triangle of fluid in the top right corner of the box.
  const double leg = GENERATE(0.1, 1e-2, 1e-4);
  const auto sliver = [&](const std::string& physics) {
    Simulation simulation(
        parse_problem(R"({"grid": {"cells": [4, 4]}, "solids": [{"level_set": "x + y - 2 + )" +
                      format_number(leg) + R"("}], "steps": 1, )" + physics + "}"));
    simulation.step_recorded();
    return simulation.inspect(0).local_cfl / simulation.record().time_step;
  };
  // Along the wall: in by one leg and out by the other.
  CHECK(sliver(R"("equation": {"velocity": [1, -1]}, "initial": {"u": 1}, "boundary":
      {"left": "outflow", "right": "outflow", "bottom": "outflow", "top": "outflow"})") ==
        Approx(2 / leg));
  // Sound, at speed 1, crosses all three faces.
  CHECK(sliver(R"("equation": {"type": "euler"}, "initial": {"rho": 1.4, "p": 1}, "boundary":
      {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"})") ==
        Approx((2 + std::sqrt(2)) / leg));
}

TEST_CASE("each pre-merging mode averages when it should") {
  const auto drift_at_rest = [](const std::string& mode) {
    return run_to_end(preset("paper-6", {"scheme.premerge=" + mode})).fields[0].drift;
  };
  CHECK(drift_at_rest("none") == 0);
  CHECK(drift_at_rest("active") == 0);
  CHECK(drift_at_rest("all") == Approx(5.0 / 6));
  CHECK(drift_at_rest("every-step") == Approx(5.0 / 6));

  const auto jump_before_step = [](const std::string& mode, int step) {
    Simulation simulation(preset("paper-5", {"scheme.premerge=" + mode}));
    simulation.step(step - 1);
    const std::vector<double> u = simulation.field("u");
    simulation.step_recorded();
    const std::vector<double>& before = simulation.record().stages.at(0).before.at(0);
    return (before[50] - before[49]) / (u[50] - u[49]);
  };
  CHECK(jump_before_step("none", 1) == 1);
  CHECK(jump_before_step("active", 1) == Approx(1 - 1 / 1.01));
  CHECK(jump_before_step("all", 2) == 1);
  CHECK(jump_before_step("every-step", 2) == Approx(0).margin(1e-10));
}

TEST_CASE("recording, and restoring a snapshot, change no bit") {
  const std::string name = GENERATE("paper-5", "paper-7", "paper-9");
  const Problem problem = preset(name, {"steps=20", "grid.cells=20", "scheme.premerge=active"});
  Simulation straight(problem);
  straight.run();

  Simulation interrupted(problem);
  interrupted.step(10);
  const Snapshot snapshot = interrupted.snapshot();
  interrupted.step(5);
  interrupted.restore(snapshot);
  interrupted.step_recorded();
  interrupted.run();
  CHECK(interrupted.field("u") == straight.field("u"));
  CHECK(interrupted.time() == straight.time());
  CHECK(interrupted.summary().conserved[0].inflow == straight.summary().conserved[0].inflow);

  Simulation other(preset("paper-6"));
  CHECK_THROWS_AS(other.restore(snapshot), InputError);
}

TEST_CASE("a snapshot restores under any scheme, but only on its own mesh") {
  const auto cylinder = [](const std::string& setting) {
    return Simulation(
        preset("cylinder", {"grid.cells=20", "solids[0].circle.center=[0.51, 0.52]", setting}));
  };
  Simulation taken = cylinder("scheme.weights=monotone");
  taken.step(12);
  const Snapshot snapshot = taken.snapshot();
  for (const char* scheme :
       {"scheme.order=1", "scheme.stabilizer=srd", "scheme.target_fraction=1"}) {
    Simulation other = cylinder(scheme);
    other.restore(snapshot);
    CHECK(other.field("rho") == taken.field("rho"));
    CHECK(other.activity().size() == other.neighborhoods().size());
    CHECK(other.step(2) == Status::Running);
  }
  for (const char* mesh : {"solids[0].circle.center[0]=0.5101", "grid.upper=[1, 1.0001]"}) {
    Simulation other = cylinder(mesh);
    REQUIRE(other.field("rho").size() == taken.field("rho").size());
    CHECK_THROWS_AS(other.restore(snapshot), InputError);
  }
  Simulation line(preset("paper-5", {"grid.small_cells[0].fraction=0.2"}));
  CHECK_THROWS_AS(line.restore(Simulation(preset("paper-5")).snapshot()), InputError);
}

TEST_CASE("a record's numbers add up") {
  const std::string name = GENERATE("paper-5", "paper-9");
  const std::string stabilizer = GENERATE("srd", "um-srd", "um-srd-split");
  Simulation simulation(preset(
      name, {"grid.cells=14", "scheme.weights=monotone", "scheme.stabilizer=" + stabilizer}));
  simulation.step(2);
  simulation.step_recorded();
  const StepRecord& record = simulation.record();
  const StageRecord& stage = record.stages.at(0);
  CHECK(record.step == 3);
  CHECK(stage.after[0] == simulation.field("u"));

  double spilled = 0;
  for (int i = 0; i < simulation.summary().mesh.control_volumes; ++i) {
    const VolumeRecord volume = simulation.inspect(i);
    spilled += volume.fraction * volume.spill[0];
    if (stabilizer != "um-srd-split") CHECK(volume.spill[0] == 0);
    double outflow = 0;
    for (const FaceRecord& face : volume.faces) outflow += face.length * face.flux[0];
    double blended = 0;
    for (const ShareRecord& share : volume.shares) blended += share.weight * share.value[0];
    CHECK_THAT(volume.update[0], WithinAbs(-record.time_step / volume.size * outflow, 1e-13));
    CHECK_THAT(volume.after[0], WithinAbs(blended, 1e-14));
    if (name == "paper-5" || volume.fraction == 1) {
      CHECK(volume.local_cfl * volume.fraction == Approx(simulation.problem().scheme.cfl));
    }
    if (stabilizer == "srd") CHECK_THAT(stage.averaged[0][i], WithinAbs(volume.after[0], 1e-14));
  }
  CHECK_THAT(spilled, WithinAbs(0, 1e-14));
  CHECK_THROWS_AS(simulation.inspect(-1), InputError);
  CHECK_THROWS_AS(simulation.inspect(0, 1), InputError);
}

TEST_CASE("a run that becomes steady early has made all its progress") {
  Simulation simulation(parse_problem(
      R"json({"grid": {"cells": [8]}, "equation": {"velocity": 1}, "initial": {"u": 1},
    "steady": {"tolerance": 1e-9}, "end_time": 100})json"));
  CHECK(simulation.progress() == 0);
  simulation.run();
  CHECK(simulation.time() < 1);
  CHECK(simulation.progress() == 1);
}

TEST_CASE("data that are bad only at the end time spoil neither the run nor its summary") {
  const Summary summary =
      run_to_end(parse_problem(R"json({"grid": {"cells": [8]}, "equation": {"velocity": 1},
    "initial": {"u": 1}, "steady": {"tolerance": 1e-9}, "end_time": 0.25,
    "boundary": {"left": {"type": "state", "u": "(0.25 - t)/(0.25 - t)"}, "right": "outflow"}})json"));
  CHECK(summary.time == 0.25);
  CHECK(summary.fields[0].drift == 0);
}

TEST_CASE("the manual's sliver takes the step that is worked out there") {
  Simulation simulation(parse_problem(R"json({
    "grid": { "upper": [4.1], "cells": [5], "small_cells": [{ "index": 2, "fraction": 0.1 }] },
    "equation": { "type": "advection", "velocity": 1 },
    "initial": { "u": "if(x < 1, 1, if(x < 2, 0.8, if(x < 2.1, 0.4, 0)))" },
    "boundary": { "left": "initial", "right": "outflow" },
    "scheme": { "cfl": 0.5, "premerge": "none" },
    "steps": 1
  })json"));
  simulation.step_recorded();
  const auto near = [](const std::vector<double>& values) {
    return Catch::Matchers::Approx(values);
  };
  const StageRecord& stage = simulation.record().stages.at(0);
  CHECK_THAT(stage.star[0], near({1, 0.9, 2.4, 0.2, 0}));
  CHECK_THAT(stage.averages[0].updated, near({0.76 + 0.29}));
  CHECK_THAT(stage.averages[0].relaxation, near({0.3249, -0.0361}));
  CHECK_THAT(stage.activity[0].s, WithinRel(std::pow(0.58 / 0.6498, 4), 1e-12));
  CHECK_THAT(simulation.field("u"), near({1, 0.99, 1, 0.25, 0}));
}

// record.hpp, on a step that is worked out by hand.
#include <algorithm>
#include <umsrd/record.hpp>
#include <umsrd/simulation.hpp>

#include "problems.hpp"
#include "support/catch.hpp"

using namespace umsrd;

namespace {

constexpr double kStar = 0.51 - 2.5 * (0.51 - 0.45);
constexpr double kMerged = (0.4 + 0.2 * kStar) / 1.2;

}  // namespace

TEST_CASE("a recorded step keeps its stages") {
  Simulation simulation(parse_problem(kLine));
  CHECK(simulation.record().stages.empty());
  CHECK(simulation.step_recorded() == Status::Running);
  const StepRecord& record = simulation.record();
  CHECK(record.step == 1);
  CHECK(record.time == 0);
  CHECK(same(record.time_step, 0.05));
  REQUIRE(record.stages.size() == 1);

  const StageRecord& stage = record.stages[0];
  const Components& before = stage.before;
  CHECK(same(before.at(0).at(5), 0.51));
  CHECK(same(stage.star.at(0).at(5), kStar));
  CHECK(same(stage.averaged.at(0).at(5), kMerged));
  CHECK(same(stage.after.at(0).at(5), kMerged));
  CHECK(stage.activity.at(0).s == 1);
  CHECK(same(stage.averages.at(0).updated.at(0), kMerged));
}

TEST_CASE("a volume is inspected") {
  Simulation simulation(parse_problem(kLine));
  CHECK_THROWS_AS(simulation.inspect(5), InputError);
  simulation.step_recorded();
  const VolumeRecord volume = simulation.inspect(5);
  CHECK(volume.volume == 5);
  CHECK(same(volume.size, 0.02));
  CHECK(same(volume.fraction, 0.2));
  CHECK(volume.local_cfl > 1);
  CHECK(same(volume.center, {0.51, 0}));
  CHECK(same(volume.before.at(0), 0.51));
  CHECK(same(volume.update.at(0), kStar - 0.51));
  CHECK(same(volume.star.at(0), kStar));
  CHECK(same(volume.after.at(0), kMerged));

  const ShareRecord& share = volume.shares.at(0);
  CHECK(share.neighborhood.value() == 0);
  CHECK(same(share.weight, 1));
  CHECK(same(share.value.at(0), kMerged));

  const auto upwind = std::find_if(volume.faces.begin(), volume.faces.end(),
                                   [](const FaceRecord& face) { return face.neighbor == 4; });
  REQUIRE(upwind != volume.faces.end());
  CHECK_FALSE(upwind->boundary.has_value());
  CHECK(upwind->length == 1);
  CHECK(same(upwind->center, {0.5, 0}));
  CHECK(same(upwind->normal, {-1, 0}));
  CHECK(same(upwind->flux.at(0), -0.45));
}

TEST_CASE("second order has a second stage, and a face names its boundary") {
  Simulation simulation(parse_problem(kFloor));
  simulation.step_recorded();
  CHECK(simulation.record().stages.size() == 2);
  const VolumeRecord corner = simulation.inspect(0, 1);
  for (const Side side : {Side::Left, Side::Solids}) {
    CHECK(std::any_of(corner.faces.begin(), corner.faces.end(), [&](const FaceRecord& face) {
      return face.boundary == side && !face.neighbor;
    }));
  }
}

// redistribution.hpp, as another solver would use it.
#include <array>
#include <span>
#include <umsrd/redistribution.hpp>
#include <utility>
#include <vector>

#include "problems.hpp"
#include "support/catch.hpp"

using namespace umsrd;

namespace {

/// A ring of four volumes. Volume 2 is small, and has a wall on its right.
std::vector<Volume> ring(double fraction) {
  std::vector<Volume> volumes;
  for (int i = 0; i < 4; ++i) {
    const Link left{(i + 3) % 4, {-1, 0}, {-1, 0}};
    const Link right{.neighbor = (i + 1) % 4, .step = {1, 0}, .displacement = {1, 0}};
    volumes.push_back({1, {left, right}});
  }
  volumes[2] = Volume{fraction, volumes[2].links, {-1, 0}};
  return volumes;
}

RedistributionOptions merging(Stabilizer stabilizer) {
  return {.stabilizer = stabilizer, .weights = Weights::Merge};
}

}  // namespace

TEST_CASE("SRD gives a neighborhood the mean of the base scheme's result") {
  Redistribution first(ring(0.25), merging(Stabilizer::Srd));
  Redistribution srd(std::move(first));
  const Neighborhood& neighborhood = srd.neighborhoods().at(0);
  CHECK(neighborhood.owner == 2);
  CHECK(neighborhood.members == std::vector{2, 1});
  CHECK(neighborhood.weights == std::vector{1.0, 1.0});
  CHECK(srd.own_weights() == std::vector{1.0, 0.0, 0.0, 1.0});

  // U* is {1, 1, 10, 3.5}.
  std::vector<double> state{1, 1, 6, 4.5};
  const std::array<double, 4> balance{0, 0, 1, -1};
  srd.apply(state, balance, 0.5);
  CHECK_THAT(state, Catch::Matchers::Approx(std::vector{1.0, 2.8, 2.8, 3.5}));
  const Averages averages = srd.averages(0);
  CHECK(same(averages.state.at(0), 2));
  CHECK(same(averages.update.at(0), 0.8));
  CHECK(same(averages.updated.at(0), 2.8));
  CHECK_THAT(averages.averaged_change, Catch::Matchers::Approx(std::vector{-3.2, 1.8}));
  CHECK_THAT(averages.blended_change, Catch::Matchers::Approx(std::vector{-3.2, 1.8}));
  CHECK(srd.activity().at(0).s == 1);
}

TEST_CASE("the paper's blend reports its indicator") {
  Redistribution blend(ring(0.25), merging(Stabilizer::None));
  blend = Redistribution(ring(0.25), merging(Stabilizer::UmSrd));
  std::vector<double> state{1, 1, 6, 4.5};
  blend.apply(state, std::vector<double>{0, 0, 1, -1}, 0.5);
  const Activity& activity = blend.activity().at(0);
  CHECK(same(activity.max_update, 4));
  CHECK(same(activity.eta, 1));
  CHECK(same(activity.s, 1 / 1.01));
}

TEST_CASE("pre-merging averages fully, or as far as a trial step asks") {
  Redistribution blend(ring(0.25), merging(Stabilizer::UmSrd));
  std::vector<double> state{1, 1, 6, 4};
  blend.premerge(state, std::vector<double>(4), 0.5);
  CHECK(state == std::vector<double>{1, 1, 6, 4});
  blend.premerge(state);
  CHECK_THAT(state, Catch::Matchers::Approx(std::vector<double>{1, 2, 2, 4}));
}

TEST_CASE("the default stabilizer carries a wave through a sliver, given no more than the links") {
  Redistribution split(ring(1e-6), {});
  std::vector<double> u{1, 0, 0, 0};
  std::vector<double> balance(4);
  for (int step = 0; step < 50; ++step) {
    for (int i = 0; i < 4; ++i) balance[i] = 0.5 * (u[(i + 3) % 4] - u[i]);
    split.apply(u, balance, 0.5);
  }
  CHECK(same(u[0] + u[1] + 1e-6 * u[2] + u[3], 1));
  for (const double value : u) CHECK_THAT(value, WithinAbs(1.0 / 3, 0.01));
  CHECK(split.activity().at(0).change >= 0);
  CHECK(split.activity().at(0).spread >= 0);
}

TEST_CASE("a state model gives the components, the order and what is physical") {
  int asked = 0;
  const auto positive = [&asked](std::span<const double> state) {
    ++asked;
    return state.size() == 2 && state[0] > 0;
  };
  const StateModel by_position{2, 2, Limiter::None, positive};
  const StateModel by_name{
      .components = 2, .order = 2, .limiter = Limiter::None, .admissible = positive};
  for (const StateModel& model : {by_position, by_name}) {
    asked = 0;
    Redistribution srd(ring(0.25), merging(Stabilizer::Srd), model);
    std::vector<double> state{1, 7, 2, 7, 3, 7, 4, 7};
    srd.apply(state, std::vector<double>(8), 0.5);
    CHECK(same(state[0] + state[2] + 0.25 * state[4] + state[6], 7.75));
    CHECK(state[4] > state[2]);  // At first order they would be equal.
    CHECK(same(state[5], 7));
    CHECK(asked > 0);
  }
}

TEST_CASE("a wall's normal chooses the neighbor, and a bad volume is refused") {
  std::vector<Volume> volumes = ring(0.25);
  volumes[2] = {.fraction = 0.25, .links = volumes[2].links, .wall_normal = {1, 0}};
  CHECK(Redistribution(volumes, {}).neighborhoods().at(0).members == std::vector{2, 3});
  CHECK_THROWS_AS(Redistribution(ring(0), {}), InputError);
}

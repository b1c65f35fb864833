#include "graphs.hpp"
#include "support/catch.hpp"

using namespace umsrd;
using namespace umsrd::testing;

TEST_CASE("a small cell merges left or right, round the periodic seam") {
  RedistributionOptions options = merging_left(Stabilizer::Srd, Weights::Monotone);
  const auto volumes = ring_of({0.2, 1, 1, 1});
  CHECK(Redistribution(volumes, options).neighborhoods().at(0).members == std::vector{0, 3});
  options.neighborhood = NeighborhoodRule::Right;
  CHECK(Redistribution(volumes, options).neighborhoods().at(0).members == std::vector{0, 1});
}

TEST_CASE("each kind of weight follows its formula") {
  // Volumes 0 and 2 both lean on volume 1, so N_1 = 3.
  auto volumes = square_of(3, {0.1, 1, 0.3, 1, 1, 1, 1, 1, 1});
  volumes[0].wall_normal = {1, 0.2};
  volumes[2].wall_normal = {-1, 0.2};
  const auto weights_of_volume_1 = [&](Weights weights) {
    const Redistribution redistribution(volumes, {Stabilizer::Srd, weights});
    std::vector<double> found;
    for (const Neighborhood& neighborhood : redistribution.neighborhoods()) {
      CHECK(neighborhood.weights.at(0) == 1);
      CHECK(neighborhood.members.back() == 1);
      found.push_back(neighborhood.weights.back());
    }
    return found;
  };
  using Catch::Matchers::Approx;
  CHECK_THAT(weights_of_volume_1(Weights::Merge), Approx(std::vector{1.0}));
  CHECK_THAT(weights_of_volume_1(Weights::Original), Approx(std::vector{1.0 / 3, 1.0 / 3}));
  CHECK_THAT(weights_of_volume_1(Weights::Weighted), Approx(std::vector{0.4 / 3, 0.2 / 3}));
  CHECK_THAT(weights_of_volume_1(Weights::Monotone), Approx(std::vector{0.4, 0.2}));
}

TEST_CASE("monotone neighborhoods that crowd each other below the target are merged") {
  auto volumes = square_of(3, {0.1, 0.8, 0.3, 1, 1, 1, 1, 1, 1});  // 0.1 + 0.4 * 0.8 < 0.5
  volumes[0].wall_normal = {1, 0.2};
  volumes[2].wall_normal = {-1, 0.2};
  const Redistribution redistribution(volumes, {});
  REQUIRE(redistribution.neighborhoods().size() == 1);
  CHECK(redistribution.neighborhoods()[0].weights == std::vector{1.0, 1.0, 1.0});
}

TEST_CASE("a neighborhood follows the wall normal") {
  const auto members = [](Point normal, double above, NeighborhoodRule rule) {
    auto volumes = square_of(3, {1, 1, 1, 1, 0.1, 1, 1, above, 1});
    volumes[4].wall_normal = normal;
    const Redistribution redistribution(volumes, {Stabilizer::Srd, Weights::Monotone, rule});
    return sorted_members(redistribution.neighborhoods().at(0));
  };
  const auto normal = NeighborhoodRule::Normal;
  CHECK(members({0.3, 1}, 1, normal) == std::vector{4, 7});
  CHECK(members({-1, 0.3}, 1, normal) == std::vector{3, 4});
  CHECK(members({0.3, 1}, 0.2, normal) == std::vector{4, 5, 7, 8});      // still short
  CHECK(members({1, 1 + 1e-14}, 1, normal) == std::vector{4, 5, 7, 8});  // a tie
  CHECK(members({0, 0}, 1, normal) == std::vector{1, 3, 4, 5, 7});
  CHECK(members({0, 1}, 1, NeighborhoodRule::Central).size() == 9);
}

TEST_CASE("a pocket smaller than the target is one well-mixed neighborhood") {
  const auto weights = GENERATE(Weights::Monotone, Weights::Original, Weights::Weighted);
  Redistribution pocket(square_of(2, {0.1, 0.05, 0.03, 0.02}), {Stabilizer::Srd, weights});
  std::vector<double> state{2, 0, 0, 0};
  pocket.premerge(state);
  CHECK(pocket.neighborhoods().size() == 1);
  for (const double value : state) CHECK(value == Approx(1).epsilon(1e-15));
}

TEST_CASE("bad arguments to redistribution are named") {
  CHECK_THROWS_WITH(Redistribution({{0.0}}, {}), ContainsSubstring("volumes[0].fraction"));
  CHECK_THROWS_WITH(Redistribution({{1.0, {{4}}}}, {}), ContainsSubstring("no volume 4"));
  Redistribution pair(ring_of({1, 0.1}), {});
  std::vector<double> three(3);
  CHECK_THROWS_WITH(pair.premerge(three), ContainsSubstring("state"));
}

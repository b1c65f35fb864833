#include "graphs.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;
using namespace umsrd::testing;

TEST_CASE("the paper's indicator takes the 2-norm of a system's update") {
  RedistributionOptions options = line_options(Stabilizer::UmSrd, Weights::Merge);
  options.indicator = Indicator::Unnormalized;
  Redistribution redistribution(ring_of({1, 0.5, 1}), options, {2});
  std::vector<double> state(6);
  redistribution.apply(state, std::vector{0.01, 0.0, 0.015, -0.02, 7.0, 7.0}, 0.5);
  const Activity activity = redistribution.activity().at(0);
  CHECK(activity.max_update == Approx(0.05));  // |(0.03, -0.04)|
  CHECK(activity.eta == Approx(0.05));
  CHECK(activity.s == Approx(0.2));  // 0.05^2 / (0.05^2 + 0.1^2)
}

TEST_CASE("the split blend spreads the update and flattens in part") {
  Redistribution split(ring_of({1, 0.25, 1}), line_options(Stabilizer::UmSrdSplit, Weights::Merge));
  std::vector<double> state{0, 5, 9};
  split.apply(state, std::vector{0.0, 0.1, 0.0}, 0.5);
  // Q[U] = 1, Q[dU] = 0.08, m = 0.2, d = 4, so s = (0.2 / 0.4)^2.
  CHECK(split.activity().at(0).s == Approx(0.25));
  CHECK_THAT(state, Catch::Matchers::Approx(std::vector{0.08 + 0.25, 5.08 - 1, 9.0}));
}

TEST_CASE("flux redistribution follows its formula") {
  Redistribution flux(ring_of({1, 0.25, 1, 1}), line_options(Stabilizer::Flux, Weights::Merge));
  std::vector<double> state(4);
  flux.apply(state, std::vector{0.0, 2.25, 0.0, 0.0}, 0.5);
  // D = 9 and the block's mean is 1, so the defect is 0.25 * 0.75 * 8.
  CHECK_THAT(state, Catch::Matchers::Approx(std::vector{0.75, 3.0, 0.75, 0.0}));
}

TEST_CASE("an inadmissible split blend is redone as SRD") {
  StateModel model;
  model.admissible = [](std::span<const double> state) { return state[0] > 0; };
  Redistribution split(ring_of({1, 0.25, 1}), line_options(Stabilizer::UmSrdSplit, Weights::Merge),
                       model);
  std::vector<double> state{10, 1e-6, 1};
  split.apply(state, std::vector{-1e-4, 0.0, 0.0}, 0.5);
  CHECK(split.activity().at(0).s == 1);
  CHECK(state[1] == Approx(8).epsilon(1e-4));
}

TEST_CASE("on random graphs every stabilizer conserves, and no update changes no bit") {
  const int side = 6;
  for (int seed = 0; seed < 240; ++seed) {
    Draws draws(seed);
    std::vector<double> fractions(side * side, 1);
    for (double& fraction : fractions) {
      if (draws.below(2) == 0) fraction = std::pow(10, draws.between(-3, 0));
    }
    auto volumes = square_of(side, fractions);
    for (Volume& volume : volumes)
      volume.wall_normal = {draws.between(-1, 1), draws.between(-1, 1)};
    const RedistributionOptions options{static_cast<Stabilizer>(seed % 5),
                                        static_cast<Weights>(seed % 4),
                                        static_cast<NeighborhoodRule>(draws.below(2))};
    Redistribution redistribution(volumes, options, {1, 1 + draws.below(2)});
    std::vector<double> state;
    std::vector<double> balance;
    double expected = 0;
    for (const double fraction : fractions) {
      state.push_back(draws.between(-1, 1));
      balance.push_back(draws.between(-0.1, 0.1));
      expected += fraction * state.back() + balance.back();
    }
    CAPTURE(seed);
    if (options.stabilizer != Stabilizer::Srd) {
      std::vector<double> still = state;
      redistribution.apply(still, std::vector<double>(state.size()), 0.5);
      CHECK(still == state);
    }
    redistribution.apply(state, balance, 0.5);
    double total = 0;
    for (std::size_t i = 0; i < state.size(); ++i) total += fractions[i] * state[i];
    CHECK_THAT(total, WithinAbs(expected, 1e-13));
  }
}

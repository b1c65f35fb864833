#include "graphs.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;
using namespace umsrd::testing;

TEST_CASE("the paper's indicator takes the 2-norm of a system's update") {
  RedistributionOptions options = merging_left(Stabilizer::UmSrd, Weights::Merge);
  options.indicator = Indicator::Unnormalized;
  Redistribution redistribution(ring_of({1, 0.5, 1}), options, {2});
  std::vector<double> state(6);
  redistribution.apply(state, std::vector{0.01, 0.0, 0.015, -0.02, 7.0, 7.0}, 0.5);
  const Activity activity = redistribution.activity().at(0);
  CHECK(activity.max_update == Approx(0.05));  // |(0.03, -0.04)|
  CHECK(activity.eta == Approx(0.05));
  CHECK(activity.s == Approx(0.2));  // 0.05^2 / (0.05^2 + 0.1^2)
}

TEST_CASE("the split blend spreads the update, relaxes, and flattens in part") {
  std::vector<Volume> volumes = ring_of({1, 0.25, 1, 1});
  for (Volume& volume : volumes) volume.perimeter = 2;
  Redistribution split(volumes, merging_left(Stabilizer::UmSrdSplit, Weights::Merge));
  std::vector<double> state{5, 0, -9, 9};
  split.apply(state, std::vector{0.0, 1.25, 0.0, 0.0}, 0.5);
  // Q[U] = 4 and Q[dU] = 1. With kappa = (1, 0.25), kappa (dU - 1) = (-1, 1), whose mean is -0.6.
  // So r = (-0.4, 1.6), H = (0.6, 2.6) and L = (0, 5). With m = 2 and d = 4, s = (2 / 4)^4.
  const double s = 0.0625;
  CHECK(split.activity().at(0).s == Approx(s));
  CHECK_THAT(split.averages(0).relaxation, Catch::Matchers::Approx(std::vector{1.6, -0.4}));
  CHECK_THAT(state, Catch::Matchers::Approx(std::vector{5.6 - s * 0.6, 2.6 + s * 2.4, -9., 9.}));
}

TEST_CASE("the split blend is off where there is nothing to flatten") {
  Redistribution split(ring_of({1, 0.25, 1}), merging_left(Stabilizer::UmSrdSplit, Weights::Merge));
  std::vector<double> state{3, 3, 3};
  split.apply(state, std::vector{0.0, 1e-17, 0.0}, 0.5);
  CHECK(split.activity().at(0).s == 0);
}

TEST_CASE("the split blend flattens a depth together with the bed under it") {
  std::vector<Volume> volumes = ring_of({1, 0.25, 1});
  volumes[1].elevation = 0.5;
  Redistribution split(volumes, merging_left(Stabilizer::UmSrdSplit, Weights::Merge));
  std::vector<double> depths{1, 1, 1};
  split.premerge(depths);
  CHECK_THAT(depths, Catch::Matchers::Approx(std::vector{1.1, 0.6, 1.0}));
}

TEST_CASE("a caller that gives no perimeter gets a bounded result") {
  const double fraction = GENERATE(1e-12, 1e-4, 0.1, 0.45);
  const double cfl = GENERATE(0.1, 0.5, 1.0);
  const int count = 12;
  std::vector<double> fractions(count, 1);
  fractions[5] = fraction;
  Redistribution split(ring_of(fractions), merging_left(Stabilizer::UmSrdSplit, Weights::Monotone));
  std::vector<double> u{1, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 0};
  std::vector<double> balance(count);
  const auto take_balance = [&] {
    for (int i = 0; i < count; ++i) balance[i] = cfl * (u[(i + count - 1) % count] - u[i]);
  };
  take_balance();
  split.premerge(u, balance, cfl);
  double overshoot = 0;
  for (int step = 0; step < 200; ++step) {
    take_balance();
    split.apply(u, balance, cfl);
    for (const double value : u) overshoot = std::max({overshoot, value - 1, -value});
  }
  CAPTURE(fraction, cfl);
  CHECK(overshoot <= 1e-12);
}

TEST_CASE("flux redistribution follows its formula") {
  Redistribution flux(ring_of({1, 0.25, 1, 1}), merging_left(Stabilizer::Flux, Weights::Merge));
  std::vector<double> state(4);
  flux.apply(state, std::vector{0.0, 2.25, 0.0, 0.0}, 0.5);
  // D = 9 and the block's mean is 1, so the defect is 0.25 * 0.75 * 8.
  CHECK_THAT(state, Catch::Matchers::Approx(std::vector{0.75, 3.0, 0.75, 0.0}));
}

TEST_CASE("an inadmissible split blend gives way to the plain mean") {
  StateModel model;
  model.admissible = [](std::span<const double> state) { return state[0] > 0; };
  Redistribution split(ring_of({1, 0.25, 1}), merging_left(Stabilizer::UmSrdSplit, Weights::Merge),
                       model);
  std::vector<double> state{10, 1e-6, -1};
  split.apply(state, std::vector{0.0, -1e-4, 0.0}, 0.5);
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

TEST_CASE("the paper's indicator sees an update whose square would underflow") {
  Redistribution blend(ring_of({1, 0.25, 1}), merging_left(Stabilizer::UmSrd, Weights::Merge));
  std::vector<double> state(3);
  blend.apply(state, std::vector{0.0, 1e-200, -1e-200}, 0.5);
  CHECK_THAT(blend.activity().at(0).max_update, WithinRel(4e-200, 1e-14));
}

TEST_CASE("a neighborhood takes no slope that would leave a member inadmissible") {
  const StateModel model{.order = 2,
                         .limiter = Limiter::None,
                         .admissible = [](std::span<const double> state) { return state[0] > 0; }};
  Redistribution srd(ring_of({1, 1, 1, 0.25, 1, 1, 1}),
                     merging_left(Stabilizer::Srd, Weights::Merge), model);
  std::vector<double> state{100, 100, 1, 1, 1, 1, 1};
  srd.apply(state, std::vector<double>(7), 0.5);
  CHECK(state[3] == 1);
}

// The paper's propositions, lemmas, theorem, remark and corollary, each under its own hypotheses.
// Monotone weights are the lemmas' operator, and merge weights the experiments'.
#include "model.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

constexpr int kTrials = 200;
constexpr double kRounding = 1e-13;

struct Blended {
  Values star;
  Values after;
  double s = 0;
};

/// R(s) applied to random U*. The unnormalized indicator lets the update's size choose any s.
Blended random_blend(Draws& draws, const Values& fractions, Weights weights) {
  RedistributionOptions options = merging_left(Stabilizer::UmSrd, weights);
  options.indicator = Indicator::Unnormalized;
  Redistribution redistribution(ring(fractions), options);
  const Values star = random_state(draws);
  const double size = std::pow(10, draws.between(-3, 1));
  Values state = star;
  Values balance(kCells);
  for (int i = 0; i < kCells; ++i) {
    const double update = size * draws.between(-1, 1);
    state[i] -= update;
    balance[i] = fractions[i] * update;
  }
  redistribution.apply(state, balance, 0.5);
  return {star, state, redistribution.activity().at(0).s};
}

Values after_zero_updates(Values state, double alpha, RedistributionOptions options,
                          int steps = 1) {
  Redistribution redistribution(ring(one_small_cell(alpha)), options);
  for (int step = 0; step < steps; ++step) redistribution.apply(state, Values(kCells, 0), 0.5);
  return state;
}

void check_variation_never_rises(Simulation& simulation) {
  double rise = 0;
  for (int step = 0; step < 2 * kCells; ++step) {
    const double before = total_variation(simulation.field("u"));
    simulation.step();
    rise = std::max(rise, total_variation(simulation.field("u")) - before);
  }
  CHECK(simulation.steps() == 2 * kCells);
  CHECK(rise <= kRounding);
}

/// The order in h of max|UM-SRD - base| after one step from a smooth wave.
double perturbation_order(Draws& draws, const RedistributionOptions& options) {
  Problem problem = preset("paper-1", {"scheme.cfl_cell=uncut", "grid.layout=fit", "steps=1"});
  // The leading term vanishes where CFL = alpha (1 + alpha) / (1 - alpha), which these stay above.
  problem.grid.small_cells[0].fraction = draws.between(0.1, 0.3);
  problem.scheme.cfl = draws.between(0.7, 1);
  problem.initial.insert_or_assign(
      "u", Expression("sin(2*pi*x + phase)", {{"phase", draws.between(-1, 1)}}));
  const auto perturbation = [&](int cells) {
    problem.grid.cells[0] = cells;
    problem.scheme.redistribution = options;
    const Values blended = completed(problem).field("u");
    problem.scheme.redistribution.stabilizer = Stabilizer::None;
    return largest_difference(blended, completed(problem).field("u"));
  };
  return observed_order(perturbation(2000), perturbation(4000), 2);
}

}  // namespace

TEST_CASE("Proposition 1: the blend conserves for any s") {
  const Weights weights = GENERATE(Weights::Monotone, Weights::Merge);
  Draws draws(1);
  Values blends;
  for (int trial = 0; trial < kTrials; ++trial) {
    const Values fractions = one_small_cell(random_fraction(draws));
    const Blended result = random_blend(draws, fractions, weights);
    CHECK_THAT(mass(fractions, result.after), WithinAbs(mass(fractions, result.star), kRounding));
    blends.push_back(result.s);
  }
  std::sort(blends.begin(), blends.end());
  CHECK(blends.front() < 0.001);
  CHECK(blends.back() > 0.999);
}

TEST_CASE("Lemma 1: SRD with monotone weights is TVD") {
  Draws draws(2);
  for (int trial = 0; trial < kTrials; ++trial) {
    const Values data = random_state(draws);
    const Values result = after_zero_updates(data, random_fraction(draws),
                                             merging_left(Stabilizer::Srd, Weights::Monotone));
    CHECK(total_variation(result) <= total_variation(data) + kRounding);
  }
}

TEST_CASE("Lemma 2: upwinding on the merged mesh is TVD") {
  Draws draws(3);
  for (int trial = 0; trial < kTrials / 4; ++trial) {
    // Every cell but the merged one is 1/(1 + alpha) of its width, and sets the time step.
    const double width = 1 / (1 + random_fraction(draws));
    Problem problem =
        model_problem(random_state(draws), width, merging_left(Stabilizer::None, Weights::Merge));
    for (int i = 1; i < kCells; ++i) {
      if (i != kSmall) problem.grid.small_cells.push_back({{i, 0}, {}, width});
    }
    problem.scheme.cfl_cell = CflCell::Smallest;
    problem.scheme.cfl = trial == 0 ? 1 : draws.between(0, 1);
    Simulation simulation(problem);
    check_variation_never_rises(simulation);
  }
}

TEST_CASE("Lemma 3: the blend is TVD for any s") {
  const Weights weights = GENERATE(Weights::Monotone, Weights::Merge);
  Draws draws(4);
  for (int trial = 0; trial < kTrials; ++trial) {
    const Blended result = random_blend(draws, one_small_cell(random_fraction(draws)), weights);
    CHECK(total_variation(result.after) <= total_variation(result.star) + kRounding);
  }
}

TEST_CASE("Theorem 1: with pre-merging before every step, UM-SRD is TVD at the full-mesh step") {
  const Weights weights = GENERATE(Weights::Monotone, Weights::Merge);
  Draws draws(5);
  for (int trial = 0; trial < kTrials / 2; ++trial) {
    const double alpha = random_fraction(draws);
    Problem problem =
        model_problem(random_state(draws), alpha, merging_left(Stabilizer::UmSrd, weights));
    problem.scheme.premerge = Premerge::EveryStep;
    problem.scheme.cfl = trial % 10 == 0 ? 1 : draws.between(0, 1);
    CAPTURE(trial, alpha, problem.scheme.cfl);
    Simulation simulation(problem);
    check_variation_never_rises(simulation);
  }
}

TEST_CASE("Proposition 2: one step departs from the base scheme's by O(h)") {
  const Weights weights = GENERATE(Weights::Monotone, Weights::Merge);
  Draws draws(6);
  for (int trial = 0; trial < 5; ++trial) {
    CHECK_THAT(perturbation_order(draws, merging_left(Stabilizer::UmSrd, weights)),
               WithinAbs(1, 0.05));
  }
}

TEST_CASE("Proposition 2's formula for S - Id lacks a factor of 1 - alpha in the left cell") {
  Draws draws(7);
  for (int trial = 0; trial < kTrials; ++trial) {
    const double alpha = random_fraction(draws);
    const Values v = random_state(draws);
    const Values result =
        after_zero_updates(v, alpha, merging_left(Stabilizer::Srd, Weights::Monotone));
    const double jump = v[kSmall] - v[kSmall - 1];
    CHECK_THAT(result[kSmall] - v[kSmall], WithinAbs(-(1 - alpha) * jump, kRounding));
    CHECK_THAT(result[kSmall - 1] - v[kSmall - 1],
               WithinAbs((1 - alpha) * alpha * jump, kRounding));
  }
}

TEST_CASE("Remark 1: with the unnormalized indicator the departure is O(h^(p+1))") {
  Draws draws(8);
  for (const double p : {1, 2, 3}) {
    RedistributionOptions options = merging_left(Stabilizer::UmSrd, Weights::Monotone);
    options.indicator = Indicator::Unnormalized;
    options.p = p;
    options.tau = 1;  // So that these grids have updates far below tau.
    for (int trial = 0; trial < 3; ++trial) {
      CHECK_THAT(perturbation_order(draws, options), WithinAbs(p + 1, 0.05));
    }
  }
}

TEST_CASE("Proposition 3: SRD changes a steady state that is not flat, and UM-SRD no bit of it") {
  const Weights weights = GENERATE(Weights::Monotone, Weights::Merge);
  Draws draws(9);
  for (int trial = 0; trial < kTrials; ++trial) {
    const double alpha = random_fraction(draws);
    const Values steady = random_state(draws);
    const Values flattened =
        after_zero_updates(steady, alpha, merging_left(Stabilizer::Srd, weights));
    CHECK(largest_difference(flattened, steady) >
          0.5 * std::abs(steady[kSmall] - steady[kSmall - 1]));
    RedistributionOptions options = merging_left(Stabilizer::UmSrd, weights);
    CHECK(after_zero_updates(steady, alpha, options, 3) == steady);
    options.indicator = Indicator::Unnormalized;
    CHECK(after_zero_updates(steady, alpha, options, 3) == steady);
  }
}

// As printed, both errors equal (1 - alpha) e_{j-1} + alpha e_j, and so vanish for exact data. The
// proof subtracts u(x_i) as if it were the same in both cells.
TEST_CASE(
    "Corollary 1 needs the volume average's weights, and a term for the steady state's slope") {
  Draws draws(10);
  for (int trial = 0; trial < kTrials; ++trial) {
    const double alpha = random_fraction(draws);
    const Values steady = random_state(draws);
    const Values error = trial % 2 == 0 ? Values(kCells, 0) : random_state(draws);
    Values start = steady;
    for (int i = 0; i < kCells; ++i) start[i] += error[i];
    const double share = alpha / (1 + alpha);
    const double mean_error = (1 - share) * error[kSmall - 1] + share * error[kSmall];
    const double jump = steady[kSmall] - steady[kSmall - 1];
    const auto check_errors = [&](Weights weights, int steps) {
      const Values u =
          after_zero_updates(start, alpha, merging_left(Stabilizer::Srd, weights), steps);
      CHECK_THAT(u[kSmall - 1] - steady[kSmall - 1],
                 WithinAbs(mean_error + share * jump, kRounding));
      CHECK_THAT(u[kSmall] - steady[kSmall], WithinAbs(mean_error - (1 - share) * jump, kRounding));
    };
    check_errors(Weights::Merge, 1);
    check_errors(Weights::Merge, 30);
    // Weighted SRD shrinks the jump by alpha^2 a step, and ends at the same average.
    check_errors(Weights::Monotone, 30);
  }
}

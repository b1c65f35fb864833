// Where the paper and the arithmetic disagree. docs/paper.md explains each.
#include "model.hpp"

using namespace umsrd;
using namespace umsrd::testing;

TEST_CASE("The lemmas and the experiments use different operators") {
  const auto small_cell = [](const std::string& weights) {
    return completed(preset("paper-6", {"scheme.stabilizer=srd", "steps=1", weights}))
        .field("u")[25];
  };
  CHECK_THAT(small_cell("scheme.weights=merge"), WithinAbs((1.5 + 0.2 * 2.5) / 1.2, 1e-14));
  CHECK_THAT(small_cell("scheme.weights=monotone"), WithinAbs(0.8 * 1.5 + 0.2 * 2.5, 1e-14));
}

TEST_CASE("The paper's blend blows up in a very small cell, where SRD does not") {
  const auto [fraction, cfl] =
      GENERATE(table<std::string, std::string>({{"0.003", "0.5"}, {"0.005", "0.9"}}));
  std::vector<std::string> settings{"grid.small_cells[0].fraction=" + fraction,
                                    "scheme.cfl=" + cfl};
  const Summary blend = outcome("paper-5", settings);
  REQUIRE(blend.status == Status::Diverged);
  CHECK(blend.divergence->cell == 50);

  settings.emplace_back("scheme.stabilizer=srd");
  const Summary srd = outcome("paper-5", settings);
  CHECK(srd.status == Status::Finished);
  CHECK(srd.fields[0].max_abs <= 1);
}

TEST_CASE("Without pre-merging, a step inside the neighborhood overshoots") {
  const auto peak = [](const std::string& stabilizer, const std::string& premerge) {
    return outcome("paper-5", {"initial.u=if(x < 0.5, 1, 0)", "steps=1",
                               "scheme.stabilizer=" + stabilizer, "scheme.premerge=" + premerge})
        .fields[0]
        .max;
  };
  // The small cell's U* is the local CFL number, 10, and its neighbor's is 1.
  const double average = (1 + 0.05 * 10) / 1.05;
  const double s = 1 / 1.01;
  CHECK_THAT(peak("srd", "none"), WithinAbs(average, 1e-12));
  CHECK_THAT(peak("um-srd", "none"), WithinAbs((1 - s) * 10 + s * average, 1e-12));
  CHECK(peak("um-srd", "every-step") <= 1);
}

TEST_CASE("Pre-merging before every step gives up the steady states") {
  CHECK_THAT(outcome("paper-6", {"scheme.premerge=every-step"}).fields[0].drift,
             WithinAbs(2.5 - 5.0 / 3, 1e-14));
}

TEST_CASE("An update of 1e-16 switches the blend fully on within two steps") {
  Redistribution redistribution(ring(one_small_cell(0.2)),
                                merging_left(Stabilizer::UmSrd, Weights::Merge));
  Values state(kCells, 0);
  state[kSmall] = 1;
  Values balance(kCells, 0);
  balance[kSmall - 1] = 1e-16;
  redistribution.apply(state, balance, 0.5);
  CHECK_THAT(redistribution.activity()[0].s, WithinAbs(0.01, 0.001));

  // Any scheme answers a departure from its steady state with an update of about that size.
  balance[kSmall - 1] = -0.5 * state[kSmall - 1];
  redistribution.apply(state, balance, 0.5);
  CHECK_THAT(redistribution.activity()[0].s, WithinAbs(0.99, 0.001));
}

TEST_CASE("Rounding ends the shut-off on a steady state of a real flux balance") {
  // The flux a u is the same in every cell, but for rounding.
  Problem problem = preset("paper-8", {R"json(equation.velocity=["2 + sin(2*pi*x)"])json",
                                       "initial.u=0.9/(2 + sin(2*pi*x))", "steps=500"});
  int lost = 0;
  for (int index = 5; index < 100; index += 5) {
    CAPTURE(index);
    problem.grid.small_cells = {{{index, 0}, {}, 0.2}};
    problem.scheme.redistribution.stabilizer = Stabilizer::UmSrdSplit;
    CHECK(run_to_end(problem).fields[0].drift < 1e-13);
    problem.scheme.redistribution.stabilizer = Stabilizer::UmSrd;
    if (run_to_end(problem).fields[0].drift > 1e-6) ++lost;
  }
  CHECK(lost > 0);
}

TEST_CASE("The printed update formula loses mass where neighborhoods overlap, and ours does not") {
  Values fractions = one_small_cell(0.2);
  fractions[kSmall + 1] = 0.3;
  RedistributionOptions options = merging_left(Stabilizer::UmSrd, Weights::Original);
  Redistribution blend(ring(fractions), options);
  options.stabilizer = Stabilizer::Srd;
  Redistribution srd(ring(fractions), options);

  // Only the right-hand small cell has an update, so only its neighborhood switches on.
  const Values before{0, 1, 2, 3, 4, 7, 5, 3, 2, 1};
  Values balance(kCells, 0);
  balance[kSmall + 1] = 0.3;
  Values star = before;
  star[kSmall + 1] += 1;
  Values ours = before;
  Values averaged = before;
  blend.apply(ours, balance, 0.5);
  srd.apply(averaged, balance, 0.5);
  CHECK_THAT(mass(fractions, ours), WithinAbs(mass(fractions, star), 1e-14));

  // The formula gives a cell the s of "its" neighborhood. Take the one it owns, or else the first.
  Values printed = star;
  for (const int cell : {kSmall - 1, kSmall, kSmall + 1}) {
    const double s = blend.activity().at(cell <= kSmall ? 0 : 1).s;
    printed[cell] = (1 - s) * star[cell] + s * averaged[cell];
  }
  CHECK(std::abs(mass(fractions, printed) - mass(fractions, star)) > 0.1);
}

TEST_CASE("Experiment 1 is at the small cell's own step, and the base scheme needs that") {
  CHECK(outcome("paper-1", {"grid.cells=40"}).steps == 400);
  std::vector<std::string> full_step{"grid.cells=160", "scheme.cfl_cell=uncut", "grid.layout=fit"};
  const double error = outcome("paper-1", full_step).fields[0].l1_error.value();
  // Upwinding damps the wave by exp(-2 pi^2 (1 - CFL) h) a period; the mean of |sin| is 2/pi.
  const double pi = std::acos(-1.0);
  CHECK_THAT(error, WithinRel(2 / pi * (1 - std::exp(-pi * pi / 160)), 0.05));
  full_step.emplace_back("scheme.stabilizer=none");
  CHECK(outcome("paper-1", full_step).status == Status::Diverged);
}

TEST_CASE("In Experiment 2, s is positive early, never returns to 0, and depends on the CFL") {
  const Report report = paper_study(2).report();
  const auto& rows = report.tables.at(0).rows;
  for (const auto& row : rows) {
    CHECK(row[1].value.value() < 0.1);  // First s > 0
    CHECK(row[4].value.value() > 0);    // Least late s
  }
  CHECK(rows[0][2].value.value() - rows[1][2].value.value() > 5e-4);
}

TEST_CASE("Experiment 7's update does not conserve") {
  // A unit state west of the small cell leaves through a face of h, and enters through 0.2 h.
  const Summary summary =
      outcome("paper-7", {"steps=1", "initial.u=if(x > 0.25, if(x < 0.5, 1, 0), 0)"});
  const double lost = summary.conserved[0].initial - summary.conserved[0].current;
  CHECK_THAT(lost, WithinRel(summary.time * 0.8 / 40, 1e-9));
}

TEST_CASE("On Experiment 7's coarsest grid, the base scheme's error differs by 0.03%") {
  const auto error = [](const char* stabilizer) {
    return outcome("paper-7", {stabilizer}).fields[0].l1_error.value();
  };
  CHECK_THAT(error("scheme.stabilizer=um-srd") / error("scheme.stabilizer=none") - 1,
             WithinAbs(3e-4, 5e-5));
}

TEST_CASE("In Experiment 8, SRD's drift does not accumulate") {
  for (const char* steps : {"steps=1", "steps=5000"}) {
    CHECK_THAT(outcome("paper-8", {"scheme.stabilizer=srd", steps}).fields[0].l1_drift,
               Reference(2.094051e-4));
  }
}

TEST_CASE("Experiment 9's 96 fractions run from 1/60 to 59/60") {
  Values fractions;
  for (const CutCell& cell : Simulation(preset("paper-9")).geometry().cut_cells) {
    if (cell.fraction < 1) fractions.push_back(cell.fraction);
  }
  REQUIRE(fractions.size() == 96);
  std::sort(fractions.begin(), fractions.end());
  CHECK_THAT(fractions.front(), WithinAbs(1.0 / 60, 1e-12));
  CHECK_THAT(fractions.back(), WithinAbs(59.0 / 60, 1e-12));
}

TEST_CASE("In Experiment 9, the errors of SRD and UM-SRD are close but not identical", "[slow]") {
  const auto error = [](const char* stabilizer) {
    return outcome("paper-9", {"scheme.cfl=0.4", stabilizer}).fields[0].l1_error.value();
  };
  const double difference =
      std::abs(error("scheme.stabilizer=um-srd") / error("scheme.stabilizer=srd") - 1);
  CHECK(difference > 1e-10);
  CHECK(difference < 1e-3);
}

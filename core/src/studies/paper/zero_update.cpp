// Experiments 6 and 8: redistribution when the base scheme changes nothing.
#include <algorithm>
#include <cmath>
#include <memory>

#include "studies/paper/experiments.hpp"
#include "studies/paper/published.hpp"
#include "studies/reporting.hpp"

namespace umsrd::paper {
namespace {

constexpr int kDriftReach = 4;

/// What a stabilizer does to data that should stay as they are.
struct Drift {
  Series initial;
  Series first;  ///< The profile after one step.
  Series last;
  Series l1;                ///< The L1 drift, with a point for every step from 0.
  double small_cell = 0;    ///< Its value after one step.
  double first_change = 0;  ///< max|U^1 - U^0|
  double largest_change = 0;
};

Study::Run drift_run(Problem problem, Method method, const std::shared_ptr<Drift>& drift) {
  const auto near_small_cell = [method](const Simulation& simulation) {
    return profile(curve(method, SeriesStyle::LineAndMarkers), simulation, simulation.field("u"),
                   kDriftReach);
  };
  drift->l1 = curve(method);
  const auto observe = [=](const Simulation& simulation) {
    const FieldSummary u = simulation.summary().fields[0];
    append(drift->l1, static_cast<double>(simulation.steps()), u.l1_drift);
    drift->largest_change = std::max(drift->largest_change, u.drift);
    if (simulation.steps() != 1) return;
    drift->first = near_small_cell(simulation);
    drift->first_change = u.drift;
    drift->small_cell = simulation.field("u")[simulation.neighborhoods().at(0).owner];
  };
  const auto conclude = [=](const Simulation& simulation) {
    drift->last = near_small_cell(simulation);
    drift->initial = profile({"Initial data", "exact", SeriesStyle::Guide, {}, {}}, simulation,
                             simulation.initial_field("u"), kDriftReach);
  };
  return {std::move(problem), observe, conclude};
}

Report steady_report(const Drift& srd, const Drift& um_srd, const Drift& weighted) {
  Report report{"Experiment 6: steady-state preservation", {}, {}, {}};
  const auto compared = [&](const char* quantity, const char* printed, double computed) {
    return add_comparison(report, compare(6, quantity, printed, computed));
  };
  const Table table{
      "Redistribution with a zero update",
      "The small cell starts at 2.5 and its left neighbor at 1.5. The experiments take their plain "
      "volume average. The paper's lemmas use weighted SRD, which gives another value.",
      {"Method", "Small cell after one step", "Largest change"},
      {{text_cell("SRD"),
        compared("SRD value in the neighborhood", published::kFlattenedValue, srd.small_cell),
        compared("SRD largest change in one step", published::kSrdChange, srd.first_change)},
       {text_cell("UM-SRD"), fixed_cell(um_srd.small_cell, 6),
        compared("UM-SRD largest change at any step", published::kUmSrdChange,
                 um_srd.largest_change)},
       {text_cell("SRD with the lemmas' weights"), fixed_cell(weighted.small_cell, 6),
        scientific_cell(weighted.first_change, 2)}}};
  report.tables = {table};
  report.figures = {
      {"Figure 5: one step with a zero update",
       "SRD flattens the neighborhood. UM-SRD has s = 0 and changes no bit.",
       {plot("Near the small cell", {"x"}, {"u"}, {srd.initial, srd.first, um_srd.first})}}};
  return report;
}

Report drift_report(const Drift& srd, const Drift& um_srd) {
  Report report{"Experiment 8: long-time drift", {}, {}, {}};
  const std::string last = "step " + format_general(srd.l1.x.back());
  const double worst = *std::max_element(um_srd.l1.y.begin(), um_srd.l1.y.end());
  report.comparisons = {
      compare(8, "UM-SRD largest L1 drift at any step", published::kUmSrdChange, worst)};
  const double growth = srd.l1.y.back() / srd.l1.y.at(1);
  add_disagreement(report, compare_claim(8, "SRD's drift at the end over that after step 1",
                                         published::kSrdDrift, growth, growth > 1.01));
  const auto um_srd_cell = [](double drift) {
    return beside(general_cell(drift), published::kUmSrdChange);
  };
  report.tables = {
      {"L1 drift from the initial data",
       "The paper says that SRD's drift accumulates. It is made in the first step and then stays, "
       "as the proof of Corollary 1 says too: averaging a flat neighborhood changes nothing.",
       {"Method", "After step 1", "After " + last},
       {{text_cell("SRD"), scientific_cell(srd.l1.y.at(1), 6), scientific_cell(srd.l1.y.back(), 6)},
        {text_cell("UM-SRD"), um_srd_cell(um_srd.l1.y.at(1)), um_srd_cell(um_srd.l1.y.back())}}}};
  report.figures = {
      {"Figure 7: drift with a zero update",
       "SRD flattens the sine wave in the neighborhood, once. UM-SRD leaves it as it is.",
       {plot("Drift", {"Step"}, {"L1 drift"}, {srd.l1, um_srd.l1}),
        plot("Near the small cell at " + last, {"x"}, {"u"},
             {srd.initial, srd.last, um_srd.last})}}};
  return report;
}

}  // namespace

Study steady_state() {
  const auto srd = std::make_shared<Drift>();
  const auto um_srd = std::make_shared<Drift>();
  const auto weighted = std::make_shared<Drift>();
  return {{drift_run(setup(6, kSrd), kSrd, srd), drift_run(setup(6, kUmSrd), kUmSrd, um_srd),
           drift_run(setup(6, kSrd, {"scheme.weights=monotone"}), kSrd, weighted)},
          [=] { return steady_report(*srd, *um_srd, *weighted); }};
}

Study long_drift() {
  const auto srd = std::make_shared<Drift>();
  const auto um_srd = std::make_shared<Drift>();
  return {{drift_run(setup(8, kSrd), kSrd, srd), drift_run(setup(8, kUmSrd), kUmSrd, um_srd)},
          [=] { return drift_report(*srd, *um_srd); }};
}

}  // namespace umsrd::paper

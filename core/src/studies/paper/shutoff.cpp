// Experiment 2: the history of s while a pulse passes the small cell.
#include <algorithm>
#include <cmath>
#include <memory>

#include "studies/paper/experiments.hpp"
#include "studies/paper/published.hpp"
#include "studies/reporting.hpp"

namespace umsrd::paper {
namespace {

constexpr std::array kShutoffCfls{"0.5", "0.01"};
/// The paper has s back at zero from about t = 0.85.
constexpr double kLateTime = 0.8;

struct ShutoffHistory {
  Series blend{"s", "um-srd", SeriesStyle::Line, {}, {}};
  Series update;
  double peak_update = 0;
};

using ShutoffHistories = std::array<ShutoffHistory, kShutoffCfls.size()>;

double first_time_above(const Series& series, double level) {
  const auto found =
      std::find_if(series.y.begin(), series.y.end(), [level](double s) { return s > level; });
  return found == series.y.end() ? std::nan("") : series.x[found - series.y.begin()];
}

double least_after(const Series& series, double time) {
  const auto from = std::lower_bound(series.x.begin(), series.x.end(), time) - series.x.begin();
  return from == std::ssize(series.y) ? std::nan("")
                                      : *std::min_element(series.y.begin() + from, series.y.end());
}

Report shutoff_report(const ShutoffHistories& histories) {
  Report report{"Experiment 2: shut-off behavior", {}, {}, {}};
  Table table{"When the blend switches",
              "The paper has s exactly 0 until t ≈ 0.14 and again from t ≈ 0.85. Upwind diffusion "
              "runs ahead of the pulse, so s is tiny but positive well before the first time, and "
              "only dips at the second, when that front is already coming round again.",
              {"CFL", "First s > 0 at t", "First s > ½ at t", "Largest s",
               "Least s after t = " + format_general(kLateTime), "Largest ΔU"},
              {}};
  Figure figure{"Figure 2: the history of s",
                "The two histories are close but not identical: s reacts to updates near ε, and "
                "those scale with Δt. The largest updates differ by a factor of " +
                    format_fixed(histories[0].peak_update / histories[1].peak_update, 1) +
                    "; the paper says " + published::kUpdateRatio + ".",
                {}};
  std::vector<Series> updates;
  for (std::size_t i = 0; i < histories.size(); ++i) {
    const Series& blend = histories[i].blend;
    const std::string cfl = std::string("CFL ") + kShutoffCfls[i];
    const double switch_on = first_time_above(blend, 0.5);
    const double peak = *std::max_element(blend.y.begin(), blend.y.end());
    report.comparisons.push_back(
        compare(2, "Time at which s passes 1/2, " + cfl, published::kSwitchOnTime, switch_on));
    report.comparisons.push_back(compare(2, "Largest s, " + cfl, published::kPeakBlend, peak));
    add_disagreement(report, compare(2, "Time at which s first exceeds 0, " + cfl,
                                     published::kSwitchOnTime, first_time_above(blend, 0)));
    add_disagreement(report, compare(2, "Least s late in the run, " + cfl, published::kLateBlend,
                                     least_after(blend, kLateTime)));
    table.rows.push_back(
        {text_cell(kShutoffCfls[i]), fixed_cell(first_time_above(blend, 0), 4),
         beside(fixed_cell(switch_on, 4), published::kSwitchOnTime),
         beside(fixed_cell(peak, 4), published::kPeakBlend),
         beside(general_cell(least_after(blend, kLateTime), 3), published::kLateBlend),
         scientific_cell(histories[i].peak_update)});
    figure.panels.push_back(plot(cfl, {"Time t"}, {"Blending parameter s"}, {blend}));
    updates.push_back(histories[i].update);
    updates.back().name = cfl;
  }
  figure.panels.push_back(plot("The updates that s reacts to", {"Time t"},
                               {"ΔU_max in the neighborhood", true}, std::move(updates)));
  report.tables = {table};
  report.figures = {figure};
  return report;
}

}  // namespace

Study shutoff_history() {
  const auto histories = std::make_shared<ShutoffHistories>();
  std::vector<Study::Run> runs;
  for (std::size_t i = 0; i < kShutoffCfls.size(); ++i) {
    const auto observe = [histories, i](const Simulation& simulation) {
      ShutoffHistory& history = (*histories)[i];
      const Activity& activity = simulation.activity().at(0);
      append(history.blend, simulation.time(), activity.s);
      history.peak_update = std::max(history.peak_update, activity.max_update);
      // Far below epsilon an update has no effect, and would only stretch the logarithmic axis.
      if (activity.max_update > 1e-6 * simulation.problem().scheme.redistribution.epsilon) {
        append(history.update, simulation.time(), activity.max_update);
      }
    };
    runs.push_back({setup(2, kUmSrd, {std::string("scheme.cfl=") + kShutoffCfls[i]}), observe, {}});
  }
  return {std::move(runs), [histories] { return shutoff_report(*histories); }};
}

}  // namespace umsrd::paper

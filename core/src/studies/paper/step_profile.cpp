// Experiment 3: a step crosses the small cell.
#include <algorithm>
#include <limits>
#include <memory>

#include "studies/paper/experiments.hpp"
#include "studies/reporting.hpp"

namespace umsrd::paper {
namespace {

/// When the step, which starts at x = 0.4, is on the small cell.
constexpr double kCrossingTime = 0.1;
constexpr int kCrossingReach = 12;

struct StepHistory {
  Series crossing;
  Series last;
  Series variation;
  double lowest = std::numeric_limits<double>::infinity();
  double highest = -std::numeric_limits<double>::infinity();
  double largest_rise = 0;  ///< Of the total variation, in one step.
};

void follow_step(StepHistory& history, Method method, const Simulation& simulation) {
  const Summary summary = simulation.summary();
  const FieldSummary& u = summary.fields[0];
  if (summary.steps == 0) {
    history.variation = curve(method);
  } else {
    history.largest_rise =
        std::max(history.largest_rise, u.total_variation - history.variation.y.back());
  }
  append(history.variation, summary.time, u.total_variation);
  history.lowest = std::min(history.lowest, u.min);
  history.highest = std::max(history.highest, u.max);
  if (history.crossing.x.empty() && summary.time + summary.time_step / 2 > kCrossingTime) {
    history.crossing = profile(curve(method, SeriesStyle::LineAndMarkers), simulation,
                               simulation.field("u"), kCrossingReach);
  }
}

Report step_report(const ByMethod<StepHistory>& histories) {
  Table table{"Extrema and total variation over the whole run",
              "A rise near 1e-16 is rounding. The step starts outside the neighborhood and Δt is "
              "0.5 αh; at the full-mesh step, one that starts inside it overshoots unless the "
              "state is pre-merged.",
              {"Method", "Least u", "Greatest u", "Largest rise of TV in a step", "Final TV"},
              {}};
  std::vector<Series> crossings;
  std::vector<Series> lasts;
  std::vector<Series> variations;
  for (const Method method : kMethods) {
    const StepHistory& history = histories[method];
    table.rows.push_back({text_cell(label(method)), general_cell(history.lowest),
                          general_cell(history.highest), general_cell(history.largest_rise, 2),
                          fixed_cell(history.variation.y.back(), 6)});
    crossings.push_back(history.crossing);
    lasts.push_back(history.last);
    variations.push_back(history.variation);
  }
  const std::string end = format_general(variations[0].x.back());
  const Figure figure{
      "Figure 3: a step crosses the small cell",
      "The paper gives no parameters; these are N = 100, α = 0.2 and a step at x = 0.4. No method "
      "oscillates, and UM-SRD lies on top of SRD.",
      {plot("Near the small cell at t = " + format_general(kCrossingTime), {"x"}, {"u"}, crossings),
       plot("At t = " + end, {"x"}, {"u"}, lasts),
       plot("Total variation (not in the paper)", {"Time t"}, {"Total variation"}, variations)}};
  return {"Experiment 3: discontinuous data", {}, {table}, {figure}};
}

}  // namespace

Study step_profile() {
  const auto histories = std::make_shared<ByMethod<StepHistory>>();
  std::vector<Study::Run> runs;
  for (const Method method : kMethods) {
    runs.push_back({setup(3, method),
                    [=](const Simulation& simulation) {
                      follow_step((*histories)[method], method, simulation);
                    },
                    [=](const Simulation& simulation) {
                      (*histories)[method].last =
                          profile(curve(method), simulation, simulation.field("u"));
                    }});
  }
  return {std::move(runs), [histories] { return step_report(*histories); }};
}

}  // namespace umsrd::paper

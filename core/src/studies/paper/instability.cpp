// Experiment 5: the small cell at the full-mesh time step.
#include <cmath>
#include <memory>

#include "studies/paper/experiments.hpp"
#include "studies/paper/published.hpp"
#include "studies/reporting.hpp"

namespace umsrd::paper {
namespace {

constexpr int kProfileStep = 5;
constexpr std::size_t kQuotedStep = 8;
constexpr std::size_t kFinalStep = 200;

struct Growth {
  Series snapshot;
  Series maximum;  ///< max|U|, with a point for every step from 0.
  double local_cfl = 0;

  /// NaN if the run had diverged by then.
  [[nodiscard]] double after(std::size_t step) const {
    return step < maximum.y.size() ? maximum.y[step] : std::nan("");
  }
};

void follow_growth(Growth& growth, Method method, const Simulation& simulation) {
  const Summary summary = simulation.summary();
  if (summary.steps == 0) {
    const Geometry geometry = simulation.geometry();
    const double speed = simulation.problem().equation.coefficients.at("velocity")[0]({});
    growth.local_cfl = speed * summary.time_step / geometry.sizes[geometry.cut_cells.at(0).volume];
    growth.maximum = curve(method);
  }
  append(growth.maximum, static_cast<double>(summary.steps), summary.fields[0].max_abs);
  if (summary.steps == kProfileStep) {
    growth.snapshot = profile(curve(method), simulation, simulation.field("u"));
  }
}

Report instability_report(const ByMethod<Growth>& growth) {
  Report report{"Experiment 5: small-cell instability", {}, {}, {}};
  Table table{"Growth at the full-mesh step",
              "N = 100, α = 0.05 and Δt = 0.5 h. Each step multiplies the base scheme's error in "
              "the small cell by 1 minus the local CFL number.",
              {"Quantity", "Value"},
              {}};
  const auto add_row = [&](const std::string& quantity, const char* printed, double computed) {
    table.rows.push_back(
        {text_cell(quantity), add_comparison(report, compare(5, quantity, printed, computed))});
  };
  const Growth& base = growth[kBase];
  add_row("Local CFL number of the small cell", published::kLocalCfl, base.local_cfl);
  add_row("Base growth factor per step", published::kGrowthPerStep,
          base.after(kQuotedStep) / base.after(kQuotedStep - 1));
  add_row("Base max|U| after 8 steps", published::kBaseAfterEightSteps, base.after(kQuotedStep));
  for (const Method method : kStabilizedMethods) {
    add_row(label(method) + " max|U| after 200 steps", published::kStabilizedMaximum,
            growth[method].after(kFinalStep));
  }
  report.tables = {table};

  const Series& srd = growth[kSrd].snapshot;
  const Series& um_srd = growth[kUmSrd].snapshot;
  const std::string when = "Step " + std::to_string(kProfileStep);
  report.figures = {{"Figure 4: the base scheme blows up",
                     "SRD and UM-SRD stay bounded. The base scheme's curve ends where its run "
                     "counts as diverged.",
                     {plot(when, {"x"}, {"u"}, {base.snapshot, srd, um_srd}),
                      plot(when + ", without the base scheme", {"x"}, {"u"}, {srd, um_srd}),
                      plot("Growth", {"Step"}, {"max|U|", true},
                           {base.maximum, growth[kSrd].maximum, growth[kUmSrd].maximum})}}};
  return report;
}

}  // namespace

Study instability() {
  const auto growth = std::make_shared<ByMethod<Growth>>();
  std::vector<Study::Run> runs;
  for (const Method method : kMethods) {
    const auto observe = [=](const Simulation& simulation) {
      follow_growth((*growth)[method], method, simulation);
    };
    runs.push_back({setup(5, method), observe, {}});
  }
  return {std::move(runs), [growth] { return instability_report(*growth); }};
}

}  // namespace umsrd::paper

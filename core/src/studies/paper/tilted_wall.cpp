// Experiment 9: long-time advection past a tilted wall.
#include <algorithm>
#include <cmath>
#include <memory>

#include "studies/paper/experiments.hpp"
#include "studies/paper/published.hpp"
#include "studies/reporting.hpp"

namespace umsrd::paper {
namespace {

constexpr std::array kWallCfls{"0.4", "0.005"};
constexpr int kErrorSamples = 320;

struct WallRun {
  Series error;
  Series along_wall;  ///< The cut cells' final values.
  Series exact_along_wall;
  Panel picture;
  std::vector<double> fractions;  ///< Of the cut cells, ascending.
  double time = 0;
};

using WallRuns = std::array<ByMethod<WallRun>, kWallCfls.size()>;

/// An error costs many steps' work, so it is taken at intervals.
void sample_error(WallRun& run, const Simulation& simulation) {
  const auto samples = static_cast<double>(run.error.x.size());
  if (simulation.progress() * kErrorSamples < samples && simulation.status() == Status::Running) {
    return;
  }
  append(run.error, simulation.time(), simulation.summary().fields[0].l1_error.value());
}

void conclude_wall_run(WallRun& run, Method method, const Simulation& simulation) {
  Geometry geometry = simulation.geometry();
  std::vector<CutCell>& cells = geometry.cut_cells;
  const auto x_of = [&](const CutCell& cell) { return geometry.centers[cell.volume].x; };
  std::stable_sort(cells.begin(), cells.end(),
                   [&](const CutCell& a, const CutCell& b) { return x_of(a) < x_of(b); });
  const std::vector<double> u = simulation.field("u");
  const std::vector<double> exact = simulation.exact_field("u");
  run.along_wall = curve(method);
  run.exact_along_wall = {"Exact", "exact", SeriesStyle::Guide, {}, {}};
  for (const CutCell& cell : cells) {
    if (cell.fraction == 1) continue;
    run.fractions.push_back(cell.fraction);
    append(run.along_wall, x_of(cell), u[cell.volume]);
    append(run.exact_along_wall, x_of(cell), exact[cell.volume]);
  }
  std::sort(run.fractions.begin(), run.fractions.end());
  run.time = simulation.time();
  if (method == kUmSrd) run.picture = field_image({}, simulation);
}

Report wall_report(const WallRuns& runs) {
  Report report{"Experiment 9: advection past a tilted wall", {}, {}, {}};
  Table errors{"L1 errors at the end",
               "The two methods are close but not identical, since s never exceeds 1/(1 + τ²).",
               {"CFL", "Time reached", "SRD", "UM-SRD", "Difference (%)"},
               {}};
  Figure figure{"Figure 8: long-time advection",
                "The paper names neither the fluid side nor the boundary conditions, and its "
                "velocity crosses the wall. Here the fluid is above the wall; it takes exact data "
                "where it enters and leaves freely elsewhere.",
                {}};
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const WallRun& srd = runs[i][kSrd];
    const WallRun& um_srd = runs[i][kUmSrd];
    const std::string cfl = std::string("CFL ") + kWallCfls[i];
    const double time = std::min(srd.time, um_srd.time);
    report.comparisons.push_back(compare(9, "Cut cells, " + cfl, published::kCutCells,
                                         static_cast<double>(um_srd.fractions.size())));
    report.comparisons.push_back(
        compare(9, "Time reached by both methods, " + cfl, published::kWallEndTime, time));
    const double difference = 100 * std::abs(um_srd.error.y.back() / srd.error.y.back() - 1);
    add_disagreement(report,
                     compare_claim(9, "Difference of the two errors in %, " + cfl,
                                   published::kErrorDifference, difference, difference == 0));
    errors.rows.push_back(
        {text_cell(kWallCfls[i]), beside(general_cell(time), published::kWallEndTime),
         scientific_cell(srd.error.y.back(), 6), scientific_cell(um_srd.error.y.back(), 6),
         beside(general_cell(difference, 2), published::kErrorDifference)});
    figure.panels.push_back(plot(cfl, {"Time t"}, {"L1 error"}, {srd.error, um_srd.error}));
    figure.panels.push_back(plot(cfl + ": the cut cells at the end", {"x"}, {"u"},
                                 {srd.exact_along_wall, srd.along_wall, um_srd.along_wall}));
  }
  const WallRun& pictured = runs[0][kUmSrd];
  figure.panels.push_back(pictured.picture);
  figure.panels.back().title = std::string("UM-SRD at the end, CFL ") + kWallCfls[0];

  const std::vector<double>& fractions = pictured.fractions;
  add_disagreement(report,
                   compare(9, "Smallest fraction", published::kSmallestFraction, fractions.at(0)));
  add_disagreement(report,
                   compare(9, "Largest fraction", published::kLargestFraction, fractions.back()));
  const Table mesh{
      "The cut cells at N = 80",
      "The exact fractions run from 1/60 to 59/60, a wider range than the paper prints.",
      {"Cut cells", "Smallest fraction", "Largest fraction"},
      {{beside(fixed_cell(static_cast<double>(fractions.size()), 0), published::kCutCells),
        beside(fixed_cell(fractions.at(0), 4), published::kSmallestFraction),
        beside(fixed_cell(fractions.back(), 4), published::kLargestFraction)}}};
  report.tables = {mesh, errors};
  report.figures = {figure};
  return report;
}

}  // namespace

Study tilted_wall() {
  const auto results = std::make_shared<WallRuns>();
  std::vector<Study::Run> runs;
  for (std::size_t i = 0; i < kWallCfls.size(); ++i) {
    for (const Method method : kStabilizedMethods) {
      (*results)[i][method].error = curve(method);
      runs.push_back(
          {setup(9, method, {std::string("scheme.cfl=") + kWallCfls[i]}),
           [=](const Simulation& simulation) { sample_error((*results)[i][method], simulation); },
           [=](const Simulation& simulation) {
             conclude_wall_run((*results)[i][method], method, simulation);
           }});
    }
  }
  return {std::move(runs), [results] { return wall_report(*results); }};
}

}  // namespace umsrd::paper

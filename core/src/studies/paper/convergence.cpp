// Experiments 1 and 7: errors under refinement, in 1D and 2D.
#include <algorithm>
#include <cmath>
#include <memory>

#include "studies/paper/experiments.hpp"
#include "studies/paper/published.hpp"
#include "studies/reporting.hpp"

namespace umsrd::paper {
namespace {

/// Each method's errors, from the coarsest grid to the finest.
using Refinement = ByMethod<std::vector<GridError>>;

constexpr int kPicturedGrid = 160;

Study::Run error_run(Problem problem, const std::shared_ptr<Refinement>& errors, Method method) {
  return {std::move(problem), {}, [errors, method](const Simulation& simulation) {
            (*errors)[method].push_back(grid_error(simulation));
          }};
}

double l1_or_nan(const GridError& error) {
  return error.l1.value_or(std::nan(""));
}

/// UM-SRD's errors and orders, each compared with the printed one.
Table compared_errors(Report& report, int experiment, const Refinement& errors,
                      const published::ErrorTable& printed) {
  Table table = error_table(errors[kUmSrd]);
  for (std::size_t row = 0; row < printed.size(); ++row) {
    const auto check = [&](ErrorColumn column, const char* figure) {
      if (figure == nullptr) return;
      TableCell& cell = table.rows[row][column];
      const std::string quantity =
          table.columns[column] + ", N = " + std::to_string(printed[row].cells);
      cell = add_comparison(
          report, compare(experiment, quantity, figure, cell.value.value_or(std::nan(""))));
    };
    check(kL1Column, printed[row].l1);
    check(kL1OrderColumn, printed[row].l1_order);
    check(kLinfColumn, printed[row].linf);
    check(kLinfOrderColumn, printed[row].linf_order);
  }
  return table;
}

/// `base_claim` is what the paper says of the base scheme's distance from UM-SRD.
Table methods_table(const Refinement& errors, const std::string& base_claim) {
  Table table{"L1 errors of the three methods",
              "The last two columns are distances from UM-SRD's error, relative to it.",
              {"N", "Base", "SRD", "UM-SRD", "SRD differs by (%)", "Base differs by (%)"},
              {}};
  for (std::size_t grid = 0; grid < errors[kUmSrd].size(); ++grid) {
    const auto l1 = [&](Method method) { return l1_or_nan(errors[method][grid]); };
    const auto distance = [&](Method method) {
      return fixed_cell(100 * std::abs(l1(method) / l1(kUmSrd) - 1), 4);
    };
    table.rows.push_back({fixed_cell(errors[kUmSrd][grid].cells, 0), scientific_cell(l1(kBase), 6),
                          scientific_cell(l1(kSrd), 6), scientific_cell(l1(kUmSrd), 6),
                          beside(distance(kSrd), published::kMethodsAgree),
                          beside(distance(kBase), base_claim)});
  }
  return table;
}

/// Leaves out the runs that diverged.
Panel convergence_plot(std::string title, const Refinement& errors) {
  std::vector<Series> curves;
  for (const Method method : kMethods) {
    Series series = curve(method, SeriesStyle::LineAndMarkers);
    for (auto error = errors[method].rbegin(); error != errors[method].rend(); ++error) {
      if (error->l1) append(series, error->spacing, *error->l1);
    }
    if (!series.x.empty()) curves.push_back(std::move(series));
  }
  Series slope{"First order", "", SeriesStyle::Guide, {}, {}};
  const GridError& finest = errors[kUmSrd].back();
  for (const double h : {finest.spacing, errors[kUmSrd].front().spacing}) {
    append(slope, h, 1.5 * l1_or_nan(finest) * h / finest.spacing);
  }
  curves.push_back(std::move(slope));
  return plot(std::move(title), {"Cell width h", true}, {"L1 error", true}, std::move(curves));
}

Panel with_published(Panel panel, const published::ErrorTable& printed) {
  Series series{"UM-SRD, published", "published", SeriesStyle::Markers, {}, {}};
  for (auto row = printed.rbegin(); row != printed.rend(); ++row) {
    append(series, 1.0 / row->cells, Expression(std::string(row->l1))({}));
  }
  panel.series.push_back(std::move(series));
  return panel;
}

Report smooth_report(const Refinement& errors, const Refinement& full_step) {
  Report report{"Experiment 1: smooth advection and convergence", {}, {}, {}};
  Table printed = compared_errors(report, 1, errors, published::kTable1);
  printed.title = "Table 1: errors of UM-SRD";
  printed.caption =
      "A sine wave after one period, with α = 0.2. The printed digits come out at Δt = 0.5 αh, "
      "the small cell's own stable step, so this table does not test the full-mesh step.";

  const auto diverged = std::count_if(full_step[kBase].begin(), full_step[kBase].end(),
                                      [](const GridError& error) { return !error.l1; });
  Table extra = error_table(full_step[kUmSrd]);
  extra.title = "Errors of UM-SRD at the full-mesh step (not in the paper)";
  extra.caption =
      "The same study at Δt = 0.5 h, on a mesh of length 1 with data at the true centers. "
      "The base scheme diverges on " +
      std::to_string(diverged) + " of these " + std::to_string(extra.rows.size()) + " grids.";

  report.tables = {printed, extra, methods_table(errors, "nearly identical")};
  report.figures = {
      {"Figure 1: convergence in 1D",
       "At the paper's time step the three methods are indistinguishable. At the full-mesh step, "
       "five times as long, only the stabilized ones finish.",
       {with_published(convergence_plot("The paper's step, Δt = 0.5 αh", errors),
                       published::kTable1),
        convergence_plot("The full-mesh step, Δt = 0.5 h (not in the paper)", full_step)}}};
  return report;
}

Report plane_report(const Refinement& errors, const Panel& picture) {
  Report report{"Experiment 7: smooth advection in two dimensions", {}, {}, {}};
  Table printed = compared_errors(report, 7, errors, published::kTable3);
  printed.title = "Table 3: errors of UM-SRD in 2D";
  printed.caption =
      "Velocity (1, 0.5) to T = 1, with one cell of height 0.2 h. That cell's faces do not match "
      "its neighbors', so the paper's x sweep does not conserve mass exactly.";
  Table methods = methods_table(errors, published::kMethodsAgree);
  const double distance = methods.rows.front().back().value.value_or(0);
  add_disagreement(report, compare_claim(7, "Difference of the base scheme's error at N = 40, in %",
                                         published::kMethodsAgree, distance,
                                         distance <= published::kMethodsAgreePercent));
  methods.caption += " On the coarsest grid the base scheme is further off than the paper says.";
  report.tables = {printed, methods};
  report.figures = {
      {"Figure 6: convergence in 2D",
       "The three methods are indistinguishable. The small cell is outlined at the center.",
       {with_published(convergence_plot("Convergence", errors), published::kTable3), picture}}};
  return report;
}

}  // namespace

Study smooth_convergence() {
  const auto errors = std::make_shared<Refinement>();
  const auto full_step = std::make_shared<Refinement>();
  std::vector<Study::Run> runs;
  for (const published::ErrorRow& row : published::kTable1) {
    const std::string cells = "grid.cells=" + std::to_string(row.cells);
    for (const Method method : kMethods) {
      runs.push_back(error_run(setup(1, method, {cells}), errors, method));
      runs.push_back(
          error_run(setup(1, method, {cells, "scheme.cfl_cell=uncut", "grid.layout=fit"}),
                    full_step, method));
    }
  }
  return {std::move(runs), [errors, full_step] { return smooth_report(*errors, *full_step); }};
}

Study plane_convergence() {
  const auto errors = std::make_shared<Refinement>();
  const auto picture = std::make_shared<Panel>();
  std::vector<Study::Run> runs;
  for (const published::ErrorRow& row : published::kTable3) {
    const std::string cells = std::to_string(row.cells);
    for (const Method method : kMethods) {
      const bool pictured = method == kUmSrd && row.cells == kPicturedGrid;
      runs.push_back(
          {setup(7, method, {"grid.cells=" + cells}), {}, [=](const Simulation& simulation) {
             (*errors)[method].push_back(grid_error(simulation));
             if (pictured) {
               *picture = field_image("UM-SRD at T = 1, N = " + cells, simulation);
             }
           }});
    }
  }
  return {std::move(runs), [errors, picture] { return plane_report(*errors, *picture); }};
}

}  // namespace umsrd::paper

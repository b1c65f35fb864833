// Experiment 4: how the error depends on p and tau.
#include <algorithm>
#include <cmath>
#include <memory>

#include "studies/paper/experiments.hpp"
#include "studies/paper/published.hpp"
#include "studies/reporting.hpp"

namespace umsrd::paper {
namespace {

/// L1 errors for each row of Table 2. The coarse grid serves only to give an order.
struct ParameterErrors {
  std::vector<double> coarse;
  std::vector<double> fine;
};

Report parameter_report(const ParameterErrors& errors) {
  Report report{"Experiment 4: parameter sensitivity", {}, {}, {}};
  const auto [lowest, highest] = std::minmax_element(errors.fine.begin(), errors.fine.end());
  Table table{"Table 2: L1 errors of UM-SRD at N = 160",
              "The set-up of Experiment 1, with orders from N = 80 to 160. The errors vary by " +
                  format_fixed(100 * (*highest / *lowest - 1), 3) + "%; the paper says " +
                  published::kTable2Spread + ".",
              {"p", "τ", "L1 error", "L1 order"},
              {}};
  for (std::size_t i = 0; i < published::kTable2.size(); ++i) {
    const published::ParameterRow& row = published::kTable2[i];
    const std::string quantity = std::string("L1 error, p = ") + row.p + ", τ = " + row.tau;
    const double order = observed_order(errors.coarse[i], errors.fine[i], 2);
    table.rows.push_back({text_cell(row.p), text_cell(row.tau),
                          add_comparison(report, compare(4, quantity, row.l1, errors.fine[i])),
                          beside(fixed_cell(order), published::kTable2Order)});
  }
  report.tables = {table};
  return report;
}

}  // namespace

Study parameter_sensitivity() {
  const auto errors = std::make_shared<ParameterErrors>();
  std::vector<Study::Run> runs;
  for (const published::ParameterRow& row : published::kTable2) {
    for (const bool fine : {false, true}) {
      runs.push_back(
          {setup(4, kUmSrd,
                 {fine ? "grid.cells=160" : "grid.cells=80", std::string("scheme.p=") + row.p,
                  std::string("scheme.tau=") + row.tau}),
           {},
           [errors, fine](const Simulation& simulation) {
             (fine ? errors->fine : errors->coarse)
                 .push_back(grid_error(simulation).l1.value_or(std::nan("")));
           }});
    }
  }
  return {std::move(runs), [errors] { return parameter_report(*errors); }};
}

}  // namespace umsrd::paper

// The experiments against reference values and the printed figures. Experiment 9's study takes too
// long for this suite: the manual's test runs it, in `umsrd paper --check`.
#include "studies/paper/experiments.hpp"
#include "model.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

void check_drawable(const Panel& panel) {
  CAPTURE(panel.title);
  CHECK(panel.series.empty() == panel.image.has_value());
  for (const Series& series : panel.series) {
    CAPTURE(series.name);
    CHECK(series.x.size() == series.y.size());
    CHECK(series.x.size() >= 2);
    CHECK(series.x.size() <= 400);
    CHECK(std::is_sorted(series.x.begin(), series.x.end()));
    CHECK(std::all_of(series.y.begin(), series.y.end(), [&](double y) {
      return std::isfinite(y) && (y > 0 || !panel.y.logarithmic);
    }));
  }
}

/// An experiment's report, once it is known to be well formed and to match what is printed.
Report checked_report(int experiment, std::size_t comparisons) {
  Report report = paper_study(experiment).report();
  CHECK(report.comparisons.size() == comparisons);
  for (const Comparison& comparison : report.comparisons) {
    CAPTURE(comparison.quantity, comparison.published_text, comparison.computed);
    CHECK(comparison.experiment == experiment);
    CHECK(comparison.matches);
  }
  for (const Table& table : report.tables) {
    for (const auto& row : table.rows) CHECK(row.size() == table.columns.size());
  }
  for (const Figure& figure : report.figures) {
    for (const Panel& panel : figure.panels) check_drawable(panel);
  }
  return report;
}

Values column(const Table& table, int index) {
  Values values;
  for (const auto& row : table.rows) values.push_back(row.at(index).value.value_or(std::nan("")));
  return values;
}

void check_column(const Table& table, int index, const Values& expected, double tolerance = 1e-6) {
  CAPTURE(table.title, table.columns.at(index));
  const Values values = column(table, index);
  REQUIRE(values.size() == expected.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    CHECK_THAT(values[i], WithinRel(expected[i], tolerance));
  }
}

}  // namespace

TEST_CASE("Experiment 1") {
  const Report report = checked_report(1, 14);
  check_column(report.tables.at(0), kL1Column,
               {2.437576e-1, 1.340829e-1, 7.026680e-2, 3.591576e-2});
  check_column(report.tables[0], kLinfColumn, {3.838972e-1, 2.087539e-1, 1.092225e-1, 5.608928e-2});
  check_column(report.tables.at(2), 1, {2.415194e-1, 1.336037e-1, 7.012841e-2, 3.587724e-2});
  check_column(report.tables[2], 2, {2.437725e-1, 1.340858e-1, 7.026763e-2, 3.591599e-2});
  CHECK_THAT(column(report.tables[1], kL1OrderColumn).back(), WithinAbs(1, 0.05));
}

TEST_CASE("Experiment 2") {
  const Table table = checked_report(2, 4).tables.at(0);
  CHECK_THAT(column(table, 2)[0], WithinAbs(0.1425, 5e-5));
  CHECK_THAT(column(table, 2)[1], WithinAbs(0.1416, 5e-5));
  check_column(table, 3, {1 / 1.01, 1 / 1.01});
}

TEST_CASE("Experiment 3") {
  const Table table = checked_report(3, 0).tables.at(0);
  for (const double least : column(table, 1)) CHECK(least >= -1e-15);
  for (const double greatest : column(table, 2)) CHECK(greatest <= 1 + 1e-15);
  for (const double rise : column(table, 3)) CHECK(rise <= 1e-14);
}

TEST_CASE("Experiment 4") {
  const Table table = checked_report(4, 6).tables.at(0);
  check_column(table, 2, {7.02636e-2, 7.02598e-2, 7.02674e-2, 7.02668e-2, 7.02676e-2, 7.02676e-2});
  for (const double order : column(table, 3)) CHECK_THAT(order, WithinAbs(0.93, 0.005));
}

TEST_CASE("Experiment 5") {
  const Report report = checked_report(5, 5);
  const std::vector<Series>& growth = report.figures.at(0).panels.back().series;
  const std::vector<std::string> base{"2.33e+00", "2.19e+01", "1.96e+02", "1.76e+03",
                                      "1.59e+04", "1.43e+05", "1.28e+06"};
  for (int step = 2; step <= 8; ++step) {
    CHECK(format_scientific(growth.at(0).y.at(step), 2) == base[step - 2]);
  }
  CHECK_THAT(growth.at(1).y.at(200), Reference(0.9056087));
  CHECK_THAT(growth.at(2).y.at(200), Reference(0.9056257));
}

TEST_CASE("Experiment 6") {
  const Table table = checked_report(6, 3).tables.at(0);
  check_column(table, 1, {5.0 / 3, 2.5, 1.7}, 1e-14);
  check_column(table, 2, {5.0 / 6, 0, 0.8}, 1e-14);
}

TEST_CASE("Experiment 7 on its coarsest grid") {
  const FieldSummary u = outcome("paper-7", {"grid.cells=40"}).fields[0];
  CHECK_THAT(u.l1_error.value(), Reference(1.779668e-1));
  CHECK_THAT(u.linf_error.value(), Reference(4.379822e-1));
}

TEST_CASE("Experiment 7", "[slow]") {
  const Report report = checked_report(7, 14);
  check_column(report.tables.at(0), kL1Column,
               {1.779668e-1, 1.014653e-1, 5.434228e-2, 2.814358e-2});
  check_column(report.tables[0], kLinfColumn, {4.379822e-1, 2.500490e-1, 1.340234e-1, 6.943309e-2});
  const Image image = report.figures.at(0).panels.back().image.value();
  CHECK(image.values.size() == 160 * 160);
  CHECK(image.outlines.size() == 1);
}

TEST_CASE("Experiment 8") {
  const Table table = checked_report(8, 1).tables.at(0);
  CHECK(table.columns.back() == "After step 5000");
  check_column(table, 2, {2.094051e-4, 0});
}

TEST_CASE("There are nine experiments") {
  CHECK_THROWS_AS(paper_study(0), InputError);
  CHECK_THROWS_WITH(paper_study(10), ContainsSubstring("from 1 to 9"));
}

TEST_CASE("A comparison holds to the last printed digit, and to a printed 0 exactly") {
  const auto matches = [](const char* printed, double computed) {
    return paper::compare(1, "", printed, computed).matches;
  };
  CHECK(matches("2.438e-01", 0.24376));
  CHECK_FALSE(matches("2.438e-01", 0.24374));
  CHECK_FALSE(matches("2.438e-01", 2.438));
  CHECK(matches("0.90", 0.9004));
  CHECK_FALSE(matches("0.90", 0.906));
  CHECK_FALSE(matches("96", 97));
  CHECK(matches("0", 0));
  CHECK_FALSE(matches("0", 1e-300));
  CHECK_FALSE(matches("0.91", std::nan("")));
  CHECK(paper::compare(5, "", "1.28e+06", 1).published == 1.28e6);
}

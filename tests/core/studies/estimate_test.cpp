// Estimated errors beside true ones, and what a study says when it has no estimate.
#include <numbers>

#include "support/catch.hpp"
#include "support/runs.hpp"
#include "umsrd/study.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

Report converged(const std::string& name, const std::vector<int>& cells, const Settings& settings) {
  return convergence_study(preset(name, settings), cells).report();
}

const TableCell& cell_of(const Table& table, std::size_t row, const std::string& column) {
  const auto found = std::find(table.columns.begin(), table.columns.end(), column);
  return table.rows.at(row).at(found - table.columns.begin());
}

/// On the finest of three grids.
const TableCell& force_cell(const Table& table, const std::string& force,
                            const std::string& column) {
  std::size_t row = 0;
  while (table.rows.at(row)[0].text != force) ++row;
  return cell_of(table, row + 2, column);
}

void check_within_factor_2(double estimate, double truth) {
  CHECK(estimate > truth / 2);
  CHECK(estimate < truth * 2);
}

/// Checks every field on every grid, and returns the report without the exact solution.
Report check_against_exact(const std::string& name, const std::vector<int>& cells,
                           Settings settings) {
  const Report measured = converged(name, cells, settings);
  settings.emplace_back("exact=null");
  Report estimated = converged(name, cells, settings);
  for (std::size_t field = 0; field < measured.figures.at(0).panels.size(); ++field) {
    for (std::size_t grid = 0; grid < cells.size(); ++grid) {
      CAPTURE(name, settings, field, grid);
      check_within_factor_2(
          cell_of(estimated.tables.at(field), grid, "Estimated L1 error").value.value(),
          cell_of(measured.tables.at(field), grid, "L1 error").value.value());
    }
  }
  return estimated;
}

}  // namespace

TEST_CASE("smooth advection has its error and order estimated, at ratios that are not whole") {
  for (const int order : {1, 2}) {
    const Report report = check_against_exact(
        "paper-1", {30, 45, 60},
        {"grid.layout=fit", "scheme.cfl_cell=uncut", "scheme.stabilizer=um-srd-split",
         "scheme.limiter=none", setting("scheme.order", order)});
    CHECK_THAT(cell_of(report.tables[0], 2, "Order").value.value(), WithinAbs(order, 0.2));
    CHECK(report.warnings.empty());
  }
}

TEST_CASE("the errors of Sod's tube are estimated, from three grids or two") {
  check_against_exact("sod", {50, 100, 200}, {"scheme.order=1"});
  const Table table = check_against_exact("sod", {50, 100}, {}).tables[0];
  CHECK(cell_of(table, 1, "Verdict").text == "order 1 assumed");
  CHECK(!cell_of(table, 1, "Order").value);
  CHECK_THAT(table.caption, ContainsSubstring("assumed"));
}

TEST_CASE("errors are estimated at second order between curved walls", "[slow]") {
  check_against_exact("annulus", {60, 90, 120}, {"scheme.order=2", "end_time=0.1"});
  const Report vortex =
      check_against_exact("supersonic-vortex", {30, 45, 60},
                          {"boundary.left=initial", "boundary.bottom=initial", "end_time=2"});
  CHECK_THAT(cell_of(vortex.tables[0], 2, "Order").value.value(), WithinAbs(2, 0.2));
  // The pressure is 1 / gamma all along the inner wall, whose radius is 1.
  const Table& inner = vortex.tables.at(4);
  check_within_factor_2(force_cell(inner, "y", "Estimated error").value.value(),
                        std::abs(force_cell(inner, "y", "Value").value.value() + 1 / 1.4));
}

TEST_CASE("the error of a wedge's force is that which oblique-shock theory gives", "[slow]") {
  constexpr double kPressure = 2.46750;  // Behind the shock of a 15 degree turn at Mach 2.5.
  const double height = 1.05 * std::tan(std::numbers::pi / 12);
  const Table table = converged("wedge", {20, 40, 80}, {"scheme.order=1"}).tables.at(4);
  CHECK(table.title == "Forces on solid 0");
  for (const auto& [force, theory] :
       {std::pair{"x", kPressure * height}, std::pair{"y", -kPressure * 1.05},
        std::pair{"moment", -kPressure * (1.05 * 0.725 + height * height / 2)}}) {
    CAPTURE(force);
    check_within_factor_2(force_cell(table, force, "Estimated error").value.value(),
                          std::abs(force_cell(table, force, "Value").value.value() - theory));
  }
  CHECK(cell_of(table, 3, "N").text == "limit");
  CHECK_THAT(cell_of(table, 3, "Value").value.value(), WithinRel(kPressure * height, 1e-3));
}

TEST_CASE("the error of a dam break on dry land is estimated") {
  Problem problem = parse_problem(R"json({
    "grid": {"cells": [50]}, "equation": {"type": "shallow_water", "gravity": 1},
    "initial": {"h": "x < 0.4"}, "exact": {"h": "min(1, max(0, (2 - (x - 0.4)/t)/3))^2"},
    "boundary": {"left": "wall", "right": "wall"}, "end_time": 0.25})json");
  const Report measured = convergence_study(problem, {50, 100, 200}).report();
  problem.exact.clear();
  const Report estimated = convergence_study(problem, {50, 100, 200}).report();
  check_within_factor_2(cell_of(estimated.tables[0], 2, "Estimated L1 error").value.value(),
                        cell_of(measured.tables[0], 2, "L1 error").value.value());
  CHECK(estimated.warnings.empty());
}

TEST_CASE("a lake at rest and a symmetric body's lift have converged to rounding") {
  const Report lake =
      converged("harbor", {18, 27, 36}, {"parameters.height=0", "solids=[]", "end_time=2"});
  REQUIRE(lake.tables.size() == 4);
  for (const Table& table : lake.tables) {
    CHECK(cell_of(table, 2, "Verdict").text == "converged to rounding");
    CHECK(!cell_of(table, 2, "Order").value);
  }
  CHECK(lake.warnings.empty());
  const Table forces = converged("cylinder", {12, 18, 24}, {"scheme.order=1"}).tables.at(4);
  CHECK(force_cell(forces, "y", "Verdict").text == "converged to rounding");
  CHECK(force_cell(forces, "x", "Verdict").text != "converged to rounding");
}

TEST_CASE("estimates follow the tables of the fields that have an exact solution") {
  std::vector<std::string> titles;
  for (const Table& table : converged("lake", {8, 12}, {"end_time=0.1"}).tables) {
    titles.push_back(table.title);
  }
  CHECK(titles == Settings{"Errors of u", "Errors of v", "Errors of surface",
                           "Estimated errors of h", "Forces on solid 0"});
}

TEST_CASE("runs of a count of steps are compared at one time, or not at all") {
  // Sod's first steps are longer than the rest, so twice as many half steps end at another time.
  const Settings steps{"end_time=null", "steps=40", "grid.cells=[50]"};
  const double time = run_to_end(preset("sod", steps)).time;
  Settings unknown = steps;
  unknown.emplace_back("exact=null");
  const Table by_steps = converged("sod", {50, 100}, unknown).tables[0];
  const Table by_time =
      converged("sod", {50, 100}, {"exact=null", setting("end_time", time)}).tables[0];
  CHECK_THAT(cell_of(by_steps, 1, "L1 difference").value.value(),
             WithinRel(cell_of(by_time, 1, "L1 difference").value.value(), 1e-9));

  unknown.emplace_back("exact.rho=1");
  const Report partly = converged("sod", {50, 100}, unknown);
  CHECK(cell_of(partly.tables.at(2), 1, "Verdict").text == "times differ");
  CHECK(!cell_of(partly.tables.at(2), 1, "Estimated L1 error").value);
  CHECK_THAT(partly.warnings.at(0), ContainsSubstring("different times"));
}

TEST_CASE("steady runs are compared whenever they stop, with a note if the tolerance may matter") {
  const auto steady = [](const Settings& settings) {
    const Problem problem = parse_problem(R"json({
      "grid": {"cells": [10, 10]}, "equation": {"type": "advection", "velocity": [1, 0.5]},
      "initial": {"u": "sin(2*y - x) + x*y"}, "exact": {"u": "sin(2*y - x)"},
      "boundary": {"left": "initial", "right": "outflow", "bottom": "initial", "top": "outflow"},
      "steady": {"tolerance": 1e-6}, "end_time": 100})json",
                                          settings);
    return convergence_study(problem, {10, 20, 40}).report().tables[0];
  };
  const Table table = steady({"exact=null"});
  check_within_factor_2(cell_of(table, 2, "Estimated L1 error").value.value(),
                        cell_of(steady({}), 2, "L1 error").value.value());
  CHECK(table.caption.empty());
  // The steady state is now uniform, so the grids differ only in how nearly they reached it.
  CHECK_THAT(steady({"exact=null", "initial.u=1 + x*y"}).caption,
             ContainsSubstring("steady.tolerance"));
}

TEST_CASE("a grid that diverges is passed over") {
  // The wall leaves slivers where the count of cells is even, and half cells where it is odd.
  const Problem problem = parse_problem(R"json({
    "grid": {"cells": [11, 11]}, "solids": [{"level_set": "0.50001 - x"}],
    "equation": {"type": "advection", "velocity": [1, 0]}, "initial": {"u": "cos(3*x)"},
    "boundary": {"left": "initial", "right": "wall", "solids": "outflow"},
    "scheme": {"stabilizer": "none", "cfl": 0.4}, "end_time": 0.3})json");
  const Report report = convergence_study(problem, {11, 20, 21, 41}).report();
  const Report without = convergence_study(problem, {11, 21, 41}).report();
  CHECK(report.has_diverged_run);
  CHECK(cell_of(report.tables[0], 1, "Verdict").text == "diverged");
  CHECK(cell_of(report.tables[0], 3, "Estimated L1 error").value.value() ==
        cell_of(without.tables[0], 2, "Estimated L1 error").value.value());
  CHECK_THAT(convergence_study(problem, {11, 20}).report().warnings.back(),
             ContainsSubstring("fewer than two grids finished"));
}

TEST_CASE("an estimate is in proportion to the data, and its figure has the table's values") {
  const auto report = [](double height) {
    const Problem problem = parse_problem(
        R"json({"grid": {"cells": [20]}, "equation": {"velocity": 1}, "initial": {"u": "a*sin(2*pi*x)"}, "steps": 10})json",
        {setting("parameters.a", height)});
    return convergence_study(problem, {20, 40, 80}).report();
  };
  const double unit = cell_of(report(1).tables.at(0), 2, "Estimated L1 error").value.value();
  for (const double height : {1e-30, 1e30}) {
    const Report scaled = report(height);
    const double error = cell_of(scaled.tables.at(0), 2, "Estimated L1 error").value.value();
    CHECK_THAT(error, WithinRel(height * unit, 1e-6));
    CHECK(scaled.figures.at(0).panels.at(0).series.at(0).y.at(0) == error);
  }
}

TEST_CASE("a finer grid runs to the same time when a problem with an exact solution counts steps") {
  const auto finest_error = [](const std::string& end) {
    const Problem problem =
        parse_problem(R"json({"grid": {"cells": [20]}, "equation": {"velocity": 1},
      "initial": {"u": "sin(2*pi*x)"}, "exact": {"u": "sin(2*pi*(x - t))"}, )json" +
                      end + "}");
    return cell_of(convergence_study(problem, {20, 40}).report().tables.at(0), 1, "L1 error").value;
  };
  CHECK_THAT(finest_error("\"steps\": 10").value(),
             WithinRel(finest_error("\"end_time\": 0.25").value(), 1e-9));
}

// study.hpp: the built-in studies, and one that a user puts together.
#include <algorithm>
#include <cstddef>
#include <string>
#include <umsrd/study.hpp>
#include <utility>
#include <vector>

#include "problems.hpp"
#include "support/catch.hpp"

using namespace umsrd;

namespace {

Report report_by_position() {
  const Comparison comparison{1, "q", 2.5, 3.5, "p", "c", true};
  const Table table{"T", "c", {"N"}, {{TableCell{"t", 4.5, "p"}}}};
  const Series series{"n", "srd", SeriesStyle::Steps, {1.5}, {2.5}};
  const Image image{"l", {1, 2}, {0.5, 1.5}, {2.5, 3.5}, {4.5, 5.5}, {{{6.5, 7.5}}}};
  const Panel panel{"P", Axis{"x", true}, Axis{"y", false}, {series}, image};
  return {"R", {comparison}, {table}, {Figure{"F", "c", {panel}}}};
}

Report report_by_name() {
  const Comparison comparison{.experiment = 1,
                              .quantity = "q",
                              .published = 2.5,
                              .computed = 3.5,
                              .published_text = "p",
                              .computed_text = "c",
                              .matches = true};
  const TableCell cell{.text = "t", .value = 4.5, .published = "p"};
  const Table table{.title = "T", .caption = "c", .columns = {"N"}, .rows = {{cell}}};
  const Series series{
      .name = "n", .role = "srd", .style = SeriesStyle::Steps, .x = {1.5}, .y = {2.5}};
  const Image image{.label = "l",
                    .cells = {1, 2},
                    .lower = {0.5, 1.5},
                    .upper = {2.5, 3.5},
                    .values = {4.5, 5.5},
                    .outlines = {{{6.5, 7.5}}}};
  const Panel panel{.title = "P",
                    .x = {.label = "x", .logarithmic = true},
                    .y = {.label = "y", .logarithmic = false},
                    .series = {series},
                    .image = image};
  const Figure figure{.title = "F", .caption = "c", .panels = {panel}};
  return {.title = "R", .comparisons = {comparison}, .tables = {table}, .figures = {figure}};
}

}  // namespace

TEST_CASE("a report is initialized by position or by name, and written as JSON") {
  Report report = report_by_position();
  CHECK(to_json(report) == to_json(report_by_name()));
  const std::vector<std::pair<SeriesStyle, std::string>> styles{
      {SeriesStyle::Line, "line"},
      {SeriesStyle::Markers, "markers"},
      {SeriesStyle::LineAndMarkers, "line-and-markers"},
      {SeriesStyle::Steps, "steps"},
      {SeriesStyle::Guide, "guide"}};
  for (const auto& style : styles) {
    report.figures[0].panels[0].series[0].style = style.first;
    CHECK_THAT(to_json(report), ContainsSubstring('"' + style.second + '"'));
  }
}

TEST_CASE("a user's study calls back for each run") {
  int observed = 0;
  int concluded = 0;
  const auto observe = [&](const Simulation& /*simulation*/) { ++observed; };
  const auto conclude = [&](const Simulation& simulation) {
    if (simulation.status() == Status::Finished) ++concluded;
  };
  const Problem problem = parse_problem(kLine);
  const Study::Run by_position{problem, observe, conclude};
  const Study::Run by_name{.problem = problem, .observe = observe, .conclude = conclude};
  Study first({by_position, by_name}, report_by_name);
  Study study(std::move(first));
  CHECK(study.progress() == 0);
  CHECK_FALSE(study.advance(0));
  CHECK(study.report().title == "R");
  CHECK(study.advance(0));
  CHECK(study.progress() == 1);
  CHECK(observed == 2 * 21);
  CHECK(concluded == 2);
}

TEST_CASE("a convergence study finds that upwind is of first order") {
  const Table table = convergence_study(preset("paper-1"), {160, 320}).report().tables.at(0);
  const auto column = std::find(table.columns.begin(), table.columns.end(), "L1 order");
  const TableCell& order = table.rows.at(1).at(column - table.columns.begin());
  CHECK_THAT(order.value.value(), WithinAbs(1, 0.1));
}

TEST_CASE("a stability study gives an image") {
  const Report report = stability_study(parse_problem(kLine)).report();
  const Image& image = report.figures.at(0).panels.at(0).image.value();
  CHECK(image.cells[0] > 1);
  CHECK(image.values.size() == static_cast<std::size_t>(image.cells[0] * image.cells[1]));
  CHECK_THROWS_AS(stability_study(parse_problem(kFloor)), InputError);
}

TEST_CASE("an experiment of the paper matches its published figures") {
  Study study = paper_study(1);
  study = paper_study(5);
  const Comparison comparison = study.report().comparisons.at(0);
  CHECK(comparison.experiment == 5);
  CHECK(comparison.matches);
  CHECK_THROWS_AS(paper_study(0), InputError);
}

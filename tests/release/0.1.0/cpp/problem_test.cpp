// problem.hpp and options.hpp. A problem that is built in C++ must be the one that its file gives.
#include <algorithm>
#include <array>
#include <initializer_list>
#include <optional>
#include <string>
#include <umsrd/options.hpp>
#include <umsrd/problem.hpp>
#include <utility>
#include <variant>
#include <vector>

#include "problems.hpp"
#include "support/catch.hpp"

using namespace umsrd;

namespace {

/// No two neighboring members have the same value, so that a change of order shows.
constexpr const char* kEverything = R"({
  "title": "A title",
  "description": "A description",
  "parameters": {"a": 2},
  "grid": {"lower": [-1, -2], "upper": [3, 4], "cells": [8, 6]},
  "solids": [
    {"circle": {"center": [1, 2], "radius": 0.5}},
    {"polygon": [[0, 0], [1, 0], [0, 1]]},
    {"level_set": "y - 3", "invert": true}
  ],
  "equation": {"type": "shallow_water", "gravity": 3},
  "initial": {"h": "a"},
  "exact": {"h": "a + 0*t", "u": 0, "v": 0},
  "boundary": {"left": "initial", "right": "outflow", "bottom": "wall", "top": "exact",
               "solids": "outflow"},
  "scheme": {"order": 2, "cfl": 0.3, "cfl_cell": "smallest", "limiter": "minmod",
             "premerge": "all", "stabilizer": "um-srd", "weights": "weighted",
             "neighborhood": "central", "target_fraction": 0.4, "indicator": "unnormalized",
             "p": 3, "tau": 0.2, "epsilon": 1e-9},
  "end_time": 0.25
})";

/// Checks that each name in a problem file gives its enumerator.
template <class Enum, class Read>
void check_choices(const std::string& key, Read read,
                   std::initializer_list<std::pair<std::string, Enum>> choices) {
  for (const auto& choice : choices) {
    INFO(key << "=" << choice.first);
    CHECK(read(parse_problem(kLine, {key + "=" + choice.first})) == choice.second);
  }
}

}  // namespace

TEST_CASE("a problem is initialized by position") {
  const Parameters parameters{{"a", 2}};
  const Problem problem{
      "A title",
      "A description",
      parameters,
      Grid{2, {-1, -2}, {3, 4}, {8, 6}, {}, Layout::Fit},
      {Solid{Circle{{1, 2}, 0.5}, false}, Solid{Polygon{{{0, 0}, {1, 0}, {0, 1}}}, false},
       Solid{LevelSet{Expression("y - 3")}, true}},
      Equation{"shallow_water", {{"gravity", {Expression(3)}}}},
      FieldData{{"h", Expression("a", parameters)}},
      FieldData{{"h", Expression("a + 0*t", parameters)}, {"u", Expression()}, {"v", Expression()}},
      Boundaries{Boundary::Initial, Boundary::Outflow, Boundary::Wall, Boundary::Exact,
                 Boundary::Outflow},
      Scheme{2, 0.3, CflCell::Smallest, Limiter::Minmod, Premerge::All, Update::FiniteVolume,
             RedistributionOptions{Stabilizer::UmSrd, Weights::Weighted, NeighborhoodRule::Central,
                                   0.4, Indicator::Unnormalized, 3, 0.2, 1e-9}},
      0.25,
      std::nullopt};
  CHECK_NOTHROW(validate(problem));
  CHECK(to_json(problem) == to_json(parse_problem(kEverything)));
}

TEST_CASE("a problem is initialized by name") {
  const Parameters parameters{{"a", 2}};
  const Problem problem{
      .title = "A title",
      .description = "A description",
      .parameters = parameters,
      .grid = {.dimension = 2,
               .lower = {-1, -2},
               .upper = {3, 4},
               .cells = {8, 6},
               .small_cells = {},
               .layout = Layout::Fit},
      .solids = {{.shape = Circle{.center = {1, 2}, .radius = 0.5}, .invert = false},
                 {.shape = Polygon{.vertices = {{0, 0}, {1, 0}, {0, 1}}}, .invert = false},
                 {.shape = LevelSet{.function = Expression("y - 3")}, .invert = true}},
      .equation = {.type = "shallow_water", .coefficients = {{"gravity", {Expression(3)}}}},
      .initial = {{"h", Expression("a", parameters)}},
      .exact = {{"h", Expression("a + 0*t", parameters)}, {"u", Expression()}, {"v", Expression()}},
      .boundary = {.left = Boundary::Initial,
                   .right = Boundary::Outflow,
                   .bottom = Boundary::Wall,
                   .top = Boundary::Exact,
                   .solids = Boundary::Outflow},
      .scheme = {.order = 2,
                 .cfl = 0.3,
                 .cfl_cell = CflCell::Smallest,
                 .limiter = Limiter::Minmod,
                 .premerge = Premerge::All,
                 .update = Update::FiniteVolume,
                 .redistribution = {.stabilizer = Stabilizer::UmSrd,
                                    .weights = Weights::Weighted,
                                    .neighborhood = NeighborhoodRule::Central,
                                    .target_fraction = 0.4,
                                    .indicator = Indicator::Unnormalized,
                                    .p = 3,
                                    .tau = 0.2,
                                    .epsilon = 1e-9}},
      .end_time = 0.25,
      .steps = std::nullopt};
  CHECK(to_json(problem) == to_json(parse_problem(kEverything)));
}

TEST_CASE("members that are left alone have the defaults of the release") {
  Problem problem;
  problem.initial["u"] = Expression("x");
  problem.steps = 1;
  CHECK(to_json(problem) == to_json(parse_problem(R"({
    "grid": {"cells": [100], "lower": [0], "upper": [1], "layout": "fit"},
    "equation": {"type": "advection"},
    "initial": {"u": "x"},
    "boundary": {"left": "periodic", "right": "periodic"},
    "scheme": {"order": 1, "cfl": 0.5, "cfl_cell": "uncut", "limiter": "mc", "premerge": "active",
               "update": "finite-volume", "stabilizer": "um-srd-split", "weights": "monotone",
               "neighborhood": "normal", "target_fraction": 0.5, "indicator": "normalized",
               "p": 2, "tau": 0.1, "epsilon": 1e-14},
    "steps": 1
  })")));
  CHECK(problem.boundary.bottom == Boundary::Periodic);
  CHECK(problem.boundary.top == Boundary::Periodic);
  CHECK(problem.boundary.solids == Boundary::Wall);
  CHECK(Circle().radius == 1);
  CHECK(SmallCell().fraction == 1);
  CHECK_FALSE(Solid().invert);
}

TEST_CASE("a problem's parts are read back") {
  const Problem problem = parse_problem(kEverything);
  CHECK(problem.parameters.at("a") == 2);
  CHECK(std::get<Circle>(problem.solids.at(0).shape).radius == 0.5);
  CHECK(std::get<Polygon>(problem.solids.at(1).shape).vertices.size() == 3);
  CHECK(std::get<LevelSet>(problem.solids.at(2).shape).function({0, 5}) == 2);
  CHECK(problem.equation.coefficients.at("gravity").at(0)({}) == 3);
  CHECK(problem.boundary.on(Side::Left) == Boundary::Initial);
  CHECK(problem.boundary.on(Side::Right) == Boundary::Outflow);
  CHECK(problem.boundary.on(Side::Bottom) == Boundary::Wall);
  CHECK(problem.boundary.on(Side::Top) == Boundary::Exact);
  CHECK(problem.boundary.on(Side::Solids) == Boundary::Outflow);
  CHECK(problem.end_time.value() == 0.25);
  CHECK_FALSE(problem.steps.has_value());
  CHECK(to_json(parse_problem(to_json(problem))) == to_json(problem));
}

TEST_CASE("a small cell is placed by index or by position") {
  const SmallCell by_index{{7, 0}, std::nullopt, 0.1};
  const SmallCell by_position{.index = {}, .position = Point{0.255, 0}, .fraction = 0.2};
  Grid grid;
  grid.small_cells = {by_index, by_position};
  CHECK(grid.locate(grid.small_cells[0]) == std::array{7, 0});
  CHECK(grid.locate(grid.small_cells[1]) == std::array{25, 0});
  CHECK(by_index.fraction == 0.1);
}

TEST_CASE("each choice has its enumerator") {
  const auto options = [](const Problem& problem) { return problem.scheme.redistribution; };
  check_choices<Layout>(
      "grid.layout", [](const Problem& problem) { return problem.grid.layout; },
      {{"fit", Layout::Fit}, {"shrink", Layout::Shrink}, {"nominal", Layout::Nominal}});
  check_choices<CflCell>("scheme.cfl_cell",
                         [](const Problem& problem) { return problem.scheme.cfl_cell; },
                         {{"uncut", CflCell::Uncut}, {"smallest", CflCell::Smallest}});
  check_choices<Limiter>(
      "scheme.limiter", [](const Problem& problem) { return problem.scheme.limiter; },
      {{"mc", Limiter::MonotonizedCentral}, {"minmod", Limiter::Minmod}, {"none", Limiter::None}});
  check_choices<Premerge>("scheme.premerge",
                          [](const Problem& problem) { return problem.scheme.premerge; },
                          {{"active", Premerge::Active},
                           {"all", Premerge::All},
                           {"none", Premerge::None},
                           {"every-step", Premerge::EveryStep}});
  check_choices<Weights>("scheme.weights",
                         [&](const Problem& problem) { return options(problem).weights; },
                         {{"monotone", Weights::Monotone},
                          {"merge", Weights::Merge},
                          {"original", Weights::Original},
                          {"weighted", Weights::Weighted}});
  check_choices<NeighborhoodRule>(
      "scheme.neighborhood", [&](const Problem& problem) { return options(problem).neighborhood; },
      {{"normal", NeighborhoodRule::Normal},
       {"central", NeighborhoodRule::Central},
       {"left", NeighborhoodRule::Left},
       {"right", NeighborhoodRule::Right}});
  check_choices<Indicator>(
      "scheme.indicator", [&](const Problem& problem) { return options(problem).indicator; },
      {{"normalized", Indicator::Normalized}, {"unnormalized", Indicator::Unnormalized}});
  CHECK(preset("paper-7").scheme.update == Update::PaperSweeps);
  CHECK(name_of(Stabilizer::UmSrdSplit) == "um-srd-split");
  CHECK(name_of(Stabilizer::UmSrd) == "um-srd");
  CHECK(name_of(Stabilizer::Srd) == "srd");
  CHECK(name_of(Stabilizer::Flux) == "flux");
  CHECK(name_of(Stabilizer::None) == "none");
}

TEST_CASE("an outline is read from bytes, or through a FileReader") {
  const std::vector<Point> triangle{{0, 0}, {1, 0}, {0, 1}};
  const FileReader read_file = [](const std::string& name) {
    return std::string(name == "wing.csv" ? "x,y\n0,0\n1,0\n0,1\n0,0\n" : "");
  };
  CHECK(parse_outline(read_file("wing.csv")) == triangle);
  const std::vector<std::string> settings{R"(solids=[{"outline": "wing.csv"}])"};
  const Problem problem = parse_problem(kFloor, settings, read_file);
  CHECK(std::get<Polygon>(problem.solids.at(0).shape).vertices == triangle);
  CHECK_THROWS_AS(parse_problem(kFloor, settings), InputError);
  STATIC_REQUIRE(max_file_bytes >= 8U << 20U);
}

TEST_CASE("tidying applies settings, drops comments and adds no defaults") {
  const std::string text = tidy_problem(R"({"steps": "2*3" /* why */})", {"title=Added"});
  CHECK_THAT(text, ContainsSubstring("2*3") && ContainsSubstring("Added"));
  CHECK_THAT(text, !ContainsSubstring("why") && !ContainsSubstring("scheme"));
  CHECK_THROWS_AS(tidy_problem("{"), InputError);
}

TEST_CASE("a preset is a problem file with a name") {
  const std::vector<std::string> names = preset_names();
  CHECK(std::count(names.begin(), names.end(), "paper-5") == 1);
  CHECK(to_json(preset("paper-5")) == to_json(parse_problem(preset_text("paper-5"))));
  CHECK(preset("paper-5", {"scheme.cfl=0.25"}).scheme.cfl == 0.25);
  CHECK_THROWS_AS(preset_text("no such preset"), InputError);
}

TEST_CASE("validation names the key") {
  Problem problem = parse_problem(kLine);
  problem.scheme.cfl = -1;
  CHECK_THROWS_AS(validate(problem), InputError);
  CHECK_THROWS_WITH(validate(problem), StartsWith("scheme.cfl: "));
}

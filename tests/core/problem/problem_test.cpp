#include "umsrd/problem.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <random>
#include <string>
#include <vector>

#include "refusal.hpp"
#include "support/catch.hpp"

using namespace umsrd;

namespace {

using Settings = std::vector<std::string>;

constexpr const char* line_file = R"json({
  "grid": {"cells": [10], "small_cells": [{"index": 5, "fraction": 0.2}]},
  "equation": {"velocity": [1]}, "initial": {"u": "x"}, "end_time": 1})json";

/// Every key, and none at its default.
constexpr const char* plane_file = R"json({
  "version": 1, "title": "A \"box\"", "description": "α", "parameters": {"r": 0.15},
  "grid": {"lower": [-1, 0.1], "upper": [2, 3], "cells": [6, 4],
           "small_cells": [{"position": [0.5, 0.25], "fraction": 0.5},
                           {"index": [1, 2], "fraction": 1e-12}]},
  "solids": [{"circle": {"center": [0.5, 0.25], "radius": 0.15}, "invert": true},
             {"polygon": [[0.7, 0], [1, 0], [1, 0.2]], "invert": false},
             {"level_set": "r - y", "invert": false}],
  "equation": {"type": "euler", "gamma": 1.4, "velocity": ["y", -0.5]},
  "initial": {"rho": "if(x < 0.2, 56/15, 1.4)", "v": 0}, "exact": {"rho": "t"},
  "boundary": {"left": "initial", "right": "outflow", "bottom": "wall", "top": "exact",
               "solids": "outflow"},
  "scheme": {"order": 2, "cfl": 0.45, "cfl_cell": "smallest", "limiter": "minmod", "low_mach": false,
             "integrator": "hancock", "flux": "roe",
             "update": "paper-sweeps", "stabilizer": "flux", "weights": "weighted",
             "neighborhood": "central", "target_fraction": 0.75, "premerge": "every-step",
             "indicator": "unnormalized", "p": 4, "tau": 0.05, "epsilon": 1e-10},
  "steps": 5000000000})json";

Problem line_with(const Settings& settings = {}) {
  return parse_problem(line_file, settings);
}

Problem plane_with(const Settings& settings = {}) {
  return parse_problem(plane_file, settings);
}

struct BadSetting {
  const char* setting;
  const char* key;
  const char* cause;
};

void check_refusals(const char* file, std::initializer_list<BadSetting> cases) {
  for (const BadSetting& bad : cases) {
    INFO(bad.setting);
    const InputError error = refusal_of([&] { return parse_problem(file, {bad.setting}); });
    CHECK(error.key() == bad.key);
    CHECK_THAT(error.reason(), ContainsSubstring(bad.cause));
  }
}

}  // namespace

TEST_CASE("Each key lands in its member") {
  const Problem problem = plane_with();
  CHECK(problem.title == "A \"box\"");
  CHECK(problem.grid.dimension == 2);
  CHECK(problem.grid.lower == Point{-1, 0.1});
  CHECK(problem.grid.upper == Point{2, 3});
  CHECK(problem.grid.cells == std::array{6, 4});
  CHECK(problem.grid.locate(problem.grid.small_cells[0]) == std::array{3, 0});
  CHECK(problem.grid.locate(problem.grid.small_cells[1]) == std::array{1, 2});
  CHECK(std::get<Circle>(problem.solids[0].shape).center == Point{0.5, 0.25});
  CHECK(problem.solids[0].invert);
  CHECK(std::get<Polygon>(problem.solids[1].shape).vertices[2] == Point{1, 0.2});
  CHECK(std::get<LevelSet>(problem.solids[2].shape).function({0, 0}) == 0.15);
  CHECK(problem.equation.type == "euler");
  CHECK(problem.equation.coefficients.at("gamma").at(0)({}) == 1.4);
  CHECK(problem.equation.coefficients.at("velocity").at(1).key() == "equation.velocity[1]");
  CHECK(problem.initial.at("rho")({}) == 56.0 / 15);
  CHECK(problem.boundary.on(Side::Left) == Boundary::Initial);
  CHECK(problem.boundary.on(Side::Right) == Boundary::Outflow);
  CHECK(problem.boundary.on(Side::Bottom) == Boundary::Wall);
  CHECK(problem.boundary.on(Side::Top) == Boundary::Exact);
  CHECK(problem.boundary.on(Side::Solids) == Boundary::Outflow);
  CHECK(problem.steps == 5'000'000'000);

  const Scheme& scheme = problem.scheme;
  CHECK(scheme.order == 2);
  CHECK(scheme.cfl == 0.45);
  CHECK(scheme.cfl_cell == CflCell::Smallest);
  CHECK(scheme.limiter == Limiter::Minmod);
  CHECK(scheme.update == Update::PaperSweeps);
  CHECK(scheme.premerge == Premerge::EveryStep);
  CHECK(name_of(scheme.redistribution.stabilizer) == "flux");
  CHECK(scheme.redistribution.weights == Weights::Weighted);
  CHECK(scheme.redistribution.neighborhood == NeighborhoodRule::Central);
  CHECK(scheme.redistribution.target_fraction == 0.75);
  CHECK(scheme.redistribution.indicator == Indicator::Unnormalized);
  CHECK(scheme.redistribution.p == 4);
  CHECK(scheme.redistribution.tau == 0.05);
  CHECK(scheme.redistribution.epsilon == 1e-10);
}

TEST_CASE("Defaults follow the dimension, and to_json spells them out") {
  const auto line = nlohmann::json::parse(to_json(line_with()));
  CHECK(line == nlohmann::json::parse(R"json({"version": 1,
    "grid": {"lower": [0], "upper": [1], "cells": [10], "layout": "fit",
             "small_cells": [{"index": 5, "fraction": 0.2}]},
    "equation": {"type": "advection", "velocity": [1]}, "initial": {"u": "x"},
    "boundary": {"left": "periodic", "right": "periodic"},
    "scheme": {"order": 1, "cfl": 0.5, "cfl_cell": "uncut", "limiter": "mc", "low_mach": false,
               "integrator": "rk2", "flux": "default",
               "update": "finite-volume", "stabilizer": "um-srd-split", "weights": "monotone",
               "neighborhood": "left", "target_fraction": 1, "premerge": "active",
               "indicator": "normalized", "p": 2, "tau": 0.1, "epsilon": 1e-14},
    "end_time": 1})json"));

  const Problem plane = line_with({R"(grid={"cells": [4, 4]})"});
  CHECK(plane.grid.upper == Point{1, 1});
  CHECK(plane.boundary.top == Boundary::Periodic);
  CHECK(plane.boundary.solids == Boundary::Wall);
  CHECK(plane.scheme.redistribution.neighborhood == NeighborhoodRule::Normal);
  CHECK(plane.scheme.redistribution.target_fraction == 0.5);
}

TEST_CASE("A problem survives writing and reading") {
  CHECK(nlohmann::json::parse(to_json(plane_with())) == nlohmann::json::parse(plane_file));

  std::mt19937_64 random(4);
  Problem problem = line_with();
  for (int trial = 0; trial < 50; ++trial) {
    const double value = std::ldexp(static_cast<double>(random()), trial * 20 - 600);
    problem.scheme.cfl = value;
    problem.initial["u"] = Expression(-value);
    const Problem copy = parse_problem(to_json(problem));
    REQUIRE(copy.scheme.cfl == value);
    REQUIRE(copy.initial.at("u")({}) == -value);
  }
}

TEST_CASE("Any number may be an expression in parameters, which may use one another") {
  const Problem problem =
      line_with({R"(parameters={"h": "1/n", "n": "2*m", "m": 8})", "grid.cells=n", "end_time=4*h",
                 "grid.small_cells[0].fraction=h", "initial.u=n*x"});
  CHECK(problem.grid.cells[0] == 16);
  CHECK(problem.end_time == 0.25);
  CHECK(problem.grid.small_cells[0].fraction == 0.0625);
  CHECK(problem.initial.at("u")({2, 0}) == 32);
}

TEST_CASE("A position on a grid line picks the cell above it") {
  Grid grid;
  for (int cells = 1; cells <= 60; ++cells) {
    grid.cells[0] = cells;
    for (int line = 0; line <= cells; ++line) {
      const SmallCell cell{{}, Point{static_cast<double>(line) / cells, 0}, 0.5};
      REQUIRE(grid.locate(cell) == std::array{std::min(line, cells - 1), 0});
    }
  }
}

TEST_CASE("Settings change, add and remove values, in order") {
  CHECK(line_with({"scheme.cfl=0.1", " scheme.cfl = 0.9"}).scheme.cfl == 0.9);
  CHECK(line_with({"initial.u=x==1"}).initial.at("u").text() == "x==1");
  CHECK(line_with({"grid.small_cells.0.fraction=1e-6"}).grid.small_cells[0].fraction == 1e-6);
  CHECK(line_with({"grid.small_cells[1].index=7", "grid.small_cells[1].fraction=0.1"})
            .grid.small_cells.size() == 2);
  CHECK(line_with({"grid.small_cells[0]=null"}).grid.small_cells.empty());
  CHECK(plane_with({"scheme.cfl=null"}).scheme.cfl == 0.5);
  CHECK(to_json(line_with({"exact.u=null", "steps=null"})) == to_json(line_with()));
  CHECK(plane_with({"grid.cells=80"}).grid.cells == std::array{80, 80});
  CHECK(plane_with({"grid.cells[1]=80"}).grid.cells == std::array{6, 80});
  CHECK(plane_with({"parameters.r=2"}).parameters.at("r") == 2);
}

TEST_CASE("A setting displaces its rival") {
  CHECK_FALSE(line_with({"steps=3"}).end_time);
  CHECK_FALSE(plane_with({"end_time=3"}).steps);
  CHECK(line_with({"grid.small_cells[0].position=0.25"}).grid.small_cells[0].position);
  CHECK_FALSE(plane_with({"grid.small_cells.0.index=[0,0]"}).grid.small_cells[0].position);
  CHECK(plane_with({"equation.stream_function=x*y"}).equation.coefficients.count("velocity") == 0);
  CHECK(line_with({"parameters.index=1", "parameters.position=2"}).parameters.size() == 2);
}

TEST_CASE("Bad keys and types are refused with their path") {
  check_refusals(
      line_file,
      {{"shceme.cfl=1", "shceme", "did you mean \"scheme\""},
       {"scheme.neighbourhood=left", "scheme.neighbourhood", "did you mean \"neighborhood\""},
       {"grid.small_cells[0].alpha=1", "grid.small_cells[0].alpha", "index, position or fraction"},
       {"boundary.top=wall", "boundary.top", "expected left or right"},
       {"scheme.stabilizer=umsrd", "scheme.stabilizer", "did you mean \"um-srd\""},
       {"scheme.weights=3", "scheme.weights", "monotone, merge, original or weighted"},
       {"version=2", "version", "only version 1"},
       {"grid=null", "grid", "is missing"},
       {"grid=3", "grid", "expected an object"},
       {"grid.cells=[]", "grid.cells", "[nx, ny]"},
       {"grid.cells=[2,2,2]", "grid.cells", "[nx, ny]"},
       {"grid.cells=2.5", "grid.cells[0]", "whole number"},
       {"grid.cells=1e30", "grid.cells[0]", "out of range"},
       {"grid.lower=[0,0]", "grid.lower", "one axis"},
       {"grid.small_cells[0].index=null", "grid.small_cells[0]", "index or position"},
       {"scheme.cfl=true", "scheme.cfl", "expected a number, found true"},
       {"scheme.cfl=x", "scheme.cfl", "constant"},
       {"scheme.cfl=1/0", "scheme.cfl", "infinite"},
       {"initial.u=sin(", "initial.u", "column 5"},
       {"initial.u=[1]", "initial.u", "found a list"},
       {"title=5", "title", "expected text"},
       {R"(parameters={"a": "b", "b": "a"})", "parameters.a", "circular"},
       {"parameters.x=1", "parameters.x", "built in"},
       {"parameters.a-b=1", "parameters.a-b", "letters"}});
}

TEST_CASE("Bad values are refused with their path") {
  check_refusals(
      line_file,
      {{"grid.cells=0", "grid.cells", "at least 1, not 0"},
       {"grid.cells=1e9", "grid.cells", "limit"},
       {"grid.upper=0", "grid.upper", "above grid.lower"},
       {"grid.upper=1e-300", "grid.upper", "double precision"},
       {"grid.small_cells[0].fraction=0", "grid.small_cells[0].fraction", "above 0"},
       {"grid.small_cells[0].fraction=1.5", "grid.small_cells[0].fraction", "at most 1"},
       {"grid.small_cells[0].index=10", "grid.small_cells[0].index", "from 0 to 9"},
       {"grid.small_cells[0].position=-1", "grid.small_cells[0].position", "from 0 to 1"},
       {R"(grid.small_cells[1]={"position": 0.55, "fraction": 1})", "grid.small_cells[1]",
        "same cell as grid.small_cells[0]"},
       {"solids[0].level_set=x", "solids", "2D"},
       {"initial.u=sqrt(-1)", "initial.u", "finite"},
       {"equation.velocity=[]", "equation.velocity", "needs a value"},
       {"boundary.left=wall", "boundary.right", "is missing; since left is not periodic"},
       {R"(boundary={"left": "periodic", "right": "wall"})", "boundary.left", "periodic too"},
       {"scheme.order=3", "scheme.order", "1 or 2"},
       {"scheme.cfl=0", "scheme.cfl", "positive"},
       {"scheme.p=0.5", "scheme.p", "at least 1"},
       {"scheme.tau=0", "scheme.tau", "positive"},
       {"scheme.epsilon=-1", "scheme.epsilon", "positive"},
       {"scheme.target_fraction=2", "scheme.target_fraction", "at most 1"},
       {"scheme.update=paper-sweeps", "scheme.update", "2D"},
       {"end_time=-1", "end_time", "at least 0"},
       {"steps=-1", "steps", "at least 0"},
       {"end_time=null", "end_time", "end_time or steps"}});
  check_refusals(plane_file,
                 {{"grid.cells=100000", "grid.cells", "limit"},
                  {"grid.layout=shrink", "grid.layout", "1D"},
                  {"scheme.update=finite-volume", "grid.small_cells", "paper-sweeps"},
                  {"scheme.neighborhood=right", "scheme.neighborhood", "normal or central"},
                  {"solids[0].circle.radius=-r", "solids[0].circle.radius", "positive, not -0.15"},
                  {"solids[0].circle.center=1", "solids[0].circle.center", "pair"},
                  {"solids[0].level_set=x", "solids[0]", "exactly one"},
                  {"solids[0].invert=1", "solids[0].invert", "true or false"},
                  {"solids[1].polygon[2]=null", "solids[1].polygon", "3 vertices"},
                  {"solids[2].level_set=x-t", "solids[2].level_set", "give it a motion"},
                  {"boundary.solids=slip", "boundary.solids", "expected wall, outflow or exact"},
                  {"boundary.solids=periodic", "boundary.solids", "wall, outflow or exact"},
                  {"exact=null", "boundary.top", "exact is missing"}});
}

TEST_CASE("Malformed settings are refused") {
  check_refusals(line_file, {{"scheme.cfl", "scheme.cfl", "KEY=VALUE"},
                             {"=1", "=1", "KEY=VALUE"},
                             {"scheme..cfl=1", "scheme..cfl", "expected a key"},
                             {"grid.cells[0=1", "grid.cells[0", "expected a key"},
                             {"grid.cells[-1]=1", "grid.cells[-1]", "expected a key"},
                             {"grid.cells[99999999]=1", "grid.cells[99999999]", "past the end"},
                             {"grid.small_cells.fraction=1", "grid.small_cells", "choose an item"},
                             {"end_time.x=1", "end_time", "single value"}});
}

TEST_CASE("Text that is not a problem file is refused") {
  const auto reason = [](const std::string& text) {
    return refusal_of([&] { return parse_problem(text); }).reason();
  };
  CHECK_THAT(reason("{\n  \"grid\" 1}"), ContainsSubstring("line 2, column 10"));
  CHECK_THAT(reason(""), ContainsSubstring("not valid JSON"));
  CHECK_THAT(reason("{\"steps\": 1e999}"), ContainsSubstring("a finite number"));
  CHECK_THAT(reason("[1]"), ContainsSubstring("one JSON object"));
  CHECK_THAT(reason("{\"a\":" + std::string(100000, '[')), ContainsSubstring("nested too deeply"));
}

TEST_CASE("A problem built in C++ gets the same checks") {
  const auto key_after = [](void (*spoil)(Problem&)) {
    Problem problem = plane_with();
    spoil(problem);
    return refusal_of([&] { validate(problem); }).key();
  };
  CHECK(key_after([](Problem& p) { p.scheme.cfl = NAN; }) == "scheme.cfl");
  CHECK(key_after([](Problem& p) { p.grid.lower.y = -INFINITY; }) == "grid.lower");
  CHECK(key_after([](Problem& p) { p.grid.dimension = 3; }) == "grid.cells");
  CHECK(key_after([](Problem& p) { p.end_time = 1; }) == "steps");
}

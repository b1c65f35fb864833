// States that come from a table, or from a program.
#include "problem/refusal.hpp"
#include "search/problem_file.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"
#include "umsrd/csv.hpp"

namespace umsrd::testing {
namespace {

StateTable table_of(const Simulation& simulation) {
  std::string text;
  write_csv(simulation, {"s", "fraction", "schlieren"},
            [&](const std::string& line) { text += line; });
  return StateTable(text);
}

Problem started_from(const Simulation& earlier, Problem problem) {
  problem.initial_table = table_of(earlier);
  return problem;
}

Problem four_cells(const std::string& table) {
  return parse_problem(R"({"grid": {"cells": [4]}, "equation": {"type": "euler"},
                           "initial": {"table": "state.csv"}, "steps": 1})",
                       {}, [&](const std::string&) { return table; });
}

}  // namespace

TEST_CASE("random problems start from their own state, on the same mesh and on a finer one") {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    search::Dice dice(seed);
    search::Recipe recipe = search::draw_recipe(dice);
    recipe.end_time /= 20;
    INFO(search::problem_file(recipe));
    const Problem problem = parse_problem(search::problem_file(recipe));
    Simulation first(problem);
    if (first.run() != Status::Finished) continue;

    Problem alone = started_from(first, problem);
    alone.initial.clear();
    const Simulation again(parse_problem(to_json(alone)));
    for (const FieldSummary& field : first.summary().fields) {
      CHECK(largest_difference(again.field(field.name), first.field(field.name)) <=
            1e-12 * field.max_abs);
    }

    recipe.refinement = 2;
    Simulation finer(started_from(first, parse_problem(search::problem_file(recipe))));
    const double mass = first.summary().conserved[0].current;
    if (recipe.fill != search::Fill::Dry)
      CHECK_THAT(finer.summary().conserved[0].initial, WithinRel(mass, 0.03));
    CHECK(finer.run() == Status::Finished);
  }
}

TEST_CASE("a run from a table goes on as the run that wrote it, with its formulas for the sides") {
  // The split blend would differ a little, since it scales its norm by the fastest wave at the
  // start.
  const auto stream = [](int steps) {
    return preset("airfoil", {"grid.cells=[30,22]", "scheme.premerge=none", "scheme.stabilizer=srd",
                              setting("steps", steps)});
  };
  Simulation whole(stream(30));
  whole.step(10);
  Simulation rest(started_from(whole, stream(20)));
  whole.run();
  rest.run();
  CHECK(largest_difference(whole.field("p"), rest.field("p")) < 1e-10);
}

TEST_CASE("a table starts any grid of each layout, though small cells change their lengths") {
  for (const std::string layout : {"fit", "shrink", "nominal"}) {
    const auto tube = [&](int cells) {
      return preset("sod", {"initial.u=0", setting("grid.cells", cells), "grid.layout=" + layout,
                            R"(grid.small_cells=[{"position": 0.3, "fraction": 1e-6},
                                                 {"position": 0.6, "fraction": 0.01}])"});
    };
    for (const auto& [from, to] : {std::pair{10, 20}, {10, 200}, {31, 11}, {12, 12}}) {
      const Simulation other(started_from(Simulation(tube(from)), tube(to)));
      CHECK(other.field("rho").front() == 1);
      CHECK(other.field("rho").back() == 0.125);
    }
  }
}

TEST_CASE("on another mesh, a lake keeps its surface and a sheet its depth") {
  const auto water = [](const std::string& initial, int cells) {
    return parse_problem(R"json({"grid": {"cells": [1, 1]}, "steps": 0,
        "equation": {"type": "shallow_water", "bed": "2*exp(-9*hypot(x - 0.5, y - 0.4)^2)"},
        "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"}})json",
                         {initial, setting("grid.cells", cells)});
  };
  for (const auto& [coarse, fine] : {std::pair{12, 31}, {20, 40}, {25, 9}}) {
    const auto moved = [cells = std::pair{coarse, fine}, &water](const std::string& initial) {
      const Simulation other(
          started_from(Simulation(water(initial, cells.first)), water(initial, cells.second)));
      return largest_difference(other.field("h"),
                                Simulation(water(initial, cells.second)).field("h"));
    };
    CHECK(moved("initial.surface=3") < 1e-14);
    CHECK(moved("initial.surface=1") < 1e-14);
    CHECK(moved("initial.h=0.001") == 0);
  }
}

TEST_CASE("on another mesh, no value comes from beyond a thin wall") {
  for (int k = 0; k < 6; ++k) {
    const std::string wall =
        format_number(0.41 + 0.023 * k) + " + " + format_number(0.1 * k) + "*y";
    const auto basin = [&](int cells) {
      Problem problem =
          parse_problem(R"({"grid": {"cells": [1, 1]}, "steps": 0,
          "equation": {"type": "shallow_water"},
          "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"}})",
                        {"initial.h=1 + (x < " + wall + ")", setting("grid.cells", cells)});
      const auto at = [line = Expression(wall)](double y, double shift) {
        return Point{line({0, y}) + shift, y};
      };
      problem.solids = {{Polygon{{at(-1, -1e-5), at(-1, 1e-5), at(2, 1e-5), at(2, -1e-5)}}}};
      return problem;
    };
    for (const auto& [from, to] : {std::pair{10, 20}, {8, 37}, {30, 7}}) {
      CHECK(Simulation(started_from(Simulation(basin(from)), basin(to))).field("h") ==
            Simulation(basin(to)).field("h"));
    }
  }
}

TEST_CASE("a table that was saved after a solid had moved starts a run with the solid there") {
  const Problem problem = preset("airfoil", {"grid.cells=[64,48]", "steps=200"});
  Simulation earlier(problem);
  earlier.steer(0, {.x = 0.1, .y = -0.25, .angle = 5}, 3);
  earlier.run();
  CHECK_THAT(refusal_of([&] { Simulation{started_from(earlier, problem)}; }).reason(),
             ContainsSubstring("a motion that starts there"));

  const char* pose = R"(solids[0].motion={"x": 0.1, "y": -0.25, "angle": 5})";
  const Simulation same(started_from(earlier, preset("airfoil", {"grid.cells=[64,48]", pose})));
  CHECK(largest_difference(earlier.field("p"), same.field("p")) < 1e-12);
  Simulation finer(started_from(earlier, preset("airfoil", {"grid.cells=[80,60]", pose})));
  CHECK(finer.step(5) == Status::Running);
}

TEST_CASE("a run from a table warns that its clock and its solids start again") {
  for (const auto& [name, words] : {std::pair{"paper-1", "the clock"}, {"piston", "the solids"}}) {
    const Problem problem = preset(name, {"grid.cells=20", "steps=0"});
    const auto warnings = Simulation(started_from(Simulation(problem), problem)).summary().warnings;
    CHECK_THAT(warnings.at(0), StartsWith(std::string("initial.table: ") + words));
  }
}

TEST_CASE("a table that does not fit is refused with its line") {
  const std::string rows = "0.125,1,0,1\n0.375,2,0,1\n0.625,3,0,1\n";
  const std::string start = "x,rho,u,p\n" + rows;
  for (const auto& [table, words] : std::vector<std::pair<std::string, std::string>>{
           {start + "0.875,4,0,-1\n", "line 5: p must be positive"},
           {start + "0.875,4,fast,1\n", "line 5: u is not a finite number"},
           {start + "0.875,4,1e999,1\n", "line 5: u is not a finite number"},
           {start + "\n0.875,4,0\n", "line 6: has 3 values"},
           {start + "1.875,4,0,1\n", "line 5: x = 1.875 is outside"},
           {"x,rho,u,p,volume\n0.125,1,0,1,0.25\n0.375,2,0,1,0.25\n0.625,3,0,1,0.25\n",
            "line 4: this is the nearest row"},
           {"x,h,u,p\n" + rows, "line 1: the header has no column \"rho\""},
           {"x,y,u,p\n" + rows, "line 1: the table has a column y"},
           {"x,rho,u,p\n", "line 2: expected"},
           {"\x89PNG\r\n", "a PNG image"}}) {
    const InputError error = refusal_of([text = table] { Simulation{four_cells(text)}; });
    CHECK(error.key() == "initial.table");
    CHECK_THAT(error.reason(), StartsWith("\"state.csv\": ") && ContainsSubstring(words));
  }
  for (const char* saved :
       {"\xEF\xBB\xBF\"P\";\"X\";Rho;U\r\n1;0,875;4;0\r\n1;0,625;3;0\r\n1;0,375;2;0\r\n1;0,125;1;"
        "0\r\n;;;",
        "# by hand\nx  rho u p\n.125 1 0 1\n.375 2 0 1\n.625 3 0 1\n.875 4 0 1"}) {
    CHECK(Simulation(four_cells(saved)).field("rho") == std::vector<double>{1, 2, 3, 4});
  }
}

TEST_CASE("a program sets a field between steps, and the budgets count it") {
  Simulation simulation(preset("cylinder", {"grid.cells=16", "steps=20"}));
  simulation.step(5);
  const std::vector<double> speeds = simulation.field("u");
  std::vector<double> density = simulation.field("rho");
  for (double& value : density) value *= 2;
  const double mass = simulation.summary().conserved[0].current;
  simulation.set_field("rho", density);
  CHECK(simulation.field("rho") == density);
  CHECK(largest_difference(simulation.field("u"), speeds) < 1e-14);

  std::vector<double> bad = density;
  bad.back() = -1;
  CHECK(refusal_of([&] { simulation.set_field("rho", bad); }).key() == "values");
  CHECK(refusal_of([&] { simulation.set_field("rho", {1, 2}); }).key() == "values");
  CHECK(refusal_of([&] { simulation.set_field("mach", density); }).key() == "field");
  CHECK(simulation.field("rho") == density);

  CHECK(simulation.run() == Status::Finished);
  CHECK_THAT(simulation.summary().conserved[0].sources, WithinRel(mass, 1e-13));
  for (const Budget& budget : simulation.summary().conserved) CHECK(imbalance(budget) < 1e-12);
}

}  // namespace umsrd::testing

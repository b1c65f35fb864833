#include "umsrd/csv.hpp"

#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;

TEST_CASE("text stays text in a CSV row") {
  CHECK(CsvRow().add("a,b").add("say \"x\"").add("=1+1").add("-2").add(0.5).line() ==
        "\"a,b\",\"say \"\"x\"\"\",'=1+1,-2,0.5\n");
}

TEST_CASE("the tables of a gas over a floor have its volumes and its wall") {
  const Simulation simulation(parse_problem(R"json({"grid": {"cells": [1, 2]},
    "solids": [{"polygon": [[-1, -1], [2, -1], [2, 0.25], [-1, 0.25]]}],
    "equation": {"type": "euler", "gamma": 2}, "initial": {"rho": 2, "p": 3}, "steps": 1,
    "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"}})json"));
  std::string text;
  const LineWriter append = [&](const std::string& line) { text += line; };
  write_csv(simulation, append);
  CHECK(text == "x,y,volume,rho,u,v,p\n0.5,0.375,0.25,2,0,0,3\n0.5,0.75,0.5,2,0,0,3\n");
  text.clear();
  write_walls_csv(simulation, append);
  CHECK_THAT(text, StartsWith("solid,x,y,length,normal_x,normal_y,rho,u,v,p\n0,0.5,0.25,1,"));
  CHECK_THAT(text, Catch::Matchers::EndsWith("0,1,2,0,0,3\n"));
}

#include "support/catch.hpp"
#include "umsrd/simulation.hpp"

using namespace umsrd;

namespace {

// The plane x + 10 y, at the centers of 3 by 2 cells.
constexpr auto kPlaneGrid =
    "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n15.5 16.5 17.5\n5.5 6.5 7.5\n";

Problem over_grid(const std::string& text, const std::vector<std::string>& settings = {}) {
  return parse_problem(
      R"({"grid": {"upper": [3, 2], "cells": [6, 4]}, "initial": {"surface": 20}, "steps": 1,
    "equation": {"type": "shallow_water", "bed": {"grid": "bay.asc"}}})",
      settings, [&](const std::string&) { return text; });
}

}  // namespace

TEST_CASE("an ESRI grid is read however it is spelled, and a saved problem carries it") {
  const std::string text = GENERATE(as<std::string>(), kPlaneGrid,
                                    "\xEF\xBB\xBFNCOLS\t3\r\nNROWS 2\r\nXLLCENTER .5\r\nYLLCENTER "
                                    "5e-1\r\nDX 1.\r\nDY +1\r\nNODATA_value nan\r\n"
                                    " 1.55E+01 16.5\r\n17.5 05.5 6.5 7.5");
  const Problem saved = parse_problem(to_json(over_grid(text)));
  const Expression& bed = saved.equation.coefficients.at("bed").at(0);
  CHECK(bed({1.25, 0.75}) == 8.75);
  CHECK(bed({3, 2}) == 17.5);
  CHECK(Simulation(saved).field("h").front() == 20 - 5.5);
}

TEST_CASE("a faulty grid is refused with its line, and a hole in it with its place") {
  const std::string grid = kPlaneGrid;
  const auto with = [&](const std::string& from, const std::string& to) {
    return Simulation(over_grid(std::string(grid).replace(grid.find(from), from.size(), to)));
  };
  CHECK_THROWS_WITH(with("6.5 7.5", "6,5 7,5"),
                    StartsWith("equation.bed.grid: \"bay.asc\": line 7"));
  CHECK_THROWS_WITH(with(" 7.5", ""), ContainsSubstring("after 5 of its 6"));
  CHECK_THROWS_WITH(with(" 7.5", " 7.5 1"), ContainsSubstring("more values"));
  CHECK_THROWS_WITH(with("cellsize 1\n", ""), ContainsSubstring("lacks cellsize"));
  CHECK_THROWS_WITH(with("ncols", "cols"), ContainsSubstring("line 1"));
  CHECK_THROWS_WITH(with("nrows 2", "nrows 1e9"), ContainsSubstring("nrows must"));
  CHECK_THROWS_WITH(with("17.5", "-9999"), ContainsSubstring("has no data at x = 1.75"));
  CHECK_THROWS_WITH(with("xllcorner 0", "xllcorner 1"),
                    ContainsSubstring("has no data at x = 0.25"));
  CHECK_THROWS_AS(over_grid(""), InputError);
}

TEST_CASE("cells with no data take the height that the problem gives, also once it is saved") {
  std::string grid = kPlaneGrid;
  grid.replace(grid.find("15.5"), 4, "NODATA_value -3.4028235e38\n-3.40282e+38");
  const Problem saved = parse_problem(to_json(over_grid(grid, {"equation.bed.no_data=30"})));
  const Expression& bed = saved.equation.coefficients.at("bed").at(0);
  CHECK(bed({0.5, 1.5}) == 30);
  CHECK(bed({1.5, 1.5}) == 16.5);
  CHECK_THROWS_WITH(Simulation(over_grid(grid)), ContainsSubstring("give no_data"));
}

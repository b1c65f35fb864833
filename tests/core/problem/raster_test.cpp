#include <cmath>

#include "problem/formats.hpp"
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
  const std::string text =
      GENERATE(as<std::string>(), kPlaneGrid,
               "\xEF\xBB\xBFNCOLS\t3\r\nNROWS 2\r\nXLLCENTER .5\r\nYLLCENTER "
               "5e-1\r\nDX 1.\r\nDY +1\r\nNODATA_value nan\r\n"
               " 1.55E+01 16.5\r\n17.5 05.5 6.5 7.5",
               "ncols 3\nnrows 2\nxllcorner 0,0\nyllcorner 0,0\ncellsize 1,0\n15,500 16,500 "
               "17,500\n5,500 6,500 7,500",
               "3 ncols\n2 nrows\n0.5 xlower\n0.5 ylower\n1 cellsize\n-9999 nodata_value\n15.5 "
               "16.5 17.5\n5.5 6.5 7.5",
               "  3  mx\n  2  my\n0 xllcorner\n0 yllcorner\n1.0D+00 1.0D+00 cellsize (dx, "
               "dy)\n15.5\n16.5\n17.5\n5.5\n6.5\n7.5",
               "ncols 3\nnrows 2\nxlower .5\nylower .5\ncellsize 1 1\n15.5 16.5 17.5\n5.5 6.5 7.5");
  CAPTURE(text);
  CHECK(kind_of_file(text) == FileKind::Bed);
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
  CHECK_THROWS_WITH(with("15.5 16.5 17.5\n5.5 6.5 7.5", "1 2 3\n4 5 1,250"),
                    ContainsSubstring("line 7: the comma may mark decimals or thousands"));
  CHECK_THROWS_WITH(with("15.5 16.5 17.5\n5.5 6.5 7.5", "1,2,3\n4,5,6"),
                    ContainsSubstring("line 6: expected a number"));
  CHECK_THROWS_WITH(with("7.5", "7e999"), ContainsSubstring("line 6: expected a number"));
  CHECK_THROWS_WITH(with("xllcorner 0", "xllcorner 0 1"), ContainsSubstring("takes one number"));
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

TEST_CASE("a grid's second cell size is that along y") {
  const Expression bed = Expression::from_raster(
      "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 10 4\n1 2\n3 4");
  CHECK(bed({15, 2}) == 4);
  CHECK(bed({5, 6}) == 1);
  CHECK(std::isnan(bed({5, 9})));
}

TEST_CASE("a cell has no data however its mark is rounded or spelled") {
  const auto first_height = [](const std::string& mark, const std::string& value) {
    const std::string header = "ncols 2\nnrows 1\nxllcenter 0\nyllcenter 0\ncellsize 1\n";
    return Expression::from_raster(header + "NODATA_value " + mark + "\n" + value + " 1", {},
                                   7)({});
  };
  const std::pair<const char*, const char*> gaps[] = {{"-9999.9", "-9999.900390625"},
                                                      {"-9999.900390625", "-9999.9"},
                                                      {"-99.99", "-99.9899979"},
                                                      {"-99999999", "-1e+08"},
                                                      {"-2147483647", "-2.14748e+09"},
                                                      {"-inf", "-inf"},
                                                      {"null", "NULL"},
                                                      {"-9999", "Infinity"},
                                                      {"-1.#INF", "-1.#INF"},
                                                      {"NA", "NA"},
                                                      {"-9999,9", "-9999,90039"}};
  for (const auto& [mark, value] : gaps) {
    CAPTURE(mark, value);
    CHECK(first_height(mark, value) == 7);
  }
  CHECK(first_height("-9999", "-9998.99") == -9998.99);
  CHECK(first_height("0", "1e-9") == 1e-9);
}

TEST_CASE("a grid in degrees gets a warning, and a model in a flume does not") {
  const auto warnings = [](double x, double y, double cell, double relief) {
    const auto text = [](double value) { return std::to_string(value); };
    const std::string grid = "ncols 3\nnrows 3\nxllcorner " + text(x) + "\nyllcorner " + text(y) +
                             "\ncellsize " + text(cell) + "\n0 0 0 0 0 0 0 0 " + text(-relief);
    const Problem problem =
        over_grid(grid, {"grid.lower=[" + text(x) + "," + text(y) + "]",
                         "grid.upper=[" + text(x + 2 * cell) + "," + text(y + 2 * cell) + "]"});
    std::string all;
    for (const std::string& warning : Simulation(problem).summary().warnings) all += warning;
    return all;
  };
  CHECK_THAT(warnings(-70.5, 41.2, 1.0 / 120, 0), StartsWith("equation.bed.grid: "));
  CHECK_THAT(warnings(-1, -1, 1, 4000), ContainsSubstring("degrees"));
  CHECK_THAT(warnings(235, 47, 0.25, 300), ContainsSubstring("degrees"));
  CHECK(warnings(0, 0, 0.05, 0.1).empty());
  CHECK(warnings(100, 50, 2, 3).empty());
  CHECK(warnings(500000, 4600000, 0.05, 30).empty());
}

TEST_CASE("a problem file that is read under many settings opens each of its files once") {
  std::map<std::string, int> opened;
  const ProblemFile file(
      R"({"grid": {"upper": [3, 2], "cells": [6, 4]}, "initial": {"surface": 20}, "steps": 1,
    "solids": [{"outline": "rock.csv"}],
    "equation": {"type": "shallow_water", "bed": {"grid": "bay.asc"}}})",
      [&](const std::string& name) {
        ++opened[name];
        std::string grid = kPlaneGrid;
        return name == "rock.csv" ? "0,0\n1,0\n0,1" : grid.replace(grid.find("15.5"), 4, "nan");
      });
  for (const int k : {1, 2, 3}) {
    const std::string value = std::to_string(k);
    const Problem problem =
        file.with({"equation.bed.no_data=" + value, "solids[0].scale=" + value});
    CHECK(problem.equation.coefficients.at("bed").at(0)({0.5, 1.5}) == k);
    CHECK(std::get<Polygon>(problem.solids.at(0).shape).vertices.at(1).x == k);
  }
  CHECK(std::isnan(file.with({}).equation.coefficients.at("bed").at(0)({0.5, 1.5})));
  CHECK(opened == std::map<std::string, int>{{"bay.asc", 1}, {"rock.csv", 1}});
}

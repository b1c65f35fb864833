#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "geometry/overlay.hpp"
#include "problem/limits.hpp"
#include "refusal.hpp"
#include "support/catch.hpp"
#include "umsrd/problem.hpp"

using namespace umsrd;

namespace {

const std::vector<Point> diamond_wing{{1, 0}, {0.5, 0.125}, {0, 0}, {0.5, -0.25}};

std::string outline_fault(const std::string& text) {
  return refusal_of([&] { return parse_loops(text); }).reason();
}

Problem with_solid(const std::string& solid, const FileReader& read_file = {}) {
  return parse_problem(R"({"grid": {"cells": [4, 4]}, "equation": {}, "initial": {"u": 1},
                           "parameters": {"angle": 90}, "steps": 1})",
                       {"solids[0]=" + solid}, read_file);
}

}  // namespace

TEST_CASE("An outline reads the same however its table is written") {
  for (const char* text : {
           "1,0\n0.5,0.125\n0,0\n0.5,-0.25",
           "\xEF\xBB\xBFx,y\r\n1, 0\r\n.5, .125\r\n,\r\n0, 0\r\n.5, -.25\r\n1, 0\r\n",
           "NACA 0012 \xE9\r  1.0  0.0\r  0.5  0.125\r  0.0  0.0\r  0.5 -0.25\r  1.0 -0.0\r",
           "2412\n1 0\n5D-1 1.25E-1 # top\n0 0\n0 0\n+0.5 −0.25\n% end",
           "sep=;\nx;y\n1;0\n0,5;0,125\n0;0\n0,5;-0,25;;",
           "1\t0\n0,5\t0,125\n0\t0\n0,5\t-0,25",
           "\"x\",\"y\"\n1,0\n\"0,5\",\"0,125\"\n\"0\",\"0\"\n\"0,5\",\"-0,25\"",
           "1|0|0\n0.5|0.125|0\n0|0|0\n0.5|-0.25|0",
           "# y/c x/c\n0 1\n0.125 0.5\n0 0\n-0.25 0.5",
           "Wing\nname,Y (m),X (m)\na,0,1\nb,0.125,0.5\nc,0,0\nd,-0.25,0.5",
           ",x,y\n0,1,0\n1,0.5,0.125\n2,0,0\n3,0.5,-0.25",
           "Lednicer\n 3. 3.\n\n0 0\n0.5 0.125\n1 0\n\n0 0\n0.5 -0.25\n1 0\n",
           "3 2\n0 0\n0.5 0.125\n1 0\n0.5 -0.25\n1 0\n",
           "No counts\n0 0\n0.5 0.125\n1 0\n0 0\n0.5 -0.25\n1 0",
           "Upper surface\n0 0\n0.5 0.125\n1 0\nLower surface\n0.5 -0.25\n1 0",
           "From the tail\n1 0\n0.5 0.125\n0 0\n\n1 0\n0.5 -0.25\n0 0",
           "MSES\n-2.0 3.0 -2.5 3.5\n1 0\n0.5 0.125\n0 0\n0.5 -0.25\n1 0",
           "Old\n1.0 ......\n1.0 (0)\n0.5 0.125\n0 ....\n0 0\n0.5 (-0.25)",
           "1 0\n0.5 0.125\n0 0\n0.5 -0.25\n\n20 nov 2005\nhttp://example.org/?p=8\n1.0003 -> 1.0",
           "1 0\n0.5 0.125\n0 0\n0.5 -0.25\nThickness: 37.5\n2005",
           "1 0\n0.5 0.125\n0 0\n0.5 -0.25\n\nCamber 0\nDesigned 1987",
           "1 0\n0.5 0.125\n0 0\n0.5 -0.25\n1 0\nt/c 0.375",
           "1 0\n0.5 0.125\n0 0\n0.5 -0.25\n\n1987 design",
       }) {
    INFO(text);
    CHECK(parse_outline(text) == diamond_wing);
  }
}

TEST_CASE("A first point that only looks like Lednicer's counts stays a point") {
  CHECK(parse_outline("2 2\n1 3\n0 2\n0 0\n2 0").size() == 5);
  CHECK(parse_outline("2 2\n0 1\n1 0").size() == 3);
}

TEST_CASE("An outline that is damaged or ambiguous is refused with its line") {
  const std::pair<const char*, const char*> faults[] = {
      {"", "at least 3 points"},
      {"0 0\n1 0\n0 0", "at least 3 points"},
      {"1.0 O.0\n0 1\n0 0\n1 1", "line 1: expected a finite number, found \"O.0\""},
      {"x,y\n1,\n0,1\n0,0\n1,1", "line 2: expected 2 columns, found 1"},
      {"1,0\n#N/A,1\n0,0\n1,1", "line 2: expected a finite number, found \"#N/A\""},
      {"x,y\nabout 1,0\n0,1\n0,0\n1,1", "line 2: expected a finite number, found \"about\""},
      {",1\n0,1\n0,0\n1,1", "line 1: expected 2 columns, found 1"},
      {"n/a,0.5\n0,1\n0,0\n1,1", "line 1: expected a finite number"},
      {"1 0\n0 1e999\n0 0", "line 2: expected a finite number"},
      {"1 0\n0 1\n0 0\nand so on\n1 -1", "line 4: expected a finite number"},
      {"1 0\n0 1\n0 0\n1.0 O.5", "line 4: expected a finite number"},
      {"1 0\n0 1\n0 0\ntail 0.5", "line 4: expected a finite number"},
      {"1 0\n0 1\n0 0\n\nNaN 0.5", "line 5: expected a finite number"},
      {"1 0\n0 1\n0 0\n\nCamber 0\n1 -1", "line 5: expected a finite number"},
      {"1 0\n0 1\n0 0\n1.0", "line 4: expected 2 columns, found 1"},
      {"1 0\n0 1\n0 0\n1 -1 tail", "line 4: expected 2 columns, found 3"},
      {"1 0\n0 1\n0 (1)", "line 3: the brackets may mark a negative number"},
      {"0 0\n1 0\n0 1e200", "line 3: a point must lie within 1e100"},
      {"0 0\n9 0\n4.9 4.9\n9 9.5\n9 0.5\n0 9", "crosses itself"},
      {"Wing\n1.000 0.000\n0.5 0.1\n0 0\n0.5 0.02\n1.1 0.000",
       "line 2: the outline crosses itself"},
      {"1,0,0,5\n0,5,1,0\n0,0,0,0", "line 1: expected 2 columns, found 4"},
      {"1 0 0\n2 1 0\n3 1 1", "line 3: expected 2 columns, found 3"},
      {"y x label\n0 0\n1 0\n1 1", "line 2: the columns do not match the header"},
      {"0;0\n1,250;0\n0;2,500", "line 2: the comma may mark decimals or thousands"},
      {"0;0\n0,5;0\n0;0.5", "line 2: a number has a comma, but one on line 3 has a point"},
      {"4 3\n0 0\n.5 .1\n1 0\n0 0\n.5 -.1\n1 0", "line 1: these look like the counts"},
      {"2 2\n0 5\n3 6\n1 0\n4 1", "line 1: this may be a point or the counts"},
      {"0 0\n1 0\n1 1\n0 0\n5 5\n6 5", "line 5: a loop needs at least 3 points"},
      {"0 0\n2 0\n0 2\n999 999\n0.5 0.5\n3 0.5\n3 1", "two loops cross"}};
  for (const auto& fault : faults) {
    INFO(fault.first);
    CHECK_THAT(outline_fault(fault.first), ContainsSubstring(fault.second));
  }
}

TEST_CASE("A table may hold several loops") {
  for (const char* text : {"0 0\n1 0\n1 1\n0 0\n5 5\n6 5\n6 6",
                           "0 0\n1 0\n1 1\n999.0 999.0\n5 5\n6 5\n6 6\n5 5\n999 999"}) {
    CHECK(parse_loops(text) == Loops{{{0, 0}, {1, 0}, {1, 1}}, {{5, 5}, {6, 5}, {6, 6}}});
    CHECK_THROWS_WITH(parse_outline(text), ContainsSubstring("more than one curve"));
  }
}

TEST_CASE("A trailing edge that crosses itself within the printed digits is mended, at any scale") {
  for (const int exponent : {-6, 0, 3}) {
    std::string text;
    for (const char* number : {"1.00000", "0.00000", "0.50000", "0.10000", "0.00000", "0.00000",
                               "0.50000", "0.02000", "1.00001", "0.00000"}) {
      text += number + ("e" + std::to_string(exponent)) +
              (std::count(text.begin(), text.end(), 'e') % 2 == 0 ? " " : "\n");
    }
    const Loops loops = parse_loops(text);
    REQUIRE(loops.size() == 1);
    CHECK_FALSE(meshing::Overlay({loops}).orientation().crossing);
    CHECK_THAT(meshing::signed_area(loops[0]) / std::pow(100, exponent), WithinAbs(0.04, 1e-6));
  }
}

TEST_CASE("A simple loop that steps back once, like a hook, keeps its order") {
  const std::vector<Point> hook{{0, 0}, {4, 1}, {8, 1}, {1, 2}, {9, 2}, {10, -1}};
  CHECK(parse_outline("0 0\n4 1\n8 1\n1 2\n9 2\n10 -1") == hook);
}

TEST_CASE("A file in a format that is not read is named, with what to do") {
  using namespace std::string_literals;
  std::string binary_stl(134, '\0');
  binary_stl[80] = 1;
  const std::pair<std::string, const char*> files[] = {
      {"\x89PNG\r\n\x1A\n\0\0\0\r"s, "a PNG image, which umsrd does not read; trace it"},
      {"\xFF\xD8\xFF\xE0\0\x10JFIF\0"s, "a JPEG image"},
      {"II*\0\x08\0\0\0"s, "a TIFF image"},
      {"  0\r\nSECTION\r\n  2\r\nENTITIES\r\n 10\r\n0.5\r\n", "a DXF drawing"},
      {"solid wing\n facet normal 0 0 1\n  outer loop\n", "an STL model"},
      {binary_stl, "an STL model"},
      {"\0\0\x27\x0A\0\0\0\0"s, "a shapefile"},
      {"<?xml version=\"1.0\"?>\n<kml></kml>", "a KML file"},
      {"ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2",
       "this is an ESRI ASCII grid"}};
  for (const auto& [bytes, name] : files) {
    CHECK_THAT(outline_fault(bytes), ContainsSubstring(name));
    CHECK_THROWS_WITH(parse_problem(bytes), ContainsSubstring(name));
  }
  CHECK_THROWS_WITH(parse_problem("<svg/>"), ContainsSubstring("this is an outline"));
  CHECK(parse_loops("solid with a facet normal\n0 0\n1 0\n0 1").size() == 1);
}

TEST_CASE("An outline may have as many vertices as the limit, and no more", "[slow]") {
  std::string text;
  for (std::size_t i = 0; i < limits::vertices; ++i) text += std::to_string(i) + " 0\n";
  CHECK(parse_outline(text + "0 0").size() == limits::vertices);
  CHECK_THAT(outline_fault(text + "0 1"), ContainsSubstring("vertices; the limit is 50000"));
}

TEST_CASE("An outline is scaled, turned and moved, and saved as its points") {
  const FileReader read = [](const std::string& name) -> std::string {
    if (name != "Wing.dat") throw InputError(name, "cannot be read");
    return "1 0\n0 0.5\n0 0";
  };
  const Problem problem = with_solid(
      R"({"outline": "Wing.dat", "scale": 2, "rotation": "angle", "offset": [10, 20]})", read);
  const std::vector<Point> expected{{10, 22}, {9, 20}, {10, 20}};
  CHECK(std::get<Polygon>(problem.solids[0].shape).vertices == expected);
  CHECK(std::get<Polygon>(parse_problem(to_json(problem)).solids[0].shape).vertices == expected);

  const Problem listed = with_solid(R"({"outline": [[2, 0], [0, 1], [0, 0]], "rotation": -30})");
  CHECK_THAT(std::get<Polygon>(listed.solids[0].shape).vertices[0].y, WithinAbs(-1, 1e-15));

  const Problem holed = with_solid(
      R"({"outline": [[[0, 0], [9, 0], [0, 9]], [[1, 1], [2, 1], [1, 2]]], "scale": 2})");
  CHECK(std::get<Polygon>(parse_problem(to_json(holed)).solids[0].shape).other_loops ==
        Loops{{{2, 2}, {4, 2}, {2, 4}}});

  const auto fault = [](const char* solid, const FileReader& reader) -> std::string {
    return refusal_of([&] { return with_solid(solid, reader); }).what();
  };
  CHECK(fault(R"({"outline": "a"})", read) == "solids[0].outline: \"a\": cannot be read");
  CHECK_THAT(fault(R"({"outline": "Wing.dat"})", {}), ContainsSubstring("cannot be opened"));
  CHECK_THAT(fault(R"({"outline": "Wing.dat", "scale": 0})", read), StartsWith("solids[0].scale"));
  CHECK_THAT(fault(R"({"level_set": "x", "rotation": 1})", read), StartsWith("solids[0].rotation"));
}

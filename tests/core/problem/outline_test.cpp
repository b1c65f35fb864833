#include <string>
#include <vector>

#include "problem/limits.hpp"
#include "refusal.hpp"
#include "support/catch.hpp"
#include "umsrd/problem.hpp"

using namespace umsrd;

namespace {

const std::vector<Point> diamond_wing{{1, 0}, {0.5, 0.125}, {0, 0}, {0.5, -0.25}};

std::string outline_fault(const std::string& text) {
  return refusal_of([&] { return parse_outline(text); }).reason();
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
      {"1 0\n0 1\n0 0\nLower surface", "line 4: expected a finite number"},
      {"1,0,0,5\n0,5,1,0\n0,0,0,0", "line 1: expected 2 columns, found 4"},
      {"1 0 0\n2 1 0\n3 1 1", "line 3: expected 2 columns, found 3"},
      {"y x label\n0 0\n1 0\n1 1", "line 2: the columns do not match the header"},
      {"0;0\n1,250;0\n0;2,500", "line 2: the comma may mark decimals or thousands"},
      {"0;0\n0,5;0\n0;0.5", "line 2: a number has a comma, but one on line 3 has a point"},
      {"4 3\n0 0\n.5 .1\n1 0\n0 0\n.5 -.1\n1 0", "line 1: these look like the counts"},
      {"2 2\n0 5\n3 6\n1 0\n4 1", "line 1: this may be a point or the counts"},
      {"0 0\n1 0\n1 1\n0 0\n5 5\n6 5\n6 6", "more than one curve"},
      {"1 0\n0 1\n0 0\n999.0 999.0\n2 0\n3 0\n3 1", "more than one curve"}};
  for (const auto& fault : faults) {
    INFO(fault.first);
    CHECK_THAT(outline_fault(fault.first), ContainsSubstring(fault.second));
  }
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

  const auto fault = [](const char* solid, const FileReader& reader) -> std::string {
    return refusal_of([&] { return with_solid(solid, reader); }).what();
  };
  CHECK(fault(R"({"outline": "a"})", read) == "solids[0].outline: \"a\": cannot be read");
  CHECK_THAT(fault(R"({"outline": "Wing.dat"})", {}), ContainsSubstring("cannot be opened"));
  CHECK_THAT(fault(R"({"outline": "Wing.dat", "scale": 0})", read), StartsWith("solids[0].scale"));
  CHECK_THAT(fault(R"({"level_set": "x", "rotation": 1})", read), StartsWith("solids[0].rotation"));
}

// SVG and GeoJSON, against areas and positions that are known exactly.
#include <cmath>
#include <numbers>

#include "geometry/overlay.hpp"
#include "refusal.hpp"
#include "support/catch.hpp"
#include "support/draws.hpp"

using namespace umsrd;

namespace {

constexpr double kHalfTurn = std::numbers::pi;

Loops drawn(const std::string& body) {
  return parse_loops(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">)" + body +
                     "</svg>");
}

double enclosed(const Loops& loops) {
  double sum = 0;
  for (const std::vector<Point>& loop : loops) sum += meshing::signed_area(loop);
  return sum;
}

/// Left, right, bottom and top.
std::vector<double> bounds_of(const Loops& loops) {
  const auto [left, right] = meshing::extent(loops, 0);
  const auto [bottom, top] = meshing::extent(loops, 1);
  return {left, right, bottom, top};
}

}  // namespace

TEST_CASE("SVG's shapes and paths have their exact areas") {
  const std::pair<const char*, double> shapes[] = {
      {R"(<rect x="1" y="2" width="30" height="20"/>)", 600},
      {R"(<rect width="30" height="20" ry="5"/>)", 600 - (4 - kHalfTurn) * 25},
      {R"(<rect width="0.5in" height="12pt"/>)", 48 * 16},
      {R"(<circle cx="50" cy="50" r="40"/>)", 1600 * kHalfTurn},
      {R"-(<ellipse rx="40" ry="20" transform="rotate(31) skewX(20)"/>)-", 800 * kHalfTurn},
      {R"(<polygon points="0,0 40,0 0,30"/><polyline points="50 50 90 50 50 80"/>)", 1200},
      {R"(<path d="m10,10 30,0v20h-30z"/>)", 600},
      {R"(<path d="M.5.5L4.05e1.5.5-29.5"/>)", 600},
      // A parabola's segment is 2/3 of its box, and this cubic's 3/5 of its control points' box.
      {R"(<path d="M0 0Q30 60 60 0T120 0z"/>)", 2400},
      {R"(<path d="M0 0c0 50 50 50 50 0s50-50 50 0z"/>)", 3000},
      {R"(<path d="M10 50a40 40 0 0140-40v40z"/>)", 400 * kHalfTurn},
      {R"(<path d="M10 50A40 40 0 0 0 50 10V50z"/>)", 1600 - 400 * kHalfTurn},
      {R"(<path d="M10 50A40 40 0 1 0 50 10V50z"/>)", 1200 * kHalfTurn},
      {R"(<path d="M50 10A2 1 90 0 1 50 90z"/>)", 400 * kHalfTurn}};
  for (const auto& [body, area] : shapes) {
    CAPTURE(body);
    CHECK_THAT(enclosed(drawn(body)), WithinRel(area, 2e-4));
  }
}

TEST_CASE("SVG's fill rules, styles, clones and clips decide what is solid") {
  const std::string same_way = R"( d="M0 0H30V30H0zM10 10H20V20H10z"/>)";
  const std::string square = R"(<rect width="10" height="10"/>)";
  const std::pair<std::string, double> drawings[] = {
      {"<path" + same_way, 900},
      {R"(<path d="M0 0H30V30H0zM10 10V20H20V10z"/>)", 800},
      {R"(<g style="stroke:red; fill-rule : evenodd"><path)" + same_way + "</g>", 800},
      {R"(<style>/* a */ .b, .a{fill-rule:evenodd} path{fill-rule:nonzero}</style><path class="c a")" +
           same_way,
       800},
      {R"(<path d="M0 0L20 20V0L0 20z"/>)", 200},
      {square + R"(<rect x="5" y="5" width="10" height="10"/>)", 175},
      {square + R"(<g display="none"><circle r="50"/></g><circle r="50" style="opacity:0"/>)", 100},
      {square +
           R"(<circle r="50" fill="none" stroke="red"/><script>alert(1 &lt; 2)</script><text/>)",
       100},
      {R"(<rect width="100" height="100" fill="white"/>)" + square, 100},
      {R"(<rect width="100" height="100"/>)", 10000},
      {R"(<g fill="none"><rect width="100" height="100"/><rect x="5" y="5" width="10" height="10"/></g>)",
       9900},
      {R"-(<defs><g id="a">)-" + square +
           R"-(</g></defs><use xlink:href="#a" x="20"/><use href="#a" transform="scale(2 3)"/>)-",
       700},
      {R"-(<g clip-path="url(#c)"><circle r="50"/></g><clipPath id="c">)-" + square + "</clipPath>",
       100}};
  for (const auto& [body, area] : drawings) {
    CAPTURE(body);
    CHECK_THAT(enclosed(drawn(body)), WithinRel(area, 1e-14));
  }
}

TEST_CASE("A drawing has y upward, from the bottom left of its page") {
  const Loops loops = parse_loops(R"-(<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<!-- Laid out as Inkscape does it -->
<!DOCTYPE svg [ <!ENTITY far SYSTEM "other.svg"> ]>
<svg width="210mm" height="297mm" viewBox="10 20 210 297"
   xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape">
  <sodipodi:namedview id="view"><inkscape:grid/></sodipodi:namedview>
  <g inkscape:label="Layer 1" transform="translate(30,40)">
    <rect style="fill:#ff0000" width='4' height="2" transform="matrix(2,0,0,1,0,0) rotate(90, 1, 0)" />
  </g>
</svg>)-");
  CHECK(bounds_of(loops) == std::vector<double>{18, 22, 274, 278});
}

TEST_CASE("Random overlapping rectangles in SVG cover what a count of unit squares gives") {
  testing::Draws draws(17);
  for (int trial = 0; trial < 40; ++trial) {
    std::array<int, 144> layers{};
    std::string path;
    for (int k = 0; k < 6; ++k) {
      const int box[] = {draws.below(6), draws.below(6), 1 + draws.below(6), 1 + draws.below(6)};
      path += "M" + std::to_string(box[0]) + " " + std::to_string(box[1]) + "h" +
              std::to_string(box[2]) + "v" + std::to_string(box[3]) + "h-" +
              std::to_string(box[2]) + "z";
      for (int i = 0; i < box[2] * box[3]; ++i)
        ++layers[12 * (box[1] + i / box[2]) + box[0] + i % box[2]];
    }
    const std::string rest =
        " transform=\"rotate(" + std::to_string(draws.between(0, 360)) + ")\" d=\"" + path + "\"/>";
    const auto count = [&](auto holds) {
      return 1.0 * std::count_if(layers.begin(), layers.end(), holds);
    };
    CAPTURE(rest);
    CHECK_THAT(enclosed(drawn("<path" + rest)),
               WithinAbs(count([](int n) { return n > 0; }), 1e-10));
    CHECK_THAT(enclosed(drawn("<path fill-rule='evenodd'" + rest)),
               WithinAbs(count([](int n) { return n % 2 == 1; }), 1e-10));
  }
}

TEST_CASE("What would be misread in SVG is refused with its line") {
  std::string clones = "<g id='0'/>";
  for (int k = 1; k < 30; ++k) {
    const std::string use = "<use href='#" + std::to_string(k - 1) + "'/>";
    clones += "<g id='" + std::to_string(k) + "'>" + use + use + "</g>";
  }
  const std::pair<std::string, const char*> faults[] = {
      {"<path d='M0 0L1 1X'/>", "expected a command of a path, found \"X\""},
      {"<path d='M0 0L1'/>", "expected a number, found the end"},
      {"<g><rect></g>", "not valid XML: \"rect\" of line 2 is not closed"},
      {"<rect width='50%' height='1'/>", "expected a length"},
      {"<circle r='1' transform='twist(1)'/>", "there is no transform \"twist\""},
      {"<text><tspan>A</tspan></text>", "convert it to a path"},
      {"<circle r='1' mask='url(#m)'/>", "a mask is not read"},
      {"<use href='other.svg#a'/>", "nothing else is opened"},
      {"<g id='a'><use href='#a'/></g>", "levels of groups and clones"},
      {"<style>g path {fill: none}</style>", "the selector \"g path\""},
      {"<style>[guide] {display: none}</style>", "the selector"},
      {"<path fill='none' d='M0 0H9V9'/>", "this line is open"},
      {"<circle r='1e200'/>", "within 1e100"},
      {clones, "clones included"}};
  for (const auto& fault : faults) {
    CAPTURE(fault.first);
    CHECK_THAT(refusal_of([&] { return drawn("\n" + fault.first); }).reason(),
               StartsWith("line 2: ") && ContainsSubstring(fault.second));
  }
  CHECK_THROWS_WITH(drawn("<image href='a.png'/>"), ContainsSubstring("no visible shape"));
}

TEST_CASE("GeoJSON's polygons are united, with their holes in either winding") {
  const Loops loops =
      parse_loops(R"({"type": "FeatureCollection", "bbox": [0, 0, 9, 9], "features": [
    {"type": "Feature", "properties": {"type": "Polygon", "coordinates": "none"}, "geometry":
      {"coordinates": [[[0, 0, 7], [4, 0, 7], [4, 4, 7], [0, 4, 7], [0, 0, 7]], [[1, 1], [2, 1], [2, 2], [1, 2], [1, 1]]], "type": "Polygon"}},
    {"type": "Feature", "geometry": null},
    {"type": "Feature", "geometry": {"type": "GeometryCollection", "geometries": [
      {"type": "Point", "coordinates": [50, 50]},
      {"type": "MultiPolygon", "coordinates": [[[[4, 0], [4, 4], [6, 4], [6, 0]]], [[[-3.5, 8], [-1.5, 8], [-1.5, 9], [-3.5, 8]]]]}]}}]})");
  CHECK(loops.size() == 3);
  CHECK(enclosed(loops) == 16 - 1 + 8 + 1);
  CHECK(bounds_of(loops) == std::vector<double>{-3.5, 6, 0, 9});

  CHECK(enclosed(parse_loops("{\"name\": \"Caf\xE9\", "
                             R"("type": "Polygon", "coordinates": [[[0, 0], [2, 0], [0, 1]]]})")) ==
        1);

  const std::pair<const char*, const char*> faults[] = {
      {R"("Polygon", "coordinates": [[0, 0], [1, 0], [0, 1]]})",
       "line 2: a Polygon is a list of rings"},
      {R"("Polygon", "coordinates": [[[0, 0], [1], [0, 1]]]})", "line 2: a position needs two"},
      {R"("Polygon", "coordinates": [[[0, 0], [1, "0"], [0, 1]]]})", "line 2: coordinates must be"},
      {R"("Polygon", "coordinates": [[[0, 0] [1, 0]]]})", "line 2: not valid JSON"},
      {R"("Poligon", "coordinates": []})", "line 2: unknown type of geometry"},
      {R"("LineString", "coordinates": [[0, 0], [1, 0], [0, 1]]})", "turn lines into polygons"}};
  for (const auto& [rest, cause] : faults) {
    CHECK_THROWS_WITH(parse_loops(std::string("{\"type\":\n") + rest), ContainsSubstring(cause));
  }
}

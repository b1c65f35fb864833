// SVG and GeoJSON, against areas and positions that are known exactly.
#include <cmath>
#include <numbers>

#include "geometry/overlay.hpp"
#include "refusal.hpp"
#include "support/catch.hpp"
#include "support/draws.hpp"
#include "umsrd/problem.hpp"

using namespace umsrd;

namespace {

constexpr double kHalfTurn = std::numbers::pi;

Loops drawn(const std::string& body) {
  return parse_loops(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">)" + body +
                     "</svg>");
}

/// With no page, nothing is cut off.
Loops drawn_without_page(const std::string& body) {
  return parse_loops("<svg>" + body + "</svg>");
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
    CHECK_THAT(enclosed(drawn_without_page(body)), WithinRel(area, 2e-4));
  }
}

TEST_CASE("SVG's fill rules, styles, clones and clips decide what is solid") {
  const std::string same_way = R"( d="M0 0H30V30H0zM10 10H20V20H10z"/>)";
  const std::string square = R"(<rect width="10" height="10"/>)";
  const std::pair<std::string, double> drawings[] = {
      {"<path" + same_way, 900},
      {R"(<path d="M0 0H30V30H0zM10 10V20H20V10z"/>)", 800},
      {R"(<g style="fill-rule:evenodd; fill-rule:other"><path)" + same_way + "</g>", 800},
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
      {R"(<g fill="none" stroke="red"><rect width="100" height="100"/><rect x="5" y="5" width="10" height="10"/></g>)",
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

// tests/browser/svg-painting.test.js compares filled shapes with a browser's painting.
TEST_CASE("What is unpainted, off the page or a background is no part of a drawing's solid") {
  const std::string filled = "<rect x='4' y='4' width='10' height='10'/>";
  const std::string stroked = "<path d='M4 4h10v10H4z' fill='none' stroke='black'/>";
  for (const char* other : {
           "<path d='M0 0h100v100H0z' fill='none' stroke='none'/>",
           "<circle r='50' fill='none'/>",
           "<circle r='50' fill='rgba(255,255,255,0)' stroke='#f000'/>",
           "<circle r='50' fill='None' stroke='red' stroke-width='0mm'/>",
           "<circle r='50' fill-opacity='0%' stroke='red' style='stroke-opacity: 0'/>",
           "<style>circle {fill: none !important}</style><circle r='50' style='fill: red'/>",
           "<path d='M0 0H100V100H0z' fill='white'/>",
           "<path d='M9 0H91Q100 0 100 9V91Q100 100 91 100H9Q0 100 0 91V9Q0 0 9 0'/>",
           "<pattern id='p'/><rect width='100%' height='100%' fill='url(#p)'/>",
           "<rect x='140' width='10' height='10'/>",
           "<path d='M-9 0V50' stroke='red' fill='none'/>",
           "<rect x='-9' y='-9' width='200' height='200' stroke='red' fill='none'/>",
       }) {
    CAPTURE(other);
    CHECK(enclosed(drawn(other + filled)) == 100);
    CHECK(enclosed(drawn(other + stroked)) == 100);
  }
}

TEST_CASE("A body that reaches the edges of the page is cut off there, and is no background") {
  const std::string speck = "<rect x='50' y='50' width='1' height='1'/>";
  const std::pair<const char*, double> bodies[] = {
      {"<rect x='-30' y='40' width='500' height='20'/>", 2000},
      {"<path d='M0 0H100V100H0zM10 10V12H12V10z'/>", 10000 - 4},
      {"<path d='M0 0H100V90L80 100H0z'/>", 10000 - 100},
      {"<path d='M0 0H100V100H60V99H40V100H0z'/>", 10000 - 20},
      {"<clipPath id='c'><rect width='60' height='60'/></clipPath>"
       "<g clip-path='url(#c)'><rect width='100' height='100'/></g>",
       3600}};
  for (const auto& [body, area] : bodies) {
    CAPTURE(body);
    CHECK_THAT(enclosed(drawn(body + speck)), WithinRel(area, 1e-14));
  }
}

TEST_CASE("What editors write round a shape does not get it refused") {
  for (const char* body : {
           "<switch><foreignObject requiredExtensions='&ns_ai;'/><g><path d='M0 "
           "0h4v4z'/></g></switch>",
           "<path d='M0 0h4v4z' style='fill: light-dark(#fff, var(--dark, #121212))'/>",
           "<style>@import url(a.css); * {stroke-linecap: butt} g a {stroke: red} a:hover {fill: "
           "none}</style><path d='M0 0h4v4z'/>",
           "<rect width='4' height='2' style='width: 4px; transform: matrix(1, 0, 0, 1, 5, 5)'/>",
       }) {
    CAPTURE(body);
    CHECK(enclosed(drawn(body)) == 8);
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
    CHECK_THAT(enclosed(drawn_without_page("<path" + rest)),
               WithinAbs(count([](int n) { return n > 0; }), 1e-10));
    CHECK_THAT(enclosed(drawn_without_page("<path fill-rule='evenodd'" + rest)),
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
      {"<rect width='5em' height='1'/>", "expected a length"},
      {"<circle r='1' transform='twist(1)'/>", "there is no transform \"twist\""},
      {"<text><tspan>A</tspan></text>", "convert it to a path"},
      {"<circle r='1' mask='url(#m)'/>", "a mask is not read"},
      {"<use href='other.svg#a'/>", "nothing else is opened"},
      {"<g id='a'><use href='#a'/></g>", "levels of groups and clones"},
      {"<style>g path {fill: none}</style>\n<circle r='1'/>", "the rule for \"g path\""},
      {"<style>@media print {a {x: y} circle {display: none}}</style>", "the rule for \"circle\""},
      {"<style media='print'>circle {display: none}</style>", "the rule for"},
      {"<switch><circle r='1'/><circle r='2'/></switch>", "a switch shows just one"},
      {"<circle r='1' systemLanguage='fr'/>", "systemLanguage"},
      {"<circle r='1' style='r: 5px'/>", "a style sets \"r\""},
      {"<style>rect {width: 9px}</style><rect height='1'/>", "a style sets \"width\""},
      {"<path style='d: path(\"M0 0H9V9z\")'/>", "a style sets \"d\""},
      {"<circle r='1' style='transform: translate(5, 5)'/>", "a transform in a style"},
      {"<circle r='1' style='scale: 2'/>", "the style scale"},
      {"<circle r='1' transform='scale(2)' style='transform-box: fill-box'/>", "transform-box"},
      {"<circle r='1' transform='scale(2)' transform-origin='center'/>", "transform-origin"},
      {"<circle r='1' filter='url(#f)'/>", "a filter"},
      {"<circle r='1'><animate attributeName='r' to='9'/></circle>", "an animation"},
      {"<pattern id='p'/><circle r='1' fill='url(#p)'/>", "may leave gaps"},
      {"<circle r='1' fill='rgb(0 0 0 / calc(1 - 1))'/>", "cannot tell whether"},
      {"<g style='--a: none'/><circle r='1' fill='var(--a, red)'/>", "cannot tell whether"},
      {"<circle r='1' style='--a: var(--a); fill: var(--a)'/>", "levels of variables"},
      {"<circle r='1' fill='&ink;'/>", "write the value itself"},
      {"<style>[guide] {display: none}</style>", "the rule for"},
      {"<path fill='none' stroke='red' d='M0 0H9V9'/>", "this line is open"},
      {"<circle r='1e200'/>", "within 1e100"},
      {clones, "clones included"}};
  for (const auto& fault : faults) {
    CAPTURE(fault.first);
    CHECK_THAT(refusal_of([&] { return drawn("\n" + fault.first); }).reason(),
               StartsWith("line 2: ") && ContainsSubstring(fault.second));
  }
  CHECK_THROWS_WITH(drawn("<image href='a.png'/>"), ContainsSubstring("no visible shape"));
  CHECK_THROWS_WITH(drawn("<circle r='9' fill='none'/>"), ContainsSubstring("no visible shape"));

  const auto with_root = [](const std::string& attributes) {
    return parse_loops("\n<svg viewBox='0 0 8 4' " + attributes + "><path d='M1 1h2v2z'/></svg>");
  };
  for (const char* attributes :
       {"preserveAspectRatio='none'", "preserveAspectRatio='none' width='9' height='9'",
        "transform='scale(-1 1)'"}) {
    CHECK_THAT(refusal_of([&] { return with_root(attributes); }).reason(), StartsWith("line 2: "));
  }
  CHECK(enclosed(with_root("preserveAspectRatio='none' width='2in' height='96'")) == 2);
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

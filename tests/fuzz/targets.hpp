// The fuzz targets, which libFuzzer and a seeded Catch2 test both drive.
#pragma once

#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/mesher.hpp"
#include "problem/encoding.hpp"
#include "problem/expression/raster.hpp"
#include "umsrd/simulation.hpp"

namespace umsrd::fuzz {

struct Target {
  std::string_view name;
  /// What is wrong with the outcome for some bytes, or nothing. It may refuse them with InputError;
  /// any other exception is a fault.
  std::string (*check)(std::string_view bytes);
  /// Good inputs that between them use the whole syntax.
  std::vector<std::string> seeds;

  [[nodiscard]] std::string fault(std::string_view bytes) const {
    try {
      return check(bytes);
    } catch (const InputError& error) {
      return error.reason().empty() ? "a refusal gives no reason" : "";
    }
  }
};

/// It depends on no more than it says, and its text reads back to the same values.
inline std::string expression_fault(std::string_view bytes) {
  const Parameters parameters{{"a", 2}, {"huge", 1e308}};
  const Expression formula(std::string(bytes), parameters, "initial.u");
  const auto differ = [](double a, double b) {
    return a != b && !(std::isnan(a) && std::isnan(b));
  };
  const Point at{0.3, -2};
  const double value = formula(at, 1);
  if (!formula.depends_on_time() && differ(value, formula(at, 0))) return "it depends on t";
  if (!formula.depends_on_space() && differ(value, formula({}, 1))) return "it depends on x or y";
  if (differ(value, Expression(formula.text(), parameters)(at, 1))) return "its text is another's";
  return std::isfinite(formula.finite_at(at, 1)) ? "" : "finite_at() is not finite";
}

/// A file, then a setting after each "@@". What is written of it reads back unchanged.
inline std::string problem_fault(std::string_view bytes) {
  std::vector<std::string> settings;
  for (auto mark = bytes.rfind("@@"); mark != std::string_view::npos; mark = bytes.rfind("@@")) {
    settings.emplace(settings.begin(), bytes.substr(mark + 2));
    bytes = bytes.substr(0, mark);
  }
  const std::string written = to_json(parse_problem(bytes, settings));
  try {
    return to_json(parse_problem(written)) == written ? "" : "it changes when read back";
  } catch (const InputError& error) {
    return std::string("it is refused when read back: ") + error.what();
  }
}

inline std::string outline_fault(std::string_view bytes) {
  const Loops loops = parse_loops(bytes);
  for (const std::vector<Point>& loop : loops) {
    for (const Point point : loop) {
      if (!std::isfinite(point.x) || !std::isfinite(point.y)) return "a point is not finite";
    }
    if (loop.size() < 3) return "there are too few points";
  }
  return loops.empty() ? "there is no loop" : "";
}

/// Where it has a value, that lies within the range of the data.
inline std::string bed_fault(std::string_view bytes) {
  const Raster raster(decode_text(bytes), "bed");
  const auto [lower, upper] = raster.corners();
  const auto [lowest, highest] = raster.range();
  const double rounding = 1e-14 * std::max(-lowest, highest);
  for (const double share : {-1.0, 0.0, 0.3, 0.5, 1.0}) {
    const double value = raster(lower + share * (upper - lower));
    if (value < lowest - rounding || value > highest + rounding) return "a value is out of range";
  }
  return "";
}

/// A run that accepts it starts with finite values.
inline std::string table_fault(std::string_view bytes) {
  static const Problem line = preset("sliver", {"grid.cells=3"});
  Problem problem = line;
  problem.initial_table = StateTable(bytes);
  for (const double value : Simulation(problem).field("u")) {
    if (!std::isfinite(value)) return "a value is not finite";
  }
  return "";
}

/// ASCII text in UTF-16, with a byte-order mark.
inline std::string widened(std::string_view text) {
  std::string wide = "\xFF\xFE";
  for (const char c : text) wide.append({c, '\0'});
  return wide;
}

inline std::vector<Target> targets() {
  const std::string line = R"json({"version": 1, "grid": {"cells": 8, "layout": "shrink",
"small_cells": [{"index": 3, "fraction": 0.1}, {"position": 0.9, "fraction": "1e-3"}]},
"equation": {"type": "advection", "velocity": 1}, "initial": {"u": "sin(x)"}, "steps": 3})json";
  const std::string plane =
      "\xEF\xBB\xBF"
      R"json({"Version": "1", "title": "é\u00e9\n", // a note
"parameters": {"r": 0.2, "d": "2*r"}, /* another */ "grid": {"cells": [4, 4], "upper": [2, "d"],},
"solids": [{"circle": {"center": [1, 0], "radius": "r"}}, {"level_set": "y - x", "invert": true},
{"polygon": [[0, 0], [1, 0], [0, "r"]]}], "equation": {"type": "burgers"}, "initial": {"u": 1},
"boundary": {"left": "wall", "right": "outflow"}, "scheme": {"order": 2, "stabilizer": "SRD"},
"end_time": 1e-2}@@scheme.cfl=0.9@@solids[0].circle.center=[1,2]@@parameters.r=0.1)json";
  const std::string selig =
      "NACA 0012\r\n1.0 0.0\r\n0.5 0.05\r\n0.0 0.0\r\n0.5 -.05\r\n1.0 0.0\r\n";
  return {
      {"expression",
       expression_fault,
       {"-x^2 + 2**3^a / (y − 1.5e-3) × π", "if(x < 1 && (y >= t) || x != a, min(x, y), huge)",
        "sin(pi*x)*exp(-abs(t)) - mod(sqrt(x), .5) + atan2(y, x) == max(1, floor(log(a)))"}},
      {"problem",
       problem_fault,
       {line, plane, widened(line), line + "@@end_time=2@@grid.cells=20"}},
      {"outline",
       outline_fault,
       {selig, widened(selig), "Wing\n3. 3.\n\n0 0\n0.5 0.1\n1 0\n\n0 0\n0.5 -0.1\n1 0\n",
        "\xEF\xBB\xBF\"x\",\"y\"\n0,0\n1e0,0\n# note\n1,1\n0,1", "x;y\n0,5;0\n1;0\n1;1,5\n",
        "0\t0\n1\t0\n0\t1\n",
        "A\n-2 3 -2 3\n1 ...\n1 (0)\n0 1\n0 -1\n999 999\n2 0\n3 0\n3 1\nNote: 2",
        "Upper\n0 0\n.5 .1\n1.00000 0\nLower\n0 0\n.5 .02\n1.00001 0"}},
      {"svg",
       outline_fault,
       {R"-(<?xml version="1.0"?><!DOCTYPE svg [<!ENTITY a "b">]><!-- c --><svg viewBox="0 0 900 900">
<style><![CDATA[.a,#b{fill-rule:evenodd}]]></style><g transform="rotate(9 1 1),scale(2)skewX(3)" class="a">
<path id="b" d="m1 1h4v2l-1 1c1 1 0 2-1 2s-1 0-1-1q0-1-1 0t0-1a1 2 30 10-1-1zM2 2H3V3z"/></g></svg>)-",
        R"-(<svg width="90mm" height="900"><clipPath id="c"><circle cx="1" r="2"/></clipPath><defs><symbol id="s">
<rect width="2" height="1px" rx=".2"/></symbol></defs><use href="#s" x="1" clip-path="url(#c)"/></svg>)-",
        R"-(<svg style="fill:none;stroke:red;opacity:1"><polygon points="0,0 4,4 4,0 0,4" transform="matrix(1 0 0 1 0 0) translate(1)"/>
<polyline points="1 1 2 1 2 2 1 1"/><text display="none">&quot;</text></svg>)-",
        R"-(<svg viewBox="0 0 9 9" width="9" height="6" preserveAspectRatio="xMinYMax slice"><style>:root{--a:#0008}
@media print{a{stroke:red}}path{fill:var(--a,rgb(0 0 0/5%))!important}</style><linearGradient id="g"><stop/></linearGradient>
<rect width="100%" height="9" fill="url(#g) red"/><switch><path d="M-1 4H5V12z"/></switch></svg>)-"}},
      {"geojson",
       outline_fault,
       {R"({"type":"Polygon","coordinates":[[[0,0],[4,0,1],[4,4],[0,0]],[[2,1],[3,1],[3,2],[2,1]]]})",
        R"({"features":[{"properties":{"a":[true,null]},"geometry":{"geometries":[{"type":"Point","coordinates":[1,2]},
{"coordinates":[[[[0,0],[2,2],[2,0],[0,2]]],[[[1,-1.5],[1e1,0],[1,1]]]],"type":"MultiPolygon"}]}}]})"}},
      {"bed",
       bed_fault,
       {"ncols 2\nnrows 2\nxllcorner 0\nyllcorner -1\ncellsize .5\nNODATA_value -9\n1 -9\n2.5e0 "
        "+3\n",
        "2 mx\n1 my\n0,5 xlower\n0 ylower\n1 2 cellsize\nnull nodata_value\n-inf 1,5\n",
        widened("NCOLS 1\r\nNROWS 2\r\nXLLCENTER 0\r\nYLLCENTER 0\r\nDX 1\r\nDY 2\r\nnan 1")}},
      {"table",
       table_fault,
       {"x,volume,u\n0.25,0.5,1\n0.75,0.5,-2e-3\n", widened("# a\r\n\"U\";X\r\n1,5;0,5\r\n;")}},
      {"mesher",
       mesher_fault,
       {"Any bytes are a scene, and these happen to be text.",
        "0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ"}},
  };
}

}  // namespace umsrd::fuzz

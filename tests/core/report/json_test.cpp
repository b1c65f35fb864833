#include <limits>
#include <nlohmann/json.hpp>

#include "support/catch.hpp"
#include "umsrd/diagnostics.hpp"
#include "umsrd/study.hpp"

using nlohmann::json;
using namespace umsrd;

TEST_CASE("A summary has the documented keys") {
  Summary summary;
  summary.status = Status::Diverged;
  summary.steps = 5'000'000'000;
  summary.time = 0.1 + 0.2;
  summary.time_step = 0.25;
  summary.stepping_seconds = 2;
  summary.mesh = {100, 1, 0.05, 3};
  summary.conserved = {{"rho", 1, 3, 2}, {"energy", 4, 9, 5}};
  summary.fields = {{"u", -2, 1, 2, 3, 4, 5, 6, std::numeric_limits<double>::infinity(), 8}};
  summary.s_range = {0, 0.5};
  summary.divergence = Divergence{7, 50, {0.5, 0.25}, "\"u\" is not finite", {1.5}};

  CHECK(json::parse(to_json(summary)) == json::parse(R"({
    "status": "diverged", "steps": 5000000000, "time": 0.30000000000000004, "time_step": 0.25,
    "stepping_seconds": 2, "retried_steps": 0, "first_order_cells": 0, "warnings": [],
    "forces": [], "bodies": [], "steady": false,
    "mesh": {"control_volumes": 100, "cut_cells": 1, "min_fraction": 0.05, "fluid_volume": 3},
    "mass": {"initial": 1, "final": 3, "inflow": 2, "walls": 0, "sources": 0},
    "conserved": {"rho": {"initial": 1, "final": 3, "inflow": 2, "walls": 0, "sources": 0},
                  "energy": {"initial": 4, "final": 9, "inflow": 5, "walls": 0, "sources": 0}},
    "fields": {"u": {"min": -2, "max": 1, "max_abs": 2, "drift": 3, "l1_drift": 4,
                     "total_variation": 5, "l1_error": 6, "linf_error": null, "wall_error": 8}},
    "s_range": [0, 0.5],
    "divergence": {"step": 7, "cell": 50, "position": [0.5, 0.25], "reason": "\"u\" is not finite",
                   "fields": [1.5]}
  })"));
}

TEST_CASE("A summary leaves out what is unset") {
  Summary summary;
  summary.fields.emplace_back().name = "u";
  const json parsed = json::parse(to_json(summary));
  CHECK(parsed["status"] == "running");
  CHECK_FALSE(parsed.contains("s_range"));
  CHECK_FALSE(parsed.contains("divergence"));
  CHECK(parsed["fields"]["u"].contains("drift"));
  CHECK_FALSE(parsed["fields"]["u"].contains("l1_error"));
}

TEST_CASE("A report keeps its shape, with null for what is unset or not finite") {
  const double solid = std::numeric_limits<double>::quiet_NaN();
  const Series series{"SRD", "srd", SeriesStyle::LineAndMarkers, {1, 2}, {3, 4}};
  const Image image{"u", {2, 1}, {0, 0}, {2, 1}, {solid, 5}, {{{0, 0}, {1, 0}, {1, 1}}}};
  Report report;
  report.title = "T";
  report.comparisons = {{5, "peak", 0.91, 0.912, "0.91", "0.91", true}};
  report.tables = {{"A", "a", {"N", "order"}, {{{"40", 40, "40"}, {"-", {}, ""}}}}};
  report.figures = {{"B", "b", {{"P", {"h", true}, {"e", false}, {series}, {}}}},
                    {"C", "c", {{"Q", {}, {}, {}, image}}}};

  CHECK(json::parse(to_json(report)) == json::parse(R"({
    "title": "T", "disagreements": [], "warnings": [],
    "comparisons": [{"experiment": 5, "quantity": "peak", "published": 0.91, "computed": 0.912,
                     "published_text": "0.91", "computed_text": "0.91", "matches": true}],
    "tables": [{"title": "A", "caption": "a", "columns": ["N", "order"],
                "rows": [[{"text": "40", "value": 40, "published": "40"},
                          {"text": "-", "value": null, "published": ""}]]}],
    "figures": [
      {"title": "B", "caption": "b", "panels": [
        {"title": "P", "x": {"label": "h", "logarithmic": true},
         "y": {"label": "e", "logarithmic": false}, "image": null,
         "series": [{"name": "SRD", "role": "srd", "style": "line-and-markers",
                     "x": [1, 2], "y": [3, 4]}]}]},
      {"title": "C", "caption": "c", "panels": [
        {"title": "Q", "x": {"label": "", "logarithmic": false},
         "y": {"label": "", "logarithmic": false}, "series": [],
         "image": {"label": "u", "cells": [2, 1], "lower": [0, 0], "upper": [2, 1],
                   "values": [null, 5], "outlines": [[[0, 0], [1, 0], [1, 1]]]}}]}]
  })"));
}

TEST_CASE("Text that is not UTF-8 does not cost the report") {
  Report report;
  report.title = "caf\xE9";
  CHECK(json::parse(to_json(report))["title"] == "caf\xEF\xBF\xBD");
}

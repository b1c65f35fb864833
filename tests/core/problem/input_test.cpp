// Files as people save them, and the limits on them.
#include <string>
#include <vector>

#include "problem/limits.hpp"
#include "refusal.hpp"
#include "support/catch.hpp"
#include "umsrd/problem.hpp"

using namespace umsrd;

namespace {

const std::string clean_file = R"json({
  "title": "α // 😀", "parameters": {"a": 2, "A": 3},
  "grid": {"cells": [8, 4]}, "solids": [{"level_set": "y - a/A", "invert": true}],
  "equation": {"type": "burgers"}, "initial": {"u": "x"},
  "scheme": {"cfl": 0.25, "stabilizer": "srd"}, "steps": 3})json";

std::string in_code_units(std::u32string_view units, int width, bool big_endian) {
  std::string bytes;
  for (const char32_t unit : units) {
    for (int k = 0; k < width; ++k) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? width - 1 - k : k)));
    }
  }
  return bytes;
}

std::string complaint_about(const std::string& text,
                            const std::vector<std::string>& settings = {}) {
  return refusal_of([&] { return parse_problem(text, settings); }).what();
}

}  // namespace

TEST_CASE("Every Unicode encoding gives the same text") {
  const std::string expected = R"({"title":"α€😀"})";
  CHECK(tidy_problem("\xEF\xBB\xBF" + expected + "\r\n") == expected);
  for (const bool big_endian : {false, true}) {
    const std::u32string pairs = U"{\"title\":\r\n\"α€\xD83D\xDE00\"}";
    CHECK(tidy_problem(in_code_units(pairs, 2, big_endian)) == expected);
    CHECK(tidy_problem(in_code_units(U"\uFEFF" + pairs, 2, big_endian)) == expected);
    CHECK(tidy_problem(in_code_units(U"\uFEFF{\"title\":\"α€😀\"}", 4, big_endian)) == expected);
    CHECK_THAT(complaint_about(in_code_units(U"{\xD83D}", 2, big_endian)),
               ContainsSubstring("not a text file"));
  }
  CHECK(tidy_problem("{} // caf\xE9") == "{}");
  CHECK_THAT(complaint_about("{\r\"title\": \"caf\xE9\"}"),
             ContainsSubstring("line 2, column 10: this text is not UTF-8"));
  CHECK_THAT(complaint_about(clean_file + '\0' + "more"), ContainsSubstring("not a text file"));
}

TEST_CASE("Comments, trailing commas, letter case and quoted numbers change nothing") {
  const std::string loose = R"json(// A "header" {
  { "Version": "1", "TITLE": "α // 😀", # another
    "Parameters": {"a": "2", "A": 3/* three */,},
    "Grid": {"Cells": ["8", 4,],}, "Solids": [{"Level_Set": "y - a/A", "Invert": "True"},],
    "Equation": {"Type": "Burgers"}, "Initial": {"U": "x"}, "exact": NULL,
    "Scheme": {"CFL": "0.25", "Stabilizer": "SRD"}, "Steps": 3,} // end)json";
  CHECK(to_json(parse_problem(loose)) == to_json(parse_problem(clean_file)));

  const Problem set = parse_problem(
      loose, {"SCHEME.Cfl=0.75", R"(Parameters={"a": 5, "A": 6})", "Parameters.A=7", "End_Time=1"});
  CHECK(set.scheme.cfl == 0.75);
  CHECK(set.parameters == Parameters{{"a", 5}, {"A", 7}});
  CHECK_FALSE(set.steps);
  CHECK_THAT(complaint_about(loose, {"steps=4//2"}), ContainsSubstring("column 3"));
}

TEST_CASE("A tidy problem keeps its expressions and gains no defaults") {
  CHECK(tidy_problem(R"({"Grid": {"cells": ["n",]}, /**/ "steps": 1})", {"end_time=2*n"}) ==
        R"({"grid":{"cells":["n"]},"end_time":"2*n"})");
}

TEST_CASE("Faults of writing are refused with their place") {
  const std::pair<const char*, const char*> faults[] = {
      {"{\"scheme\": {\"cfl\": 1,\n \"CFL\": 2}}",
       "scheme.cfl: is given twice; see line 2, column 2"},
      {R"({"solids": [{"a": 1, "\u0061": null}]})", "solids[0].a: is given twice"},
      {R"({"version": 2, "novelty": 1})", "version: is 2, but this umsrd reads only version 1"},
      {R"({"π": 0,5})", "line 1, column 9: decimals take a point"},
      {R"({"a": 1 "b": 2})", "column 9: expected \",\" or \"}\""},
      {R"({"a": [1,,]})", "column 10: expected a finite number"},
      {R"({"a": NaN})", "found \"NaN\""},
      {"{“a”: 1}", "straight double quotes"},
      {R"({"a": "b})", "column 7: this quotation is not closed"},
      {"{/* }", "column 2: this comment is not closed"},
      {"{} {}", "column 4: expected the end"},
      {"sod", "expected one JSON object"}};
  for (const auto& fault : faults) {
    CHECK_THAT(complaint_about(fault.first), ContainsSubstring(fault.second));
  }
}

TEST_CASE("Expressions may be written as they are printed") {
  const auto at_three = [](const char* text) { return Expression(text, {{"X", 5}})({3, 2}); };
  CHECK(at_three("−x**2") == -9);
  CHECK(at_three("2**3**2") == 512);
  CHECK(at_three("2\u00A0×\u2009x ÷ 4·y") == 3);
  CHECK(at_three("cos(π)") == -1);
  CHECK(at_three("25e−2") == 0.25);
  CHECK(at_three("(x ≤ 3) + (x ≥ 4) + (x ≠ y)") == 2);
  CHECK(at_three("COS(PI)*X*Y") == -10);

  const auto fault = [&](const char* text) { return refusal_of([&] { at_three(text); }).reason(); };
  CHECK_THAT(fault("π × 2π"), StartsWith("column 6 ") && ContainsSubstring("* is missing"));
  CHECK_THAT(fault("sin(0,5)"), ContainsSubstring("decimals take a point"));
  CHECK_THAT(fault("x/T"), ContainsSubstring("unknown name \"T\""));
}

TEST_CASE("Each limit is refused by name", "[slow]") {
  const auto refused = [](const std::string& message, std::size_t limit) {
    CHECK_THAT(message, ContainsSubstring("the limit is " + std::to_string(limit)));
  };
  const auto with = [](const std::string& setting) {
    return complaint_about(clean_file, {setting});
  };
  const auto polygon = [](std::size_t corners) {
    return R"({"polygon": [)" + repeated("[0,0],", corners) + "]},";
  };
  refused(complaint_about(clean_file + std::string(max_file_bytes, ' ')), max_file_bytes);
  refused(with("grid.cells=8193"), limits::cells);
  refused(with("solids=[" + repeated(polygon(3), limits::solids + 1) + "]"), limits::solids);
  refused(with("solids=[" + repeated(polygon(limits::vertices / 2 + 1), 2) + "]"),
          limits::vertices);
  refused(with("solids=[" + repeated("{},", limits::values) + "]"), limits::values);
  refused(with("title=" + std::string(limits::text_bytes, 'a')), limits::text_bytes);
  refused(with("initial.u=x" + std::string(limits::expression_bytes / 2, '+') +
               std::string(limits::expression_bytes / 2, '1')),
          limits::expression_bytes);
  refused(with(std::string(limits::key_bytes + 1, 'a') + "=1"), limits::key_bytes);
  refused(complaint_about(clean_file, {limits::settings + 1, "steps=1"}), limits::settings);

  std::vector<std::string> settings;
  std::string members;
  for (std::size_t i = 0; i <= limits::keys; ++i) {
    settings.push_back("parameters.p" + std::to_string(i) + "=1");
    members += "\"p" + std::to_string(i) + "\": 1,";
  }
  refused(complaint_about(clean_file, settings), limits::keys);
  refused(with("parameters={" + members + "}"), limits::keys);
}

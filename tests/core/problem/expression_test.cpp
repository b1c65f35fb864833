#include "umsrd/expression.hpp"

#include <cmath>
#include <cstring>
#include <numbers>
#include <random>
#include <string>
#include <utility>

#include "problem/expression/bytecode.hpp"
#include "problem/limits.hpp"
#include "refusal.hpp"
#include "support/catch.hpp"

using namespace umsrd;

namespace {

using Values = std::initializer_list<std::pair<const char*, double>>;

/// At x = 3, y = 5 and t = 7.
double value_of(const std::string& text) {
  return Expression(text, {{"speed", 11}})({3, 5}, 7);
}

/// A random formula in full parentheses, and its value by C++'s own arithmetic.
std::pair<std::string, double> random_formula(std::mt19937& random, int depth) {
  if (depth == 0) {
    const std::pair<std::string, double> leaves[] = {
        {"x", 3}, {"y", 5}, {"t", 7}, {"speed", 11}, {"0.1", 0.1}, {"2", 2}, {"2.5e-1", 0.25}};
    return leaves[random() % std::size(leaves)];
  }
  const auto [left, a] = random_formula(random, static_cast<int>(random() % depth));
  const auto [right, b] = random_formula(random, depth - 1);
  const std::pair<std::string, double> branches[] = {
      {"(" + left + " + " + right + ")", a + b},
      {"(" + left + " - " + right + ")", a - b},
      {"(" + left + "*-" + right + ")", a * -b},
      {"(" + left + "/(1 + " + right + "^2))", a / (1 + b * b)},
      {"max(" + left + ", " + right + ")", std::fmax(a, b)},
      {"if(" + left + " < 4, " + right + ", x)", a < 4 ? b : 3}};
  return branches[random() % std::size(branches)];
}

}  // namespace

TEST_CASE("Operators bind as in mathematics") {
  for (const auto& [text, value] :
       Values{{"1 + 2*x", 7},     {"(1 + 2)*x", 9},    {"10 - x - 2", 5},     {"24/x/2", 4},
              {"-x^2", -9},       {"(-x)^2", 9},       {"2^3^2", 512},        {"2^x^2", 512},
              {"x^2^0", 3},       {"2^-x*16", 2},      {"-2^2", -4},          {"2*-x", -6},
              {"--x", 3},         {"+x - -y", 8},      {"x*y^2", 75},         {"x^(1 + 1)", 9},
              {"x + 1 < y", 1},   {"x <= 3", 1},       {"x >= 4", 0},         {"x > y", 0},
              {"x == 3", 1},      {"x != 3", 0},       {"1 < x && x < 2", 0}, {"1 || 1 && 0", 1},
              {"(x < y) < 1", 0}, {"speed*t - y", 72}, {" x\t+\ny ", 8}}) {
    INFO(text);
    CHECK(value_of(text) == value);
  }
}

TEST_CASE("Numbers are rounded correctly") {
  for (const auto& [text, value] : Values{{"0.1", 0.1},
                                          {".5", 0.5},
                                          {"5.", 5},
                                          {"1.25E+3", 1250},
                                          {"1e-14", 1e-14},
                                          {"007", 7},
                                          {"0.30000000000000004", 0.1 + 0.2},
                                          {"1.7976931348623157e308", 1.7976931348623157e308},
                                          {"1e-99999999999999999999999", 0}}) {
    INFO(text);
    CHECK(value_of(text) == value);
  }
}

TEST_CASE("Functions give their known values") {
  using std::numbers::pi, std::numbers::e, std::numbers::ln2;
  for (const auto& [text, value] : Values{{"sin(pi/6)", 0.5},
                                          {"cos(pi/3)", 0.5},
                                          {"tan(pi/4)", 1},
                                          {"asin(0.5)", pi / 6},
                                          {"acos(0.5)", pi / 3},
                                          {"atan(1)", pi / 4},
                                          {"atan2(1, -1)", 3 * pi / 4},
                                          {"sinh(log(2))", 0.75},
                                          {"cosh(log(2))", 1.25},
                                          {"tanh(log(2))", 0.6},
                                          {"asinh(0.75)", ln2},
                                          {"acosh(1.25)", ln2},
                                          {"atanh(0.6)", ln2},
                                          {"exp(1)", e},
                                          {"log2(8)", 3},
                                          {"log10(1000)", 3},
                                          {"sqrt(x + 1)", 2},
                                          {"cbrt(-8)", -2},
                                          {"pow(2, x)", 8},
                                          {"hypot(x, 4)", 5},
                                          {"abs(-x)", 3},
                                          {"sign(-x)", -1},
                                          {"sign(0)", 0},
                                          {"floor(-0.5)", -1},
                                          {"ceil(0.2)", 1},
                                          {"round(2.5)", 3},
                                          {"min(y, x)", 3},
                                          {"min(t, y, x, 4)", 3},
                                          {"max(x, t, y)", 7},
                                          {"mod(t, x)", 1},
                                          {"mod(-0.25, 1)", 0.75},
                                          {"mod(-6, x)", 0},
                                          {"mod(1, -x)", -2},
                                          {"if(x < y, 1, 2)", 1},
                                          {"if(0, 1, t)", 7},
                                          {"if(x > 0, 1, sqrt(-x))", 1},
                                          {"erf(1)", 0.8427007929497149},
                                          {"erfc(1)", 0.15729920705028513}}) {
    INFO(text);
    CHECK_THAT(value_of(text), WithinAbs(value, 1e-15));
  }
}

TEST_CASE("Random formulas agree with C++ to the bit") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const auto formula = random_formula(random, 6);
    INFO(formula.first);
    REQUIRE(value_of(formula.first) == formula.second);
  }
}

TEST_CASE("Constant parts are computed once") {
  const Parameters parameters{{"a", 2}};
  CHECK(compile_expression("-sin(a*pi/4)^2 + if(a > 1, 3, 4)", parameters, "").size() == 1);
  CHECK(compile_expression("a*pi*x", parameters, "").size() == 3);
}

TEST_CASE("An expression knows what it depends on") {
  CHECK(Expression("2*pi").is_constant());
  CHECK(Expression(0.5).is_constant());
  CHECK(Expression("sin(t)").depends_on_time());
  CHECK_FALSE(Expression("sin(t)").depends_on_space());
  CHECK(Expression("y").depends_on_space());
  CHECK_FALSE(Expression("x").depends_on_time());
}

TEST_CASE("The text of a constant reads back to the same double") {
  CHECK(Expression(0.1).text() == "0.1");
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 500; ++trial) {
    const std::uint64_t bits = random();
    double value = 0;
    std::memcpy(&value, &bits, sizeof value);
    if (std::isfinite(value)) REQUIRE(Expression(Expression(value).text())({}) == value);
  }
}

TEST_CASE("A broken expression is refused with its key, column and cause") {
  struct Fault {
    const char* text;
    int column;
    const char* cause;
  };
  for (const Fault& fault : {Fault{"", 1, "found the end"},
                             {"1 +", 4, "expected a number"},
                             {"sin(2*pi*x", 11, "expected \")\""},
                             {"x)", 2, "found \")\""},
                             {"2x", 2, "* is missing"},
                             {"x(1)", 2, "* is missing"},
                             {"0,5", 2, "decimals take a point"},
                             {"1 + sped", 5, "did you mean \"speed\""},
                             {"sqr(x)", 1, "did you mean \"sqrt\""},
                             {"z", 1, "expected x, y, t, pi or speed"},
                             {"sin x", 5, "\"(\" after a function"},
                             {"1 + sin(x, y)", 5, "sin takes 1 argument"},
                             {"if(x, 1)", 1, "if takes 3 arguments"},
                             {"min(x)", 1, "at least 2"},
                             {"0 < x < 1", 7, "do not chain"},
                             {"x = 1", 3, "found \"=\""},
                             {"x € 1", 3, "found \"€\""},
                             {"1e999", 1, "too large"}}) {
    INFO(fault.text);
    const InputError error =
        refusal_of([&] { return Expression(fault.text, {{"speed", 1}}, "initial.u"); });
    CHECK(error.key() == "initial.u");
    CHECK_THAT(error.reason(), StartsWith("column " + std::to_string(fault.column) + " "));
    CHECK_THAT(error.reason(), ContainsSubstring(fault.cause));
  }
}

TEST_CASE("A value that is not finite is refused with its place") {
  const auto message = [](const char* text) -> std::string {
    return refusal_of([&] { return Expression(text, {}, "exact.u").finite_at({0.5, 1}, 2); })
        .what();
  };
  CHECK(message("t/(x - 0.5)") == "exact.u: \"t/(x - 0.5)\" is infinite at x = 0.5, t = 2");
  for (const char* text : {"min(sqrt(-y), 1)", "max(1, sqrt(-y))", "sign(sqrt(-y))"}) {
    CHECK_THAT(message(text), EndsWith("is not a number at y = 1"));
  }
  CHECK(Expression("x + t").finite_at({1, 0}, 2) == 3);
}

TEST_CASE("Nesting is bounded, and length costs no stack") {
  const int deepest = limits::expression_depth - 1;
  CHECK(value_of(repeated("if(x < 0, y, ", deepest - 1) + "t" + repeated(")", deepest - 1)) == 7);
  CHECK(value_of(repeated("(", deepest) + "x" + repeated(")", deepest)) == 3);
  CHECK(value_of(repeated("x + ", 2499) + "x") == 7500);
  for (const char* opening : {"(", "-", "x^", "abs(", "if(x, y, x + "}) {
    const InputError error = refusal_of([&] { return value_of(repeated(opening, 700) + "x"); });
    CHECK_THAT(error.reason(), ContainsSubstring("nested too deeply"));
    CHECK(error.reason().size() < 200);
  }
}

TEST_CASE("Any jumble of tokens is either evaluated or refused with a column") {
  const char* tokens[] = {"x", "2", ".", "e", "(", ")", ",", "-", "^", "<", "&&", "if", "min", "π"};
  std::mt19937 random(3);
  for (int trial = 0; trial < 2000; ++trial) {
    std::string text;
    for (auto left = random() % 8; left > 0; --left) text += tokens[random() % std::size(tokens)];
    INFO(text);
    REQUIRE_THAT(refusal_of([&] { return value_of(text); }).reason(),
                 StartsWith("column ") || StartsWith("(accepted)"));
  }
}

// point.hpp, error.hpp and expression.hpp.
#include <cmath>
#include <stdexcept>
#include <string>
#include <umsrd/error.hpp>
#include <umsrd/expression.hpp>
#include <umsrd/point.hpp>

#include "support/catch.hpp"

TEST_CASE("points are constant expressions") {
  constexpr umsrd::Point a{1, 2};
  constexpr umsrd::Point b{.x = 3, .y = 5};
  STATIC_REQUIRE(umsrd::Point{} == umsrd::Point{0, 0});
  STATIC_REQUIRE(a != b);
  STATIC_REQUIRE(a + b == umsrd::Point{4, 7});
  STATIC_REQUIRE(b - a == umsrd::Point{2, 3});
  STATIC_REQUIRE(-a == umsrd::Point{-1, -2});
  STATIC_REQUIRE(2 * a == umsrd::Point{2, 4});
  STATIC_REQUIRE(dot(a, b) == 13);
  STATIC_REQUIRE(cross(a, b) == -1);
}

TEST_CASE("an InputError has a key and a reason") {
  const umsrd::InputError error("a.b", "is wrong");
  const std::runtime_error& base = error;
  CHECK(error.key() == "a.b");
  CHECK(error.reason() == "is wrong");
  CHECK(std::string(base.what()) == "a.b: is wrong");
  CHECK(std::string(umsrd::InputError("", "is wrong").what()) == "is wrong");
}

TEST_CASE("an expression is a formula") {
  const umsrd::Parameters parameters{{"a", 3}};
  const umsrd::Expression formula("a*x + y - t", parameters, "initial.u");
  CHECK(formula({2, 1}) == 7);
  CHECK(formula({2, 1}, 4) == 3);
  CHECK(formula.finite_at({2, 1}) == 7);
  CHECK(formula.finite_at({2, 1}, 4) == 3);
  CHECK(formula.depends_on_time());
  CHECK(formula.depends_on_space());
  CHECK_FALSE(formula.is_constant());
  CHECK(formula.text() == "a*x + y - t");
  CHECK(formula.key() == "initial.u");

  const umsrd::Expression pole("1/x");
  CHECK_FALSE(pole.depends_on_time());
  CHECK(std::isinf(pole({0, 0})));
  CHECK_THROWS_AS(pole.finite_at({0, 0}), umsrd::InputError);
  CHECK_THROWS_AS(umsrd::Expression("sin("), umsrd::InputError);
}

TEST_CASE("an expression is a constant") {
  const umsrd::Expression constant(0.25, "equation.gamma");
  CHECK(constant.is_constant());
  CHECK(constant({1, 1}) == 0.25);
  CHECK(std::stod(constant.text()) == 0.25);
  CHECK(constant.key() == "equation.gamma");
  CHECK(umsrd::Expression()({1, 1}) == 0);
}

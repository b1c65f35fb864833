#include "problem/expression/sampler.hpp"

#include <cmath>

#include "support/catch.hpp"

using namespace umsrd;

TEST_CASE("an expression sampled in blocks has the bits of the expression itself") {
  std::string many_parts = "0";
  for (int k = 1; k <= 12; ++k) many_parts += " + t*sin(" + std::to_string(k) + "*x + y)";
  const std::string text =
      GENERATE_COPY(as<std::string>(), "3", "t", "x", "x*y", "cos(t)*sin(pi*x)^2*sin(pi*y)^2",
                    "-(x - t)^2/(y + t)", "if(x < t, sqrt(y - t), max(x, t, y))", "if(t > 1, x, y)",
                    "log(x - t) + 1/(t - 2)", "x*t + y*t + x*t", many_parts);
  const Expression expression(text, {});
  const auto place_of = [](std::size_t i) { return Point{std::sin(1.0 * i), 0.01 * i}; };
  // More than two blocks, from a place that starts none.
  constexpr std::size_t kFirst = 7;
  std::vector<double> values(600);
  ExpressionSampler sampler(expression, kFirst + values.size(), place_of);
  CHECK(sampler.depends_on_time() == expression.depends_on_time());
  for (const double time : {0.0, 0.3, 2.0}) {
    sampler.move_to(time);
    sampler.sample(kFirst, values);
    int different = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double expected = expression(place_of(kFirst + i), time);
      if (values[i] != expected && !(std::isnan(values[i]) && std::isnan(expected))) ++different;
    }
    CAPTURE(text, time);
    CHECK(different == 0);
  }
}

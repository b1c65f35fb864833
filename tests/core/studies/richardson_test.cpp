// Extrapolation from sequences whose errors are known.
#include "studies/estimate/richardson.hpp"

#include <cmath>
#include <vector>

#include "support/catch.hpp"

using namespace umsrd;

namespace {

Extrapolation extrapolated(const std::vector<double>& spacings, const std::vector<double>& values,
                           int scheme_order = 2) {
  std::vector<GridChange> changes;
  for (std::size_t k = 1; k < values.size(); ++k) {
    changes.push_back({spacings[k - 1], spacings[k], values[k] - values[k - 1], 1e-14});
  }
  return extrapolate(changes, scheme_order);
}

}  // namespace

TEST_CASE("extrapolation recovers a power law at any ratios") {
  const double order = GENERATE(0.5, 1.0, 1.7, 2.0);
  const double size = GENERATE(-3.0, 3.0);
  for (const std::vector<double>& h :
       {std::vector{0.4, 0.2, 0.1}, {1 / 30.0, 1 / 45.0, 1 / 60.0}, {0.11, 0.1, 0.02}}) {
    const auto value = [&](int k) { return 7 + size * std::pow(h[k], order); };
    const Extrapolation found = extrapolated(h, {value(0), value(1), value(2)});
    CHECK(found.trend == Trend::Converging);
    CHECK_THAT(found.order.value(), WithinAbs(order, 1e-8));
    CHECK_THAT(value(2) + found.remainder.value(), WithinAbs(7, 1e-8));
  }
}

TEST_CASE("an error that cancels by chance is not taken for a high order") {
  // The error is h - 4.5 h^2 + 10 h^3, whose second change is small: 0.32, 0.1, 0.065.
  const Extrapolation found = extrapolated({0.4, 0.2, 0.1}, {0.32, 0.1, 0.065});
  CHECK(found.trend == Trend::FasterThanScheme);
  CHECK(-found.remainder.value() > 0.065);
  CHECK(-found.remainder.value() < 2 * 0.065);
}

TEST_CASE("an oscillation that dies away gets an estimate that covers its error") {
  const Extrapolation found = extrapolated({0.4, 0.2, 0.1}, {0.16, -0.04, 0.01});  // +-h^2
  CHECK(found.trend == Trend::DampedOscillation);
  CHECK(!found.order);
  CHECK(std::abs(found.remainder.value()) > 0.01);
  CHECK(std::abs(found.remainder.value()) < 0.16);
}

TEST_CASE("two grids assume first order") {
  const Extrapolation found = extrapolated({0.3, 0.2}, {5.3, 5.2});
  CHECK(found.trend == Trend::Assumed);
  CHECK(!found.order);
  CHECK_THAT(found.remainder.value(), WithinAbs(-0.2, 1e-12));
}

TEST_CASE("sequences that do not converge, or have done so, give no order and no estimate") {
  const auto check = [](const std::vector<double>& h, const std::vector<double>& values,
                        Trend trend) {
    const Extrapolation found = extrapolated(h, values);
    CHECK(found.trend == trend);
    CHECK(!found.order);
    CHECK(!found.remainder);
  };
  check({4, 2, 1}, {1, 2, 1.2}, Trend::Oscillating);
  check({4, 2, 1}, {1, 2, 4}, Trend::NotShrinking);
  check({4, 2, 1}, {1, 1, 2}, Trend::NotShrinking);
  check({4, 2, 1}, {1e-16, -2e-16, 3e-15}, Trend::Rounding);
  // The changes of log h shrink here only because the ratios do.
  check({6, 4, 3}, {std::log(6), std::log(4), std::log(3)}, Trend::NotShrinking);
}

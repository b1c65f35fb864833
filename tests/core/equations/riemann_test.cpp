// The exact Riemann solvers, against published tables, closed forms and conservation.
#include "numerics/pack.hpp"
#include "riemann/gas.hpp"
#include "riemann/water.hpp"
#include "support/catch.hpp"
#include "support/draws.hpp"

using namespace umsrd;

TEST_CASE("the star states of gas are those of Toro's table 4.3") {
  struct Row {
    Gas left;
    Gas right;
    double p, u, rho_left, rho_right;
  };
  for (const Row& row : {Row{{1, 0, 1}, {0.125, 0, 0.1}, 0.30313, 0.92745, 0.42632, 0.26557},
                         Row{{1, -2, 0.4}, {1, 2, 0.4}, 0.00189, 0, 0.02185, 0.02185},
                         Row{{1, 0, 1000}, {1, 0, 0.01}, 460.894, 19.5975, 0.57506, 5.99924},
                         Row{{1, 0, 0.01}, {1, 0, 100}, 46.0950, -6.19633, 5.99242, 0.57511}}) {
    const GasRiemannSolution solution(row.left, row.right, 1.4);
    const auto near = [](double value) { return WithinAbs(value, 5e-6 + 3e-6 * std::abs(value)); };
    CHECK_THAT(solution.at(row.u).p, near(row.p));
    CHECK_THAT(solution.at(row.u).u, near(row.u));
    CHECK_THAT(solution.at(row.u - 0.01).rho, near(row.rho_left));
    CHECK_THAT(solution.at(row.u + 0.01).rho, near(row.rho_right));
  }
}

TEST_CASE("gas that parts fast enough leaves a vacuum, and water a dry bed") {
  const GasRiemannSolution gas({1.4, -6, 1}, {1.4, 7, 1}, 1.4);  // Its fronts are 5 c behind.
  CHECK(gas.at(-0.99).rho == 0);
  CHECK(gas.at(1.99).p == 0);
  CHECK(gas.at(-1.1).rho > 0);
  CHECK(gas.at(2.1).rho > 0);
  const WaterRiemannSolution water({1, -3}, {1, 4}, 1);
  CHECK(water.at(-0.99) == Water{});
  CHECK(water.at(1.99) == Water{});
  CHECK_THAT(water.at(-1.3).h, WithinRel(0.01, 1e-12));
}

TEST_CASE("a dam that breaks on a dry bed follows Ritter, either way") {
  for (const double speed : {-0.9, 0.0, 1.0, 1.9}) {
    const double h = (2 - speed) * (2 - speed) / 9;
    CHECK_THAT(WaterRiemannSolution({1, 0}, {}, 1).at(speed).h, WithinRel(h, 1e-13));
    CHECK_THAT(WaterRiemannSolution({}, {1, 0}, 1).at(-speed).u,
               WithinRel(-2 * (1 + speed) / 3, 1e-13));
  }
}

TEST_CASE("random Riemann solutions conserve, over many decades") {
  testing::Draws draws(1);
  for (int trial = 0; trial < 60; ++trial) {
    const double scale = std::pow(10, draws.between(-12, 12));
    const auto draw = [&] {
      return Gas{scale * std::pow(10, draws.between(-1, 0)), draws.between(-6, 6),
                 scale * std::pow(10, draws.between(-3, 0))};
    };
    const Gas left = draw();
    const Gas right = draw();
    const double g = 4 / scale;
    const GasRiemannSolution gas(left, right, 1.4);
    const WaterRiemannSolution water({left.rho, left.u}, {right.rho, right.u}, g);
    // At t = 1 the box holds its first contents, and what came in through its ends.
    constexpr double kEnd = 16;
    constexpr int kCount = 4000;
    std::array<double, 4> gained{};
    for (int i = 0; i < kCount; ++i) {
      const double x = kEnd * (2 * (i + 0.5) / kCount - 1);
      const Gas first = x < 0 ? left : right;
      const std::array gains{
          gas.at(x).rho - first.rho, gas.at(x).rho * gas.at(x).u - first.rho * first.u,
          water.at(x).h - first.rho, water.at(x).h * water.at(x).u - first.rho * first.u};
      for (std::size_t k = 0; k < gains.size(); ++k) gained[k] += gains[k] * 2 * kEnd / kCount;
    }
    const double mass = left.rho * left.u - right.rho * right.u;
    const double carried = left.rho * left.u * left.u - right.rho * right.u * right.u;
    CAPTURE(trial);
    // A sample can miss a jump by 0.004, and the momentum can jump by 6 * 6.
    CHECK_THAT(gained[0], WithinAbs(mass, 0.05 * scale));
    CHECK_THAT(gained[1], WithinAbs(carried + left.p - right.p, 0.2 * scale));
    CHECK_THAT(gained[2], WithinAbs(mass, 0.05 * scale));
    CHECK_THAT(gained[3], WithinAbs(carried + g / 2 * (left.rho * left.rho - right.rho * right.rho),
                                    0.2 * scale));
  }
}

TEST_CASE("the inverse cube root is right to rounding, over all decades") {
  for (int power = -190; power <= 190; ++power) {
    const double x = std::pow(37, power);
    CHECK_THAT(lanes::inverse_cbrt(x), WithinRel(1 / std::cbrt(x), 1e-15));
  }
}

TEST_CASE("water's exact solution is finite down to the least depth, in any units") {
  const double gravity = GENERATE(1e-15, 1e-6, 9.81, 1e12);
  for (int left = 0; left <= 324; left += left < 300 ? 60 : 3) {
    for (int right = left; right <= 324; right += right < 300 ? 60 : 1) {
      const double c = std::sqrt(gravity) * std::pow(10, -left / 2.0);
      for (const double u : {-c, 0.0, c, std::sqrt(gravity)}) {
        const umsrd::Water on_face = umsrd::WaterRiemannSolution({std::pow(10, -left), u},
                                                                 {std::pow(10, -right), 0}, gravity)
                                         .at(0);
        if (!std::isfinite(on_face.h + on_face.u)) FAIL(left << ", " << right << ", " << u);
      }
    }
  }
  SUCCEED();
}

#include "mesh/checks.hpp"
#include "support/draws.hpp"
#include "umsrd/simulation.hpp"

namespace umsrd::mesh_checks {

TEST_CASE("A polygon of several loops has holes and islands, anywhere on the grid", "[mesh]") {
  testing::Draws draws(5);
  for (int trial = 0; trial < 40; ++trial) {
    const Point center{draws.between(0.35, 0.65), draws.between(0.35, 0.65)};
    // Every other one wraps round the periodic sides, and some lie on the grid's lines.
    const Point middle = trial % 8 == 0   ? Point{0.5, 0.5}
                         : trial % 2 == 0 ? center
                                          : center + Point{0.5, 0.5};
    const auto diamond = [&](double radius) {
      const double way = draws.below(2) == 0 ? radius : -radius;
      return std::vector{middle + Point{radius, 0}, middle + Point{0, way},
                         middle - Point{radius, 0}, middle - Point{0, way}};
    };
    const Solid target{Polygon{diamond(0.25), {diamond(0.3125), diamond(0.125)}}, trial % 3 == 0};
    Problem problem = unit_box(1 + draws.below(16), {target}, Boundary::Periodic);
    problem.initial = {{"u", Expression(1)}};
    problem.steps = 0;
    const double area = 2 * (0.3125 * 0.3125 - 0.25 * 0.25 + 0.125 * 0.125);
    CAPTURE(trial);
    CHECK_THAT(Simulation(problem).summary().mesh.fluid_volume,
               WithinAbs(target.invert ? area : 1 - area, 1e-14));
  }
}

TEST_CASE("A loop stays closed when its vertices are within rounding of other shapes'", "[mesh]") {
  testing::Draws draws(3);
  const Point corner{0.33333333333333137, 0.5625};
  const std::vector<Point> sliver{{0.41666666666666474, 0.6248760223388672}, {0, 0.0625}, corner};
  const Solid other = polygon({{5.0 / 6, 0.8125}, corner, {0, 0}});
  for (int trial = 0; trial < 100; ++trial) {
    const Point nudge{draws.between(-1, 1), draws.between(-1, 1)};
    const Solid speck = trial == 0
                            ? circle({0.333333333333331, 0.5624999999999994}, 5.978733960281817e-16)
                            : circle(corner + 1e-15 * nudge, draws.between(3e-16, 2e-15));
    const auto area = [&](const Solid& last) {
      Problem problem = unit_box(3, {polygon(sliver), speck, last});
      problem.grid.cells[1] = 4;
      return fluid_area(mesh_plane(problem));
    };
    CAPTURE(trial);
    CHECK_THAT(area(other) + area(inverted(other)),
               WithinAbs(1 - std::abs(cross(sliver[0] - corner, sliver[1] - corner)) / 2, 1e-13));
  }
}

TEST_CASE("Loops that cross each other are refused", "[mesh]") {
  const Polygon crossed{{{0, 0}, {0.5, 0}, {0, 0.5}}, {{{0.1, 0.1}, {0.9, 0.1}, {0.9, 0.9}}}};
  CHECK_THROWS_WITH(mesh_plane(unit_box(4, {{crossed}})), ContainsSubstring("crosses itself at"));
}

}  // namespace umsrd::mesh_checks

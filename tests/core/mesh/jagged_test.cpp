// Outlines whose teeth are far finer than the grid.
#include <numbers>

#include "geometry/overlay.hpp"
#include "mesh/checks.hpp"
#include "scheme/band/band.hpp"
#include "support/runs.hpp"

namespace umsrd::mesh_checks {
namespace {

/// Each vertex is at the next angle round the middle of the box, so the loop cannot cross itself.
std::vector<Point> jagged_star(int vertices) {
  testing::Draws draws(vertices);
  std::vector<Point> star;
  for (int k = 0; k < vertices; ++k) {
    const double angle = 2 * std::numbers::pi * k / vertices;
    star.push_back(Point{0.5, 0.5} +
                   draws.between(0.2, 0.35) * Point{std::cos(angle), std::sin(angle)});
  }
  return star;
}

}  // namespace

TEST_CASE("One crossing among many long, slanted teeth is found", "[mesh]") {
  const std::vector<Point> star = jagged_star(300);
  CHECK_FALSE(meshing::Overlay({Loops{star}}).edge_crossing());
  for (std::size_t k = 0; k < star.size(); k += 7) {
    // The edges to this point pass through the other teeth of a sixth of the star.
    std::vector<Point> bent = star;
    bent[k] = star[(k + 50) % star.size()] + Point{1e-3, 1e-3};
    CAPTURE(k);
    CHECK(meshing::Overlay({Loops{bent}}).edge_crossing());
  }
}

TEST_CASE("The stencils of slivers do not grow with the number of teeth in a cell", "[mesh]") {
  const auto terms_per_stencil = [](int vertices) {
    const std::vector<Point> star = jagged_star(vertices);
    const Problem problem = unit_box(12, {polygon(star)});
    const Mesh mesh = mesh_plane(problem);
    CHECK_THAT(fluid_area(mesh), WithinAbs(1 - meshing::signed_area(star), 1e-12));
    const Band band =
        make_band(mesh, band_volumes(mesh, {0, 0}), problem.boundary, Limiter::Minmod);
    double terms = 0;
    for (const FittedStencil& stencil : band.fitted_stencils) terms += stencil.terms.size();
    return terms / static_cast<double>(band.fitted_stencils.size());
  };
  CHECK(terms_per_stencil(4000) < 1.5 * terms_per_stencil(1000));
}

TEST_CASE("A stream past fine teeth is stable and conservative at second order", "[mesh][slow]") {
  Problem problem = parse_problem(R"({"grid": {"cells": [12, 12]}, "equation": {"type": "euler"},
    "initial": {"rho": 1.4, "u": 0.5, "p": 1}, "scheme": {"order": 2}, "end_time": 1})");
  problem.solids = {polygon(jagged_star(2000))};
  const Summary summary = testing::run_to_end(problem);
  CHECK_FALSE(summary.divergence);
  CHECK(testing::imbalance(summary.conserved.front()) < 1e-12);
  // Twice the pressure behind the shock that a wall across the stream reflects, 1.94.
  CHECK(summary.fields.back().max < 2 * 1.94);
}

}  // namespace umsrd::mesh_checks

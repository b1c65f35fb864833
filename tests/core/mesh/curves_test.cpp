#include <numbers>

#include "mesh/checks.hpp"

namespace umsrd::mesh_checks {
namespace {

Solid disk(bool as_level_set, Point center, double radius) {
  if (!as_level_set) return circle(center, radius);
  return level_set("(x - a)^2 + (y - b)^2 - r^2",
                   {{"a", center.x}, {"b", center.y}, {"r", radius}});
}

/// Cut volumes that have no mirror image with as many faces.
template <typename Mirror>
int unmatched_volumes(const Mesh& mesh, const Mirror& mirror) {
  const auto volumes = mesh.cut_volumes();
  return static_cast<int>(std::count_if(volumes.begin(), volumes.end(), [&](const CutVolume& a) {
    return std::none_of(volumes.begin(), volumes.end(), [&](const CutVolume& b) {
      return distance(mirror(a.centroid), b.centroid) < 1e-14 &&
             std::abs(a.fraction - b.fraction) < 1e-13 && a.faces.size() == b.faces.size();
    });
  }));
}

TEST_CASE("The area of an annulus converges at second order", "[slow][mesh]") {
  const bool as_level_set = GENERATE(false, true);
  const Point center{0.503, 0.489};
  const auto error = [&](int cells) {
    const double outer =
        fluid_area(mesh_plane(unit_box(cells, {inverted(disk(as_level_set, center, 0.41))})));
    const double ring = fluid_area(mesh_plane(unit_box(
        cells, {inverted(disk(as_level_set, center, 0.41)), disk(as_level_set, center, 0.25)})));
    // The two walls' errors have opposite signs, and must not hide each other.
    return std::abs(outer - std::numbers::pi * 0.41 * 0.41) +
           std::abs(outer - ring - std::numbers::pi * 0.25 * 0.25);
  };
  CHECK_THAT(std::log2(error(24) / error(192)) / 3, WithinAbs(2, 0.1));
}

TEST_CASE("Centered circles mirror, with every vertex on the curve", "[mesh]") {
  const bool as_level_set = GENERATE(false, true);
  const int cells = GENERATE(20, 21);
  // Inside one cell, tangent to grid lines, and through nodes.
  const double cells_wide = GENERATE(0.6, 1, 2, 2 * std::numbers::sqrt2, 7.3, 10);
  CAPTURE(as_level_set, cells, cells_wide);
  const double radius = 0.5 * cells_wide / cells;
  const Mesh mesh = sound_mesh(unit_box(cells, {disk(as_level_set, {0.5, 0.5}, radius)}));
  CHECK(unmatched_volumes(mesh, [](Point p) { return Point{1 - p.x, p.y}; }) == 0);
  CHECK(unmatched_volumes(mesh, [](Point p) { return Point{p.x, 1 - p.y}; }) == 0);
  CHECK(unmatched_volumes(mesh, [](Point p) { return Point{p.y, p.x}; }) == 0);
  CHECK_THAT(1 - fluid_area(mesh), WithinRel(std::numbers::pi * radius * radius, 0.05));
  double miss = 0;
  double shortest = 1;
  for (const Face& wall : walls_of(mesh)) {
    miss = std::max(miss, std::abs(distance(wall.from, {0.5, 0.5}) - radius));
    shortest = std::min(shortest, wall.length);
  }
  CHECK(miss < 1e-15);
  CHECK(shortest > 1e-4);
}

TEST_CASE("A large circle has one chord in each cell", "[mesh]") {
  const Mesh mesh = sound_mesh(unit_box(40, {disk(GENERATE(false, true), {0.5, 0.5}, 0.31)}));
  CHECK(walls_of(mesh).size() == mesh.cut_volumes().size());
}

TEST_CASE("A circle on a periodic corner is the centered one, moved", "[mesh]") {
  const double radius = GENERATE(0.23, 0.5, 0.6);
  const bool invert = GENERATE(false, true);
  const auto mesh_at = [&](Point center) {
    return sound_mesh(unit_box(14, {{Circle{center, radius}, invert}}, Boundary::Periodic));
  };
  const Mesh centered = mesh_at({0.5, 0.5});
  const Mesh moved = mesh_at({1, -2});
  CHECK(moved.cut_volumes().size() == centered.cut_volumes().size());
  CHECK_THAT(fluid_area(moved), WithinAbs(fluid_area(centered), 1e-14));
  CHECK_THAT(wall_length(moved), WithinAbs(wall_length(centered), 1e-14));
}

TEST_CASE("A huge circle is a gently curved floor", "[mesh]") {
  const double radius = 1e4;
  const Problem problem = unit_box(16, {circle({0.5, 0.3 - radius}, radius)}, Boundary::Periodic);
  CHECK_THAT(fluid_area(sound_mesh(problem)), WithinAbs(0.7 + 1 / (24 * radius), 1e-7));
}

TEST_CASE("A periodic level set has no step at the seam", "[mesh]") {
  Problem problem = unit_box(16, {level_set("0.75 + 0.1*sin(2*pi*x) - y")});
  problem.boundary.left = problem.boundary.right = Boundary::Periodic;
  const Mesh mesh = sound_mesh(problem);
  CHECK_THAT(fluid_area(mesh), WithinAbs(0.75, 1e-14));
  for (const Face& wall : walls_of(mesh)) CHECK(wall.normal.y > 0.8);
}

TEST_CASE("A saddle divides the fluid", "[mesh]") {
  const std::string formula =
      GENERATE("(x - a)*(y - b)", "(x - a)^2 - (y - b)^2",
               "(x - a + 0.3*(y - b))*(y - b - 0.2*(x - a))", "(x - a)*(y - b) - 1e-5");
  const Point saddle =
      GENERATE(Point{0.5, 0.5}, Point{0.55, 0.55}, Point{0.5, 0.537}, Point{0.521, 0.567});
  CAPTURE(formula, saddle.x, saddle.y);
  const Mesh mesh =
      sound_mesh(unit_box(10, {level_set(formula, {{"a", saddle.x}, {"b", saddle.y}})}));
  CHECK(body_areas(mesh).size() == 2);
}

TEST_CASE("A level-set plate a fifth of a cell thick is tight at any angle", "[mesh]") {
  const double angle = 0.13 * GENERATE(range(0, 12));
  const Solid plate =
      level_set("abs((x - 0.507)*cos(a) + (y - 0.49)*sin(a)) - 0.1/40", {{"a", angle}});
  CHECK(body_areas(sound_mesh(unit_box(40, {plate}))).size() == 2);
}

TEST_CASE("A level set is evaluated only in the box, and must be finite there", "[mesh]") {
  const Solid dome = level_set("y - sqrt(x)*sqrt(1 - x) + 0*sqrt(y)*sqrt(1 - y)");
  CHECK_THAT(fluid_area(sound_mesh(unit_box(40, {dome}))),
             WithinAbs(1 - std::numbers::pi / 8, 1e-3));
  CHECK_THROWS_WITH(mesh_plane(unit_box(8, {level_set("1/(x - 0.25)")})),
                    StartsWith("solids[0].level_set") && ContainsSubstring("0.25"));
}

}  // namespace
}  // namespace umsrd::mesh_checks

#include <numbers>

#include "mesh/checks.hpp"

namespace umsrd::mesh_checks {
namespace {

/// Solid below the line through (0, left) and (1, right).
Solid ramp(double left, double right) {
  return polygon({{0, -1}, {1, -1}, {1, right}, {0, left}});
}

double smallest_fraction(const Mesh& mesh) {
  double smallest = 1;
  for (const CutVolume& volume : mesh.cut_volumes()) smallest = std::min(smallest, volume.fraction);
  return smallest;
}

TEST_CASE("The paper's tilted wall cuts 96 cells", "[mesh]") {
  const Solid wall = GENERATE(ramp(0.35, 0.65), level_set("y - (0.5 + 0.3*(x - 0.5))"),
                              inverted(level_set("0.5 + 0.3*(x - 0.5) - y")),
                              polygon({{-2, -0.25}, {3, -0.25}, {3, 1.25}}));
  const Mesh mesh = sound_mesh(unit_box(80, {wall}));
  std::vector<double> fractions;
  for (const CutVolume& volume : mesh.cut_volumes()) fractions.push_back(volume.fraction);
  std::sort(fractions.begin(), fractions.end());
  REQUIRE(fractions.size() == 96);
  CHECK_THAT(fractions.front(), WithinAbs(1.0 / 60, 1e-13));
  CHECK_THAT(fractions.back(), WithinAbs(59.0 / 60, 1e-13));
  CHECK(walls_of(mesh).size() == 96);
}

TEST_CASE("A square on grid lines keeps its area when shifted by 1e-12", "[mesh]") {
  const double shift = GENERATE(0, 1e-12, -1e-12);
  const Solid square =
      GENERATE_COPY(rectangle({shift - 0.1, shift - 0.1}, {shift + 0.1, shift + 0.1}),
                    level_set("max(abs(x - s), abs(y - s)) - 0.1", {{"s", shift}}));
  Problem problem = unit_box(20, {square});
  problem.grid.lower = {-1, -1};
  const Mesh mesh = sound_mesh(problem);
  CHECK_THAT(fluid_area(mesh), WithinAbs(3.96, 1e-14));
  CHECK_THAT(wall_length(mesh), WithinAbs(0.8, 1e-14));
  CHECK_THAT(smallest_fraction(mesh), WithinRel(shift == 0 ? 1 : 1e-11, 1e-3));
}

TEST_CASE("A wall on a grid line or the box's side leaves whole cells", "[mesh]") {
  const double height = GENERATE(0.25, 0.0);
  const Solid floor = GENERATE_COPY(ramp(height, height), level_set("y - a", {{"a", height}}),
                                    inverted(level_set("a - y", {{"a", height}})),
                                    inverted(rectangle({-1, height}, {2, 2})));
  const Mesh mesh = sound_mesh(unit_box(8, {floor}));
  CHECK(fluid_area(mesh) == 1 - height);
  CHECK(smallest_fraction(mesh) == 1);
  CHECK(walls_of(mesh).size() == 8);
  CHECK(wall_length(mesh) == 1);
}

TEST_CASE("Slivers are kept, and rounding makes none", "[mesh]") {
  const double leg = std::sqrt(2e-10) / 8;
  CHECK_THAT(smallest_fraction(sound_mesh(unit_box(8, {ramp(0.25 - leg, 1.25 - leg)}))),
             WithinRel(1e-10, 1e-9));
  const double top = 0.25 - 1e-10 / 8;
  CHECK_THAT(smallest_fraction(sound_mesh(unit_box(8, {ramp(top, top)}))), WithinRel(1e-10, 1e-5));
  const double offset = GENERATE(1e-15, -1e-15);
  const Mesh near_nodes = sound_mesh(unit_box(8, {ramp(0.25 + offset, 0.75 + offset)}));
  CHECK_THAT(fluid_area(near_nodes), WithinAbs(0.5, 2e-15));
  const Mesh shallow = sound_mesh(unit_box(10, {ramp(0.3 - 0.0003, 0.3 + 0.0007)}));
  CHECK(shallow.cut_volumes().size() == 10);
}

TEST_CASE("A notch keeps its tip", "[mesh]") {
  const double half = 0.5 * std::tan(5 * std::numbers::pi / 180);
  const Mesh mesh = sound_mesh(unit_box(16, {polygon({{0, 0},
                                                      {1, 0},
                                                      {1, 0.6},
                                                      {0.52 + half, 0.6},
                                                      {0.52, 0.1},
                                                      {0.52 - half, 0.6},
                                                      {0, 0.6}})}));
  CHECK_THAT(fluid_area(mesh), WithinAbs(0.4 + 0.5 * half, 1e-14));
  CHECK(body_areas(mesh).size() == 1);
}

TEST_CASE("A sealed pocket is a volume with only walls", "[mesh]") {
  // One outline, which reaches the pocket along a slit.
  const Mesh mesh = sound_mesh(unit_box(10, {polygon({{0.3, 0.3},
                                                      {0.52, 0.52},
                                                      {0.52, 0.56},
                                                      {0.57, 0.56},
                                                      {0.57, 0.52},
                                                      {0.52, 0.52},
                                                      {0.3, 0.3},
                                                      {0.8, 0.3},
                                                      {0.8, 0.8},
                                                      {0.3, 0.8}})}));
  const std::vector<double> areas = body_areas(mesh);
  REQUIRE(areas.size() == 2);
  CHECK_THAT(areas[0], WithinRel(0.2 * mesh.uncut_size(), 1e-13));
  CHECK(mesh.faces_of(VolumeId{55}).size() == 4);
  CHECK(distance(mesh.centroid(VolumeId{55}), {0.545, 0.54}) < 1e-15);
}

TEST_CASE("A thin plate divides its cells", "[mesh]") {
  const int cells = GENERATE(10, 40);
  const double left = 0.5 + 0.41 / cells;
  const double right = left + 0.3 / cells;
  const Parameters faces{{"a", left}, {"b", right}};
  const Solid plate = GENERATE_COPY(rectangle({left, 0}, {right, 1}),
                                    level_set("abs(x - (a + b)/2) - (b - a)/2", faces),
                                    level_set("(x - a)*(x - b)", faces));
  const Mesh mesh = sound_mesh(unit_box(cells, {plate}));
  CHECK(mesh.id_count() == cells * cells + cells);
  const std::vector<double> areas = body_areas(mesh);
  REQUIRE(areas.size() == 2);
  CHECK_THAT(areas[0], WithinAbs(1 - right, 1e-14));
  CHECK_THAT(areas[1], WithinAbs(left, 1e-14));
}

TEST_CASE("Solids inside one cell make holes, which may hold fluid in turn", "[mesh]") {
  const Mesh mesh =
      sound_mesh(unit_box(1, {rectangle({0.1, 0.1}, {0.9, 0.2}), rectangle({0.1, 0.8}, {0.9, 0.9}),
                              rectangle({0.1, 0.1}, {0.2, 0.9}), rectangle({0.8, 0.1}, {0.9, 0.9}),
                              rectangle({0.4, 0.4}, {0.5, 0.5})}));
  REQUIRE(mesh.cut_volumes().size() == 2);
  CHECK_THAT(mesh.fraction(VolumeId{0}), WithinAbs(0.36, 1e-15));
  CHECK_THAT(mesh.fraction(VolumeId{1}), WithinAbs(0.35, 1e-15));
  for (const CutVolume& volume : mesh.cut_volumes()) CHECK(volume.outline.size() == 2);
}

TEST_CASE("Solids that touch leave no gap", "[mesh]") {
  const Mesh at_a_point =
      sound_mesh(unit_box(7, {rectangle({0, 0}, {0.5, 0.5}), rectangle({0.5, 0.5}, {1, 1})}));
  CHECK(body_areas(at_a_point).size() == 2);

  const auto on_slope = [](double x) { return Point{x, 0.2 + x / 3}; };
  const Mesh along_an_edge =
      sound_mesh(unit_box(13, {polygon({on_slope(0.1), on_slope(0.9), {0.9, 0.1}}),
                               polygon({on_slope(0.23), on_slope(0.71), {0.4, 0.9}})}));
  CHECK(body_areas(along_an_edge).size() == 1);
  CHECK(smallest_fraction(along_an_edge) > 1e-6);
}

TEST_CASE("Far vertices cost no accuracy", "[mesh]") {
  const double far = GENERATE(0x1p10, 0x1p40);
  const Solid wall = polygon({{-far, 0.25 - far / 4}, {far, -far}, {far, 0.25 + far / 4}});
  CHECK_THAT(fluid_area(sound_mesh(unit_box(9, {wall}))), WithinAbs(0.625, 1e-15));
  const Solid elsewhere = rectangle({far, far}, {2 * far, 2 * far});
  CHECK(sound_mesh(unit_box(9, {elsewhere})).cut_volumes().empty());
}

TEST_CASE("Polygons wrap round periodic axes", "[mesh]") {
  const std::array<int, 2> cells = GENERATE(std::array{10, 7}, std::array{1, 9}, std::array{2, 1});
  const auto mesh_with = [cells](const Solid& solid) {
    Problem problem = unit_box(1, {solid}, Boundary::Periodic);
    problem.grid.cells = cells;
    return sound_mesh(problem);
  };
  const auto check = [](const Mesh& mesh, double area, double walls) {
    CHECK_THAT(fluid_area(mesh), WithinAbs(area, 1e-14));
    CHECK_THAT(wall_length(mesh), WithinAbs(walls, 1e-14));
  };
  const Solid corner = rectangle({0.85, -3.1}, {1.25, -2.8});
  check(mesh_with(corner), 0.88, 1.4);
  check(mesh_with(inverted(corner)), 0.12, 1.4);
  // Solid on one side of the seam only.
  check(mesh_with(rectangle({0, 0}, {0.3, 1})), 0.7, 2);
  // Images that overlap.
  check(mesh_with(inverted(rectangle({0.4, 0.2}, {1.7, 0.5}))), 0.3, 2);
  // Drawn past both ends, so taken as drawn.
  check(mesh_with(polygon({{-1, 0.1}, {2, 0.1}, {2, 0.7}})), 0.7, 1.2 + std::hypot(1, 0.2));
}

TEST_CASE("Bad geometry is refused with its key and place", "[mesh]") {
  const auto refuses = [](const Solid& solid, const std::string& message) {
    CHECK_THROWS_WITH(mesh_plane(unit_box(8, {circle({0, 0}, 0.1), solid})), message);
  };
  const std::string crossing = "solids[1].polygon: crosses itself at (0.5, 0.25)";
  refuses(polygon({{0, 0}, {1, 0.5}, {1, 0}, {0, 0.5}}), crossing);
  refuses(polygon({{0, 0}, {0.5, 0.25}, {1, 0.5}, {1, 0}, {0.5, 0.25}, {0, 0.5}}), crossing);
  refuses(polygon({{0, 0}, {1, 0}, {0, 1}, {0, 0}, {1, 0}, {0, 1}}),
          "solids[1].polygon: crosses itself at (1, 0)");
  refuses(polygon({{0.1, 0.1}, {0.2, 0.4}, {0.3, 0.7}}), "solids[1].polygon: has no area");
  refuses(polygon({{0.1, 0.1}, {0.1, 0.1}, {0.1, 0.1}}), "solids[1].polygon: has no area");
  refuses(polygon({{0, 0}, {1e200, 0}, {0, 1}}),
          "solids[1].polygon: must lie within 1e100 of the origin");
  refuses(rectangle({0, 0}, {1, 1}), "solids: no fluid is left in the box");
  refuses(level_set("-1"), "solids: no fluid is left in the box");
}

}  // namespace
}  // namespace umsrd::mesh_checks

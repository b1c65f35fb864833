#include "mesh/checks.hpp"
#include "support/scenes.hpp"

namespace umsrd::mesh_checks {
namespace {

bool is_fluid_at(const Problem& problem, Point point) {
  return std::none_of(problem.solids.begin(), problem.solids.end(), [&](const Solid& solid) {
    return scenes::is_solid_at(problem, solid, point);
  });
}

using Line = std::pair<Point, Point>;

std::vector<Line> all_edges(const Problem& problem) {
  const Point lower = problem.grid.lower;
  const Point upper = problem.grid.upper;
  std::vector<Line> edges{{lower, {upper.x, lower.y}}, {{lower.x, upper.y}, upper}};
  for (const Solid& solid : problem.solids) {
    const std::vector<Point>& vertices = std::get<Polygon>(solid.shape).vertices;
    for (const Point shift : scenes::images_of(problem, solid)) {
      for (std::size_t i = 0; i < vertices.size(); ++i) {
        edges.emplace_back(vertices[i] + shift, vertices[(i + 1) % vertices.size()] + shift);
      }
    }
  }
  return edges;
}

/// The fluid area among polygons, with no grid. Between neighboring vertices and crossings the
/// height of fluid is linear in x, so the midpoint rule is exact.
double area_by_slabs(const Problem& problem) {
  const Point lower = problem.grid.lower;
  const Point upper = problem.grid.upper;
  const std::vector<Line> edges = all_edges(problem);
  std::vector<double> cuts{upper.x};
  for (const auto& [a, b] : edges) {
    cuts.push_back(std::clamp(a.x, lower.x, upper.x));
    for (const auto& [c, d] : edges) {
      const double spread = cross(b - a, d - c);
      if (spread == 0 || cross(b - a, c - a) * cross(b - a, d - a) > 0) continue;
      const double part = cross(c - a, d - c) / spread;
      if (part > 0 && part < 1)
        cuts.push_back(std::clamp(a.x + part * (b.x - a.x), lower.x, upper.x));
    }
  }
  std::sort(cuts.begin(), cuts.end());
  cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
  double area = 0;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    const double x = 0.5 * (cuts[i - 1] + cuts[i]);
    std::vector<double> heights;
    for (const auto& [a, b] : edges) {
      if ((a.x < x) == (b.x < x)) continue;
      heights.push_back(std::clamp(a.y + (x - a.x) / (b.x - a.x) * (b.y - a.y), lower.y, upper.y));
    }
    std::sort(heights.begin(), heights.end());
    for (std::size_t j = 1; j < heights.size(); ++j) {
      const double gap = heights[j] - heights[j - 1];
      if (gap > 0 && is_fluid_at(problem, {x, heights[j] - 0.5 * gap})) {
        area += gap * (cuts[i] - cuts[i - 1]);
      }
    }
  }
  return area;
}

/// Uncut cells whose kind disagrees with the shapes at their center.
int misplaced_cells(const Problem& problem, const Mesh& mesh) {
  int count = 0;
  for (const VolumeId cell : mesh.ids()) {
    if (mesh.kind(cell) == CellKind::Cut) continue;
    count += is_fluid_at(problem, mesh.centroid(cell)) == mesh.is_fluid(cell) ? 0 : 1;
  }
  return count;
}

void check_scenes(unsigned count) {
  for (unsigned seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    const Problem problem = random_scene(seed);
    const Mesh mesh = sound_mesh(problem);
    CHECK(misplaced_cells(problem, mesh) == 0);
    const auto is_polygon = [](const Solid& solid) {
      return std::holds_alternative<Polygon>(solid.shape);
    };
    if (std::all_of(problem.solids.begin(), problem.solids.end(), is_polygon)) {
      CHECK_THAT(fluid_area(mesh), WithinAbs(area_by_slabs(problem), 1e-12));
    }
  }
}

TEST_CASE("40 random scenes give sound meshes with the right area", "[mesh]") {
  check_scenes(40);
}

TEST_CASE("200 random scenes give sound meshes with the right area", "[mesh][slow]") {
  check_scenes(200);
}

TEST_CASE("10,000 random scenes give sound meshes with the right area", "[mesh][.long]") {
  check_scenes(10000);
}

TEST_CASE("A level set too fine to resolve still gives a sound mesh", "[mesh]") {
  const std::string formula =
      GENERATE("sin(1e3*x*y + 300*x)", "(x + 0.3)*(y + 0.7) - x*y - 0.7*x - 0.3*y - 0.21",
               "sin(16*pi*x)*sin(16*pi*y)", "if(mod(40*x, 1) < mod(23*y, 1), -1, 0)");
  const Boundary sides = GENERATE(Boundary::Wall, Boundary::Periodic);
  CAPTURE(formula);
  CHECK(sound_mesh(unit_box(4, {level_set(formula)}, sides)).cut_volumes().size() >= 16);
}

TEST_CASE("Many edges through nearly one point are untangled", "[mesh][slow]") {
  const double scatter = GENERATE(0, 1e-16, 1e-15, 3e-15, 1e-14);
  const Point hub = GENERATE(Point{0.5, 0.5}, Point{0.5, 0.43}, Point{0.56, 0.43});
  std::vector<Solid> blades;
  for (int i = 0; i < 12; ++i) {
    const Point center = hub + scatter * Point{std::sin(7.0 * i), std::cos(11.0 * i)};
    const Point arm = 0.3 * Point{std::cos(0.01 * i * i), std::sin(0.01 * i * i)};
    blades.push_back(polygon({center - arm, center + arm, center + 0.5 * Point{-arm.y, arm.x}}));
  }
  const Problem problem = unit_box(8, blades);
  CHECK_THAT(fluid_area(sound_mesh(problem)), WithinAbs(area_by_slabs(problem), 1e-12));
}

}  // namespace
}  // namespace umsrd::mesh_checks

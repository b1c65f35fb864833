#include "simulation/derived.hpp"

#include <algorithm>
#include <cmath>

#include "scheme/band/band.hpp"

namespace umsrd {
namespace {

/// The slope of a plane that is fitted to the volume's connected 3 by 3 block, per cell width.
Point fitted_slope(const Mesh& mesh, const ByVolume<double>& values, VolumeId id) {
  const auto block = connected_block(
      id, {1, 1}, [&](VolumeId near) { return links_of(mesh, near); },
      [](VolumeId) { return std::vector<MeshLink>(); });
  std::vector<Point> offsets;
  for (const auto& near : block) offsets.push_back(near.displacement);
  const std::vector<Point> weights = plane_fit_weights(offsets);
  Point slope;
  for (std::size_t k = 0; k < block.size(); ++k)
    slope = slope + (values[block[k].volume] - values[id]) * weights[k];
  return slope;
}

/// Central differences among full cells, and a fit anywhere else. Neither is limited.
Point gradient_at(const Mesh& mesh, const ByVolume<double>& values, VolumeId id) {
  const auto central = [&](int right, int up) -> std::optional<double> {
    const VolumeId behind = first_volume(mesh.cell_beside(mesh.cell_of(id), -right, -up));
    const VolumeId ahead = first_volume(mesh.cell_beside(mesh.cell_of(id), right, up));
    const auto is_full = [&](VolumeId near) { return near != kNoVolume && mesh.is_full(near); };
    if (!is_full(id) || !is_full(behind) || !is_full(ahead)) return std::nullopt;
    return 0.5 * (values[ahead] - values[behind]);
  };
  const std::optional<double> x = central(1, 0);
  const std::optional<double> y = mesh.dimension() == 2 ? central(0, 1) : 0;
  const Point slope = x && y ? Point{*x, *y} : fitted_slope(mesh, values, id);
  return {slope.x / mesh.lattice().spacing.x, slope.y / mesh.lattice().spacing.y};
}

}  // namespace

std::vector<std::string> derived_names(const Discretization& space) {
  const EquationDescription& equation = space.scheme->equation();
  std::vector<std::string> names;
  if (equation.has_momentum) names.emplace_back("speed");
  names.insert(names.end(), equation.derived_fields.begin(), equation.derived_fields.end());
  if (equation.has_momentum && space.mesh->dimension() == 2) names.emplace_back("vorticity");
  names.emplace_back("schlieren");
  return names;
}

ByVolume<double> derived_field(const Discretization& space, const State& state,
                               std::string_view name) {
  const Mesh& mesh = *space.mesh;
  const EquationDescription& equation = space.scheme->equation();
  const int count = static_cast<int>(equation.fields.size());
  const auto own = std::find(equation.derived_fields.begin(), equation.derived_fields.end(), name);
  if (own != equation.derived_fields.end()) {
    return space.scheme->field(state,
                               count + static_cast<int>(own - equation.derived_fields.begin()));
  }
  ByVolume<double> result(mesh.id_count());
  if (name == "schlieren") {
    const ByVolume<double> shown = space.scheme->field(state, equation.has_bed ? count - 1 : 0);
    for (const VolumeId id : space.numbering.ids()) {
      const Point gradient = gradient_at(mesh, shown, id);
      result[id] = std::hypot(gradient.x, gradient.y);
    }
    return result;
  }
  const ByVolume<double> u = space.scheme->field(state, 1);
  const ByVolume<double> v = mesh.dimension() == 2 ? space.scheme->field(state, 2) : result;
  const bool is_speed = name == "speed";
  for (const VolumeId id : space.numbering.ids()) {
    result[id] = is_speed ? std::hypot(u[id], v[id])
                          : gradient_at(mesh, v, id).x - gradient_at(mesh, u, id).y;
  }
  return result;
}

}  // namespace umsrd

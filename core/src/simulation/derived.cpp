#include "simulation/derived.hpp"

#include <algorithm>
#include <cmath>

#include "simulation/gradient.hpp"

namespace umsrd {
namespace {

/// Water is dry where the equation would give it no velocity, whatever its momentum.
ByVolume<bool> dry_volumes(const Discretization& space, const State& state) {
  ByVolume<bool> dry(space.mesh->id_count());
  if (!space.equation().has_bed) return dry;
  State moving = state;
  moving[1] = moving[0];
  const ByVolume<double> u = space.fields().field(moving, 1);
  for (const VolumeId id : space.numbering().ids()) dry[id] = u[id] == 0;
  return dry;
}

}  // namespace

std::vector<std::string> derived_names(const Discretization& space) {
  const EquationDescription& equation = space.equation();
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
  const EquationDescription& equation = space.equation();
  const int count = static_cast<int>(equation.fields.size());
  const auto own = std::find(equation.derived_fields.begin(), equation.derived_fields.end(), name);
  if (own != equation.derived_fields.end()) {
    return space.fields().field(state,
                                count + static_cast<int>(own - equation.derived_fields.begin()));
  }
  ByVolume<double> result(mesh.id_count());
  if (name == "schlieren") {
    const ByVolume<double> shown = space.fields().field(state, equation.has_bed ? count - 1 : 0);
    const ByVolume<bool> dry = dry_volumes(space, state);
    for (const VolumeId id : space.numbering().ids()) {
      const Point gradient = gradient_at(mesh, shown, dry, id);
      result[id] = std::hypot(gradient.x, gradient.y);
    }
    return result;
  }
  const ByVolume<double> u = space.fields().field(state, 1);
  const ByVolume<double> v = mesh.dimension() == 2 ? space.fields().field(state, 2) : result;
  if (name == "speed") {
    for (const VolumeId id : space.numbering().ids()) result[id] = std::hypot(u[id], v[id]);
    return result;
  }
  const ByVolume<bool> dry = dry_volumes(space, state);
  for (const VolumeId id : space.numbering().ids()) {
    result[id] = gradient_at(mesh, v, dry, id).x - gradient_at(mesh, u, dry, id).y;
  }
  return result;
}

}  // namespace umsrd

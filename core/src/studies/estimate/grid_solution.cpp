#include "studies/estimate/grid_solution.hpp"

#include <algorithm>
#include <cmath>

#include "simulation/gradient.hpp"
#include "simulation/internals.hpp"
#include "studies/estimate/overlap.hpp"

namespace umsrd {
namespace {

/// The mean of a field over `parts`, each with its own slope: without slopes, grids that do not
/// nest would differ at first order. The mean is then moved from the parts' centroid to `center`,
/// since two grids cut a curved wall or a shore differently.
double restricted(const Mesh& mesh, const ByVolume<double>& values, const ByVolume<bool>& dry,
                  const std::vector<Overlap>& parts, Point center) {
  double size = 0;
  double total = 0;
  Point slopes;
  Point offsets;
  for (const Overlap& part : parts) {
    const Point slope = gradient_at(mesh, values, dry, part.id);
    size += part.size;
    total += part.size * (values[part.id] + dot(slope, part.centroid - mesh.sample_point(part.id)));
    slopes = slopes + part.size * slope;
    offsets = offsets + part.size * (center - part.centroid);
  }
  return (total + dot(slopes, offsets) / size) / size;
}

}  // namespace

GridSolution::GridSolution(const Simulation& simulation)
    : mesh_(*SimulationInternals(simulation).space.mesh), dry_(mesh_.id_count()) {
  const auto [space, state] = SimulationInternals(simulation);
  for (int k = 0; k < std::ssize(simulation.field_names()); ++k) {
    fields_.push_back(space.fields().field(state, k));
  }
  is_water_ = space.equation().has_bed;
  if (!is_water_) return;
  // The velocity of the film that waves leave on a beach means little, and does not converge.
  constexpr double kDryShare = 1e-3;
  const ByVolume<double>& depth = fields_.front();
  double deepest = 0;
  for (const VolumeId id : space.numbering().ids()) deepest = std::max(deepest, depth[id]);
  for (const VolumeId id : space.numbering().ids()) dry_[id] = depth[id] <= kDryShare * deepest;
}

std::vector<double> GridSolution::l1_differences(const GridSolution& finer) const {
  const OverlapFinder overlaps(mesh_, finer.mesh_);
  std::vector<double> sums(fields_.size());
  for (const VolumeId id : mesh_.ids()) {
    if (!mesh_.is_fluid(id)) continue;
    std::vector<Overlap> parts = overlaps.under(id);
    if (parts.empty()) continue;
    std::erase_if(parts, [&](const Overlap& part) -> bool { return finer.dry_[part.id]; });
    const auto excess = [&](std::size_t k) {
      return restricted(finer.mesh_, finer.fields_[k], finer.dry_, parts, mesh_.sample_point(id)) -
             fields_[k][id];
    };
    if (!dry_[id] && !parts.empty()) {
      for (std::size_t k = is_water_ ? 1 : 0; k < fields_.size(); ++k) {
        sums[k] += mesh_.size(id) * std::abs(excess(k));
      }
    }
    if (!is_water_ || (dry_[id] && parts.empty())) continue;
    // The depth is that of the finer surface over this bed, so that still water has no difference
    // merely because two grids sample the bed at different points.
    const double depth = fields_.front()[id];
    const double rise = parts.empty() ? -depth : std::max(excess(fields_.size() - 1), -depth);
    sums.front() += mesh_.size(id) * std::abs(rise);
  }
  return sums;
}

}  // namespace umsrd

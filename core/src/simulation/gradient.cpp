#include "simulation/gradient.hpp"

#include "scheme/band/band.hpp"

namespace umsrd {
namespace {

/// The slope of a plane that is fitted to the volume's connected 3 by 3 block, per cell width.
Point fitted_slope(const Mesh& mesh, const ByVolume<double>& values, const ByVolume<bool>& dry,
                   VolumeId id) {
  const auto wet_links = [&](VolumeId near) {
    std::vector<MeshLink> links = links_of(mesh, near);
    std::erase_if(links, [&](const MeshLink& link) -> bool { return dry[link.neighbor]; });
    return links;
  };
  const auto block =
      connected_block(id, {1, 1}, wet_links, [](VolumeId) { return std::vector<MeshLink>(); });
  std::vector<Point> offsets;
  for (const auto& near : block) offsets.push_back(near.displacement);
  const std::vector<Point> weights = plane_fit_weights(offsets);
  Point slope;
  for (std::size_t k = 0; k < block.size(); ++k)
    slope = slope + (values[block[k].volume] - values[id]) * weights[k];
  return slope;
}

}  // namespace

Point gradient_at(const Mesh& mesh, const ByVolume<double>& values, const ByVolume<bool>& dry,
                  VolumeId id) {
  if (dry[id]) return {};
  const CellIndex cell = mesh.cell_of(id);
  const bool is_outermost = mesh.is_outermost(id);
  bool is_plain = mesh.is_full(id);
  const auto beside = [&](int right, int up) {
    // A picture asks for every cell, and only the outermost need the costly wrap.
    const VolumeId near =
        first_volume(is_outermost ? mesh.cell_beside(cell, right, up)
                                  : CellIndex{value_of(cell) + right + up * mesh.columns()});
    is_plain = is_plain && near != kNoVolume && mesh.is_full(near) && !dry[near];
    return is_plain ? values[near] : 0;
  };
  Point slope{0.5 * (beside(1, 0) - beside(-1, 0)), 0};
  if (mesh.dimension() == 2) slope.y = 0.5 * (beside(0, 1) - beside(0, -1));
  if (!is_plain) slope = fitted_slope(mesh, values, dry, id);
  return {slope.x / mesh.lattice().spacing.x, slope.y / mesh.lattice().spacing.y};
}

}  // namespace umsrd

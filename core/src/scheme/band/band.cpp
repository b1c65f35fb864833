#include "scheme/band/band.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <set>
#include <utility>

#include "numerics/block.hpp"

namespace umsrd {
namespace {

class BandBuilder {
 public:
  BandBuilder(const Mesh& mesh, const Boundaries& boundaries, std::optional<Limiter> limiter = {})
      : mesh_(mesh), boundaries_(boundaries), limiter_(limiter) {}

  /// All the faces of a `leader` are seen from it.
  Band build(const ByBand<VolumeId>& volumes, VolumeId leader = kNoVolume) {
    leader_ = leader;
    first_halo_ = BandIndex{volumes.count()};
    const std::size_t cut = std::min(mesh_.cut_volumes().size(), volumes.size());
    indices_.reserve(3 * volumes.size());
    linked_.reserve(4 * cut);
    links_.reserve(16 * cut);
    band_.boundary_faces.reserve(2 * cut);
    band_.boundary_shapes.reserve(2 * cut);
    band_.fitted_stencils.reserve(limiter_ ? 2 * cut : 0);
    for (const VolumeId id : volumes) index_of(id);
    band_.open_faces.reserve(5 * volumes.size() / 2);
    band_.open_shapes.reserve(5 * volumes.size() / 2);
    for (const VolumeId id : volumes) {
      mesh_.for_each_face(id, [&](const Face& face) {
        if (face.on_boundary()) {
          add_boundary_face(id, face);
        } else if (is_kept_from(id, face)) {
          band_.open_faces.push_back(band_face(id, face));
          band_.open_shapes.push_back(face);
        }
      });
    }
    if (limiter_) {
      // Those that touch a face. The halo grows meanwhile, by the stencils' own cells.
      const BandIndex first_unsloped{band_.ids.count()};
      band_.axial_stencils.reserve(band_.ids.size());
      for (const BandIndex volume : band_.ids.indices()) add_stencil(volume);
      add_stencils_behind_sides(first_unsloped);
    }
    return std::move(band_);
  }

  Band build_boundary(const ByBand<VolumeId>& volumes) {
    for (const VolumeId id : volumes) {
      mesh_.for_each_face(id, [&](const Face& face) {
        if (face.on_boundary()) add_boundary_face(id, face);
      });
    }
    return std::move(band_);
  }

 private:
  void add_boundary_face(VolumeId id, const Face& face) {
    band_.boundary_faces.push_back({band_face(id, face), face.side, face.solid, face.from, face.to,
                                    boundaries_.on(face.side), gap_factor(id, face),
                                    wall_normal_of(id)});
    band_.boundary_shapes.push_back(face);
  }

  BandIndex index_of(VolumeId id) {
    const int index = indices_.add(id);
    if (index == band_.ids.count()) band_.ids.push_back(id);
    return BandIndex{index};
  }

  /// A face between two volumes of the band is met twice, and kept once.
  bool is_kept_from(VolumeId id, const Face& face) {
    if (face.neighbor != id && (id == leader_ || face.neighbor == leader_)) return id == leader_;
    return face.side == Side::Right || face.side == Side::Top ||
           (face.neighbor != id && index_of(face.neighbor) >= first_halo_);
  }

  /// From a centroid to the center of a face with outward `normal`; exact on a whole side.
  [[nodiscard]] Point offset(VolumeId id, Point center, Point normal, double length) const {
    const Point spacing = mesh_.lattice().spacing;
    if (mesh_.is_full(id) && length == (normal.x != 0 ? spacing.y : spacing.x)) {
      return 0.5 * normal;
    }
    return in_cell_widths(mesh_, center - mesh_.centroid(id));
  }

  BandFace band_face(VolumeId id, const Face& face) {
    BandFace result;
    result.inner = index_of(id);
    result.aperture = face.length / mesh_.uncut_size();
    result.normal = face.normal;
    result.inner_offset = offset(id, face.center(), face.normal, face.length);
    if (!face.on_boundary()) {
      result.outer = index_of(face.neighbor);
      result.outer_offset =
          offset(face.neighbor, face.center() - face.shift, -face.normal, face.length);
    }
    return result;
  }

  std::vector<Nearby<VolumeId>> block(VolumeId id, int reach, bool with_images) {
    const auto links = [this](VolumeId near) {
      const int index = linked_.add(near);
      if (index + 1 == std::ssize(first_link_)) {
        for_each_link(mesh_, near, [this](const MeshLink& link) { links_.push_back(link); });
        first_link_.push_back(links_.size());
      }
      return std::span(links_.data() + first_link_[index], links_.data() + first_link_[index + 1]);
    };
    with_images = with_images && is_near_box(id, reach);
    return connected_block(id, {reach, reach}, links, [&](VolumeId near) {
      return with_images ? mirrors_of(mesh_, boundaries_, near) : std::vector<MeshLink>();
    });
  }

  [[nodiscard]] bool is_near_box(VolumeId id, int reach) const {
    const auto [column, row] = mesh_.place_of(mesh_.cell_of(id));
    return std::min({column, row, mesh_.columns() - 1 - column, mesh_.rows() - 1 - row}) <= reach;
  }

  [[nodiscard]] bool is_open_boundary(const Face& face) const {
    return face.on_boundary() && boundaries_.on(face.side) != Boundary::Wall;
  }

  /// A boundary acts on the fluid beside it at a rate of speed * length / volume. In a gap thinner
  /// than a cell no averaging along the gap can slow that, so it is capped at the rate between
  /// two walls one cell apart. The walls of a narrow channel are no reason to weaken its inlet.
  double gap_factor(VolumeId id, const Face& own) {
    if (mesh_.dimension() == 1 || mesh_.is_full(id)) return 1;
    if (std::exchange(gap_volume_, id) != id) {
      double size = 0;
      double whole = 0;
      double open = 0;
      cut_with_blocks_.add(id);
      for (const auto& near : blocks_.emplace_back(block(id, 1, /*with_images=*/false))) {
        size += mesh_.fraction(near.volume);
        if (mesh_.is_full(near.volume) && !mesh_.is_outermost(near.volume)) continue;
        mesh_.for_each_face(near.volume, [&](const Face& face) {
          if (face.on_boundary()) whole += mesh_.length_in_cells(face);
          if (is_open_boundary(face)) open += mesh_.length_in_cells(face);
        });
      }
      gap_factors_ = {2 * size / whole, open > 0 ? 2 * size / open : 1};
    }
    return std::min(1.0, gap_factors_[is_open_boundary(own) ? 1 : 0]);
  }

  [[nodiscard]] Point wall_normal_of(VolumeId id) const {
    if (mesh_.is_full(id) || boundaries_.solids != Boundary::Wall) return {};
    Point sum;
    mesh_.for_each_face(id, [&](const Face& face) {
      if (face.side == Side::Solids) sum = sum + face.length * face.normal;
    });
    const double length = std::sqrt(dot(sum, sum));
    return length > 0 ? 1 / length * sum : sum;
  }

  /// Most of a band is full cells among full cells, whose faces need not be looked at.
  bool add_inner_stencil(BandIndex volume) {
    const VolumeId id = band_.ids[volume];
    if (mesh_.dimension() == 1 || !mesh_.is_full(id) || mesh_.is_outermost(id)) return false;
    const int i = value_of(id);
    const std::array near{VolumeId{i - 1}, VolumeId{i + 1}, VolumeId{i - mesh_.columns()},
                          VolumeId{i + mesh_.columns()}};
    if (!std::all_of(near.begin(), near.end(), [this](VolumeId one) { return mesh_.is_full(one); }))
      return false;
    band_.axial_stencils.push_back(
        {volume, {index_of(near[0]), index_of(near[1]), index_of(near[2]), index_of(near[3])}, {}});
    return true;
  }

  void add_stencil(BandIndex volume) {
    const VolumeId id = band_.ids[volume];
    if (add_inner_stencil(volume)) return;
    std::vector<Face>& faces = faces_;
    faces.clear();
    mesh_.for_each_face(id, [&](const Face& face) { faces.push_back(face); });
    const auto is_regular = [this](const Face& face) {
      return face.on_boundary() || mesh_.is_full(face.neighbor);
    };
    if (mesh_.is_full(id) && std::all_of(faces.begin(), faces.end(), is_regular)) {
      add_axial_stencil(volume, faces);
    } else {
      add_fitted_stencil(volume, faces);
    }
  }

  /// The slope of a cell at an open side is limited by that of the next cell in.
  void add_stencils_behind_sides(BandIndex first_unsloped) {
    std::set<BandIndex> wanted;
    for (const AxialStencil& stencil : band_.axial_stencils) {
      for (int side = 0; side < 2 * mesh_.dimension(); ++side) {
        const BandIndex next = stencil.neighbors[side ^ 1];
        if (stencil.conditions[side] != Boundary::Periodic && next >= first_unsloped)
          wanted.insert(next);
      }
    }
    for (const BandIndex volume : wanted) add_stencil(volume);
  }

  void add_axial_stencil(BandIndex volume, const std::vector<Face>& faces) {
    AxialStencil stencil{volume, {volume, volume, volume, volume}, {}};
    for (const Face& face : faces) {
      const auto side = static_cast<std::size_t>(face.side);
      if (face.on_boundary()) {
        stencil.conditions[side] = boundaries_.on(face.side);
      } else {
        stencil.neighbors[side] = index_of(face.neighbor);
      }
    }
    band_.axial_stencils.push_back(stencil);
  }

  void add_fitted_stencil(BandIndex volume, const std::vector<Face>& faces) {
    const VolumeId id = band_.ids[volume];
    FittedStencil stencil{volume, {}, {}, {}};
    const auto fit = [&](int reach, const auto& weights_of) {
      const int known = reach == 1 && !is_near_box(id, 1) ? cut_with_blocks_.find(id) : -1;
      std::vector<Nearby<VolumeId>> others =
          known >= 0 ? std::move(blocks_[known]) : block(id, reach, /*with_images=*/true);
      others.erase(others.begin());
      std::vector<Point> offsets;
      offsets.reserve(others.size());
      stencil.bounding.clear();
      stencil.bounding.reserve(others.size());
      stencil.terms.reserve(others.size());
      for (const auto& near : others) {
        offsets.push_back(near.displacement);
        if (std::max(std::abs(near.offset[0]), std::abs(near.offset[1])) <= 1)
          stencil.bounding.push_back({index_of(near.volume), near.reflection});
      }
      const std::vector<Point> weights = weights_of(offsets);
      for (std::size_t k = 0; k < weights.size(); ++k) {
        stencil.terms.push_back({{index_of(others[k].volume), others[k].reflection}, weights[k]});
      }
    };
    // Smooth flow gains from the wider fit; where slopes are limited, the compact one is sharper.
    if (limiter_ == Limiter::None) fit(2, quadratic_fit_weights);
    // Beside an inlet or outlet all neighbors lie to one side, and a near one may be a sliver.
    stencil.is_beside_inlet = std::any_of(faces.begin(), faces.end(), [this](const Face& face) {
      return is_open_boundary(face) && face.side != Side::Solids;
    });
    if (stencil.terms.empty()) fit(stencil.is_beside_inlet ? 2 : 1, plane_fit_weights);
    stencil.probes.reserve(faces.size());
    for (const Face& face : faces) {
      stencil.probes.push_back(offset(id, face.center(), face.normal, face.length));
    }
    stencil.wall_normal = wall_normal_of(id);
    band_.fitted_stencils.push_back(std::move(stencil));
  }

  const Mesh& mesh_;
  const Boundaries& boundaries_;
  std::optional<Limiter> limiter_;
  Band band_;
  BandIndex first_halo_{};
  VolumeId leader_ = kNoVolume;
  VolumeMap indices_;
  VolumeMap linked_;  ///< The volumes whose links are known.
  std::vector<MeshLink> links_;
  std::vector<std::size_t> first_link_{0};
  VolumeMap cut_with_blocks_;  ///< Their 3 by 3 blocks are kept from the gap factor for the fit.
  std::vector<std::vector<Nearby<VolumeId>>> blocks_;
  VolumeId gap_volume_ = kNoVolume;
  std::array<double, 2> gap_factors_{};  ///< That volume's: for walls, and then for the rest.
  std::vector<Face> faces_;
};

}  // namespace

ByBand<VolumeId> band_volumes(const Mesh& mesh, std::array<int, 2> depths) {
  constexpr int kReach = 2;
  const int rows_reached = mesh.dimension() == 2 ? kReach : 0;
  std::vector<std::uint64_t> bits(mesh.id_count() / 64 + 1);
  const auto add = [&](VolumeId id) {
    if (id != kNoVolume && mesh.is_fluid(id))
      bits[value_of(id) / 64] |= std::uint64_t{1} << (value_of(id) % 64);
  };
  for (const CutVolume& volume : mesh.cut_volumes()) {
    add(volume.id);
    const auto [column, row] = mesh.place_of(volume.cell);
    for (int up = -rows_reached; up <= rows_reached; ++up) {
      for (int right = -kReach; right <= kReach; ++right) {
        add(first_volume(mesh.cell_round({column + right, row + up})));
      }
    }
  }
  const int columns = mesh.columns();
  for (int row = 0; row < mesh.rows(); ++row) {
    const bool is_rim =
        mesh.dimension() == 2 && (row < depths[1] || row >= mesh.rows() - depths[1]);
    for (int column = 0; column < (is_rim ? columns : std::min(depths[0], columns)); ++column) {
      add(first_volume(mesh.cell_at(column, row)));
      add(first_volume(mesh.cell_at(columns - 1 - column, row)));
    }
  }
  ByBand<VolumeId> volumes;
  for (int k = 0; k < std::ssize(bits); ++k) {
    for (std::uint64_t word = bits[k]; word != 0; word &= word - 1)
      volumes.push_back(VolumeId{64 * k + std::countr_zero(word)});
  }
  return volumes;
}

ByBand<VolumeId> with_face_neighbors(const Mesh& mesh, std::span<const VolumeId> ids) {
  ByBand<VolumeId> volumes;
  for (const VolumeId id : ids) {
    volumes.push_back(id);
    for (const MeshLink& link : links_of(mesh, id)) volumes.push_back(link.neighbor);
  }
  std::sort(volumes.begin(), volumes.end());
  volumes.erase(std::unique(volumes.begin(), volumes.end()), volumes.end());
  return volumes;
}

Band make_band(const Mesh& mesh, const ByBand<VolumeId>& volumes, const Boundaries& boundaries,
               std::optional<Limiter> limiter) {
  return BandBuilder(mesh, boundaries, limiter).build(volumes);
}

Band make_band_round(const Mesh& mesh, VolumeId id, const Boundaries& boundaries,
                     std::optional<Limiter> limiter) {
  ByBand<VolumeId> volumes = with_face_neighbors(mesh, with_face_neighbors(mesh, {&id, 1}));
  std::iter_swap(volumes.begin(), std::find(volumes.begin(), volumes.end(), id));
  return BandBuilder(mesh, boundaries, limiter).build(volumes, id);
}

ByBand<VolumeId> outermost_volumes(const Mesh& mesh, const ByBand<VolumeId>& band) {
  const ByBand<VolumeId> all = band_volumes(mesh, {1, 1});
  ByBand<VolumeId> outermost;
  std::set_difference(all.begin(), all.end(), band.begin(), band.end(),
                      std::back_inserter(outermost));
  return outermost;
}

Band make_box_sides(const Mesh& mesh, const ByBand<VolumeId>& outermost,
                    const Boundaries& boundaries) {
  return BandBuilder(mesh, boundaries).build_boundary(outermost);
}

std::vector<MeshLink> links_of(const Mesh& mesh, VolumeId id) {
  std::vector<MeshLink> links;
  for_each_link(mesh, id, [&](const MeshLink& link) { links.push_back(link); });
  return links;
}

std::vector<MeshLink> mirrors_of(const Mesh& mesh, const Boundaries& boundaries, VolumeId id) {
  std::vector<MeshLink> mirrors;
  if (!mesh.is_outermost(id)) return mirrors;
  for (const Face& face : mesh.faces_of(id)) {
    if (!face.on_boundary() || face.side == Side::Solids) continue;
    const auto is_known = [&](const MeshLink& known) {
      return known.step == step_across(face.side);
    };
    if (boundaries.on(face.side) != Boundary::Wall ||
        std::any_of(mirrors.begin(), mirrors.end(), is_known)) {
      continue;
    }
    const double distance = dot(face.center() - mesh.centroid(id), face.normal);
    mirrors.push_back(
        {id, step_across(face.side), in_cell_widths(mesh, 2 * distance * face.normal)});
  }
  return mirrors;
}

}  // namespace umsrd

#include "scheme/band/band.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <utility>

#include "numerics/block.hpp"

namespace umsrd {
namespace {

Point in_cell_widths(const Mesh& mesh, Point displacement) {
  return {displacement.x / mesh.lattice().spacing.x, displacement.y / mesh.lattice().spacing.y};
}

class BandBuilder {
 public:
  BandBuilder(const Mesh& mesh, const Problem& problem) : mesh_(mesh), problem_(problem) {}

  Band build(const std::vector<int>& listed) {
    band_.listed_count = static_cast<int>(listed.size());
    for (const int id : listed) index_of(id);
    std::vector<Face> boundary_shapes;
    for (const int id : listed) {
      for (const Face& face : mesh_.faces_of(id)) {
        if (face.on_boundary()) {
          band_.boundary_faces.push_back(
              {band_face(id, face), problem_.boundary.on(face.side), boundary_strength(id)});
          boundary_shapes.push_back(face);
        } else if (is_kept_from(id, face)) {
          band_.open_faces.push_back(band_face(id, face));
          band_.shapes.push_back(face);
        }
      }
    }
    band_.shapes.insert(band_.shapes.end(), boundary_shapes.begin(), boundary_shapes.end());
    if (problem_.scheme.order == 2) {
      const int touching_a_face = static_cast<int>(band_.ids.size());
      for (int volume = 0; volume < touching_a_face; ++volume) add_stencil(volume);
    }
    band_.open_faces.shrink_to_fit();
    band_.axial_stencils.shrink_to_fit();
    return std::move(band_);
  }

 private:
  int index_of(int id) {
    const auto [entry, is_new] = indices_.emplace(id, static_cast<int>(band_.ids.size()));
    if (is_new) band_.ids.push_back(id);
    return entry->second;
  }

  /// A face between two listed volumes is met twice, and kept once.
  bool is_kept_from(int id, const Face& face) {
    return face.side == Side::Right || face.side == Side::Top ||
           (face.neighbor != id && index_of(face.neighbor) >= band_.listed_count);
  }

  /// From a centroid to the center of a face with outward `normal`; exact on a whole side.
  [[nodiscard]] Point offset(int id, Point center, Point normal, double length) const {
    const Point spacing = mesh_.lattice().spacing;
    if (mesh_.kind(id) == CellKind::Full && length == (normal.x != 0 ? spacing.y : spacing.x)) {
      return 0.5 * normal;
    }
    return in_cell_widths(mesh_, center - mesh_.centroid(id));
  }

  BandFace band_face(int id, const Face& face) {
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

  std::vector<Nearby> block(int id, int reach) {
    return connected_block(id, {reach, reach}, [this](int near) -> const std::vector<Link>& {
      const auto [entry, is_new] = links_.try_emplace(near);
      if (is_new) entry->second = links_of(mesh_, near);
      return entry->second;
    });
  }

  /// A boundary relaxes the fluid beside it at a rate of speed * length / volume. In a gap thinner
  /// than a cell no averaging along the gap can slow that, so it is capped at the rate between
  /// two walls one cell apart.
  double boundary_strength(int id) {
    if (mesh_.dimension() == 1 || mesh_.kind(id) == CellKind::Full) return 1;
    const auto [entry, is_new] = strengths_.try_emplace(id, 1);
    if (!is_new) return entry->second;
    const Point spacing = mesh_.lattice().spacing;
    double size = 0;
    double boundary = 0;
    for (const Nearby& near : block(id, 1)) {
      size += mesh_.fraction(near.volume);
      for (const Face& face : mesh_.faces_of(near.volume)) {
        if (!face.on_boundary()) continue;
        const Point along{face.normal.x / spacing.y, face.normal.y / spacing.x};
        boundary += face.length * std::sqrt(dot(along, along));
      }
    }
    return entry->second = std::min(1.0, 2 * size / boundary);
  }

  void add_stencil(int volume) {
    const int id = band_.ids[volume];
    const std::vector<Face> faces = mesh_.faces_of(id);
    const auto is_regular = [this](const Face& face) {
      return face.on_boundary() || mesh_.kind(face.neighbor) == CellKind::Full;
    };
    if (mesh_.kind(id) == CellKind::Full && std::all_of(faces.begin(), faces.end(), is_regular)) {
      add_axial_stencil(volume, faces);
    } else {
      add_fitted_stencil(volume, faces);
    }
  }

  void add_axial_stencil(int volume, const std::vector<Face>& faces) {
    AxialStencil stencil{volume, {volume, volume, volume, volume}, {}};
    for (const Face& face : faces) {
      const auto side = static_cast<std::size_t>(face.side);
      const Boundary condition = problem_.boundary.on(face.side);
      if (!face.on_boundary()) {
        stencil.neighbors[side] = index_of(face.neighbor);
      } else if (condition == Boundary::Wall) {
        stencil.kinds[side] = Beside::Wall;
      } else {
        stencil.kinds[side] = condition == Boundary::Outflow ? Beside::Outflow : Beside::Data;
      }
    }
    band_.axial_stencils.push_back(stencil);
  }

  void add_fitted_stencil(int volume, const std::vector<Face>& faces) {
    const int id = band_.ids[volume];
    FittedStencil stencil{volume, {}, {}, {}};
    const auto fit = [&](int reach, const auto& weights_of) {
      std::vector<Nearby> others = block(id, reach);
      others.erase(others.begin());
      std::vector<Point> offsets;
      for (const Nearby& near : others) {
        offsets.push_back(near.displacement);
        if (reach == 1) stencil.bounding.push_back(index_of(near.volume));
      }
      const std::vector<Point> weights = weights_of(offsets);
      for (std::size_t k = 0; k < weights.size(); ++k) {
        stencil.terms.push_back({index_of(others[k].volume), weights[k]});
      }
    };
    // Smooth flow gains from the wider fit; where slopes are limited, the compact one is sharper.
    if (problem_.scheme.limiter == Limiter::None) fit(2, quadratic_fit_weights);
    if (stencil.terms.empty()) fit(1, plane_fit_weights);
    for (const Face& face : faces) {
      stencil.probes.push_back(offset(id, face.center(), face.normal, face.length));
    }
    band_.fitted_stencils.push_back(std::move(stencil));
  }

  const Mesh& mesh_;
  const Problem& problem_;
  Band band_;
  std::unordered_map<int, int> indices_;
  std::unordered_map<int, std::vector<Link>> links_;
  std::unordered_map<int, double> strengths_;
};

}  // namespace

std::vector<int> volumes_to_list(const Mesh& mesh, int order) {
  constexpr int kReach = 2;
  const int rows_reached = mesh.dimension() == 2 ? kReach : 0;
  std::vector<int> listed;
  const auto add = [&](int id) {
    if (id != Face::kBoundary && mesh.is_fluid(id)) listed.push_back(id);
  };
  for (const CutVolume& volume : mesh.cut_volumes()) {
    add(volume.id);
    for (int up = -rows_reached; up <= rows_reached; ++up) {
      for (int right = -kReach; right <= kReach; ++right) {
        add(mesh.cell_beside(volume.cell, right, up));
      }
    }
  }
  const int columns = mesh.columns();
  for (int row = 0; row < mesh.rows(); ++row) {
    const bool is_rim = mesh.dimension() == 2 && (row < order || row >= mesh.rows() - order);
    for (int column = 0; column < (is_rim ? columns : std::min(order, columns)); ++column) {
      add(row * columns + column);
      add(row * columns + columns - 1 - column);
    }
  }
  std::sort(listed.begin(), listed.end());
  listed.erase(std::unique(listed.begin(), listed.end()), listed.end());
  return listed;
}

Band make_band(const Mesh& mesh, const std::vector<int>& listed, const Problem& problem) {
  return BandBuilder(mesh, problem).build(listed);
}

std::vector<Link> links_of(const Mesh& mesh, int id) {
  std::vector<Link> links;
  for (const Face& face : mesh.faces_of(id)) {
    if (face.on_boundary()) continue;
    const Point displacement = mesh.centroid(face.neighbor) + face.shift - mesh.centroid(id);
    links.push_back({face.neighbor, step_across(face.side), in_cell_widths(mesh, displacement)});
  }
  return links;
}

}  // namespace umsrd

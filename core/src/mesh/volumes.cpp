// A stretch of a grid line is an open face where there is fluid on both sides, and a wall where
// there is fluid on one. Both cells work that out from the same whole numbers, so they agree.
#include "mesh/volumes.hpp"

#include <utility>

namespace umsrd::meshing {
namespace {

/// A stretch of a cell's side, and the control volume that lies beyond it.
struct Stretch {
  Ticks low = 0;
  Ticks high = 0;
  VolumeId id = kNoVolume;
};

class Assembler {
 public:
  Assembler(const Lattice& lattice, const Rulers& rulers, Fluid fluid)
      : grid_(lattice, {}, {}),
        rulers_(rulers),
        size_(cell_size(rulers)),
        fluid_(std::move(fluid)) {}

  Mesh assemble(const WallOwners& owners) {
    int next_id = grid_.cell_count();
    for (const auto& [cell, regions] : fluid_.regions) {
      if (regions.size() < 2) continue;
      second_ids_[cell] = next_id;
      next_id += static_cast<int>(regions.size()) - 1;
    }
    list_cells_beside_walls();
    std::vector<CutVolume> volumes;
    volumes.reserve(fluid_.regions.size());
    for (const auto& [cell, regions] : fluid_.regions) {
      fluid_.kinds[cell] = regions.empty() ? CellKind::Solid : CellKind::Full;
      for (std::size_t i = 0; i < regions.size(); ++i) {
        CutVolume volume = volume_of(regions[i], cell, id_of(cell, i));
        const auto is_wall = [](const Face& face) { return face.side == Side::Solids; };
        if (std::none_of(volume.faces.begin(), volume.faces.end(), is_wall)) continue;
        fluid_.kinds[cell] = CellKind::Cut;
        for (Face& face : volume.faces) {
          if (is_wall(face)) face.solid = owners.solid_at(grid_.place_of(cell), face.center());
        }
        volumes.push_back(std::move(volume));
      }
    }
    return {grid_.lattice(), std::move(fluid_.kinds), std::move(volumes)};
  }

 private:
  /// Lists each full cell that does not face one whole opening, since it may have a wall there.
  void list_cells_beside_walls() {
    std::vector<CellIndex> cells;
    for (const auto& [cell, regions] : fluid_.regions) cells.push_back(cell);
    const auto add_if_solid = [&](CellIndex cell) {
      if (fluid_.kinds[cell] == CellKind::Solid) cells.push_back(cell);
    };
    const int columns = grid_.columns();
    for (int row = 0; rulers_[0].periodic && row < grid_.rows(); ++row) {
      add_if_solid(grid_.cell_at(0, row));
      add_if_solid(grid_.cell_at(columns - 1, row));
    }
    for (int column = 0; rulers_[1].periodic && column < columns; ++column) {
      add_if_solid(grid_.cell_at(column, 0));
      add_if_solid(grid_.cell_at(column, grid_.rows() - 1));
    }
    for (const CellIndex cell : cells) {
      for (const Side side : {Side::Left, Side::Right, Side::Bottom, Side::Top}) {
        const CellIndex next = beside(cell, side);
        if (next == kNoCell || fluid_.kinds[next] != CellKind::Full) continue;
        const int axis = step_across(side)[0] == 0 ? 0 : 1;
        const std::vector<Stretch>& open = openings(cell, opposite(side), axis);
        if (open.size() == 1 && open[0].high - open[0].low == size_[axis]) continue;
        fluid_.regions[next] = {whole_cell(size_)};
      }
    }
  }

  [[nodiscard]] CellIndex beside(CellIndex cell, Side side) const {
    const auto [right, up] = step_across(side);
    return grid_.cell_beside(cell, right, up);
  }

  [[nodiscard]] VolumeId id_of(CellIndex cell, std::size_t region) const {
    return region == 0 ? first_volume(cell)
                       : VolumeId{second_ids_.at(cell) + static_cast<int>(region) - 1};
  }

  /// Where the cell has fluid along its side opposite `facing`, in order along `axis`.
  /// The list lasts until the next call.
  const std::vector<Stretch>& openings(CellIndex cell, Side facing, int axis) {
    std::vector<Stretch>& stretches = stretches_;
    stretches.clear();
    const auto touched = fluid_.regions.find(cell);
    if (touched == fluid_.regions.end()) {
      if (fluid_.kinds[cell] != CellKind::Solid)
        stretches.push_back({0, size_[axis], first_volume(cell)});
      return stretches;
    }
    for (std::size_t i = 0; i < touched->second.size(); ++i) {
      for (const Border& border : touched->second[i].loops.front()) {
        if (border.side != opposite(facing)) continue;
        const auto [low, high] = std::minmax(border.from[axis], border.to[axis]);
        stretches.push_back({low, high, id_of(cell, i)});
      }
    }
    std::sort(stretches.begin(), stretches.end(),
              [](const Stretch& a, const Stretch& b) { return a.low < b.low; });
    return stretches;
  }

  /// The length and normal come from the ticks, so a sliver closes relative to its own size.
  [[nodiscard]] Face wall(CellIndex cell, Spot from, Spot to) const {
    // These are Ruler's own formulas, with its divisions done once.
    const Point spacing = grid_.lattice().spacing;
    const auto length = [&](Ticks ticks, int axis) {
      return static_cast<double>(ticks) / static_cast<double>(size_[axis]) * along(spacing, axis);
    };
    const auto position = [&, place = grid_.place_of(cell)](Spot spot) {
      const auto coordinate = [&](int axis) {
        const double* const lines = &grid_.lattice().edges[axis][place[axis]];
        return spot[axis] == size_[axis] ? lines[1] : lines[0] + length(spot[axis], axis);
      };
      return Point{coordinate(0), coordinate(1)};
    };
    const double dx = length(to.x - from.x, 0);
    const double dy = length(to.y - from.y, 1);
    Face face;
    face.from = position(from);
    face.to = position(to);
    face.length = dx == 0 || dy == 0 ? std::abs(dx + dy) : std::sqrt(dx * dx + dy * dy);
    face.normal = {dy / face.length, -dx / face.length};
    return face;
  }

  void add_faces_along(const Border& border, CellIndex cell, std::vector<Face>& faces) {
    if (border.side == Side::Solids) return faces.push_back(wall(cell, border.from, border.to));
    const Face edge = grid_.grid_face(cell, border.side);
    if (edge.on_boundary()) {
      Face face = wall(cell, border.from, border.to);
      if (!border.on_outline) face.side = border.side;
      return faces.push_back(face);
    }

    const int axis = edge.normal.x == 0 ? 0 : 1;
    const bool forward = border.from[axis] < border.to[axis];
    Spot reached = std::min(border.from, border.to);
    const Ticks end = std::max(border.from[axis], border.to[axis]);
    const std::ptrdiff_t first = std::ssize(faces);
    const auto extend_to = [&](Ticks place, VolumeId neighbor) {
      const Spot start = reached;
      reached[axis] = std::clamp(place, start[axis], end);
      if (reached == start) return;
      Face& face =
          faces.emplace_back(forward ? wall(cell, start, reached) : wall(cell, reached, start));
      if (neighbor == kNoVolume) return;
      face.neighbor = neighbor;
      face.side = edge.side;
      face.shift = edge.shift;
    };
    for (const Stretch& opening : openings(grid_.cell_of(edge.neighbor), border.side, axis)) {
      if (opening.high <= reached[axis]) continue;
      extend_to(opening.low, kNoVolume);
      extend_to(opening.high, opening.id);
    }
    extend_to(end, kNoVolume);
    if (!forward) std::reverse(faces.begin() + first, faces.end());
  }

  [[nodiscard]] CutVolume volume_of(const Region& region, CellIndex cell, VolumeId id) {
    const auto& [x, y] = rulers_;
    const Point centroid{x.line(grid_.place_of(cell)[0]) + region.centroid.x * x.spacing(),
                         y.line(grid_.place_of(cell)[1]) + region.centroid.y * y.spacing()};
    CutVolume volume{id, cell, region.fraction, centroid, {}, {}};
    volume.faces.reserve(region.loops.front().size());
    for (const Loop& loop : region.loops) {
      std::vector<Point>& outline = volume.outline.emplace_back();
      outline.reserve(loop.size());
      const std::size_t first = volume.faces.size();
      for (const Border& border : loop) add_faces_along(border, cell, volume.faces);
      for (const Face& face : std::span(volume.faces).subspan(first)) outline.push_back(face.from);
    }
    return volume;
  }

  Mesh grid_;  ///< For its geometry alone.
  Rulers rulers_;
  Spot size_;
  Fluid fluid_;
  std::vector<Stretch> stretches_;
  std::map<CellIndex, int>
      second_ids_;  ///< The id of a divided cell's second volume; the rest follow.
};

}  // namespace

Mesh assemble(const Lattice& lattice, const Rulers& rulers, Fluid fluid, const WallOwners& owners) {
  return Assembler(lattice, rulers, std::move(fluid)).assemble(owners);
}

}  // namespace umsrd::meshing

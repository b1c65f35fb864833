#include "remap/graph.hpp"

#include <algorithm>
#include <cstring>
#include <numeric>

namespace umsrd::remapping {
namespace {

// A face conducts by its length in cells, plus this. Behind a far narrower neck, the potential
// would be so high that its differences lost their digits.
constexpr double kLeastConductance = 0.01;

/// A control volume. It has no CutVolume if its cell is full.
struct Piece {
  VolumeId id{};
  const CutVolume* cut = nullptr;

  [[nodiscard]] double size() const { return cut != nullptr ? cut->fraction : 1; }
  [[nodiscard]] bool holds(Point place) const {
    return cut == nullptr || encloses(cut->outline, place);
  }

  /// Tries its centroid, and then a place just within each of its open faces.
  template <class Test>
  [[nodiscard]] bool has_place(const Test& passes) const {
    if (cut == nullptr) return false;
    return passes(cut->centroid) ||
           std::any_of(cut->faces.begin(), cut->faces.end(), [&](const Face& face) {
             return face.side != Side::Solids &&
                    passes(face.center() + 0.01 * (cut->centroid - face.center()));
           });
  }
};

void list_pieces(const Mesh& mesh, CellIndex cell, std::vector<Piece>& pieces) {
  pieces.clear();
  if (mesh.is_full(first_volume(cell))) pieces.push_back({first_volume(cell)});
  for (const CutVolume& volume : mesh.cut_volumes_in(cell)) pieces.push_back({volume.id, &volume});
}

class GraphBuilder {
 public:
  GraphBuilder(const Mesh& from, const Mesh& to, const Boundaries& boundaries, const Sweep& sweep)
      : from_(from), to_(to), boundaries_(boundaries), sweep_(sweep) {}

  Graph build() {
    const std::vector<CellIndex> changed = changed_cells();
    for (VolumeMap* map : {&cells_, &new_index_, &graph_.old_index})
      map->reserve(4 * changed.size());
    graph_.nodes.reserve(3 * changed.size());
    links_.reserve(10 * changed.size());
    for (const CellIndex cell : changed) add_cell(cell, /*is_changed=*/true);
    for (const CellIndex cell : changed) {
      for (int k = 0; k < 9; ++k) add_cell(to_.cell_beside(cell, k % 3 - 1, k / 3 - 1), false);
    }
    for (const CutVolume& volume : to_.cut_volumes()) {
      if (volume.id == first_volume(volume.cell) || cells_.find(first_volume(volume.cell)) >= 0)
        continue;
      const auto piece = &volume - to_.cut_volumes_in(volume.cell).data();
      graph_.renumbered.push_back({from_.cut_volumes_in(volume.cell)[piece].id, volume.id});
    }
    add_faces();
    find_parts();
    if (link_carried_pockets()) find_parts();
    return std::move(graph_);
  }

 private:
  struct Link {
    int a = 0;
    int b = 0;
    double conductance = 0;
  };

  [[nodiscard]] std::vector<CellIndex> changed_cells() const {
    std::vector<CellIndex> cells;
    constexpr int kRun = 256;
    for (int first = 0; first < to_.cell_count(); first += kRun) {
      const int count = std::min(kRun, to_.cell_count() - first);
      if (std::memcmp(from_.kinds().data() + first, to_.kinds().data() + first, count) == 0)
        continue;
      for (int k = first; k < first + count; ++k) {
        if (from_.kind(VolumeId{k}) != to_.kind(VolumeId{k})) cells.push_back(CellIndex{k});
      }
    }
    const auto has_moved = [this](const Face& face) {
      return face.side == Side::Solids && sweep_.has_moved[face.solid];
    };
    const auto is_same = [](const CutVolume& a, const CutVolume& b) {
      return a.fraction == b.fraction && a.centroid == b.centroid;
    };
    for (const Mesh* mesh : {&from_, &to_}) {
      for (const CutVolume& volume : mesh->cut_volumes()) {
        const auto before = from_.cut_volumes_in(volume.cell);
        const auto after = to_.cut_volumes_in(volume.cell);
        if (std::any_of(volume.faces.begin(), volume.faces.end(), has_moved) ||
            !std::equal(before.begin(), before.end(), after.begin(), after.end(), is_same))
          cells.push_back(volume.cell);
      }
    }
    std::sort(cells.begin(), cells.end());
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    return cells;
  }

  /// Two pieces of a cell are on one side of every wall if they share a place that none has passed.
  [[nodiscard]] bool share_fluid(const Piece& before, const Piece& after) const {
    const auto is_shared = [&](Point place) {
      return before.holds(place) && after.holds(place) && !sweep_.has_passed(place);
    };
    return before.size() < after.size() || after.cut == nullptr
               ? before.has_place(is_shared) || after.has_place(is_shared)
               : after.has_place(is_shared) || before.has_place(is_shared);
  }

  [[nodiscard]] bool meets_open_side(const Mesh& mesh, const Piece& piece) const {
    if (!mesh.is_outermost(piece.id)) return false;
    bool meets = false;
    mesh.for_each_face(piece.id, [&](const Face& face) {
      meets = meets || (face.on_boundary() && boundaries_.on(face.side) != Boundary::Wall);
    });
    return meets;
  }

  void add_cell(CellIndex cell, bool is_changed) {
    const int known = cells_.count();
    if (cell == kNoCell || cells_.add(first_volume(cell)) < known) return;
    list_pieces(from_, cell, before_);
    list_pieces(to_, cell, after_);
    std::vector<Node>& nodes = graph_.nodes;
    const auto first = static_cast<int>(nodes.size());
    for (const Piece& piece : after_) {
      new_index_.add(piece.id);
      new_nodes_.push_back(static_cast<int>(nodes.size()));
      nodes.push_back({piece.id, cell, 0, piece.size(), is_changed && meets_open_side(to_, piece)});
    }
    for (int k = 0; k < std::ssize(before_); ++k) {
      const Piece& piece = before_[k];
      // A thin wall can pass right over a sliver, which then looks the same from its other side.
      const bool stays =
          !is_changed && (piece.cut == nullptr || !sweep_.has_passed(piece.cut->centroid));
      int home = stays ? first + k : -1;
      for (int n = 0; is_changed && n < std::ssize(after_); ++n) {
        if (!share_fluid(piece, after_[n])) continue;
        if (home >= 0) links_.push_back({home, first + n, 1});  // A wall has divided it.
        if (home < 0 || after_[n].size() > nodes[home].new_size) home = first + n;
      }
      if (home < 0) {
        home = static_cast<int>(nodes.size());
        nodes.push_back({kNoVolume, cell});
      }
      nodes[home].old_size += piece.size();
      nodes[home].meets_open_side |= is_changed && meets_open_side(from_, piece);
      graph_.old_index.add(piece.id);
      graph_.homes.emplace_back(piece.id, home);
    }
  }

  void add_faces() {
    const auto add = [this](const Mesh& mesh, VolumeId id, int node, const auto& node_of) {
      mesh.for_each_face(id, [&](const Face& face) {
        if (face.on_boundary() || is_lower(face.side)) return;
        const int other = node_of(face.neighbor);
        const double length =
            face.length / mesh.lattice().width_across({face.normal.y, face.normal.x});
        if (other >= 0 && other != node)
          links_.push_back({node, other, length + kLeastConductance});
      });
    };
    for (const auto& [id, node] : graph_.homes) {
      add(from_, id, node, [this](VolumeId other) {
        const int index = graph_.old_index.find(other);
        return index < 0 ? index : graph_.homes[index].second;
      });
    }
    for (const int node : new_nodes_) {
      add(to_, graph_.nodes[node].id, node, [this](VolumeId other) {
        const int index = new_index_.find(other);
        return index < 0 ? index : new_nodes_[index];
      });
    }
  }

  void find_parts() {
    const std::size_t count = graph_.nodes.size();
    std::vector<int>& first = graph_.first_edge;
    first.assign(count + 1, 0);
    for (const Link& link : links_) {
      ++first[link.a];
      ++first[link.b];
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    graph_.edges.resize(2 * links_.size());
    for (const Link& link : links_) {
      graph_.edges[--first[link.a]] = {link.b, link.conductance};
      graph_.edges[--first[link.b]] = {link.a, link.conductance};
    }
    graph_.parts.clear();
    std::vector<char> is_reached(count);
    for (int seed = 0; seed < static_cast<int>(count); ++seed) {
      if (std::exchange(is_reached[seed], 1) != 0) continue;
      std::vector<int>& part = graph_.parts.emplace_back(1, seed);
      for (std::size_t next = 0; next < part.size(); ++next) {
        for (const Edge& edge : graph_.edges_of(part[next])) {
          if (std::exchange(is_reached[edge.to], 1) == 0) part.push_back(edge.to);
        }
      }
    }
  }

  /// A solid can carry a sealed pocket further in a step than it is wide. Then one part seems to
  /// die and another to be born beside it.
  bool link_carried_pockets() {
    const std::vector<Node>& nodes = graph_.nodes;
    const auto lacks = [&](const std::vector<int>& part, double Node::* size) {
      return std::all_of(part.begin(), part.end(), [&](int n) { return nodes[n].*size == 0; });
    };
    const auto are_beside = [&](int a, int b) {
      for (int k = 0; k < 9; ++k) {
        if (to_.cell_beside(nodes[a].cell, k % 3 - 1, k / 3 - 1) == nodes[b].cell) return true;
      }
      return false;
    };
    const std::size_t known = links_.size();
    for (const std::vector<int>& dying : graph_.parts) {
      if (!lacks(dying, &Node::new_size)) continue;
      for (const std::vector<int>& born : graph_.parts) {
        if (!lacks(born, &Node::old_size)) continue;
        for (const int a : dying) {
          for (const int b : born) {
            if (are_beside(a, b)) links_.push_back({a, b, 1});
          }
        }
      }
    }
    return links_.size() > known;
  }

  const Mesh& from_;
  const Mesh& to_;
  const Boundaries& boundaries_;
  const Sweep& sweep_;
  Graph graph_;
  VolumeMap cells_;
  VolumeMap new_index_;
  std::vector<int> new_nodes_;
  std::vector<Link> links_;
  std::vector<Piece> before_;
  std::vector<Piece> after_;
};

}  // namespace

Graph graph_between(const Mesh& from, const Mesh& to, const Boundaries& boundaries,
                    const Sweep& sweep) {
  return GraphBuilder(from, to, boundaries, sweep).build();
}

}  // namespace umsrd::remapping

// The control volumes of two meshes near a moving wall, as one graph.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "mesh/mesh.hpp"

namespace umsrd::remapping {

/// A volume of the new mesh, with the old ones that become it. Or else an old one that dies.
struct Node {
  VolumeId id = kNoVolume;  ///< On the new mesh.
  CellIndex cell{};
  double old_size = 0;  ///< In cells, like every size here.
  double new_size = 0;
  bool meets_open_side = false;  ///< It changes, and lies on an open side of the box.
};

struct Edge {
  int to = 0;
  double conductance = 0;
};

struct Graph {
  std::vector<Node> nodes;
  /// Each old volume that takes part, and the node that it becomes.
  VolumeMap old_index;
  std::vector<std::pair<VolumeId, int>> homes;
  /// The old and the new ids of the volumes that change nothing else.
  std::vector<std::array<VolumeId, 2>> renumbered;

  /// The faces that are open on either mesh. Each is listed from both its ends.
  std::vector<Edge> edges;
  std::vector<int> first_edge;
  /// The nodes that faces connect, each part in the order in which a wave would reach them.
  std::vector<std::vector<int>> parts;

  [[nodiscard]] std::span<const Edge> edges_of(int node) const {
    return {edges.data() + first_edge[node], edges.data() + first_edge[node + 1]};
  }
};

/// What the remap must know of the solids.
struct Sweep {
  std::vector<bool> has_moved;            ///< By solid.
  std::function<bool(Point)> has_passed;  ///< Whether any wall has passed over a place.
};

/// It takes in every cell that changes or has a wall that moved, and the cells around those.
Graph graph_between(const Mesh& from, const Mesh& to, const Boundaries& boundaries,
                    const Sweep& sweep);

}  // namespace umsrd::remapping

// The remap, which is ours. In the step, fluid passed through each moving face at the wall's speed.
//
// 1. Each node takes back its parcels, so that nothing is lost. One that they leave unfit is
//    averaged with its neighbors.
// 2. Each connected part is brought to its true size.
// 3. A potential flow cancels each node's surplus or deficit against its new size.
// 4. The contents go along that flow, from the highest potential down.
//
// Each new state is then a convex combination of admissible ones, and a uniform state stays so.
#include "remap/remap.hpp"

#include <algorithm>
#include <numeric>

#include "redistribution/pass.hpp"
#include "remap/potential.hpp"

namespace umsrd {
namespace {

// Taking back a parcel extrapolates from the state at the face, by the old size over what is left.
constexpr double kMostDebt = 0.25;
constexpr double kLeastLeft = 0.25;
constexpr int kMostRings = 8;

class Remapper {
 public:
  Remapper(const remapping::Graph& graph, const State& state, const Mesh& from)
      : graph_(graph),
        nodes_(graph.nodes),
        n_(state.size()),
        sizes_(nodes_.size()),
        contents_(nodes_.size(), n_),
        parcel_sizes_(sizes_),
        parcels_(contents_),
        reached_by_(nodes_.size(), -1),
        trial_(n_) {
    for (const auto& [id, node] : graph.homes) {
      sizes_[node] += from.fraction(id);
      for (std::size_t c = 0; c < n_; ++c) contents_(node, c) += from.fraction(id) * state[c][id];
    }
  }

  void gather_parcels(const BudgetEntry& swept, double cell_size) {
    for (std::size_t p = 0; p < swept.parcels.size(); ++p) {
      const Parcel& parcel = swept.parcels[p];
      if (parcel.size == 0) continue;
      const int node = graph_.homes[graph_.old_index.find(parcel.id)].second;
      parcel_sizes_[node] += parcel.size / cell_size;
      for (std::size_t c = 0; c < n_; ++c)
        parcels_(node, c) += swept.parcel_contents[p * n_ + c] / cell_size;
    }
  }

  /// Where a solid crosses an open side, that side makes up the size that the parcels do not. The
  /// parcels there take their node's own state, since a pocket may owe nearly all that it has.
  /// Returns whether the part has fluid both before and after.
  bool settle_with_outside(const std::vector<int>& part, const Fields& outside,
                           RemapResult& result) {
    double old_size = 0;
    double new_size = 0;
    double lack = 0;
    double at_side = 0;
    bool is_open = false;
    for (const int i : part) {
      old_size += nodes_[i].old_size;
      new_size += nodes_[i].new_size;
      lack += nodes_[i].new_size - nodes_[i].old_size - parcel_sizes_[i];
      at_side += nodes_[i].meets_open_side ? nodes_[i].old_size : 0;
      is_open = is_open || nodes_[i].meets_open_side;
    }
    if (old_size > 0 && new_size > 0) {
      for (const int i : part) {
        if (!nodes_[i].meets_open_side || nodes_[i].old_size == 0) continue;
        parcel_sizes_[i] += lack * nodes_[i].old_size / at_side;
        for (std::size_t c = 0; c < n_; ++c) {
          const double contents = parcel_sizes_[i] / nodes_[i].old_size * contents_(i, c);
          result.inflow[c] += contents - std::exchange(parcels_(i, c), contents);
        }
      }
      return true;
    }
    if (!is_open && old_size + new_size > kNegligiblePocket) {
      result.fault = old_size > 0 ? RemapResult::Fault::Squeezed : RemapResult::Fault::Void;
      result.cell = nodes_[part.front()].cell;
    }
    for (const int i : part) {  // All its fluid has left, or else it fills with the initial data.
      const std::vector<double> given =
          new_size > 0 ? outside.initial_values(nodes_[i].id)[0] : std::vector<double>(n_);
      sizes_[i] = nodes_[i].new_size;
      for (std::size_t c = 0; c < n_; ++c) {
        if (is_open) result.inflow[c] += sizes_[i] * given[c] - contents_(i, c) - parcels_(i, c);
        contents_(i, c) = sizes_[i] * given[c];
      }
    }
    return false;
  }

  /// A node pays at most a quarter of its size, and its neighbors that owe less pay the rest. To
  /// average it with them would flatten the layer behind a strong shock.
  void take_back_parcels(const std::vector<int>& part, bool shares_debts) {
    const auto excess = [&](int i) { return -parcel_sizes_[i] - kMostDebt * nodes_[i].old_size; };
    for (const int i : part) {
      double left = 1;
      const auto take = [&](int node, double share) {
        left -= share;
        sizes_[node] += share * parcel_sizes_[i];
        for (std::size_t c = 0; c < n_; ++c) contents_(node, c) += share * parcels_(i, c);
      };
      for (int rings = 1; shares_debts && excess(i) > 0 && left == 1 && rings <= kMostRings;
           ++rings) {
        std::vector<int> payers = rings_round(i, rings);
        std::erase_if(payers, [&](int k) { return excess(k) > 0; });
        double size = 0;
        for (const int k : payers) size += nodes_[k].old_size;
        if (size < 2 * excess(i)) continue;
        for (const int k : payers)
          take(k, excess(i) / -parcel_sizes_[i] * nodes_[k].old_size / size);
      }
      take(i, left);
    }
  }

  /// Each node that is left too small, or not admissible, is averaged with the ring around it, and
  /// then with wider ones. As in SRD, a node is shared equally among the averages that hold it, so
  /// their order is immaterial.
  bool average_the_unfit(const std::vector<int>& part, const Solver& solver) {
    for (int rings = 1;; ++rings) {
      std::vector<std::vector<int>> groups;
      for (const int i : part) {
        if (is_fit(i, solver)) continue;
        std::vector<int>& group = groups.emplace_back(rings_round(i, rings));
        // At first, none leans on another. So the rows before a straight piston stay alike.
        if (rings == 1) std::erase_if(group, [&](int k) { return k != i && !is_fit(k, solver); });
      }
      if (groups.empty() || rings > kMostRings) return groups.empty();
      std::vector<int> counts(nodes_.size());
      for (const std::vector<int>& group : groups) {
        for (const int k : group) ++counts[k];
      }
      States totals(groups.size(), n_ + 2);  // The contents, the size and the old size.
      for (std::size_t g = 0; g < groups.size(); ++g) {
        for (const int k : groups[g]) {
          for (std::size_t c = 0; c < n_; ++c) totals(g, c) += contents_(k, c) / counts[k];
          totals(g, n_) += sizes_[k] / counts[k];
          totals(g, n_ + 1) += nodes_[k].old_size / counts[k];
        }
      }
      for (const int k : part) {
        if (counts[k] == 0) continue;
        sizes_[k] = 0;
        for (std::size_t c = 0; c < n_; ++c) contents_(k, c) = 0;
      }
      for (std::size_t g = 0; g < groups.size(); ++g) {
        for (const int k : groups[g]) {
          const double share = nodes_[k].old_size / counts[k] / totals(g, n_ + 1);
          sizes_[k] += share * totals(g, n_);
          for (std::size_t c = 0; c < n_; ++c) contents_(k, c) += share * totals(g, c);
        }
      }
    }
  }

  void scale_to_new_size(const std::vector<int>& part) {
    double size = 0;
    double lack = 0;
    for (const int i : part) {
      size += sizes_[i];
      lack += nodes_[i].new_size - sizes_[i];
    }
    for (const int i : part) sizes_[i] += sizes_[i] * (lack / size);
  }

  /// Returns the states, by node.
  const States& carry() {
    std::vector<double> surplus(nodes_.size());
    States& states = contents_;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      surplus[i] = sizes_[i] - nodes_[i].new_size;
      for (std::size_t c = 0; c < n_; ++c)
        states(i, c) = sizes_[i] > 0 ? states(i, c) / sizes_[i] : 0;
    }
    const std::vector<double> potential = potential_of(graph_, std::move(surplus));
    std::vector<std::pair<double, int>> order;
    order.reserve(nodes_.size());
    for (int i = 0; i < std::ssize(nodes_); ++i) order.emplace_back(-potential[i], i);
    std::sort(order.begin(), order.end());
    for (const auto& [depth, i] : order) {
      for (const remapping::Edge& edge : graph_.edges_of(i)) {
        const double flow = edge.conductance * (potential[i] - potential[edge.to]);
        if (flow > 0 && sizes_[i] > 0) mix(edge.to, i, flow);
      }
    }
    // A sliver that is born may be smaller than the rounding of the flow.
    for (int i = 0; i < std::ssize(nodes_); ++i) {
      if (sizes_[i] > 0 || nodes_[i].new_size == 0) continue;
      const auto is_smaller = [this](int a, int b) { return sizes_[a] < sizes_[b]; };
      for (int rings = 1; sizes_[i] == 0 && rings <= std::ssize(nodes_); rings *= 2) {
        const std::vector<int> near = rings_round(i, rings);
        const int largest = *std::max_element(near.begin(), near.end(), is_smaller);
        if (sizes_[largest] > 0) mix(i, largest, nodes_[i].new_size);
      }
    }
    return states;
  }

 private:
  void mix(int into, int from, double size) {
    sizes_[into] += size;
    const double share = size / sizes_[into];
    for (std::size_t c = 0; c < n_; ++c)
      contents_(into, c) += share * (contents_(from, c) - contents_(into, c));
  }

  bool is_fit(int node, const Solver& solver) {
    const double old_size = nodes_[node].old_size;
    if (old_size == 0) return true;
    for (std::size_t c = 0; c < n_; ++c) trial_[c] = contents_(node, c) / sizes_[node];
    return sizes_[node] > kLeastLeft * old_size && solver.is_admissible(trial_);
  }

  /// The node, and those within so many faces of it.
  std::vector<int> rings_round(int node, int rings) {
    std::vector<int> found{node};
    reached_by_[node] = ++searches_;
    for (std::size_t inner = 0; rings > 0 && inner < found.size(); --rings) {
      for (const std::size_t outer = found.size(); inner < outer; ++inner) {
        for (const remapping::Edge& edge : graph_.edges_of(found[inner])) {
          if (std::exchange(reached_by_[edge.to], searches_) != searches_) found.push_back(edge.to);
        }
      }
    }
    return found;
  }

  const remapping::Graph& graph_;
  const std::vector<remapping::Node>& nodes_;
  std::size_t n_;  ///< The number of components.
  std::vector<double> sizes_;
  States contents_;  ///< Size times state, until carry() makes them states.
  std::vector<double> parcel_sizes_;
  States parcels_;
  std::vector<int> reached_by_;
  int searches_ = 0;
  std::vector<double> trial_;
};

}  // namespace

RemapResult remap(const Mesh& from, const Mesh& to, const remapping::Graph& graph,
                  const BudgetEntry& swept, const Solver& solver, const Fields& outside,
                  State& state) {
  RemapResult result;
  result.inflow.resize(state.size());
  Remapper remapper(graph, state, from);
  remapper.gather_parcels(swept, from.uncut_size());
  for (const std::vector<int>& part : graph.parts) {
    if (remapper.settle_with_outside(part, outside, result)) {
      // A neighbor that pays for what it never received leaves the range of a scalar.
      remapper.take_back_parcels(part, /*shares_debts=*/solver.equation().has_momentum);
      if (remapper.average_the_unfit(part, solver)) {
        remapper.scale_to_new_size(part);
      } else {
        result.fault = RemapResult::Fault::Inadmissible;
        result.cell = graph.nodes[part.front()].cell;
      }
    }
    if (result.fault != RemapResult::Fault::None) return result;
  }
  const States& states = remapper.carry();

  for (std::size_t c = 0; c < state.size(); ++c) {
    ByVolume<double>& values = state[c];
    values.resize(std::max(values.count(), to.id_count() + lanes::kPadding), 1);
    std::vector<double> kept;
    for (const auto& [was, is] : graph.renumbered) kept.push_back(values[was]);
    for (std::size_t k = 0; k < kept.size(); ++k) values[graph.renumbered[k][1]] = kept[k];
    for (std::size_t i = 0; i < graph.nodes.size(); ++i) {
      if (graph.nodes[i].id != kNoVolume) values[graph.nodes[i].id] = states(i, c);
    }
    result.inflow[c] *= to.uncut_size();
  }
  for (const remapping::Node& node : graph.nodes) {
    if (node.id != kNoVolume) result.changed.push_back(node.id);
  }
  for (const auto& [was, is] : graph.renumbered) result.changed.push_back(is);
  return result;
}

}  // namespace umsrd

// The remap, which is ours. In the step, fluid passed through each moving face at the wall's speed.
//
// 1. Each node takes back its parcels, so that nothing is lost.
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

using Fault = RemapResult::Fault;

// Taking back a parcel extrapolates from the state at the face. This bounds how far.
constexpr double kMostDebt = 0.25;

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
      result.fault = old_size > 0 ? Fault::Squeezed : Fault::Void;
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

  /// What a node owes beyond a quarter of its size is shared by the rings of nodes around it.
  void take_back_parcels(const std::vector<int>& part) {
    for (const int i : part) {
      const double size = parcel_sizes_[i];
      const double own = size < 0 ? std::min(1.0, kMostDebt * nodes_[i].old_size / -size) : 1;
      take_share(i, i, own);
      if (own == 1) continue;
      double around = 0;
      const std::vector<int>& sharers = rings_round(
          i, [&](int k) { around += nodes_[k].old_size; },
          [&] { return kMostDebt * around >= (1 - own) * -size; });
      for (const int k : sharers) take_share(k, i, (1 - own) * nodes_[k].old_size / around);
    }
  }

  /// A node that is left with no size, or no admissible state, is averaged with the rings around
  /// it.
  bool average_the_unfit(const std::vector<int>& part, const Solver& solver) {
    std::vector<double> pooled(n_);
    for (const int i : part) {
      if (nodes_[i].old_size == 0 || is_fit(sizes_[i], contents_.of(i), solver)) continue;
      double size = 0;
      double old_size = 0;
      std::fill(pooled.begin(), pooled.end(), 0);
      const auto pool = [&](int k) {
        size += sizes_[k];
        old_size += nodes_[k].old_size;
        for (std::size_t c = 0; c < n_; ++c) pooled[c] += contents_(k, c);
      };
      const auto& members = rings_round(i, pool, [&] { return is_fit(size, pooled, solver); });
      if (!is_fit(size, pooled, solver)) return false;
      for (const int k : members) {
        const double share = nodes_[k].old_size / old_size;
        sizes_[k] = share * size;
        for (std::size_t c = 0; c < n_; ++c) contents_(k, c) = share * pooled[c];
      }
    }
    return true;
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
      int filled = i;
      rings_round(
          i, [&](int k) { filled = sizes_[k] > sizes_[filled] ? k : filled; },
          [&] { return filled != i; });
      mix(i, filled, nodes_[i].new_size);
    }
    return states;
  }

 private:
  void take_share(int node, int of_parcel, double share) {
    sizes_[node] += share * parcel_sizes_[of_parcel];
    for (std::size_t c = 0; c < n_; ++c) contents_(node, c) += share * parcels_(of_parcel, c);
  }

  void mix(int into, int from, double size) {
    sizes_[into] += size;
    const double share = size / sizes_[into];
    for (std::size_t c = 0; c < n_; ++c)
      contents_(into, c) += share * (contents_(from, c) - contents_(into, c));
  }

  bool is_fit(double size, std::span<const double> contents, const Solver& solver) {
    for (std::size_t c = 0; c < n_; ++c) trial_[c] = contents[c] / size;
    return size > 0 && solver.is_admissible(trial_);
  }

  /// Adds the node and then whole rings, until they are enough or there are no more.
  template <class Add, class IsEnough>
  const std::vector<int>& rings_round(int node, const Add& add, const IsEnough& is_enough) {
    ring_nodes_.assign(1, node);
    reached_by_[node] = ++searches_;
    add(node);
    for (std::size_t inner = 0; inner < ring_nodes_.size() && !is_enough();) {
      for (const std::size_t outer = ring_nodes_.size(); inner < outer; ++inner) {
        for (const remapping::Edge& edge : graph_.edges_of(ring_nodes_[inner])) {
          if (std::exchange(reached_by_[edge.to], searches_) == searches_) continue;
          ring_nodes_.push_back(edge.to);
          add(edge.to);
        }
      }
    }
    return ring_nodes_;
  }

  const remapping::Graph& graph_;
  const std::vector<remapping::Node>& nodes_;
  std::size_t n_;  ///< The number of components.
  std::vector<double> sizes_;
  States contents_;  ///< Size times state, until carry() makes them states.
  std::vector<double> parcel_sizes_;
  States parcels_;
  std::vector<int> ring_nodes_;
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
      remapper.take_back_parcels(part);
      if (remapper.average_the_unfit(part, solver)) {
        remapper.scale_to_new_size(part);
      } else {
        result.fault = Fault::Inadmissible;
        result.cell = graph.nodes[part.front()].cell;
      }
    }
    if (result.fault != Fault::None) return result;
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

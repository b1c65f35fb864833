// The graph is a thin strip along a wall, so in the order of its parts the Laplacian has a narrow
// band. Elimination then takes a time in proportion to the wall's length, and is exact to rounding.
// Each node in turn hands its surplus to the later ones, and leaves edges among them.
#include "remap/potential.hpp"

#include <algorithm>
#include <numeric>

namespace umsrd::remapping {

std::vector<double> potential_of(const Graph& graph, std::vector<double> surplus) {
  std::vector<double> potential(surplus.size());
  std::vector<int> rank(surplus.size());
  for (const std::vector<int>& part : graph.parts) {
    const auto count = static_cast<int>(part.size());
    for (int k = 0; k < count; ++k) rank[part[k]] = k;
    // Row k has the conductances to the nodes k + 1 to k + its width.
    std::vector<int> start(count + 1);
    for (int k = 0, last = 0; k < count; ++k) {
      for (const Edge& edge : graph.edges_of(part[k])) last = std::max(last, rank[edge.to]);
      start[k + 1] = start[k] + last - k;
    }
    std::vector<double> rows(start[count]);
    const auto row = [&](int k) {
      return std::span(rows).subspan(start[k], start[k + 1] - start[k]);
    };
    for (int k = 0; k < count; ++k) {
      for (const Edge& edge : graph.edges_of(part[k])) {
        if (rank[edge.to] > k) row(k)[rank[edge.to] - k - 1] += edge.conductance;
      }
    }
    std::vector<double> totals(count);
    for (int k = 0; k + 1 < count; ++k) {
      const std::span<const double> own = row(k);
      totals[k] = std::accumulate(own.begin(), own.end(), 0.0);
      for (int i = 0; i < std::ssize(own); ++i) {
        const double share = own[i] / totals[k];
        if (share == 0) continue;
        surplus[part[k + 1 + i]] += share * surplus[part[k]];
        const std::span<double> later = row(k + 1 + i);
        for (int j = i + 1; j < std::ssize(own); ++j) later[j - i - 1] += share * own[j];
      }
    }
    for (int k = count - 2; k >= 0; --k) {
      const std::span<const double> own = row(k);
      double sum = surplus[part[k]];
      for (int i = 0; i < std::ssize(own); ++i) sum += own[i] * potential[part[k + 1 + i]];
      potential[part[k]] = sum / totals[k];
    }
  }
  return potential;
}

}  // namespace umsrd::remapping

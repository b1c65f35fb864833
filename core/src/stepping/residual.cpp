#include "stepping/residual.hpp"

#include <algorithm>
#include <cmath>

namespace umsrd {

double crossings_in(double duration, const Mesh& mesh, const WaveRates& rates) {
  return duration * wave_speed(mesh, rates) / mesh.lattice().longest_side();
}

double residual_of(const Discretization& space, const State& before, const State& after,
                   double time_step, const WaveRates& rates) {
  const int dimension = space.mesh->dimension();
  const double speed = wave_speed(*space.mesh, rates);
  const double crossings = crossings_in(time_step, *space.mesh, rates);
  double residual = 0;
  for (int c = 0; c < std::ssize(after); ++c) {
    const bool is_momentum = space.equation().has_momentum && c >= 1 && c <= dimension;
    double scale = rates.all_data.magnitude * (is_momentum ? speed : c == 0 ? 1 : 0);
    double change = 0;
    for (const VolumeId id : space.numbering().ids()) {
      change = std::max(change, std::abs(after[c][id] - before[c][id]));
      scale = std::max(scale, std::abs(after[c][id]));
    }
    if (change > 0) residual = std::max(residual, change / scale / crossings);
  }
  return residual;
}

}  // namespace umsrd

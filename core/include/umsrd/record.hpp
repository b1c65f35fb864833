// The inside of one step, for teaching and debugging. States are in conserved variables, and
// volumes are numbered as in Simulation::field().
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "umsrd/point.hpp"
#include "umsrd/problem.hpp"
#include "umsrd/redistribution.hpp"

namespace umsrd {

/// Values by [component][volume].
using Components = std::vector<std::vector<double>>;

/// One pass through the paper's Algorithm 1.
struct StageRecord {
  Components before;               ///< U^n, after any pre-merging.
  Components star;                 ///< U*, the base scheme's result.
  Components averaged;             ///< What plain SRD makes of U*: the sum of w_ij Q_j[U*].
  Components after;                ///< The stabilizer's result.
  std::vector<Activity> activity;  ///< For each of Simulation::neighborhoods().
  std::vector<Averages> averages;  ///< Likewise.
  double cfl = 0;                  ///< This step's, on an uncut cell.
  /// By component, the factors that give them all the units of the first, in the split blend's
  /// norms.
  std::vector<double> conversions{};
};

struct StepRecord {
  std::int64_t step = 0;  ///< Counted from 1.
  double time = 0;        ///< At its start.
  double time_step = 0;
  /// Runge-Kutta has two stages, and the others one. With two, the result is the mean of the
  /// first one's `before` and the second one's `after`.
  std::vector<StageRecord> stages;
};

struct FaceRecord {
  std::optional<int> neighbor;   ///< Unset on a boundary.
  std::optional<Side> boundary;  ///< Set on a boundary.
  double length = 1;
  Point center;
  Point normal;  ///< Unit, outward.
  /// Outward, per unit length, by component. The momentum's is less the volume's own pressure, and
  /// includes the slope of a bed, so it is 0 in fluid at rest.
  std::vector<double> flux;
};

/// What one neighborhood gives a volume.
struct ShareRecord {
  /// An index into Simulation::neighborhoods(). Unset for the volume on its own, where Q is U*.
  std::optional<int> neighborhood;
  double weight = 1;
  /// The blended state, plus VolumeRecord::spill. `after` is the sum of weight * value.
  std::vector<double> value;
};

/// One control volume during one stage.
struct VolumeRecord {
  int volume = 0;
  double size = 0;
  double fraction = 1;
  /// The time step times the sum over the faces of length * normal wave speed, over twice `size`.
  /// In an uncut cell this is the usual CFL number.
  double local_cfl = 0;
  Point center;
  std::vector<FaceRecord> faces;
  std::vector<double> before;
  std::vector<double> update;  ///< U* - U^n = -time_step / size * sum of length * flux + source.
  std::vector<double> star;
  std::vector<ShareRecord> shares;  ///< Empty for Stabilizer::None and Flux.
  std::vector<double> after;
  /// What the split blend's bounds moved in; 0 for other stabilizers.
  std::vector<double> spill{};
  std::vector<double> source{};  ///< What friction, or the drying of a film, adds to `update`.
  /// Under Stabilizer::Flux, `after` is before + alpha update + (1 - alpha) block_mean + received.
  /// Otherwise these two are empty.
  std::vector<double> block_mean{};
  std::vector<double> received{};
};

}  // namespace umsrd

// What a simulation reports about itself. Volumes are numbered as in Simulation::field().
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "umsrd/motion.hpp"
#include "umsrd/point.hpp"

namespace umsrd {

enum class Status { Running, Finished, Diverged };

/// Where a run failed. The simulation keeps the state from before that step.
struct Divergence {
  std::int64_t step = 0;  ///< Counted from 1.
  int cell = 0;           ///< The control volume.
  Point position;
  std::string reason;
  std::vector<double> fields{};  ///< What the failed step gave that volume, by field.
};

struct FieldSummary {
  std::string name;
  double min = 0;
  double max = 0;
  double max_abs = 0;
  double drift = 0;            ///< The largest change from the initial data.
  double l1_drift = 0;         ///< Sum of volume * |change|.
  double total_variation = 0;  ///< Sum over open faces of length * |jump|.
  /// The errors need an exact solution. The sums are not normalized.
  std::optional<double> l1_error;
  std::optional<double> linf_error;
  std::optional<double> wall_error;  ///< Sum of wall length * |error|, where there are solids.
};

/// The budget of a conserved quantity since the start: current = initial + inflow + walls +
/// sources.
struct Budget {
  std::string name;
  double initial = 0;
  double current = 0;  ///< "final" in JSON.
  double inflow = 0;   ///< Net, through the open boundaries. For momentum, their pressure counts.
  double walls = 0;    ///< The impulse of the walls' pressure, or its work.
  double sources = 0;  ///< The same of the bed's slope, of friction, and of timed inputs.
};

struct MeshSummary {
  int control_volumes = 0;
  int cut_cells = 0;  ///< Control volumes smaller than an uncut cell.
  double min_fraction = 1;
  double fluid_volume = 0;
};

/// What the fluid exerts on a solid, per unit depth.
struct Force {
  double x = 0;
  double y = 0;
  double moment = 0;  ///< About the origin, counterclockwise.
};

/// A Force over q L, where q is half the reference's density times its speed squared. Drag is along
/// its velocity, and lift is to the left of that. The moment is about its center, and over q L².
struct ForceCoefficients {
  double lift = 0;
  double drag = 0;
  double moment = 0;
};

struct GaugeValues {
  std::string name;
  std::vector<double> fields;  ///< In the order of field_names(). NaN while a solid covers it.
};

/// A column of a history. The value is NaN where there is none.
struct HistoryEntry {
  std::string name;
  double value = 0;
};

/// A straight piece of a solid's surface.
struct WallFace {
  int solid = 0;  ///< An index into Problem::solids.
  Point center;
  double length = 0;
  Point normal;                ///< Unit, into the fluid.
  std::vector<double> fields;  ///< Reconstructed at the center, in the order of field_names().
};

struct Summary {
  Status status = Status::Running;
  std::int64_t steps = 0;
  double time = 0;
  double time_step = 0;  ///< Of the next full step.
  double stepping_seconds = 0;
  MeshSummary mesh;
  std::vector<Budget> conserved;  ///< The first is the mass.
  std::vector<FieldSummary> fields;
  /// The range of s over the neighborhoods in the latest step, if there was one.
  std::optional<std::array<double, 2>> s_range;
  std::optional<Divergence> divergence;
  std::int64_t retried_steps = 0;      ///< How often a step was taken again, shorter.
  std::int64_t first_order_cells = 0;  ///< The cell updates that fell back to first order.
  /// Reasons to distrust the result. Each begins with the key of the problem that it concerns.
  std::vector<std::string> warnings{};
  /// The largest change in the latest step, per time that a wave takes to cross the box, over that
  /// variable's scale.
  std::optional<double> residual{};
  bool steady = false;          ///< Whether Problem::steady_tolerance or force_tolerance was met.
  std::vector<Force> forces{};  ///< On each of Problem::solids, in the present state.
  std::vector<BodyState> bodies{};  ///< Likewise.
  /// Likewise, if the problem has a reference. In JSON they are part of `forces`.
  std::vector<ForceCoefficients> coefficients{};
  std::vector<GaugeValues> gauges{};
};

/// The JSON that `umsrd run --json` prints.
std::string to_json(const Summary& summary);

}  // namespace umsrd

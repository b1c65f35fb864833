// What the time step asks of a discretization in space. A Solver lasts for a run, and makes a
// BaseScheme for each mesh. No result depends on an earlier call's time.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "equations/setup.hpp"
#include "mesh/mesh.hpp"
#include "numerics/pack.hpp"
#include "scheme/wall_velocity.hpp"
#include "umsrd/diagnostics.hpp"
#include "umsrd/execution.hpp"

namespace umsrd {

class Averaging;

/// Conserved variables by [component][id].
using State = std::vector<ByVolume<double>>;

template <class T>
UMSRD_INLINE T runge_kutta_mean(T start, T result) {
  return 0.5 * (start + result);
}

/// One forward Euler stage from `from` to `to`.
struct Stage {
  const State& from;
  State& to;
  double time = 0;
  double time_step = 0;
  bool needs_rate = true;  ///< Whether the result sets a time step.
  /// If set, `to` gets the mean of this state and the stage's result (Runge-Kutta's last stage).
  const State* mean_with = nullptr;
  /// The volumes whose faces fall back to first order. Ascending.
  std::span<const VolumeId> first_order{};
  bool is_predicted = false;  ///< Whether the values on faces are those after half the time step.
  /// The mesh stays as it is, and the fluid passes through these walls at their speed.
  WallVelocities walls{};

  void store(std::size_t c, VolumeId id, double result) const {
    to[c][id] = mean_with == nullptr ? result : runge_kutta_mean((*mean_with)[c][id], result);
  }
};

/// What happens at a solid's face in a stage.
struct Parcel {
  VolumeId id{};  ///< The volume behind the face.
  int solid = 0;
  Point place;
  Point impulse;    ///< On the solid.
  double size = 0;  ///< That the face swept, out of the fluid.
};

/// What a stage's boundary faces add to the totals, by component.
struct BudgetEntry {
  explicit BudgetEntry(std::size_t components = 0) : inflow(components), walls(components) {}

  std::vector<double> inflow;
  std::vector<double> walls;
  /// These are empty unless the stage has wall velocities. The contents are what went through the
  /// faces, by [parcel * components + component].
  std::vector<Parcel> parcels;
  std::vector<double> parcel_contents;
};

/// What the flow does at one part of the boundary, as far as its condition may not suit that.
struct BoundaryFlow {
  bool is_subsonic = false;  ///< Fluid crosses it, slower than its waves.
  /// Where waves can come in, the largest wave_strength() between the fluid and its initial state.
  double wave = 0;
  double drift = 0;  ///< The same of the incoming part alone, which a far field would take away.
  /// Its mean along the box, for the waves that the boundary partly reflects: those that arrive at
  /// a slant, and those that friction shapes.
  double echo = 0;
  double lingering = 0;  ///< Friction keeps an echo in the box for so many more crossings of it.
  double shock_at_inlet = 0;  ///< The strongest of the first kind, where the inflow is supersonic.
  bool hides_slope =
      false;  ///< Water flows in a thin gap beside it, over a bed that is steep there.
  bool is_crossed = false;      ///< The given velocity crosses it.
  bool may_be_crossed = false;  ///< The same, or the velocity is the solution's own.
  bool is_entered = false;      ///< That velocity points inward somewhere.
};

/// How fast and how large some states are, at most.
struct FlowScales {
  /// Of the sum over the axes of speed / spacing; 0 if speeds do not depend on the state.
  double rate = 0;
  /// Of the first component's magnitude; infinite if a state is inadmissible.
  double magnitude = 0;

  void include(const FlowScales& other) {
    if (other.rate > rate) rate = other.rate;
    if (other.magnitude > magnitude) magnitude = other.magnitude;
  }
};

/// Reads states on one mesh.
class Fields {
 public:
  virtual ~Fields() = default;

  /// The initial data of every control volume. Throws InputError where it is not admissible.
  [[nodiscard]] virtual State initial_state() const = 0;
  /// The same for one volume, by component, and then by field.
  [[nodiscard]] virtual std::array<std::vector<double>, 2> initial_values(VolumeId) const {
    return {};
  }
  /// An index into the equation's fields, and then into its derived fields.
  [[nodiscard]] virtual ByVolume<double> field(const State& state, int field) const = 0;
  /// The bed under a volume, if the equation has one.
  [[nodiscard]] virtual double elevation(VolumeId /*id*/) const { return 0; }
  /// Ascending.
  [[nodiscard]] virtual std::vector<VolumeId> inadmissible(const State&) const { return {}; }
  [[nodiscard]] virtual FlowScales scales_of(const State& state, std::span<const VolumeId> ids,
                                             bool needs_rate) const = 0;
};

/// The boundary data and the coefficients. Where they are bad at a time, it throws InputError.
class GivenData {
 public:
  virtual ~GivenData() = default;

  virtual FlowScales scales_at(double time) = 0;
  /// Every value, in a list for each variable and coefficient.
  virtual std::vector<std::vector<double>> values_at(double /*time*/) { return {}; }
  /// Whether the coefficients can give another rate at another time.
  [[nodiscard]] virtual bool coefficients_vary() const { return false; }
  /// About how many values a new time costs. It is 0 unless some depend on time.
  [[nodiscard]] virtual std::size_t sampling_cost() const { return 0; }

  /// Nothing if the data are bad then. That is an error only if a step needs them.
  std::optional<FlowScales> peek(double time) {
    try {
      return scales_at(time);
    } catch (const InputError&) {
      return std::nullopt;
    }
  }
};

/// The unstabilized update. It completes the interior itself. For the band, which holds all volumes
/// within two cells of a cut one, it leaves a flux balance for the stabilizer.
class StageUpdate {
 public:
  virtual ~StageUpdate() = default;

  /// The first lets other threads begin on the interior's result. The second completes it.
  virtual void start_interior(const Stage& stage) = 0;
  virtual FlowScales finish_interior() = 0;
  /// Writes alpha (U* - U^n) of the band to `balance`, by [band index * components + component],
  /// and what its boundary faces give to `entry`.
  virtual void balance_band(const Stage& stage, std::span<double> balance, BudgetEntry& entry) = 0;
  /// After finish_interior(), updates again the interior cells that Stage::first_order touches.
  virtual void redo_interior(const Stage& /*stage*/) {}
  /// Once the interior is final, adds what its faces on the sides of the box give to `entry`.
  virtual void add_interior_to_budget(const Stage& /*stage*/, BudgetEntry& /*entry*/) const {}
};

/// A face of a solid, with what the fluid exerts on it.
struct Wall : WallFace {
  Point from;
  Point to;
  Point force;
};

/// The mean state of the gas or water behind a solid's face.
struct FluidAtWall {
  int solid = 0;
  Point place;
  double length = 0;
  Point normal;  ///< Out of the fluid.
  double density = 0;
  Point velocity;
  double pressure = 0;
  double celerity = 0;
};

/// The outward flux through each face of a volume, and the speed of its fastest wave across each.
struct VolumeFluxes {
  std::vector<Face> faces;
  std::vector<std::vector<double>> values;
  std::vector<double> speeds;
};

/// Looks at faces, for forces, warnings and records.
class Probes {
 public:
  virtual ~Probes() = default;

  virtual std::vector<Wall> walls(const State&, double /*time*/, WallVelocities) { return {}; }
  [[nodiscard]] virtual std::vector<FluidAtWall> fluid_at_walls(const State&) const { return {}; }
  /// By Side.
  virtual std::array<BoundaryFlow, 5> boundary_flows(const State&, double /*time*/,
                                                     WallVelocities) {
    return {};
  }
  virtual VolumeFluxes fluxes_of(VolumeId id, const Stage& stage) = 0;
};

/// All of the base scheme that follows the geometry.
class BaseScheme : public Fields, public GivenData, public StageUpdate, public Probes {
 public:
  /// Ascending.
  [[nodiscard]] virtual const ByBand<VolumeId>& band() const = 0;
  /// Tells it, once, which of the band's volumes share their updates.
  virtual void use_neighborhoods(const Averaging& /*averaging*/) {}
};

/// All of it that lasts for a run: the equation, its compiled data, and the threads.
class Solver {
 public:
  virtual ~Solver() = default;

  [[nodiscard]] virtual const EquationDescription& equation() const = 0;
  [[nodiscard]] virtual bool is_admissible(std::span<const double> conserved) const = 0;
  /// Turns the values of the first fields into the conserved variables, which are as many.
  virtual void to_conserved(std::span<double> /*values*/) const {}
  /// Why conserved variables that are not admissible are not.
  [[nodiscard]] virtual std::string fault(std::span<const double> conserved) const = 0;
  /// For a mesh on the same lattice. It refers to both. If solids have moved, `previous` is
  /// what it made before. Throws InputError.
  virtual std::unique_ptr<BaseScheme> on(const Mesh& mesh, const BaseScheme* previous) = 0;
};

/// For the problem's equation. The first mesh sets the depth of a film. Throws InputError.
std::unique_ptr<Solver> make_finite_volume(const Problem& problem, const Mesh& first,
                                           const Execution& execution);

}  // namespace umsrd

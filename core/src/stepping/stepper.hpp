// Time stepping: each step's stages, and what is done when they fail.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "stepping/force_watch.hpp"
#include "stepping/integrator.hpp"
#include "stepping/moving_walls.hpp"
#include "stepping/step_size.hpp"
#include "umsrd/diagnostics.hpp"

namespace umsrd {

/// A run has diverged once its values or wave speeds pass these multiples of its data's. The second
/// ends a nonlinear blow-up, whose steps would otherwise shrink for ever.
inline constexpr double kMostGrowth = 1e10;
inline constexpr double kMostSpeedUp = 1e4;

/// Everything that changes as a run goes on.
struct RunState {
  State state;
  Status status = Status::Running;
  std::int64_t steps = 0;
  std::int64_t retried_steps = 0;
  std::int64_t first_order_cells = 0;
  Sum time;
  double step_length = 0;  ///< Of the latest step.
  double data_time = 0;    ///< For reports: the same, or the step before if the data are bad now.
  WaveRates rates;
  std::vector<Sum> inflow;  ///< By component, like the next two.
  std::vector<Sum> wall_impulse;
  std::vector<Sum> added;         ///< By changes from outside.
  double inputs_until = -kNever;  ///< The timed inputs up to this time have been taken.
  Pass pass;                      ///< The last of the latest step.
  std::optional<Divergence> divergence;
  std::optional<double> residual;  ///< Of the latest step, once it has been asked for.
  bool is_steady = false;
  ForceWatch forces;
  double unsteady_until = 0;  ///< The data are known to change up to this time.
  /// By Side, the mean of BoundaryFlow::echo over about the latest crossing of the box.
  std::array<double, 5> echoes{};
  std::array<double, 5> strongest_waves{};   ///< By Side, the largest BoundaryFlow::wave so far.
  std::array<double, 5> strongest_drifts{};  ///< Likewise of BoundaryFlow::drift.
  SolidStates solids;                        ///< Empty until one of them can move.
  /// Of the latest step, if its neighborhoods are gone.
  std::optional<std::array<double, 2>> s_range;
};

/// What a stage started from: enough to repeat it.
struct StageInput {
  State state;
  double time = 0;
  TimeStep time_step;
  std::vector<VolumeId> first_order;
  bool has_slopes = true;     ///< See Pass.
  bool is_predicted = false;  ///< See Stage, for this and the next.
  std::vector<WallVelocity> walls;
};

class Stepper {
 public:
  /// `solids` is null if the problem has none. Otherwise the space is that of their first poses.
  Stepper(const Problem& problem, std::shared_ptr<Discretization> space, MovingSolids* solids);
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;

  /// Takes one step, or reports divergence and keeps the state. Lists its stages in `inputs`. It
  /// goes no further than the time `until`.
  void step(std::vector<StageInput>* inputs = nullptr, double until = kNever);

  [[nodiscard]] const RunState& now() const { return now_; }
  [[nodiscard]] const std::shared_ptr<Discretization>& space() const { return space_; }
  /// The space is that of `then`.
  void return_to(const RunState& then, std::shared_ptr<Discretization> space);
  /// Throws InputError, naming `key`, if no solid can start to move.
  void require_steerable(const std::string& key) const;
  /// The first does not check that solids can move.
  void steer(int solid, const Pose& target, std::optional<double> speed);
  void release(int solid);
  /// Throws InputError, naming `key`, if an input does not fit the equation or the state.
  void check_input(const TimedInput& input, const std::string& key) const;
  /// By number, the values of one of the first fields. Throws InputError.
  void set_field(std::size_t field, const std::vector<double>& values);
  /// Call it when the problem has gained an input.
  void resume_for_inputs();
  /// At this moment.
  [[nodiscard]] std::vector<WallVelocity> wall_velocities() const;
  /// Over the neighborhoods of the latest step, if there were any.
  std::optional<std::array<double, 2>> s_range();
  const std::vector<Activity>& activity();
  /// Unset before the first step, and after one that diverged.
  std::optional<double> residual();
  [[nodiscard]] double full_time_step() const { return step_size_.full(now_.rates); }

 private:
  /// How a try at a step ended.
  struct Attempt {
    FlowScales result;
    const State* failed = nullptr;  ///< The result of a stage that was not bounded.
    std::int64_t first_order_cells = 0;
  };

  /// A volume's new value of a field, from the field's index and its old value.
  using FieldChange = std::function<double(VolumeId, std::size_t, double)>;

  void check_inputs() const;
  [[nodiscard]] bool awaits_inputs() const;
  void resume();
  void take_inputs();
  void add_to_fields(const TimedInput& input);
  void change_fields(const std::string& key, const FieldChange& change);
  void set_solids_off();
  [[nodiscard]] bool plan_moves(TimeStep& time_step);
  [[nodiscard]] Arrival remap_to_new_walls(const TimeStep& time_step);
  void arrive(Arrival arrival);
  void use(std::shared_ptr<Discretization> space);
  [[nodiscard]] bool halts(const Halt& cause);
  [[nodiscard]] bool recovers() const;
  Attempt take_stages(const TimeStep& time_step, std::vector<StageInput>* inputs);
  void include_data_at(double time);
  void premerge(const TimeStep& time_step);
  [[nodiscard]] Stage stage_of(std::size_t index, const TimeStep& time_step);
  FlowScales fall_back_to_first_order(Stage stage, BudgetEntry& entry);
  [[nodiscard]] bool is_bounded(FlowScales result) const;
  [[nodiscard]] double allowed_length(const TimeStep& time_step, const Attempt& attempt);
  void keep_unmerged();
  void diverge(const State& failed);
  void stop_at(VolumeId id, const std::string& reason, const State& shown);
  void accept(const TimeStep& time_step, const Attempt& attempt, Arrival arrival);
  void listen_for_echoes(const TimeStep& time_step);
  [[nodiscard]] double time_left() const;
  [[nodiscard]] bool forces_have_settled();
  [[nodiscard]] bool has_settled();
  [[nodiscard]] std::optional<double> later_move(double duration) const;
  void check_end();

  const Problem& problem_;
  std::shared_ptr<Discretization> space_;
  MovingSolids* solids_;
  Stages stages_;
  StepSize step_size_;
  RunState now_;
  State next_;  ///< Between steps, the state before the latest one if `last_length_` is set.
  std::optional<double> last_length_;
  State halfway_;  ///< The first stage's result, if there is a second.
  Pass pass_;
  std::vector<BudgetEntry> entries_;   ///< By stage.
  std::vector<VolumeId> first_order_;  ///< In the latest stage.
  States unmerged_;                    ///< The band before this step averaged any of it.
  bool has_merged_ = false;
  Moves moves_;                    ///< In the latest try at a step.
  bool is_steering_held_ = false;  ///< For the rest of this step.
  double steering_speed_ = 0;      ///< The default.
};

}  // namespace umsrd

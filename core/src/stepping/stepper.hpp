// Time stepping: each step's stages, and what is done when they fail.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "stepping/integrator.hpp"
#include "stepping/step_size.hpp"
#include "umsrd/diagnostics.hpp"

namespace umsrd {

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
  std::vector<Sum> inflow;  ///< By component, like the next.
  std::vector<Sum> wall_impulse;
  Pass pass;  ///< The last of the latest step.
  std::optional<Divergence> divergence;
  std::optional<double> residual;  ///< Of the latest step, once it has been asked for.
  bool is_steady = false;
  double unsteady_until = 0;  ///< The data are known to change up to this time.
  /// By Side, the mean of BoundaryFlow::echo over about the latest crossing of the box.
  std::array<double, 5> echoes{};
  std::array<double, 5> strongest_waves{};  ///< By Side, the largest BoundaryFlow::wave so far.
};

/// What a stage started from: enough to repeat it.
struct StageInput {
  State state;
  double time = 0;
  TimeStep time_step;
  std::vector<VolumeId> first_order;
  bool has_slopes = true;     ///< See Pass.
  bool is_predicted = false;  ///< See Stage.
};

class Stepper {
 public:
  Stepper(const Problem& problem, Discretization& space);

  /// Takes one step, or reports divergence and keeps the state. Lists its stages in `inputs`. It
  /// goes no further than the time `until`.
  void step(std::vector<StageInput>* inputs = nullptr, double until = kNever);

  [[nodiscard]] const RunState& now() const { return now_; }
  void return_to(const RunState& then);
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

  Attempt take_stages(const TimeStep& time_step, std::vector<StageInput>* inputs);
  void include_data_at(double time);
  void premerge(const TimeStep& time_step);
  [[nodiscard]] Stage stage_of(std::size_t index, const TimeStep& time_step);
  FlowScales fall_back_to_first_order(Stage stage, BudgetEntry& entry);
  [[nodiscard]] bool is_bounded(FlowScales result) const;
  [[nodiscard]] double allowed_length(const TimeStep& time_step, const Attempt& attempt);
  void keep_unmerged();
  void diverge(const State& failed);
  void accept(const TimeStep& time_step, const Attempt& attempt);
  void listen_for_echoes(const TimeStep& time_step);
  [[nodiscard]] bool has_settled();
  void check_end();

  const Problem& problem_;
  Discretization& space_;
  Stages stages_;
  StepSize step_size_;
  bool recovers_;  ///< Whether an inadmissible state is repaired, or ends the run.
  RunState now_;
  State next_;  ///< Between steps, the state before the latest one if `last_length_` is set.
  std::optional<double> last_length_;
  State halfway_;  ///< The first stage's result, if there is a second.
  Pass pass_;
  std::vector<BudgetEntry> entries_;   ///< By stage.
  std::vector<VolumeId> first_order_;  ///< In the latest stage.
  States unmerged_;                    ///< The band before this step averaged any of it.
  bool has_merged_ = false;
};

}  // namespace umsrd

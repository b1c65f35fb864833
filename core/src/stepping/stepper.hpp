// Time stepping: the size of each step, its Runge-Kutta stages, and whether it succeeded.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "numerics/sum.hpp"
#include "stepping/discretization.hpp"
#include "umsrd/diagnostics.hpp"

namespace umsrd {

/// Everything that changes as a run goes on.
struct RunState {
  State state;
  Status status = Status::Running;
  std::int64_t steps = 0;
  Sum time;
  double state_rate = 0;  ///< The largest speed / spacing in `state`.
  double data_rate = 0;   ///< The same of the coefficients and the boundary data.
  Maxima all_data;        ///< Of the initial and boundary data so far.
  std::vector<Sum> inflow;
  Pass pass;  ///< The last of the latest step.
  std::optional<Divergence> divergence;
};

struct TimeStep {
  double length = 0;
  double cfl = 0;        ///< On an uncut cell.
  bool is_last = false;  ///< It lands on the end time.
};

/// What a stage started from: enough to repeat it.
struct StageInput {
  State state;
  double time = 0;
  TimeStep time_step;
};

class Stepper {
 public:
  Stepper(const Problem& problem, Discretization& space);

  /// Takes one step, or reports divergence and keeps the state. Lists its stages in `inputs`.
  void step(std::vector<StageInput>* inputs = nullptr);

  [[nodiscard]] const RunState& now() const { return now_; }
  void return_to(const RunState& then);
  const std::vector<Activity>& activity();
  [[nodiscard]] double full_time_step() const { return space_.cfl / rate(); }

 private:
  [[nodiscard]] double rate() const;
  void sample_data(double time);
  [[nodiscard]] TimeStep choose_time_step() const;
  void premerge(TimeStep time_step);
  [[nodiscard]] Stage runge_kutta_stage(int index, TimeStep time_step);
  [[nodiscard]] bool is_bounded(Maxima result) const;
  void diverge(const State& failed);
  void accept(TimeStep time_step, Maxima result);
  void check_end();

  const Problem& problem_;
  Discretization& space_;
  RunState now_;
  State next_;
  State halfway_;  ///< The first stage's result, at second order.
  Pass pass_;
  std::array<std::vector<double>, 2> inflows_;  ///< By stage and component.
};

}  // namespace umsrd

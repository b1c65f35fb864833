// Time stepping: the size of each step, its Runge-Kutta stages, and whether it succeeded.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "numerics/sum.hpp"
#include "stepping/numbering.hpp"
#include "stepping/stabilized_scheme.hpp"
#include "umsrd/diagnostics.hpp"

namespace umsrd {

/// Everything that changes as a run goes on.
struct Moment {
  State state;
  Status status = Status::Running;
  std::int64_t steps = 0;
  Sum time;
  double state_rate = 0;       ///< The largest speed / spacing in `state`.
  double prescribed_rate = 0;  ///< The same of the given velocity and the boundary data.
  double data_rate = 0;        ///< The largest rate and
  double data_magnitude = 0;   ///< magnitude in the initial and boundary data so far.
  std::vector<Sum> inflow;
  std::vector<Activity> activity;
  std::optional<Divergence> divergence;
};

class Stepper {
 public:
  /// Shown each stage once it is done, with no mean taken.
  using Observer = std::function<void(const Stage&)>;

  Stepper(const Problem& problem, const Mesh& mesh, BaseScheme& base, const Numbering& numbering);

  /// Takes one step, or reports divergence and keeps the state.
  void step(const Observer& observe = {});

  [[nodiscard]] const Moment& moment() const { return now_; }
  void return_to(const Moment& moment) { now_ = moment; }

  [[nodiscard]] double full_time_step() const { return cfl_ / rate(); }
  [[nodiscard]] const StabilizedScheme& scheme() const { return scheme_; }

 private:
  [[nodiscard]] double rate() const;
  void include_prescribed(double time);
  void premerge(double time_step, double cfl);
  /// Returns whether the result is sound.
  bool run_stage(const Stage& stage, double cfl, const Observer& observe);
  void diverge(const State& failed);
  void check_end();

  const Problem& problem_;
  const Mesh& mesh_;
  BaseScheme& base_;
  const Numbering& numbering_;
  StabilizedScheme scheme_;
  double cfl_;  ///< Of a full step, on an uncut cell.
  Moment now_;
  State next_;
  State halfway_;  ///< The first stage's result, at second order.
  Survey survey_;
  std::vector<double> step_inflow_;
};

}  // namespace umsrd

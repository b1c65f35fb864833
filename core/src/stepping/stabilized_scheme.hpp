// A base scheme joined to a stabilizer: one stabilized forward Euler stage.
#pragma once

#include <span>
#include <vector>

#include "scheme/base_scheme.hpp"
#include "umsrd/redistribution.hpp"

namespace umsrd {

class StabilizedScheme {
 public:
  StabilizedScheme(const Problem& problem, const Mesh& mesh, BaseScheme& base);

  /// Fills stage.to and surveys it. `cfl` is the stage's CFL number on an uncut cell.
  Survey advance(const Stage& stage, double cfl);

  /// Averages `state` over the neighborhoods: fully, or as far as a trial update calls for.
  void premerge(State& state);
  void premerge(State& state, State& scratch, double time, double time_step, double cfl);

  [[nodiscard]] const std::vector<int>& listed() const { return base_.listed(); }
  /// Its volumes are positions in listed().
  [[nodiscard]] const Redistribution& redistribution() const { return redistribution_; }
  /// Of the latest stage: alpha (U* - U^n) of the listed volumes, and what came in by component.
  [[nodiscard]] std::span<const double> balance() const { return balance_; }
  [[nodiscard]] std::span<const double> inflow() const { return inflow_; }

 private:
  void take_balance(const Stage& stage);
  void gather(const State& state);
  void scatter(State& state, const State* mean_with) const;

  BaseScheme& base_;
  Redistribution redistribution_;
  std::vector<double> inflow_;
  std::vector<double> balance_;
  std::vector<double> states_;
};

}  // namespace umsrd

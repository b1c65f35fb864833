#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "redistribution/redistributor.hpp"
#include "stepping/numbering.hpp"

namespace umsrd {

/// These two throw InputError. The first validates the problem, and moves no solid.
std::unique_ptr<const Mesh> make_mesh(const Problem& problem);
std::unique_ptr<Solver> make_solver(const Problem& problem, const Mesh& first,
                                    const Execution& execution);

/// All that depends on the geometry. It holds nothing of a run, so it can be built again and
/// assigned between two steps. It refers to the problem and the solver.
class Discretization {
 public:
  /// If solids have moved, `previous` is that of their last position. Throws InputError.
  Discretization(const Problem& problem, Solver& run_solver, std::unique_ptr<const Mesh> on_mesh,
                 const Discretization* previous = nullptr);

  /// These two are made when they are first asked for, which no step does.
  [[nodiscard]] const Numbering& numbering() const;
  /// The redistributor's, with volumes by number.
  [[nodiscard]] const std::vector<Neighborhood>& neighborhoods() const;

  [[nodiscard]] const EquationDescription& equation() const { return solver->equation(); }
  [[nodiscard]] const ByBand<VolumeId>& band() const { return scheme_->band(); }
  [[nodiscard]] const Fields& fields() const { return *scheme_; }
  GivenData& data() { return *scheme_; }
  StageUpdate& update() { return *scheme_; }
  Probes& probes() { return *scheme_; }

  /// Completes a stage in the band, from the balance in `pass`, and returns the scales there.
  FlowScales redistribute(const Stage& stage, Pass& pass, BudgetEntry& entry);
  /// Corrects a completed stage for its Stage::first_order.
  void redo_at_first_order(const Stage& stage, Pass& pass, BudgetEntry& entry);
  /// See Redistributor::premerge().
  void premerge(State& state, Pass& pass, bool is_trial);

  /// Copy the band's part of a state out and back.
  void gather(const State& state, States& values) const;
  void scatter(const States& values, State& state) const;

  Solver* solver;
  const Boundaries* boundaries;
  std::unique_ptr<const Mesh> mesh;

 private:
  std::unique_ptr<BaseScheme> scheme_;  ///< Made after the mesh, and before the rest.

 public:
  Redistributor redistributor;  ///< Its volumes are the band's.
  double cfl;                   ///< Of a full step, on an uncut cell.

 private:
  States band_result_;
  mutable std::optional<Numbering> numbering_;
  mutable std::optional<std::vector<Neighborhood>> neighborhoods_;
};

}  // namespace umsrd

#pragma once

#include <memory>
#include <vector>

#include "redistribution/redistributor.hpp"
#include "stepping/numbering.hpp"

namespace umsrd {

/// All that depends on the geometry. It holds nothing of a run, so it can be built again and
/// assigned between two steps. It refers to the problem.
struct Discretization {
  /// Throws InputError.
  Discretization(const Problem& problem, const Execution& execution);

  /// Completes a stage in the band, from the balance in `pass`, and returns the maxima there.
  Maxima redistribute(const Stage& stage, Pass& pass, BudgetEntry& entry);
  /// Corrects a completed stage for its Stage::first_order.
  void redo_at_first_order(const Stage& stage, Pass& pass, BudgetEntry& entry);
  /// See Redistributor::premerge().
  void premerge(State& state, Pass& pass, bool is_trial);

  /// Copy the band's part of a state out and back.
  void gather(const State& state, States& values) const;
  void scatter(const States& values, State& state) const;

  std::unique_ptr<const Mesh> mesh;
  std::unique_ptr<BaseScheme> scheme;
  Numbering numbering;
  Redistributor redistributor;              ///< Its volumes are the band's.
  std::vector<Neighborhood> neighborhoods;  ///< The redistributor's, with volumes by number.
  double cfl;                               ///< Of a full step, on an uncut cell.

 private:
  States band_result_;
};

}  // namespace umsrd

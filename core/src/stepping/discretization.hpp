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
  Maxima redistribute(const Stage& stage, Pass& pass);
  /// See Redistributor::premerge().
  void premerge(State& state, Pass& pass);

  std::unique_ptr<const Mesh> mesh;
  std::unique_ptr<BaseScheme> scheme;
  Numbering numbering;
  Redistributor redistributor;              ///< Its volumes are the band's.
  std::vector<Neighborhood> neighborhoods;  ///< The redistributor's, with volumes by number.
  double cfl;                               ///< Of a full step, on an uncut cell.

 private:
  void gather(const State& state, Pass& pass) const;
  void scatter(State& state, const State* mean_with) const;

  States band_result_;
};

}  // namespace umsrd

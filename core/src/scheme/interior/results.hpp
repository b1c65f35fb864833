// How kernels read a stage and write its results.
#pragma once

#include "scheme/formulas.hpp"
#include "scheme/interior/kernels.hpp"

namespace umsrd {

template <class T, std::size_t Count>
UMSRD_INLINE std::array<T, Count> load_state(const std::array<const double*, Count>& from,
                                             std::ptrdiff_t cell) {
  std::array<T, Count> pack;
  for (std::size_t c = 0; c < Count; ++c) pack[c] = lanes::load<T>(from[c] + cell);
  return pack;
}

template <class T>
UMSRD_INLINE T load_or(const double* values, std::ptrdiff_t cell, double otherwise) {
  return values != nullptr ? lanes::load<T>(values + cell) : lanes::broadcast<T>(otherwise);
}

/// Stores and surveys the results of a pack, of whose cells `remaining` or all are plain.
template <class Eq, class T>
UMSRD_INLINE void keep_results(const PlainStage<Eq>& stage, std::ptrdiff_t cell, int remaining,
                               Conserved<Eq, T> state, LaneSurvey<T>& survey) {
  if (__builtin_expect(remaining >= lanes::kWidth<T>, 1)) {
    for (int c = 0; c < Eq::kConserved; ++c) lanes::store(stage.to[c] + cell, state[c]);
  } else {
    for (int c = 0; c < Eq::kConserved; ++c) {
      state[c] = lanes::store_first(stage.to[c] + cell, state[c], remaining);
    }
  }
  survey.include(stage.equation, state, stage.inverse_spacing, stage.needs_rate);
}

template <class T>
UMSRD_INLINE Survey across_lanes(const LaneSurvey<T>& lanes_survey) {
  Survey survey;
  for (int i = 0; i < lanes::kWidth<T>; ++i) {
    survey.include({lanes::lane(lanes_survey.rate, i), lanes::lane(lanes_survey.magnitude, i)});
  }
  return survey;
}

}  // namespace umsrd

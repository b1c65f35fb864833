// UM-SRD: Algorithm 1 of Karell's paper (arXiv:2605.04863), with its symbols and line numbers.
//
// Line 1, the finite-volume update, is the base scheme's: the pass holds U^n and alpha_i dU_i,
// where dU = U* - U^n. Line 8 is written as a change of U^n. The paper's neighborhoods are
// disjoint; we blend within each one before summing over them, which conserves when they overlap
// too.
#include <algorithm>
#include <numeric>

#include "redistribution/stabilizers.hpp"

namespace umsrd {
namespace {

/// The paper's, which adds the components as they are. A scalar's square could underflow.
double plain_norm(std::span<const double> state) {
  if (state.size() == 1) return std::abs(state[0]);
  return std::sqrt(std::inner_product(state.begin(), state.end(), state.begin(), 0.0));
}

}  // namespace

Activity paper_indicator(const RedistributionOptions& options, const Averaging& averaging,
                         const Pass& pass, const Neighborhood& M) {
  double dU_max = 0;
  for (const int i : M.members) {
    dU_max = std::max(dU_max, plain_norm(pass.balance.of(i)) / averaging.fractions[i]);
  }
  const bool is_normalized = options.indicator == Indicator::Normalized;  // or else as in Remark 1
  const double eta = is_normalized ? dU_max / (options.epsilon + dU_max) : dU_max;
  return {.max_update = dU_max, .eta = eta};
}

namespace {

void um_srd(const RedistributionOptions& options, Averaging& averaging, Pass& pass,
            std::span<double> U_next) {
  // 2: for each neighborhood j
  for (std::size_t j = 0; j < pass.activity.size(); ++j) {
    // 3: dU_max = max |dU_i|,  eta_j = dU_max / (epsilon + dU_max),  s_j = eta^p / (eta^p + tau^p)
    Activity& activity = pass.activity[j];
    activity = paper_indicator(options, averaging, pass, averaging.neighborhoods[j]);
    activity.s = activity.eta > 0 ? 1 / (1 + power(options.tau / activity.eta, options.p)) : 0;
    if (averaging.given_s) activity.s = averaging.given_s(j, activity);
  }
  // 4: V_j = sum of w_ij V_i,  Q*_j = sum of w_ij V_i U*_i / V_j
  averaging.average(pass);

  // 6, 7: for each cell i in some M_j
  for (std::size_t j = 0; j < pass.activity.size(); ++j) {
    AveragedNeighborhood& M = averaging.neighborhoods[j];
    const double s = pass.activity[j].s;
    for (std::size_t m = 0; m < M.members.size(); ++m) {
      for (std::size_t c = 0; c < M.change.components; ++c) {
        // 8: U^{n+1}_i = (1 - s_j) U*_i + s_j sum of w_ij Q*_j
        const double dU = pass.balance(M.members[m], c) / averaging.fractions[M.members[m]];
        M.change(m, c) = (1 - s) * dU + s * M.srd_change(m, c);
      }
    }
  }
  averaging.add_changes(U_next);
  // 9, 10: else U^{n+1}_i = U*_i
  averaging.add_own_updates(pass, U_next);
}

}  // namespace

const StabilizerDescription kUmSrd{
    .stabilizer = Stabilizer::UmSrd,
    .label = "UM-SRD",
    .summary =
        "The paper's blend of SRD with the base scheme, which shuts off where nothing changes.",
    .averages_states = true,
    .has_shutoff = true,
    .uses_eta = true,
    .make = make_stateless<um_srd>};

}  // namespace umsrd

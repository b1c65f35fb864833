#include "redistribution/redistributor.hpp"

#include <algorithm>

#include "numerics/assertion.hpp"
#include "redistribution/neighborhoods.hpp"

namespace umsrd {
namespace {

StabilizerDescription description_of(Stabilizer stabilizer) {
  for (const StabilizerDescription& description : stabilizer_descriptions()) {
    if (description.stabilizer == stabilizer) return description;
  }
  throw InputError("stabilizer", "is not a known one");
}

/// Whether the sum of alpha U grew by that of the balance, to rounding. NaN and overflow pass.
bool conserves(const Pass& pass, std::span<const double> next,
               const std::vector<double>& fractions) {
  const std::size_t n = pass.state.components;
  for (std::size_t c = 0; c < n; ++c) {
    double defect = -pass.reflected[c];
    double scale = 1e-290;  // subnormal numbers have no relative accuracy
    for (std::size_t i = 0; i < fractions.size(); ++i) {
      defect += fractions[i] * (next[i * n + c] - pass.state(i, c)) - pass.balance(i, c);
      scale += fractions[i] * (std::abs(next[i * n + c]) + std::abs(pass.state(i, c))) +
               std::abs(pass.balance(i, c));
    }
    if (std::abs(defect) > 1e-11 * scale) return false;
  }
  return true;
}

}  // namespace

Redistributor::Redistributor(const std::vector<Volume>& volumes,
                             const RedistributionOptions& options, StateModel model,
                             const Medium* medium)
    : options_(options),
      description_(description_of(options.stabilizer)),
      neighborhoods_(weigh(choose_neighborhoods(volumes, options), volumes, options)),
      averaging_(volumes, neighborhoods_, options.target_fraction, std::move(model), medium),
      method_(description_.make(volumes, averaging_)) {}

Pass Redistributor::make_pass() const {
  const States zeros(averaging_.fractions.size(), averaging_.model.components);
  return {.state = zeros,
          .balance = zeros,
          .activity = std::vector<Activity>(neighborhoods_.size()),
          .reflected = std::vector<double>(zeros.components),
          .conversions = std::vector<double>(zeros.components, 1)};
}

void Redistributor::apply(Pass& pass, std::span<double> next) {
  std::copy(pass.state.values.begin(), pass.state.values.end(), next.begin());
  std::fill(pass.reflected.begin(), pass.reflected.end(), 0);
  method_(options_, averaging_, pass, next);
  pass.is_explained = false;
  UMSRD_ASSERT(conserves(pass, next, averaging_.fractions));
}

void Redistributor::premerge(Pass& pass, bool is_trial, std::span<double> next) {
  apply(pass, next);
  explain(pass);
  std::copy(pass.state.values.begin(), pass.state.values.end(), next.begin());
  std::fill(pass.balance.values.begin(), pass.balance.values.end(), 0);
  if (!averages_states()) return;
  averaging_.average(pass);
  for (std::size_t j = 0; j < neighborhoods_.size(); ++j) {
    AveragedNeighborhood& M = averaging_.neighborhoods[j];
    if (!is_trial) {
      pass.activity[j].s = 1;
      std::fill(M.s.begin(), M.s.end(), 1);
    }
    M.change = M.srd_change;
    for (std::size_t k = 0; k < M.change.values.size(); ++k) {
      M.change.values[k] *= M.s.empty() ? pass.activity[j].s : M.s[k % M.s.size()];
    }
    if (!M.s.empty()) averaging_.keep_admissible(M, pass);  // as the split blend itself does
    if (M.is_overridden) pass.activity[j].s = 1;
  }
  averaging_.add_changes(next);
}

void Redistributor::explain(Pass& pass) {
  if (pass.is_explained) return;
  for (std::size_t j = 0; j < neighborhoods_.size(); ++j) {
    const Activity indicator = paper_indicator(options_, averaging_, pass, neighborhoods_[j]);
    pass.activity[j].max_update = indicator.max_update;
    pass.activity[j].eta = indicator.eta;
  }
  if (!averages_states()) averaging_.average(pass);
  pass.is_explained = true;
}

Averages Redistributor::averages(std::size_t neighborhood) const {
  const AveragedNeighborhood& M = averaging_.neighborhoods[neighborhood];
  Averages averages{M.mean_state,        M.mean_update,       M.mean_state,
                    M.srd_change.values, M.change.values,     M.s,
                    M.stable_shares,     M.relaxation.values, M.update_norm,
                    M.aligned_change,    M.is_overridden};
  for (std::size_t m = 0; m < M.members.size(); ++m) {
    for (std::size_t c = 0; c < M.mean_state.size(); ++c) {
      averages.slope_terms.push_back(M.srd_change(m, c) - (M.mean_update[c] + M.flattening(m, c)));
      averages.bed_terms.push_back(-averaging_.rise(M, M.members[m], c));
    }
  }
  for (std::size_t c = 0; c < M.mean_state.size(); ++c) averages.updated[c] += M.mean_update[c];
  return averages;
}

}  // namespace umsrd

// The split blend, which is ours. SRD spreads the update, which gives stability, and flattens the
// old state, which spoils steady states. This shuts off only the flattening:
//
//   change_ij = (1 - s_j) Q_j[dU] + s_j (Q_j[U*] - U^n_i),    s_j = min(1, (m / (tau d))^p),
//
// where m is how fast the neighborhood changes and d is how much flattening would change it.
// Q_j[dU] has no slope even at second order: with one, a lake at rest can be unstable.
#include <algorithm>

#include "redistribution/stabilizers.hpp"

namespace umsrd {
namespace {

class SplitBlend {
 public:
  static StabilizerMethod make(const std::vector<Volume>& /*volumes*/, const Averaging& averaging,
                               const RedistributionOptions& options) {
    SplitBlend blend;
    blend.trial_.resize(averaging.model.components);
    for (const Neighborhood& M : averaging.neighborhoods) {
      double size = 0;
      for (const int i : M.members) size += averaging.fractions[i];
      blend.fullness_.push_back(std::min(1.0, size / options.target_fraction));
    }
    return blend;
  }

  void operator()(const RedistributionOptions& options, Averaging& averaging, Pass& pass,
                  std::span<double> next) {
    averaging.average(pass);
    averaging.slope_flattening(pass);
    for (std::size_t j = 0; j < pass.activity.size(); ++j) {
      AveragedNeighborhood& M = averaging.neighborhoods[j];
      double m = 0;
      double d = 0;
      for (std::size_t k = 0; k < M.members.size(); ++k) {
        m = std::max(m, pass.balance.norm(M.members[k]));
        d = std::max(d, M.flattening.norm(k));
      }
      m /= pass.cfl * fullness_[j];
      double s = m >= options.tau * d ? 1 : power(m / (options.tau * d), options.p);
      blend(M, s);
      if (s < 1 && !pass.is_trial && !is_admissible(M, averaging.model, pass)) blend(M, s = 1);
      pass.activity[j] = {.change = m, .spread = d, .s = s};
    }
    averaging.add_changes(next);
    averaging.add_own_updates(pass, next);
  }

 private:
  static void blend(AveragedNeighborhood& M, double s) {
    for (std::size_t k = 0; k < M.members.size(); ++k) {
      for (std::size_t c = 0; c < M.change.components; ++c) {
        M.change(k, c) = (1 - s) * M.mean_update[c] + s * M.srd_change(k, c);
      }
    }
  }

  bool is_admissible(const AveragedNeighborhood& M, const StateModel& model, const Pass& pass) {
    for (std::size_t k = 0; model.admissible && k < M.members.size(); ++k) {
      for (std::size_t c = 0; c < trial_.size(); ++c) {
        trial_[c] = pass.state(M.members[k], c) + M.change(k, c);
      }
      if (!model.admissible(trial_)) return false;
    }
    return true;
  }

  std::vector<double> fullness_;  ///< Below 1 only for a pocket: its size over the target.
  std::vector<double> trial_;
};

}  // namespace

const StabilizerDescription kUmSrdSplit{
    .stabilizer = Stabilizer::UmSrdSplit,
    .label = "UM-SRD, split",
    .summary = "Always spreads the update, and shuts off only the flattening of the old state.",
    .averages_states = true,
    .has_shutoff = true,
    .make = SplitBlend::make};

}  // namespace umsrd

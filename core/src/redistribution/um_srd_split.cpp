// The split blend, which is ours. SRD spreads the update, which gives stability, and flattens the
// old state, which spoils steady states. This shuts off only the flattening, and lets each member
// relax toward its own steady state meanwhile. For member i of neighborhood j:
//
//   r_i = kappa_i (dU_i - Q_j[dU]), less Q_j of that     relaxation, which conserves
//   H_i = Q_j[dU] + r_i                                  the change when shut off
//   L_i = Q_j[U*] - U^n_i                                SRD's change
//
//   change_ij = H_i + s_j (L_i - H_i),    s_j = min(1, (m / (10 tau d))^(2 p)),
//
// where kappa_i is the share of the step that is stable for i alone, m is how fast the neighborhood
// changes, and d is how far its members are, or are about to be, from their mean.
#include <algorithm>
#include <limits>

#include "redistribution/local_bounds.hpp"
#include "redistribution/stabilizers.hpp"

namespace umsrd {
namespace {

/// Sets r and H. Q_j[dU] has no slope even at second order: with one, a lake can be unstable.
void relax(AveragedNeighborhood& M, const std::vector<double>& alpha, const Pass& pass) {
  for (std::size_t c = 0; c < M.s.size(); ++c) {
    double mean = 0;
    for (std::size_t k = 0; k < M.members.size(); ++k) {
      const int i = M.members[k];
      M.relaxation(k, c) = M.stable_shares[k] * (pass.balance(i, c) / alpha[i] - M.mean_update[c]);
      mean += M.shares[k] * alpha[i] * M.relaxation(k, c);
    }
    for (std::size_t k = 0; k < M.members.size(); ++k) {
      M.relaxation(k, c) -= mean;
      M.change(k, c) = M.mean_update[c] + M.relaxation(k, c);
    }
  }
}

/// Finds m and d, while M.change holds H.
Activity measure(AveragedNeighborhood& M, const Pass& pass) {
  double d = 0;
  for (std::size_t k = 0; k < M.members.size(); ++k) {
    d = std::max({d, pass.norm(M.flattening.of(k)), pass.norm(M.relaxation.of(k)) / pass.cfl});
  }
  // Flattening can hold a false steady state only by opposing H, so m is at most L's part along H.
  M.update_norm = pass.norm(M.mean_update);
  const double scale = 1 / std::max({d, M.update_norm, std::numeric_limits<double>::min()});
  double H_dot_L = 0;
  double H_dot_H = 0;
  for (std::size_t k = 0; k < M.members.size(); ++k) {
    for (std::size_t c = 0; c < M.s.size(); ++c) {
      const double H =
          scale * pass.conversions[c] * M.change(k, c);  // so that no square underflows
      H_dot_L += H * pass.conversions[c] * M.srd_change(k, c);
      H_dot_H += H * H;
    }
  }
  M.aligned_change = H_dot_L > 0 && H_dot_H > 0 ? H_dot_L / std::sqrt(H_dot_H) : 0;
  return {.change = std::min(M.update_norm, M.aligned_change) / pass.cfl, .spread = d};
}

void split_blend(const RedistributionOptions& options, Averaging& averaging, LocalBounds& bounds,
                 Pass& pass, std::span<double> next) {
  constexpr double kRounding = 32 * std::numeric_limits<double>::epsilon();
  averaging.average(pass);
  for (std::size_t j = 0; j < pass.activity.size(); ++j) {
    AveragedNeighborhood& M = averaging.neighborhoods[j];
    relax(M, averaging.fractions, pass);
    Activity& activity = pass.activity[j] = measure(M, pass);
    const double m = activity.change;
    const double d = activity.spread;
    const bool is_flat = d <= kRounding * pass.norm(M.mean_state);
    double s = is_flat ? 0 : power(power(std::min(1.0, m / (10 * options.tau * d)), 2), options.p);

    bounds.measure(averaging, j, pass);
    for (std::size_t c = 0; c < M.s.size(); ++c) {
      M.s[c] = is_flat ? 0 : std::max(s, bounds.least_s(averaging, j, c));
      if (averaging.given_s) M.s[c] = averaging.given_s(j, activity);
      s = M.s.front();  // To flatten a density and not its momentum would change the velocity.
      for (std::size_t k = 0; k < M.members.size(); ++k) {
        M.change(k, c) = (1 - M.s[c]) * M.change(k, c) + M.s[c] * M.srd_change(k, c);
      }
    }
    averaging.keep_admissible(M, pass);
    activity.s = M.s.front();
  }
  averaging.add_changes(next);
  averaging.add_own_updates(pass, next);
  if (!averaging.given_s) bounds.spill(averaging, pass, next);  // With s frozen, it is linear.
}

/// The share of an uncut cell's step that is stable for a small volume, 2 alpha / perimeter.
double stable_share(const Volume& volume) {
  // No open face is longer than a cell, and simple walls are no longer than the open faces.
  const double guess = 2 * std::max(2.0, static_cast<double>(volume.links.size()));
  return std::min(1.0, 2 * volume.fraction / (volume.perimeter > 0 ? volume.perimeter : guess));
}

StabilizerMethod make_split_blend(const std::vector<Volume>& volumes, Averaging& averaging) {
  averaging.use_elevations(volumes);
  for (AveragedNeighborhood& M : averaging.neighborhoods) {
    for (const int i : M.members) {
      M.stable_shares.push_back(averaging.is_small(i) ? stable_share(volumes[i]) : 1);
    }
    M.relaxation = M.change;
    M.s = M.mean_state;
  }
  return [bounds = LocalBounds(averaging)](const RedistributionOptions& options, Averaging& used,
                                           Pass& pass, std::span<double> next) mutable {
    split_blend(options, used, bounds, pass, next);
  };
}

}  // namespace

const StabilizerDescription kUmSrdSplit{
    .stabilizer = Stabilizer::UmSrdSplit,
    .label = "UM-SRD, split",
    .summary = "Always spreads the update, and shuts off only the flattening of the old state.",
    .averages_states = true,
    .has_shutoff = true,
    .is_positive = true,
    .make = make_split_blend};

}  // namespace umsrd

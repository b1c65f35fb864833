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
// changes, and d is how far its members are, or are about to be, from their mean. Local bounds and
// admissibility can raise s. Q_j[dU] has no slope even at second order: with one, a lake at rest
// can be unstable.
#include <algorithm>
#include <limits>

#include "redistribution/leveling.hpp"
#include "redistribution/local_bounds.hpp"
#include "redistribution/neighborhoods.hpp"
#include "redistribution/settling.hpp"
#include "redistribution/stabilizers.hpp"

namespace umsrd {
namespace {

/// The share of an uncut cell's step that is stable for a small volume, 2 alpha / perimeter.
double stable_share(const Volume& volume) {
  // No open face is longer than a cell, and simple walls are no longer than the open faces.
  const double guess = 2 * std::max(2.0, static_cast<double>(volume.links.size()));
  return std::min(1.0, 2 * volume.fraction / (volume.perimeter > 0 ? volume.perimeter : guess));
}

/// The norm of a state, in the units of its first component.
double size_of(std::span<const double> state, const Pass& pass) {
  if (state.size() == 1) return std::abs(state[0]);  // Its square could underflow.
  double squares = 0;
  for (std::size_t c = 0; c < state.size(); ++c)
    squares += power(pass.conversions[c] * state[c], 2);
  return std::sqrt(squares);
}

class SplitBlend {
 public:
  static StabilizerMethod make(const std::vector<Volume>& volumes, Averaging& averaging,
                               const RedistributionOptions& options) {
    SplitBlend blend;
    averaging.use_elevations(volumes);
    blend.bounds_ = LocalBounds::make(volumes, averaging);
    blend.deviation_.resize(averaging.model.components);
    for (AveragedNeighborhood& M : averaging.neighborhoods) {
      for (const int i : M.members) {
        const bool is_small = is_short_of(volumes[i].fraction, options.target_fraction);
        M.stable_shares.push_back(is_small ? stable_share(volumes[i]) : 1);
      }
      M.relaxation = M.change;
      M.s = M.mean_state;
    }
    return blend;
  }

  void operator()(const RedistributionOptions& options, Averaging& averaging, Pass& pass,
                  std::span<double> next) {
    averaging.average(pass);
    averaging.slope_flattening(pass);
    for (std::size_t j = 0; j < bounds_.size(); ++j) {
      AveragedNeighborhood& M = averaging.neighborhoods[j];
      relax(M, averaging.fractions, pass);
      M.is_overridden = false;
      M.update_norm = size_of(M.mean_update, pass);
      M.aligned_change = aligned_change(M, pass);
      const double m = std::min(M.update_norm, M.aligned_change) / pass.cfl;
      const double d = unevenness(averaging, M, pass);
      const bool is_flat = d <= kRounding * size_of(M.mean_state, pass);
      const double ratio = is_flat ? 0 : std::min(1.0, m / (10 * options.tau * d));
      const double s = power(ratio * ratio, options.p);

      bounds_[j].measure(averaging, M, pass);
      for (std::size_t c = 0; c < M.s.size(); ++c) {
        M.s[c] = is_flat ? 0 : std::max(s, bounds_[j].least_s(M, c));
        if (c > 0 && averaging.model.has_depth) M.s[c] = std::max(M.s[c], least_s_of_momentum(M));
        for (std::size_t k = 0; k < M.members.size(); ++k) {
          const double H = M.mean_update[c] + M.relaxation(k, c);
          M.change(k, c) = (1 - M.s[c]) * H + M.s[c] * M.srd_change(k, c);
        }
      }
      if (averaging.model.has_depth && is_at_shore(M, pass)) {
        settle(averaging, M, pass, /*updated=*/true);
      } else if (!averaging.keeps_admissible(M, pass)) {
        averaging.flatten_fully(M, pass, /*updated=*/true);
      }
      pass.activity[j] = {.change = m, .spread = d, .s = M.s.front()};
    }
    averaging.add_changes(next);
    averaging.add_own_updates(pass, next);
    for (std::size_t j = 0; j < bounds_.size(); ++j) {
      bounds_[j].plan_spill(averaging, averaging.neighborhoods[j], next);
    }
    for (const LocalBounds& bounds : bounds_) bounds.spill(averaging, pass, next);
  }

 private:
  /// Differences below this, relative to the state, are rounding: there is nothing to flatten.
  static constexpr double kRounding = 32 * std::numeric_limits<double>::epsilon();

  static void relax(AveragedNeighborhood& M, const std::vector<double>& alpha, const Pass& pass) {
    for (std::size_t c = 0; c < M.s.size(); ++c) {
      double mean = 0;
      for (std::size_t k = 0; k < M.members.size(); ++k) {
        const int i = M.members[k];
        M.relaxation(k, c) =
            M.stable_shares[k] * (pass.balance(i, c) / alpha[i] - M.mean_update[c]);
        mean += M.shares[k] * alpha[i] * M.relaxation(k, c);
      }
      for (std::size_t k = 0; k < M.members.size(); ++k) M.relaxation(k, c) -= mean;
    }
  }

  /// To flatten a depth and not its momentum would change the velocity. So momentum follows, and
  /// all the way once a depth changes notably.
  static double least_s_of_momentum(const AveragedNeighborhood& M) {
    double change = 0;
    for (std::size_t k = 0; k < M.members.size(); ++k) {
      change = std::max(change, std::abs(M.change(k, 0) - M.mean_update[0] - M.relaxation(k, 0)));
    }
    const double notable = kNotableDepth * M.mean_state[0];
    return M.s[0] * (change < notable ? change / notable : 1);
  }

  /// The part of L that points along H, which bounds m. Flattening can hold a false steady state
  /// only by opposing H, and there this is 0.
  static double aligned_change(const AveragedNeighborhood& M, const Pass& pass) {
    double largest = 0;  // a scale, so that the products cannot underflow
    for (const double r : M.relaxation.values) largest = std::max(largest, std::abs(r));
    const double scale = 1 / std::max({largest, M.update_norm, std::numeric_limits<double>::min()});
    double H_dot_L = 0;
    double H_dot_H = 0;
    for (std::size_t k = 0; k < M.members.size(); ++k) {
      for (std::size_t c = 0; c < M.s.size(); ++c) {
        const double H = scale * pass.conversions[c] * (M.mean_update[c] + M.relaxation(k, c));
        H_dot_L += H * pass.conversions[c] * M.srd_change(k, c);
        H_dot_H += H * H;
      }
    }
    return H_dot_L > 0 ? H_dot_L / std::sqrt(H_dot_H) : 0;
  }

  /// d: the largest of |U^n_i - Q_j[U^n]|, with and without the slope, and of |r_i| / CFL.
  double unevenness(const Averaging& averaging, const AveragedNeighborhood& M, const Pass& pass) {
    double d = 0;
    for (std::size_t k = 0; k < M.members.size(); ++k) {
      for (std::size_t c = 0; c < M.s.size(); ++c) {
        deviation_[c] = averaging.deviation(M, pass, M.members[k], c);
      }
      d = std::max({d, size_of(deviation_, pass), size_of(M.flattening.of(k), pass),
                    size_of(M.relaxation.of(k), pass) / pass.cfl});
    }
    return d;
  }

  std::vector<LocalBounds> bounds_;  ///< By neighborhood.
  std::vector<double> deviation_;
};

}  // namespace

const StabilizerDescription kUmSrdSplit{
    .stabilizer = Stabilizer::UmSrdSplit,
    .label = "UM-SRD, split",
    .summary = "Always spreads the update, and shuts off only the flattening of the old state.",
    .averages_states = true,
    .has_shutoff = true,
    .is_positive = true,
    .make = SplitBlend::make};

}  // namespace umsrd

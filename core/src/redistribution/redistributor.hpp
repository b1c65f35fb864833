// A stabilizer on a set of volumes. The public Redistribution is this with a Pass of its own.
#pragma once

#include "redistribution/stabilizers.hpp"

namespace umsrd {

class Redistributor {
 public:
  /// The medium may be null.
  Redistributor(const std::vector<Volume>& volumes, const RedistributionOptions& options,
                StateModel model, const Medium* medium);

  /// Of the right size, and all zero.
  [[nodiscard]] Pass make_pass() const;

  /// For a stabilizer that has a shut-off.
  void replace_shutoff(Shutoff given_s) { averaging_.given_s = std::move(given_s); }

  /// Writes U^{n+1} to `next`.
  void apply(Pass& pass, std::span<double> next);
  /// Writes U^n_i + sum of w_ij s_j (Q_j[U^n] - U^n_i) to `next`, and clears the balance. If that
  /// is a trial step's, s is the stabilizer's own, and otherwise 1.
  void premerge(Pass& pass, bool is_trial, std::span<double> next);

  /// Works out what is reported under every stabilizer, though this one has no use for it: the
  /// paper's indicator, and the averages.
  void explain(Pass& pass);
  /// Of the latest pass, once it is explained.
  [[nodiscard]] Averages averages(std::size_t neighborhood) const;

  [[nodiscard]] Stabilizer stabilizer() const { return options_.stabilizer; }
  [[nodiscard]] bool averages_states() const { return description_.averages_states; }
  [[nodiscard]] bool is_positive() const { return description_.is_positive; }
  [[nodiscard]] const std::vector<Neighborhood>& neighborhoods() const { return neighborhoods_; }
  [[nodiscard]] const Averaging& averaging() const { return averaging_; }

 private:
  RedistributionOptions options_;
  StabilizerDescription description_;
  std::vector<Neighborhood> neighborhoods_;
  Averaging averaging_;
  StabilizerMethod method_;
};

}  // namespace umsrd

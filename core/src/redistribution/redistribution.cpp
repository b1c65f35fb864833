#include "umsrd/redistribution.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "redistribution/averaging.hpp"
#include "redistribution/blends.hpp"
#include "redistribution/flux.hpp"
#include "redistribution/neighborhoods.hpp"

namespace umsrd {
namespace {

void require(bool holds, const char* key, const char* reason) {
  if (!holds) throw InputError(key, reason);
}

void check_arguments(const std::vector<Volume>& volumes, const RedistributionOptions& options,
                     const StateModel& model) {
  require(options.target_fraction > 0 && options.target_fraction <= 1, "target_fraction",
          "must be above 0 and at most 1");
  require(options.p >= 1, "p", "must be at least 1");
  require(options.tau > 0, "tau", "must be positive");
  require(options.epsilon > 0, "epsilon", "must be positive");
  require(model.components >= 1, "components", "must be at least 1");
  require(model.order == 1 || model.order == 2, "order", "must be 1 or 2");
  const int count = static_cast<int>(volumes.size());
  for (int i = 0; i < count; ++i) {
    const auto key = [i](const char* part) { return "volumes[" + std::to_string(i) + "]." + part; };
    if (!(volumes[i].fraction > 0) || !std::isfinite(volumes[i].fraction)) {
      throw InputError(key("fraction"), "must be positive and finite");
    }
    for (const Link& link : volumes[i].links) {
      if (link.neighbor < 0 || link.neighbor >= count) {
        throw InputError(key("links"), "there is no volume " + std::to_string(link.neighbor));
      }
    }
  }
}

/// The 2-norm, with no squaring of a scalar, which could underflow.
double norm(std::span<const double> components) {
  if (components.size() == 1) return std::abs(components[0]);
  double squares = 0;
  for (const double component : components) squares += component * component;
  return std::sqrt(squares);
}

}  // namespace

class Redistribution::Implementation {
 public:
  Implementation(const std::vector<Volume>& volumes, const RedistributionOptions& options,
                 StateModel model)
      : options_(options),
        model_(std::move(model)),
        n_(model_.components),
        neighborhoods_(weigh(choose_neighborhoods(volumes, options), volumes, options)),
        averaging_(volumes, neighborhoods_, options.target_fraction, model_),
        activity_(neighborhoods_.size()),
        own_weights_(volumes.size(), 1),
        no_update_(volumes.size() * n_),
        trial_(n_) {
    if (options.stabilizer == Stabilizer::Flux) flux_ = FluxRedistribution(volumes);
    for (const Volume& volume : volumes) fractions_.push_back(volume.fraction);
    for (const Neighborhood& neighborhood : neighborhoods_) {
      changes_.emplace_back(neighborhood.members.size() * n_);
      double size = 0;
      for (std::size_t m = 0; m < neighborhood.members.size(); ++m) {
        const int i = neighborhood.members[m];
        const bool is_small = is_short_of(fractions_[i], options.target_fraction);
        own_weights_[i] = is_small ? 0 : std::max(0.0, own_weights_[i] - neighborhood.weights[m]);
        size += fractions_[i];
      }
      fullness_.push_back(std::min(1.0, size / options.target_fraction));
    }
    for (std::size_t i = 0; i < volumes.size(); ++i) {
      const double weight = averages_states() ? own_weights_[i] : 1;
      own_share_.insert(own_share_.end(), n_, weight / fractions_[i]);
    }
  }

  void apply(std::span<double> state, std::span<const double> balance, double cfl) {
    measure(state, balance, cfl);
    if (options_.stabilizer == Stabilizer::Flux) return flux_.apply(state, balance, n_);
    if (averages_states()) {
      for (int j = 0; j < count(); ++j) {
        blend(j, balance);
        if (activity_[j].s < 1 && !is_admissible(j, state)) {
          activity_[j].s = 1;
          blend(j, balance);
        }
      }
      add_changes(state);
    }
    for (std::size_t k = 0; k < state.size(); ++k) state[k] += own_share_[k] * balance[k];
  }

  /// Without a trial update, every neighborhood is flattened fully.
  void premerge(std::span<double> state, const std::span<const double>* trial, double cfl) {
    measure(state, trial != nullptr ? *trial : no_update_, cfl);
    if (!averages_states()) return;
    for (int j = 0; j < count(); ++j) {
      if (trial == nullptr) activity_[j].s = 1;
      const std::vector<double>& flattening = averaging_.effects(j).flattening;
      for (std::size_t k = 0; k < flattening.size(); ++k) {
        changes_[j][k] = activity_[j].s * flattening[k];
      }
    }
    add_changes(state);
  }

  [[nodiscard]] const std::vector<Neighborhood>& neighborhoods() const { return neighborhoods_; }
  [[nodiscard]] const std::vector<Activity>& activity() const { return activity_; }

  [[nodiscard]] const std::vector<double>& own_weights() const { return own_weights_; }

  [[nodiscard]] Averages averages(int j) const {
    require(j >= 0 && j < count(), "neighborhood", "there is none with that index");
    Averages averages{averaging_.mean_state(j), averaging_.mean_update(j), averaging_.mean_state(j),
                      averaging_.effects(j).averaging, changes_[j]};
    for (std::size_t c = 0; c < n_; ++c) averages.updated[c] += averages.update[c];
    return averages;
  }

 private:
  [[nodiscard]] int count() const { return static_cast<int>(neighborhoods_.size()); }
  [[nodiscard]] bool averages_states() const {
    return options_.stabilizer != Stabilizer::None && options_.stabilizer != Stabilizer::Flux;
  }

  /// Forms each neighborhood's averages, indicator and s.
  void measure(std::span<const double> state, std::span<const double> balance, double cfl) {
    require(state.size() == no_update_.size(), "state", "needs an entry per volume and component");
    require(balance.size() == state.size(), "balance", "needs an entry per volume and component");
    require(cfl > 0, "cfl", "must be positive");
    averaging_.compute(state, balance);
    for (int j = 0; j < count(); ++j) {
      Activity& activity = activity_[j] = {};
      double max_balance = 0;
      for (const int i : neighborhoods_[j].members) {
        const double size = norm(balance.subspan(i * n_, n_));
        max_balance = std::max(max_balance, size);
        activity.max_update = std::max(activity.max_update, size / fractions_[i]);
      }
      activity.eta = paper_indicator(activity.max_update, options_);
      if (options_.stabilizer == Stabilizer::Srd) {
        activity.s = 1;
      } else if (options_.stabilizer == Stabilizer::UmSrd) {
        activity.s = paper_shutoff(activity.eta, options_);
      } else if (options_.stabilizer == Stabilizer::UmSrdSplit) {
        const std::span<const double> flattening = averaging_.effects(j).flattening;
        for (std::size_t k = 0; k < flattening.size(); k += n_) {
          activity.spread = std::max(activity.spread, norm(flattening.subspan(k, n_)));
        }
        activity.change = max_balance / (cfl * fullness_[j]);
        activity.s = split_shutoff(activity.change, activity.spread, options_);
      }
    }
  }

  void blend(int j, std::span<const double> balance) {
    const double s = activity_[j].s;
    const std::vector<double>& averaging = averaging_.effects(j).averaging;
    const std::vector<double>& spreading = averaging_.mean_update(j);
    const bool blends_update = options_.stabilizer == Stabilizer::UmSrd;
    std::size_t k = 0;
    for (const int i : neighborhoods_[j].members) {
      for (std::size_t c = 0; c < n_; ++c, ++k) {
        changes_[j][k] = blends_update
                             ? paper_change(s, balance[i * n_ + c] / fractions_[i], averaging[k])
                             : split_change(s, spreading[c], averaging[k]);
      }
    }
  }

  /// Only the split blend is guarded: the paper's is left exactly as published.
  bool is_admissible(int j, std::span<const double> state) {
    if (!model_.admissible || options_.stabilizer != Stabilizer::UmSrdSplit) return true;
    std::size_t k = 0;
    for (const int i : neighborhoods_[j].members) {
      for (std::size_t c = 0; c < n_; ++c, ++k) trial_[c] = state[i * n_ + c] + changes_[j][k];
      if (!model_.admissible(trial_)) return false;
    }
    return true;
  }

  void add_changes(std::span<double> state) const {
    for (int j = 0; j < count(); ++j) {
      const Neighborhood& neighborhood = neighborhoods_[j];
      for (std::size_t m = 0; m < neighborhood.members.size(); ++m) {
        for (std::size_t c = 0; c < n_; ++c) {
          state[neighborhood.members[m] * n_ + c] +=
              neighborhood.weights[m] * changes_[j][m * n_ + c];
        }
      }
    }
  }

  RedistributionOptions options_;
  StateModel model_;
  std::size_t n_;  ///< Components per volume.
  std::vector<Neighborhood> neighborhoods_;
  Averaging averaging_;
  FluxRedistribution flux_;
  std::vector<Activity> activity_;
  std::vector<double> fractions_;
  std::vector<double> own_weights_;
  std::vector<double> fullness_;   ///< Below 1 only for a pocket: its size over the target.
  std::vector<double> own_share_;  ///< w_ii / alpha_i of the volumes that are not small.
  std::vector<std::vector<double>> changes_;  ///< change_ij, by [j][member * n + c].
  std::vector<double> no_update_;
  std::vector<double> trial_;
};

Redistribution::Redistribution(const std::vector<Volume>& volumes,
                               const RedistributionOptions& options, StateModel model) {
  check_arguments(volumes, options, model);
  implementation_ = std::make_unique<Implementation>(volumes, options, std::move(model));
}

Redistribution::Redistribution(Redistribution&& other) noexcept = default;
Redistribution& Redistribution::operator=(Redistribution&& other) noexcept = default;
Redistribution::~Redistribution() = default;

void Redistribution::apply(std::span<double> state, std::span<const double> balance, double cfl) {
  implementation_->apply(state, balance, cfl);
}

void Redistribution::premerge(std::span<double> state) {
  implementation_->premerge(state, nullptr, 1);
}

void Redistribution::premerge(std::span<double> state, std::span<const double> balance,
                              double cfl) {
  implementation_->premerge(state, &balance, cfl);
}

const std::vector<Neighborhood>& Redistribution::neighborhoods() const {
  return implementation_->neighborhoods();
}

const std::vector<double>& Redistribution::own_weights() const {
  return implementation_->own_weights();
}

const std::vector<Activity>& Redistribution::activity() const {
  return implementation_->activity();
}

Averages Redistribution::averages(int neighborhood) const {
  return implementation_->averages(neighborhood);
}

}  // namespace umsrd

#include "umsrd/redistribution.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "equations/water_medium.hpp"
#include "redistribution/redistributor.hpp"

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
    if (!(volumes[i].perimeter >= 0) || !std::isfinite(volumes[i].perimeter)) {
      throw InputError(key("perimeter"), "must be finite and not negative");
    }
    if (!std::isfinite(volumes[i].elevation)) throw InputError(key("elevation"), "must be finite");
    for (const Link& mirror : volumes[i].mirrors) {
      if ((mirror.step[0] == 0) == (mirror.step[1] == 0)) {
        throw InputError(key("mirrors"), "each needs a step along one axis");
      }
    }
    for (const Link& link : volumes[i].links) {
      if (link.neighbor < 0 || link.neighbor >= count) {
        throw InputError(key("links"), "there is no volume " + std::to_string(link.neighbor));
      }
    }
  }
}

}  // namespace

class Redistribution::Implementation {
 public:
  explicit Implementation(Redistributor made)
      : redistributor(std::move(made)), pass(redistributor.make_pass()) {}

  /// Keeps the arguments of a call, from which activity() and averages() are completed.
  Pass& begin(std::span<const double> state, std::span<const double> balance, double cfl) {
    require(state.size() == pass.state.values.size(), "state",
            "needs an entry per volume and component");
    require(balance.size() == state.size(), "balance", "needs an entry per volume and component");
    require(cfl > 0, "cfl", "must be positive");
    std::copy(state.begin(), state.end(), pass.state.values.begin());
    std::copy(balance.begin(), balance.end(), pass.balance.values.begin());
    pass.cfl = cfl;
    return pass;
  }

  Redistributor redistributor;
  Pass pass;
  std::vector<double> no_update = pass.balance.values;
};

Redistribution::Redistribution(const std::vector<Volume>& volumes,
                               const RedistributionOptions& options, StateModel model) {
  check_arguments(volumes, options, model);
  const Medium* medium = model.has_depth ? &kWaterMedium : nullptr;
  implementation_ =
      std::make_unique<Implementation>(Redistributor(volumes, options, std::move(model), medium));
}

Redistribution::Redistribution(Redistribution&& other) noexcept = default;
Redistribution& Redistribution::operator=(Redistribution&& other) noexcept = default;
Redistribution::~Redistribution() = default;

void Redistribution::apply(std::span<double> state, std::span<const double> balance, double cfl) {
  implementation_->redistributor.apply(implementation_->begin(state, balance, cfl), state);
}

void Redistribution::premerge(std::span<double> state) {
  Implementation& self = *implementation_;
  self.redistributor.premerge(self.begin(state, self.no_update, 1), /*is_trial=*/false, state);
}

void Redistribution::premerge(std::span<double> state, std::span<const double> balance,
                              double cfl) {
  implementation_->redistributor.premerge(implementation_->begin(state, balance, cfl),
                                          /*is_trial=*/true, state);
}

const std::vector<Neighborhood>& Redistribution::neighborhoods() const {
  return implementation_->redistributor.neighborhoods();
}

const std::vector<double>& Redistribution::own_weights() const {
  return implementation_->redistributor.averaging().own_weights;
}

const std::vector<Activity>& Redistribution::activity() const {
  implementation_->redistributor.explain(implementation_->pass);
  return implementation_->pass.activity;
}

Averages Redistribution::averages(int neighborhood) const {
  require(neighborhood >= 0 && neighborhood < static_cast<int>(activity().size()), "neighborhood",
          "there is none with that index");
  return implementation_->redistributor.averages(neighborhood);
}

}  // namespace umsrd

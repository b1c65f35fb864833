#include "stepping/stepper.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "problem/limits.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

// A run has diverged once its values or wave speeds pass these multiples of its data's. The second
// ends a nonlinear blow-up, whose steps would otherwise shrink for ever.
constexpr double kMostGrowth = 1e10;
constexpr double kMostSpeedUp = 1e4;

// The last step may be longer by this fraction, so that rounding leaves no sliver of time.
constexpr double kLandingSlack = 1e-9;

void check_reachable(double end_time, double time_step) {
  if (end_time <= limits::steps_to_end_time * time_step) return;
  throw InputError("end_time", "is out of reach with a time step of " + format_number(time_step) +
                                   "; the limit is " + format_number(limits::steps_to_end_time) +
                                   " steps. Check scheme.cfl, scheme.cfl_cell and the speeds");
}

}  // namespace

void Stepper::step(std::vector<StageInput>* inputs) {
  BaseScheme& scheme = *space_.scheme;
  sample_data(now_.time.value());
  const TimeStep time_step = choose_time_step();
  premerge(time_step);

  Maxima result;
  for (int k = 0; k < problem_.scheme.order; ++k) {
    const Stage stage = runge_kutta_stage(k, time_step);
    if (k > 0) sample_data(stage.time);
    if (inputs != nullptr) inputs->push_back({stage.from, stage.time, time_step});

    // Other threads sweep the interior while this one takes the band; then it joins them.
    scheme.start_interior(stage);
    scheme.balance_band(stage, pass_.balance.values, inflows_[k]);
    result = space_.redistribute(stage, pass_);
    result.include(scheme.finish_interior());

    if (!is_bounded(result)) return diverge(stage.to);
  }
  accept(time_step, result);
}

void Stepper::sample_data(double time) {
  const Maxima data = space_.scheme->sample_data(time);
  // A velocity that changes keeps the step of its fastest moment, as it may pass through 0.
  now_.data_rate =
      space_.scheme->coefficients_vary() ? std::max(now_.data_rate, data.rate) : data.rate;
  now_.all_data.include(data);
}

/// Where nothing moves, steps are those of unit speed.
double Stepper::rate() const {
  const double rate = std::max(now_.state_rate, now_.data_rate);
  if (rate > 0) return rate;
  const Point spacing = space_.mesh->lattice().spacing;
  return 1 / (space_.mesh->dimension() == 1 ? spacing.x : std::min(spacing.x, spacing.y));
}

TimeStep Stepper::choose_time_step() const {
  const double remaining = problem_.end_time.value_or(0) - now_.time.value();
  const double full = full_time_step();
  const bool is_last = problem_.end_time && remaining <= full * (1 + kLandingSlack);
  const double length = is_last ? remaining : full;
  return {length, std::max(length * rate(), std::numeric_limits<double>::min()), is_last};
}

void Stepper::premerge(TimeStep time_step) {
  const Premerge mode = problem_.scheme.premerge;
  pass_.cfl = time_step.cfl;
  if (mode == Premerge::None || (now_.steps > 0 && mode != Premerge::EveryStep)) return;
  pass_.is_trial = mode == Premerge::Active;
  if (pass_.is_trial)
    space_.scheme->balance_band({now_.state, next_, 0, time_step.length}, pass_.balance.values,
                                inflows_[0]);
  space_.premerge(now_.state, pass_);
  pass_.is_trial = false;
}

/// At second order, two-stage SSP Runge-Kutta: the mean of U^n and of two forward Euler stages.
Stage Stepper::runge_kutta_stage(int index, TimeStep time_step) {
  const double time = now_.time.value();
  const double length = time_step.length;
  if (problem_.scheme.order == 1) return {now_.state, next_, time, length};
  if (index == 0) return {now_.state, halfway_, time, length, /*needs_rate=*/false};
  return {halfway_, next_, time + length, length, /*needs_rate=*/true, &now_.state};
}

bool Stepper::is_bounded(Maxima result) const {
  return std::isfinite(result.magnitude) &&
         result.magnitude <= kMostGrowth * now_.all_data.magnitude &&
         result.rate <= kMostSpeedUp * now_.all_data.rate;
}

/// Blames the first inadmissible volume, or else the one with the fastest waves or largest value.
void Stepper::diverge(const State& failed) {
  std::string fault;
  VolumeId worst_id{};
  std::pair worst{-1.0, -1.0};
  std::vector<double> values(failed.size());
  for (const VolumeId id : space_.numbering.ids()) {
    for (std::size_t c = 0; c < values.size(); ++c) values[c] = failed[c][id];
    if (!space_.scheme->is_admissible(values)) fault = space_.scheme->fault(values);
    const Maxima found = space_.scheme->maxima(failed, {&id, 1}, true);
    if (!fault.empty() || std::pair{found.rate, found.magnitude} > worst) {
      worst = {found.rate, found.magnitude};
      worst_id = id;
    }
    if (!fault.empty()) break;
  }
  now_.status = Status::Diverged;
  now_.divergence = {now_.steps + 1, space_.numbering.number_of(worst_id),
                     space_.mesh->centroid(worst_id),
                     fault.empty() ? "the solution grows without bound" : fault};
}

void Stepper::accept(TimeStep time_step, Maxima result) {
  std::swap(now_.state, next_);
  std::swap(now_.pass, pass_);
  ++now_.steps;
  if (time_step.is_last) now_.time = {};
  now_.time.add(time_step.is_last ? *problem_.end_time : time_step.length);
  now_.state_rate = result.rate;
  for (std::size_t c = 0; c < now_.inflow.size(); ++c) {
    now_.inflow[c].add((inflows_[0][c] + inflows_[1][c]) / problem_.scheme.order);
  }
  check_end();
}

void Stepper::check_end() {
  if ((problem_.steps && now_.steps >= *problem_.steps) ||
      (problem_.end_time && now_.time.value() >= *problem_.end_time)) {
    now_.status = Status::Finished;
  }
}

Stepper::Stepper(const Problem& problem, Discretization& space)
    : problem_(problem), space_(space), pass_(space.redistributor.make_pass()) {
  next_ = now_.state = space.scheme->initial_state();
  if (problem.scheme.order == 2) halfway_ = now_.state;
  now_.inflow.resize(now_.state.size());
  inflows_.fill(std::vector<double>(now_.state.size()));
  now_.pass = pass_;

  now_.all_data = space.scheme->maxima(now_.state, space.numbering.ids(), true);
  if (!std::isfinite(now_.all_data.magnitude) || !std::isfinite(now_.all_data.rate)) {
    throw InputError("initial", "these values are too large or too far apart for a double");
  }
  now_.state_rate = now_.all_data.rate;
  // A velocity that changes may start from rest, so look ahead before choosing a step.
  constexpr int kLookAheads = 13;
  for (int k = space.scheme->coefficients_vary() ? kLookAheads : 0; k >= 0; --k) {
    sample_data(problem.end_time.value_or(1) * k / kLookAheads);
  }
  if (problem.end_time) check_reachable(*problem.end_time, full_time_step());
  check_end();
}

void Stepper::return_to(const RunState& then) {
  now_ = then;
  // The snapshot may come from a run with another band. Its activity is all that is read again.
  now_.pass.state = now_.pass.balance = pass_.state;
}

const std::vector<Activity>& Stepper::activity() {
  space_.redistributor.explain(now_.pass);
  return now_.pass.activity;
}

}  // namespace umsrd

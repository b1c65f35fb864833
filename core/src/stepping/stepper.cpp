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

double uncut_cfl(const Scheme& scheme, const Mesh& mesh) {
  double fraction = 1;
  for (const CutVolume& volume : mesh.cut_volumes()) {
    if (scheme.cfl_cell == CflCell::Smallest) fraction = std::min(fraction, volume.fraction);
  }
  return scheme.cfl * fraction;
}

void check_reachable(double end_time, double time_step) {
  if (end_time <= limits::steps_to_end_time * time_step) return;
  throw InputError("end_time", "is out of reach with a time step of " + format_number(time_step) +
                                   "; the limit is " + format_number(limits::steps_to_end_time) +
                                   " steps. Check scheme.cfl, scheme.cfl_cell and the speeds");
}

}  // namespace

Stepper::Stepper(const Problem& problem, const Mesh& mesh, BaseScheme& base,
                 const Numbering& numbering)
    : problem_(problem),
      mesh_(mesh),
      base_(base),
      numbering_(numbering),
      scheme_(problem, mesh, base),
      cfl_(uncut_cfl(problem.scheme, mesh)),
      step_inflow_(base.component_names().size()) {
  now_.state = base.initial_state();
  next_ = now_.state;
  if (problem.scheme.order == 2) halfway_ = now_.state;
  now_.inflow.resize(step_inflow_.size());
  now_.activity = scheme_.redistribution().activity();

  const Survey initial = base.survey(now_.state, numbering.ids());
  if (!std::isfinite(initial.magnitude) || !std::isfinite(initial.rate)) {
    throw InputError("initial", "these values are too large or too far apart for a double");
  }
  now_.state_rate = now_.data_rate = initial.rate;
  now_.data_magnitude = initial.magnitude;
  // A velocity that changes may start from rest, so look ahead before choosing a step.
  constexpr int kLookAheads = 13;
  for (int k = base.prescribed_rate_varies() ? kLookAheads : 0; k >= 0; --k) {
    include_prescribed(problem.end_time.value_or(1) * k / kLookAheads);
  }
  if (problem.end_time) check_reachable(*problem.end_time, full_time_step());
  check_end();
}

/// Where nothing moves, steps are those of unit speed.
double Stepper::rate() const {
  const double rate = std::max(now_.state_rate, now_.prescribed_rate);
  if (rate > 0) return rate;
  const Point spacing = mesh_.lattice().spacing;
  return 1 / (mesh_.dimension() == 1 ? spacing.x : std::min(spacing.x, spacing.y));
}

void Stepper::include_prescribed(double time) {
  const Survey given = base_.survey_prescribed(time);
  // A velocity that changes keeps the step of its fastest moment, as it may pass through 0.
  now_.prescribed_rate =
      base_.prescribed_rate_varies() ? std::max(now_.prescribed_rate, given.rate) : given.rate;
  now_.data_rate = std::max(now_.data_rate, given.rate);
  now_.data_magnitude = std::max(now_.data_magnitude, given.magnitude);
}

void Stepper::step(const Observer& observe) {
  if (now_.status != Status::Running) return;
  const double time = now_.time.value();
  include_prescribed(time);
  double time_step = full_time_step();
  const bool lands =
      problem_.end_time && *problem_.end_time - time <= time_step * (1 + kLandingSlack);
  if (lands) time_step = *problem_.end_time - time;
  const double cfl = std::max(time_step * rate(), std::numeric_limits<double>::min());

  premerge(time_step, cfl);
  std::fill(step_inflow_.begin(), step_inflow_.end(), 0);
  if (problem_.scheme.order == 1) {
    if (!run_stage({now_.state, next_, nullptr, time, time_step}, cfl, observe)) return;
  } else {
    // Two-stage SSP Runge-Kutta: the mean of U^n and of two forward Euler stages from it.
    if (!run_stage({now_.state, halfway_, nullptr, time, time_step, false}, cfl, observe)) return;
    include_prescribed(time + time_step);
    if (!run_stage({halfway_, next_, &now_.state, time + time_step, time_step}, cfl, observe)) {
      return;
    }
  }

  std::swap(now_.state, next_);
  ++now_.steps;
  if (lands) now_.time = {};
  now_.time.add(lands ? *problem_.end_time : time_step);
  now_.state_rate = survey_.rate;
  now_.activity = scheme_.redistribution().activity();
  for (std::size_t c = 0; c < step_inflow_.size(); ++c) now_.inflow[c].add(step_inflow_[c]);
  check_end();
}

void Stepper::check_end() {
  if ((problem_.steps && now_.steps >= *problem_.steps) ||
      (problem_.end_time && now_.time.value() >= *problem_.end_time)) {
    now_.status = Status::Finished;
  }
}

void Stepper::premerge(double time_step, double cfl) {
  const Premerge mode = problem_.scheme.premerge;
  if (mode == Premerge::EveryStep || (mode == Premerge::All && now_.steps == 0)) {
    scheme_.premerge(now_.state);
  } else if (mode == Premerge::Active && now_.steps == 0) {
    scheme_.premerge(now_.state, next_, 0, time_step, cfl);
  }
}

bool Stepper::run_stage(const Stage& stage, double cfl, const Observer& observe) {
  if (observe) {
    const Stage bare{stage.from, stage.to, nullptr, stage.time, stage.time_step};
    scheme_.advance(bare, cfl);
    observe(bare);
  }
  survey_ = scheme_.advance(stage, cfl);
  for (std::size_t c = 0; c < step_inflow_.size(); ++c) {
    step_inflow_[c] += scheme_.inflow()[c] / problem_.scheme.order;
  }
  const bool is_sound = std::isfinite(survey_.magnitude) &&
                        survey_.magnitude <= kMostGrowth * now_.data_magnitude &&
                        survey_.rate <= kMostSpeedUp * now_.data_rate;
  if (!is_sound) diverge(stage.to);
  return is_sound;
}

/// Blames the first inadmissible volume, or else the one with the fastest waves or largest value.
void Stepper::diverge(const State& failed) {
  const char* fault = nullptr;
  int worst_id = 0;
  std::pair worst{-1.0, -1.0};
  std::vector<double> values(failed.size());
  for (const int id : numbering_.ids()) {
    for (std::size_t c = 0; c < values.size(); ++c) values[c] = failed[c][id];
    fault = base_.fault(values);
    const Survey survey = base_.survey(failed, {&id, 1});
    if (fault != nullptr || std::pair{survey.rate, survey.magnitude} > worst) {
      worst = {survey.rate, survey.magnitude};
      worst_id = id;
    }
    if (fault != nullptr) break;
  }
  now_.status = Status::Diverged;
  now_.divergence = {now_.steps + 1, numbering_.number_of(worst_id), mesh_.centroid(worst_id),
                     fault != nullptr ? fault : "the solution grows without bound"};
}

}  // namespace umsrd

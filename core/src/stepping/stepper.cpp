#include "stepping/stepper.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scheme/forces.hpp"
#include "stepping/residual.hpp"

namespace umsrd {
namespace {

// A step is too long if its waves speed up by more than this. Those of a shock tube nearly double.
constexpr double kMostSpeedUpInStep = 2.5;

constexpr int kMostFailures = 10;  // of one step, each of which halves it
constexpr int kMostFallbacks = 8;  // of one stage, each of which adds cells at first order

}  // namespace

void Stepper::step(std::vector<StageInput>* inputs, double until) {
  take_inputs();
  step_size_.stop_at(until);
  include_data_at(now_.time.value());
  TimeStep time_step = step_size_.choose(now_.time, now_.rates);
  // A stabilizer changes as much in a short step as in a full one, so that gives no fair rate.
  now_.residual = time_step.length < 0.5 * now_.step_length ? residual() : std::nullopt;
  last_length_ = std::nullopt;
  has_merged_ = is_steering_held_ = false;
  if (!plan_moves(time_step)) return;
  premerge(time_step);

  for (int failures = 0;; ++now_.retried_steps) {
    const Attempt attempt = take_stages(time_step, inputs);
    if (attempt.failed != nullptr) {
      if (!recovers() || ++failures > kMostFailures) return diverge(*attempt.failed);
      keep_unmerged();
      pass_.has_slopes = false;  // a slope would make the slivers uneven again
      space_->premerge(now_.state, pass_, /*is_trial=*/false);
    }
    double allowed = allowed_length(time_step, attempt);
    if (allowed == time_step.length) {
      Arrival arrival = remap_to_new_walls(time_step);
      if (!arrival.halt) return accept(time_step, attempt, std::move(arrival));
      const bool may_pass = arrival.remap.fault == RemapResult::Fault::Inadmissible;
      if (may_pass && ++failures <= kMostFailures) {
        allowed *= 0.5;
      } else if (halts(*arrival.halt)) {
        return;
      }
    }
    time_step = step_size_.at_most(allowed, now_.time, now_.rates);
    if (!plan_moves(time_step)) return;
  }
}

/// Whether an inadmissible state is repaired, or ends the run. Shorter steps would only hide a
/// stabilizer that cannot bear small cells, or too high a CFL number.
bool Stepper::recovers() const {
  const Redistributor& redistributor = space_->redistributor;
  return !space_->equation().positive_fields.empty() && space_->cfl <= 1 &&
         (redistributor.is_positive() || redistributor.neighborhoods().empty());
}

Stepper::Attempt Stepper::take_stages(const TimeStep& time_step, std::vector<StageInput>* inputs) {
  StageUpdate& update = space_->update();
  Attempt attempt;
  prepare(pass_, time_step, *space_);
  if (inputs != nullptr) inputs->clear();
  for (std::size_t k = 0; k < stages_.size() && attempt.failed == nullptr; ++k) {
    const Stage stage = stage_of(k, time_step);
    include_data_at(stage.time);

    // Other threads sweep the interior while this one takes the band; then it joins them.
    update.start_interior(stage);
    update.balance_band(stage, pass_.balance.values, entries_[k]);
    try {
      attempt.result = space_->redistribute(stage, pass_, entries_[k]);
    } catch (const InputError&) {  // from a user's formula for s
      update.finish_interior();
      throw;
    }
    attempt.result.include(update.finish_interior());

    first_order_.clear();
    if (std::isinf(attempt.result.magnitude) && recovers() && problem_.scheme.order == 2) {
      attempt.result = fall_back_to_first_order(stage, entries_[k]);
      attempt.first_order_cells += std::ssize(first_order_);
    }
    update.add_interior_to_budget(stage, entries_[k]);
    if (!is_bounded(attempt.result)) attempt.failed = &stage.to;
    if (inputs != nullptr)
      inputs->push_back({stage.from, stage.time, time_step, first_order_, pass_.has_slopes,
                         stage.is_predicted, moves_.velocities});
  }
  return attempt;
}

void Stepper::include_data_at(double time) {
  const FlowScales data = space_->data().scales_at(time);
  WaveRates& rates = now_.rates;
  rates.data_rate =
      space_->data().coefficients_vary() ? std::max(rates.data_rate, data.rate) : data.rate;
  rates.all_data.include(data);
}

void Stepper::premerge(const TimeStep& time_step) {
  const Premerge mode = problem_.scheme.premerge;
  pass_.has_slopes = true;
  if (mode == Premerge::None || (now_.steps > 0 && mode != Premerge::EveryStep)) return;
  keep_unmerged();
  prepare(pass_, time_step, *space_);
  if (mode == Premerge::Active) {
    space_->update().balance_band({.from = now_.state,
                                   .to = next_,
                                   .time = now_.time.value(),
                                   .time_step = time_step.length,
                                   .walls = moves_.velocities},
                                  pass_.balance.values, entries_[0]);
  }
  space_->premerge(now_.state, pass_, /*is_trial=*/mode == Premerge::Active);
}

Stage Stepper::stage_of(std::size_t index, const TimeStep& time_step) {
  const IntegratorStage& rule = stages_[index];
  const bool is_last = index + 1 == stages_.size();
  const double start = now_.time.value();
  return {.from = index == 0 ? now_.state : halfway_,
          .to = is_last ? next_ : halfway_,
          .time = rule.is_predicted ? start + 0.5 * time_step.length
                  : rule.is_at_end  ? time_step.end.value()
                                    : start,
          .time_step = time_step.length,
          .needs_rate = is_last,
          .mean_with = rule.takes_mean ? &now_.state : nullptr,
          .is_predicted = rule.is_predicted,
          .walls = moves_.velocities};
}

/// Redoes the faces of inadmissible volumes with no slope, on both sides so that it conserves
/// (Clain, Diot and Loubere 2011).
FlowScales Stepper::fall_back_to_first_order(Stage stage, BudgetEntry& entry) {
  for (int round = 0; round < kMostFallbacks; ++round) {
    const std::vector<VolumeId> added = space_->fields().inadmissible(stage.to);
    const std::size_t count = first_order_.size();
    first_order_.insert(first_order_.end(), added.begin(), added.end());
    std::sort(first_order_.begin(), first_order_.end());
    first_order_.erase(std::unique(first_order_.begin(), first_order_.end()), first_order_.end());
    if (first_order_.size() == count) break;
    stage.first_order = first_order_;
    space_->redo_at_first_order(stage, pass_, entry);
  }
  return space_->fields().scales_of(stage.to, space_->numbering().ids(), stage.needs_rate);
}

/// The step's own length if it may stand, or else that of the next try.
double Stepper::allowed_length(const TimeStep& time_step, const Attempt& attempt) {
  const double length = time_step.length;
  const bool sped_up =
      recovers() && length * attempt.result.rate > kMostSpeedUpInStep * space_->cfl;
  return attempt.failed != nullptr || sped_up ? 0.5 * length
                                              : step_size_.allowed_by_data(time_step);
}

void Stepper::keep_unmerged() {
  if (!std::exchange(has_merged_, true)) space_->gather(now_.state, unmerged_);
}

bool Stepper::is_bounded(FlowScales result) const {
  return std::isfinite(result.magnitude) &&
         result.magnitude <= kMostGrowth * now_.rates.all_data.magnitude &&
         result.rate <= kMostSpeedUp * now_.rates.expected();
}

/// Blames the first inadmissible volume, or else the one with the fastest waves or largest value.
void Stepper::diverge(const State& failed) {
  std::string fault;
  VolumeId worst_id{};
  std::pair worst{-1.0, -1.0};
  std::vector<double> values(failed.size());
  for (const VolumeId id : space_->numbering().ids()) {
    for (std::size_t c = 0; c < values.size(); ++c) values[c] = failed[c][id];
    if (!space_->solver->is_admissible(values)) fault = space_->solver->fault(values);
    const FlowScales found = space_->fields().scales_of(failed, {&id, 1}, true);
    if (!fault.empty() || std::pair{found.rate, found.magnitude} > worst) {
      worst = {found.rate, found.magnitude};
      worst_id = id;
    }
    if (!fault.empty()) break;
  }
  if (has_merged_) space_->scatter(unmerged_, now_.state);
  stop_at(worst_id, fault.empty() ? "the solution grows without bound" : fault, failed);
}

void Stepper::stop_at(VolumeId id, const std::string& reason, const State& shown) {
  now_.status = Status::Diverged;
  now_.residual.reset();
  now_.divergence = {now_.steps + 1, space_->numbering().number_of(id), space_->mesh->centroid(id),
                     reason};
  for (int k = 0; k < static_cast<int>(space_->equation().fields.size()); ++k) {
    now_.divergence->fields.push_back(space_->fields().field(shown, k)[id]);
  }
}

void Stepper::accept(const TimeStep& time_step, const Attempt& attempt, Arrival arrival) {
  std::swap(now_.state, next_);
  std::swap(now_.pass, pass_);
  ++now_.steps;
  now_.first_order_cells += attempt.first_order_cells;
  now_.rates.state_rate = attempt.result.rate;
  arrive(std::move(arrival));
  now_.data_time = (space_->data().peek(time_step.end.value()) ? time_step.end : now_.time).value();
  now_.time = time_step.end;
  for (std::size_t k = 0; k < stages_.size(); ++k) {
    for (std::size_t c = 0; c < now_.inflow.size(); ++c) {
      now_.inflow[c].add(stages_[k].weight * entries_[k].inflow[c]);
      now_.wall_impulse[c].add(stages_[k].weight * entries_[k].walls[c]);
    }
  }
  last_length_ = now_.step_length = time_step.length;
  listen_for_echoes(time_step);
  now_.is_steady = has_settled();
  check_end();
}

/// A reflection spreads through the box for as long as it goes on, and is still there afterward.
void Stepper::listen_for_echoes(const TimeStep& time_step) {
  constexpr int kInterval = 16;  // In so many steps a wave moves only a few cells.
  if (now_.steps % kInterval != 0 || !space_->equation().has_momentum) return;
  const double crossings = crossings_in(kInterval * time_step.length, *space_->mesh, now_.rates);
  const std::array<BoundaryFlow, 5> flows =
      space_->probes().boundary_flows(now_.state, now_.data_time, moves_.velocities);
  for (std::size_t side = 0; side < flows.size(); ++side) {
    double& echo = now_.echoes[side];
    echo = std::max((echo + crossings * flows[side].echo) / (1 + crossings),
                    echo / (1 + crossings / (1 + flows[side].lingering)));
    now_.strongest_waves[side] = std::max(now_.strongest_waves[side], flows[side].wave);
    now_.strongest_drifts[side] = std::max(now_.strongest_drifts[side], flows[side].drift);
  }
}

std::optional<double> Stepper::residual() {
  if (last_length_ && !now_.residual) {
    now_.residual = residual_of(*space_, next_, now_.state, *last_length_, now_.rates);
  }
  return now_.residual;
}

double Stepper::time_left() const {
  return problem_.end_time
             ? *problem_.end_time - now_.time.value()
             : static_cast<double>(problem_.steps.value_or(0) - now_.steps) * full_time_step();
}

bool Stepper::forces_have_settled() {
  constexpr int kInterval = 4;  // The forces cost about a quarter of a step on a small grid.
  if (!problem_.force_tolerance || now_.steps % kInterval != 0) return false;
  const double per_time = crossings_in(1, *space_->mesh, now_.rates);
  const std::vector<Wall> walls =
      space_->probes().walls(now_.state, now_.data_time, wall_velocities());
  return now_.forces.has_settled(forces_on(problem_.solids.size(), walls),
                                 per_time * kInterval * now_.step_length, per_time * time_left(),
                                 *problem_.force_tolerance);
}

/// A state that rests while it waits for its data to change is not the steady one.
bool Stepper::has_settled() {
  const double time = now_.time.value();
  const bool forces_rest = forces_have_settled();
  if (time <= now_.unsteady_until || awaits_inputs()) return false;
  if (!forces_rest && (!problem_.steady_tolerance || residual() > problem_.steady_tolerance))
    return false;
  std::optional<double> change = step_size_.later_change(now_.data_time, time_left());
  if (!change && !now_.solids.empty()) change = later_move(time_left());
  now_.unsteady_until = change.value_or(0);
  return !change;
}

void Stepper::check_end() {
  if (now_.is_steady || (problem_.steps && now_.steps >= *problem_.steps) ||
      (problem_.end_time && now_.time.value() >= *problem_.end_time)) {
    now_.status = Status::Finished;
  }
}

Stepper::Stepper(const Problem& problem, std::shared_ptr<Discretization> space,
                 MovingSolids* solids)
    : problem_(problem),
      space_(std::move(space)),
      solids_(solids),
      stages_(stages_of(problem.scheme)),
      step_size_(problem, space_),
      pass_(space_->redistributor.make_pass()),
      unmerged_(pass_.state) {
  next_ = now_.state = space_->fields().initial_state();
  if (stages_.size() > 1) halfway_ = now_.state;
  now_.added = now_.wall_impulse = now_.inflow = std::vector<Sum>(now_.state.size());
  entries_.assign(stages_.size(), BudgetEntry(now_.state.size()));
  now_.pass = pass_;

  const FlowScales initial =
      space_->fields().scales_of(now_.state, space_->numbering().ids(), true);
  if (!std::isfinite(initial.magnitude) || !std::isfinite(initial.rate)) {
    throw InputError("initial", "these values are too large or too far apart for a double");
  }
  now_.rates = {initial.rate, 0, initial};
  include_data_at(0);
  step_size_.check_reachable(full_time_step());
  steering_speed_ = wave_speed(*space_->mesh, now_.rates);
  set_solids_off();
  check_inputs();
  check_end();
}

void Stepper::return_to(const RunState& then, std::shared_ptr<Discretization> space) {
  now_ = then;
  moves_ = {};
  if (space != space_) use(std::move(space));
  last_length_.reset();
  // The snapshot may come from another scheme, with another band and other neighborhoods.
  now_.pass.state = now_.pass.balance = pass_.state;
  const std::size_t neighborhoods = pass_.activity.size();
  if (now_.pass.activity.size() != neighborhoods) now_.pass.activity.assign(neighborhoods, {});
}

const std::vector<Activity>& Stepper::activity() {
  space_->redistributor.explain(now_.pass);
  return now_.pass.activity;
}

std::optional<std::array<double, 2>> Stepper::s_range() {
  if (now_.s_range || now_.steps == 0 || activity().empty()) return now_.s_range;
  const auto [least, most] =
      std::minmax_element(activity().begin(), activity().end(),
                          [](const Activity& a, const Activity& b) { return a.s < b.s; });
  return std::array{least->s, most->s};
}

}  // namespace umsrd

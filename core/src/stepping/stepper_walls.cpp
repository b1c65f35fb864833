// The Stepper's side of moving walls. With no solid that can move, each of these does nothing.
#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/text.hpp"
#include "stepping/stepper.hpp"

namespace umsrd {

void Stepper::set_solids_off() {
  const std::vector<Solid>& given = problem_.solids;
  const auto mobile = std::find_if(given.begin(), given.end(), is_mobile);
  if (mobile == given.end()) return;
  require_wet(*space_, now_.state, item_path("solids", mobile - given.begin()));
  const double duration = problem_.end_time.value_or(
      full_time_step() * static_cast<double>(problem_.steps.value_or(0)));
  now_.rates.wall_rate = solids_->usual_rate(duration);
  now_.solids = solids_->first_poses();
  // In a cold gas the walls set the first step.
  const double first_rate = std::max(solids_->usual_rate(full_time_step()), 1 / full_time_step());
  solids_->set_off(now_.solids, space_->cfl / first_rate, duration);
}

/// Shortens the step until the walls may move as far as they would. False if the run has stopped.
bool Stepper::plan_moves(TimeStep& time_step) {
  if (now_.solids.empty()) return true;
  const auto is_body = [](const Solid& solid) { return solid.body.has_value(); };
  const bool has_bodies = std::any_of(problem_.solids.begin(), problem_.solids.end(), is_body);
  const std::vector<FluidAtWall> fluid =
      has_bodies ? space_->probes().fluid_at_walls(now_.state) : std::vector<FluidAtWall>();
  const double start = now_.time.value();
  // A motion with a pole is stopped before the waves that it drives seem to diverge.
  const double fastest = 0.1 * kMostSpeedUp * now_.rates.expected();
  const TimeStep longest = time_step;
  while (true) {
    moves_ = solids_->plan(now_.solids, fluid, start, time_step.end.value(), time_step.length,
                           is_steering_held_);
    const double share = share_allowed(moves_, *space_, start, time_step.length);
    const bool is_too_fast = fastest > 0 && moves_.travel > fastest * time_step.length;
    if (share == 1 && !is_too_fast) return true;
    if (!moves_.halt) {
      time_step = step_size_.at_most(share * time_step.length, now_.time, now_.rates);
      if (share < 1 && time_step.end.value() > start) continue;
      moves_.halt = {
          item_path("solids", moves_.fastest) + " moves too fast to follow" + at_time(start),
          moves_.by_solid[moves_.fastest].start.pivot};
    }
    if (halts(*moves_.halt)) return false;
    time_step = longest;
  }
}

Arrival Stepper::remap_to_new_walls(const TimeStep& time_step) {
  if (now_.solids.empty()) return {};
  BudgetEntry swept;
  for (std::size_t k = 0; k < stages_.size(); ++k) {
    const double weight = stages_[k].weight;
    for (const Parcel& own : entries_[k].parcels)
      swept.parcels.push_back(
          {own.id, own.solid, own.place, weight * own.impulse, weight * own.size});
    for (const double value : entries_[k].parcel_contents)
      swept.parcel_contents.push_back(weight * value);
  }
  return move_walls(problem_, *solids_, now_.solids, moves_, *space_, swept, time_step.end.value(),
                    time_step.length, next_);
}

/// The step's result is now the state, and `next_` is the state before it.
void Stepper::arrive(Arrival arrival) {
  now_.solids = std::move(arrival.solids);
  now_.s_range.reset();
  if (!arrival.space) return;
  now_.s_range = s_range();
  std::vector<Activity> carried = carried_over(activity(), *space_, *arrival.space);
  const std::shared_ptr<Discretization> old = space_;
  use(std::move(arrival.space));
  now_.pass = pass_;
  now_.pass.activity = std::move(carried);
  for (std::size_t c = 0; c < now_.inflow.size(); ++c) {
    now_.inflow[c].add(arrival.remap.inflow[c]);
    for (const VolumeId id : arrival.remap.changed) {  // A new volume adds nothing to the residual.
      if (value_of(id) >= old->mesh->cell_count() || !old->mesh->is_fluid(id))
        next_[c][id] = now_.state[c][id];
    }
  }
  const FlowScales moved = space_->fields().scales_of(now_.state, arrival.remap.changed, true);
  now_.rates.state_rate = std::max(now_.rates.state_rate, moved.rate);
}

/// The state must already be on it.
void Stepper::use(std::shared_ptr<Discretization> space) {
  space_ = std::move(space);
  pass_ = space_->redistributor.make_pass();
  unmerged_ = pass_.state;
  for (State* other : {&next_, &halfway_}) {
    for (ByVolume<double>& values : *other) values.resize(now_.state.front().size(), 1);
  }
}

/// Steered solids first wait where they are, in case they are the cause. Otherwise the run stops,
/// and blames the volume that is nearest.
bool Stepper::halts(const Halt& cause) {
  const auto is_steered = [](const SolidState& state) { return state.steering.has_value(); };
  if (std::any_of(now_.solids.begin(), now_.solids.end(), is_steered) &&
      !std::exchange(is_steering_held_, true))
    return false;
  if (has_merged_) space_->scatter(unmerged_, now_.state);
  const std::vector<VolumeId>& ids = space_->numbering().ids();
  const auto nearest = std::min_element(ids.begin(), ids.end(), [&](VolumeId a, VolumeId b) {
    return meshing::distance_between(space_->mesh->centroid(a), cause.place) <
           meshing::distance_between(space_->mesh->centroid(b), cause.place);
  });
  stop_at(*nearest, cause.reason, now_.state);
  return true;
}

void Stepper::require_steerable(const std::string& key) const {
  require_movable(problem_, key);
  if (now_.solids.empty()) require_wet(*space_, now_.state, key);
}

void Stepper::steer(int solid, const Pose& target, std::optional<double> speed) {
  const Steering steering{{target.x, target.y, target.angle}, speed.value_or(steering_speed_)};
  if (now_.solids.empty()) now_.solids = solids_->first_poses();
  now_.rates.wall_rate =
      std::max(now_.rates.wall_rate, steering.speed / space_->mesh->lattice().spacing.x);
  now_.solids[solid].is_loose = true;
  now_.solids[solid].steering = steering;
}

void Stepper::release(int solid) {
  if (!now_.solids.empty()) now_.solids[solid].steering.reset();
}

std::vector<WallVelocity> Stepper::wall_velocities() const {
  return now_.solids.empty() ? std::vector<WallVelocity>() : solids_->velocities(now_.solids);
}

/// A body that a uniform stream carries changes no cell, but it is not steady.
std::optional<double> Stepper::later_move(double duration) const {
  const double time = now_.time.value();
  const double least = problem_.steady_tolerance.value_or(0) * now_.rates.all_data.rate;
  if (moves_.travel > least * now_.step_length) return time;
  constexpr int kLooks = 4096;
  for (int k = 1; k <= kLooks; ++k) {
    if (solids_->moves_between(time, time + duration * k / kLooks))
      return time + duration * k / kLooks;
  }
  return std::nullopt;
}

}  // namespace umsrd

#include "stepping/step_size.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "problem/limits.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

// The last step may be longer by this fraction, so that rounding leaves no sliver of time.
constexpr double kLandingSlack = 1e-9;

// Data may speed up by this factor during a step, before it is too long.
constexpr double kMostDataSpeedUp = 1.2;

// A step ends where the data's largest rate, or their largest magnitude, has moved by this share of
// its scale. Values that the CFL number resolves must not shorten it, so the second is a jump.
constexpr FlowScales kMostDataChange{.rate = 0.1, .magnitude = 0.5};

/// How often the data are looked at over a whole run, if its steps are fewer: as often as two
/// million evaluations allow.
double probes_per_run(std::size_t sampling_cost) {
  return std::clamp(0x1p21 / static_cast<double>(sampling_cost), 64.0, 4096.0);
}

using DataLists = std::vector<std::vector<double>>;

/// Whether any value moves by more than this share of the largest in its list.
bool has_moved(const DataLists& first, const DataLists& now, const DataLists& later, double share) {
  for (std::size_t list = 0; list < now.size(); ++list) {
    double scale = 0;
    double change = 0;
    for (std::size_t i = 0; i < now[list].size(); ++i) {
      scale = std::max({scale, std::abs(first[list][i]), std::abs(now[list][i])});
      change = std::max(change, std::abs(later[list][i] - now[list][i]));
    }
    if (change > share * scale) return true;
  }
  return false;
}

}  // namespace

double wave_speed(const Mesh& mesh, const WaveRates& rates) {
  if (rates.all_data.rate == 0) return 1;
  const Point spacing = mesh.lattice().spacing;
  return rates.all_data.rate / (1 / spacing.x + (mesh.dimension() == 2 ? 1 / spacing.y : 0));
}

void prepare(Pass& pass, const TimeStep& time_step, const Discretization& space) {
  pass.cfl = time_step.cfl;
  if (!space.equation().has_momentum) return;
  const double slowness = 1 / time_step.wave_speed;
  for (int c = 1; c < std::ssize(pass.conversions); ++c) {
    pass.conversions[c] = c <= space.mesh->dimension() ? slowness : slowness * slowness;  // energy
  }
}

/// Where nothing moves, steps are those of unit speed.
double StepSize::rate(const WaveRates& rates) const {
  const double rate = std::max(rates.state_rate, rates.data_rate);
  if (rate > 0) return rate;
  const Point spacing = space_->mesh->lattice().spacing;
  return 1 / (space_->mesh->dimension() == 1 ? spacing.x : std::min(spacing.x, spacing.y));
}

TimeStep StepSize::choose(const Sum& time, const WaveRates& rates) {
  const TimeStep longest = at_most(full(rates), time, rates);
  if (space_->data().sampling_cost() == 0) return longest;
  check_reachable(full(rates));
  return at_most(until_data_change(time.value(), longest.length, rates), time, rates);
}

TimeStep StepSize::at_most(double length, const Sum& time, const WaveRates& rates) const {
  const double stop = std::min(problem_.end_time.value_or(kNever), stop_);
  const double remaining = stop - time.value();
  const bool is_last = stop < kNever && remaining <= length * (1 + kLandingSlack);
  if (is_last) length = remaining;
  Sum end = is_last ? Sum() : time;
  end.add(is_last ? stop : length);
  return {length, std::max(length * rate(rates), std::numeric_limits<double>::min()), end,
          wave_speed(*space_->mesh, rates)};
}

/// Walks through the step, so that it looks no further than the next step reaches.
double StepSize::until_data_change(double time, double length, const WaveRates& rates) {
  GivenData& given = space_->data();
  // A run of so many steps has no length of its own, so it takes that of unit speed.
  const double run = problem_.end_time ? *problem_.end_time
                                       : static_cast<double>(*problem_.steps) * full(WaveRates{});
  const double spacing = run / probes_per_run(given.sampling_cost());
  if (spacing >= length) return length;

  const FlowScales start = given.scales_at(time);
  const auto differs = [&](const FlowScales& data, double FlowScales::* part) {
    return std::abs(data.*part - start.*part) >
           kMostDataChange.*part * std::max(rates.all_data.*part, data.*part);
  };
  const double stride = std::max(spacing, length / 4096);
  for (int k = 1; k * stride < length; ++k) {
    const std::optional<FlowScales> data = given.peek(time + k * stride);
    if (!data || differs(*data, &FlowScales::rate) || differs(*data, &FlowScales::magnitude)) {
      length = std::max(k - 1, 1) * stride;  // so the step that holds the change is a short one
    }
  }
  return length;
}

double StepSize::allowed_by_data(const TimeStep& time_step) {
  if (space_->data().sampling_cost() == 0) return time_step.length;
  const double rate = space_->data().peek(time_step.end.value()).value_or(FlowScales{}).rate;
  if (time_step.length * rate <= kMostDataSpeedUp * space_->cfl) return time_step.length;
  // Data that jump or have a pole are fast only at the end, so close in on that time.
  return std::max(space_->cfl / rate, 0.25 * time_step.length);
}

std::optional<double> StepSize::later_change(double time, double time_left) {
  GivenData& given = space_->data();
  if (given.sampling_cost() == 0) return std::nullopt;
  const DataLists now = given.values_at(time);
  // The data at the start count toward the scales, so that data which die away can settle.
  const DataLists first = given.values_at(0);
  const int probes = static_cast<int>(probes_per_run(given.sampling_cost()));
  for (int k = 1; k <= probes; ++k) {
    const double later = time + time_left * k / probes;
    if (!given.peek(later) ||
        has_moved(first, now, given.values_at(later), problem_.steady_tolerance.value_or(0))) {
      return later;
    }
  }
  return std::nullopt;
}

void StepSize::check_reachable(double length) const {
  if (problem_.end_time.value_or(0) <= limits::steps_to_end_time * length) return;
  throw InputError("end_time", "is out of reach with a time step of " + format_number(length) +
                                   "; the limit is " + format_number(limits::steps_to_end_time) +
                                   " steps. Check scheme.cfl, scheme.cfl_cell and the speeds");
}

}  // namespace umsrd

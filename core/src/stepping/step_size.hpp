// How long a step may be: by the wave speeds now, and by what the data do during it.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>

#include "numerics/sum.hpp"
#include "stepping/discretization.hpp"

namespace umsrd {

inline constexpr double kNever = std::numeric_limits<double>::infinity();

struct TimeStep {
  double length = 0;
  double cfl = 0;         ///< On an uncut cell.
  Sum end;                ///< The time after it.
  double wave_speed = 1;  ///< See wave_speed().
};

/// The speeds and sizes that a run has met. A rate is a sum over the axes of speed / spacing.
struct WaveRates {
  double state_rate = 0;  ///< The largest in the present state.
  /// Of the coefficients and the boundary data. A velocity that changes keeps that of its fastest
  /// moment so far, as it may pass through 0.
  double data_rate = 0;
  FlowScales all_data;  ///< Of the initial and boundary data so far.
  /// Of the solids' motions and steering. It looks ahead over the whole run, so it may decide when
  /// a run stops, but must change no value.
  double wall_rate = 0;

  /// A piston may be far faster than the sound in a cold gas.
  [[nodiscard]] double expected() const { return std::max(all_data.rate, wall_rate); }
};

/// That of the fastest wave in the data so far. Where nothing moves it is 1.
double wave_speed(const Mesh& mesh, const WaveRates& rates);

/// Tells the stabilizer of the step that it will take part in.
void prepare(Pass& pass, const TimeStep& time_step, const Discretization& space);

class StepSize {
 public:
  /// It follows the pointer, which changes as solids move.
  StepSize(const Problem& problem, const std::shared_ptr<Discretization>& space)
      : problem_(problem), space_(space) {}

  /// The step at the problem's CFL number.
  [[nodiscard]] double full(const WaveRates& rates) const { return space_->cfl / rate(rates); }

  /// Later steps land on this time as they do on the end time.
  void stop_at(double time) { stop_ = time; }

  /// The full step, but no further than the end time or a change in the data. Throws InputError if
  /// the end time is out of reach.
  [[nodiscard]] TimeStep choose(const Sum& time, const WaveRates& rates);

  /// A step of at most this length.
  [[nodiscard]] TimeStep at_most(double length, const Sum& time, const WaveRates& rates) const;

  /// The step that the data at the end of this one allow, if that is much shorter. Otherwise its
  /// own length.
  [[nodiscard]] double allowed_by_data(const TimeStep& time_step);

  /// A later time in the run at which the data will have changed, if there is one.
  [[nodiscard]] std::optional<double> later_change(double time, double time_left);

  /// Throws InputError if steps this short cannot reach the end time.
  void check_reachable(double length) const;

 private:
  [[nodiscard]] double rate(const WaveRates& rates) const;
  [[nodiscard]] double until_data_change(double time, double length, const WaveRates& rates);

  const Problem& problem_;
  const std::shared_ptr<Discretization>& space_;
  double stop_ = kNever;
};

}  // namespace umsrd

#include "riemann/water.hpp"

#include <algorithm>
#include <cmath>

namespace umsrd {
namespace {

Water mirrored(Water water) {
  return {water.h, -water.u};
}

Wave leftward_wave(Water ahead, Water star, double gravity) {
  if (star.h <= ahead.h) {
    return {WaveKind::Rarefaction, ahead.u - std::sqrt(gravity * ahead.h),
            star.u - std::sqrt(gravity * star.h)};
  }
  const double bore = star.u - std::sqrt(0.5 * gravity * ahead.h * (1 + ahead.h / star.h));
  return {WaveKind::Shock, bore, bore};
}

/// The solution to the left of the contact.
Water left_of_contact(Water ahead, double h_star, double speed, double gravity) {
  if (ahead.h == 0) return {};
  const Water star = behind_wave(ahead, h_star, gravity);
  const Wave wave = leftward_wave(ahead, star, gravity);
  if (speed <= wave.slowest) return ahead;
  if (speed >= wave.fastest) return h_star > 0 ? star : Water{};
  const double c = std::sqrt(gravity * ahead.h);
  const double c_in_fan = (ahead.u + 2 * c - speed) / 3;
  return {c_in_fan * c_in_fan / gravity, speed + c_in_fan};
}

}  // namespace

ValueAndSlope slowing(Water water, double h, double gravity) {
  if (h <= water.h) {
    // The slope takes two roots, since g h can underflow at a front.
    return {2 * (std::sqrt(gravity * h) - std::sqrt(gravity * water.h)),
            std::sqrt(gravity) / std::sqrt(h)};
  }
  // Ratios of depths, since their products could underflow.
  const double ratio = water.h / h;
  const double factor = std::sqrt(0.5 * gravity * (1 + ratio)) / std::sqrt(water.h);
  return {(h - water.h) * factor, (1 - 0.5 * ratio * (1 - ratio) / (1 + ratio)) * factor};
}

Water behind_wave(Water ahead, double h, double gravity) {
  return {h, ahead.u - slowing(ahead, h, gravity).value};
}

WaterRiemannSolution::WaterRiemannSolution(Water left, Water right, double gravity)
    : left_(left), right_(right), gravity_(gravity), h_star_(left.h), u_star_(left.u) {
  if (left == right) return;
  const double left_front = left.u + 2 * std::sqrt(gravity * left.h);
  const double right_front = right.u - 2 * std::sqrt(gravity * right.h);
  if (left.h == 0 || right.h == 0 || left_front <= right_front) {
    h_star_ = 0;
    u_star_ = left.h > 0 ? left_front : right_front;
    return;
  }
  const double c_between_fans = 0.25 * (left_front - right_front);
  h_star_ = c_between_fans * c_between_fans / gravity;
  u_star_ = 0.5 * (left_front + right_front);
  const double h_least = std::min(left.h, right.h);
  if (h_star_ <= h_least) return;
  // With a bore, the waves must close the gap in velocity: f_L(h) + f_R(h) + u_R - u_L = 0.
  const auto gap = [&](double h) {
    const ValueAndSlope f_L = slowing(left, h, gravity);
    const ValueAndSlope f_R = slowing(right, h, gravity);
    return ValueAndSlope{f_L.value + f_R.value + (right.u - left.u), f_L.slope + f_R.slope};
  };
  h_star_ = root_of_concave(gap, h_least);
  u_star_ = behind_wave(left, h_star_, gravity).u;
}

Water WaterRiemannSolution::at(double speed) const {
  if (left_ == right_) return left_.h > 0 ? left_ : Water{};
  if (speed <= u_star_) return left_of_contact(left_, h_star_, speed, gravity_);
  return mirrored(left_of_contact(mirrored(right_), h_star_, -speed, gravity_));
}

std::vector<Wave> WaterRiemannSolution::waves(bool has_shear) const {
  const auto wave_into = [&](Water ahead) {
    return leftward_wave(ahead, behind_wave(ahead, h_star_, gravity_), gravity_);
  };
  std::vector<Wave> found;
  if (is_wave_between(left_.h, h_star_)) found.push_back(wave_into(left_));
  if (h_star_ > 0 && has_shear) found.push_back({WaveKind::Contact, u_star_, u_star_});
  if (is_wave_between(right_.h, h_star_)) found.push_back(mirrored(wave_into(mirrored(right_))));
  return found;
}

}  // namespace umsrd

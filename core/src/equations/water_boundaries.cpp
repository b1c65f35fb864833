#include "equations/water_boundaries.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/root.hpp"

namespace umsrd {
namespace {

/// The states that one wave, running into the domain, can join to the state inside.
class InwardWaterWave {
 public:
  InwardWaterWave(WaterAtFace inner, double gravity)
      : inner_(inner), g_(gravity), c_(celerity(inner.h)) {}

  /// The wave may be swept out. Outflow chokes, and inflow is held, at the critical speed.
  [[nodiscard]] WaterAtFace at_depth(double h) const {
    const double u = speed_behind(h);
    const bool is_bore = h > inner_.h;
    const bool is_swept_out = is_bore ? h * u > inner_.h * inner_.u : inner_.u >= c_;
    if (is_swept_out) return inner_;
    if (!is_bore && u > celerity(h)) return critical_outflow();
    return {h, std::max(u, -celerity(h))};
  }

  /// Inflow is no shallower than critical, or than `usual` if that is less. Outflow is no more than
  /// the water inside can give.
  [[nodiscard]] WaterAtFace at_discharge(double q, double usual) const {
    const double critical = std::cbrt(q * q / g_);
    const double least = q > 0 ? std::min(critical, usual) : critical;
    const WaterAtFace most = critical_outflow();
    if (q <= 0 && most.h * most.u <= -q) return most;
    if (q > 0 && inner_.u < -c_) return {least, -q / least};
    const auto mismatch = [&](double h) { return (q == 0 ? 0 : -q / h) - speed_behind(h); };
    double high = std::max(inner_.h, critical);
    while (mismatch(high) < 0) high *= 2;
    const double h = root_between(mismatch, q > 0 ? least : most.h, high);
    return {h, -q / h};
  }

  /// u + 2 c comes from inside, and u - 2 c from far away.
  [[nodiscard]] WaterAtFace far_field(WaterAtFace far) const {
    if (far.h > 0 && far.u <= -celerity(far.h)) return far;
    if (inner_.h > 0 && inner_.u >= c_) return inner_;
    const double gap = (far.u - inner_.u) - 2 * (celerity(far.h) - c_);
    const double c = c_ - 0.25 * gap;
    const double u = inner_.u + 0.5 * gap;
    if (u > c) return critical_outflow();
    if (u < -c) {
      const double critical = (2 * celerity(far.h) - far.u) / 3;
      return {critical * critical / g_, -critical};
    }
    return {std::max(inner_.h + (c - c_) * (c + c_) / g_, 0.0), u};
  }

 private:
  [[nodiscard]] double celerity(double h) const { return std::sqrt(g_ * h); }

  /// Behind a bore, or else a fan. On a dry bed it is minus infinity.
  [[nodiscard]] double speed_behind(double h) const {
    if (h <= inner_.h) return inner_.u + 2 * (c_ - celerity(h));
    return inner_.u - (h - inner_.h) * std::sqrt(0.5 * g_ * (1 / h + 1 / inner_.h));
  }

  [[nodiscard]] WaterAtFace critical_outflow() const {
    if (inner_.u >= c_) return inner_;
    const double c = std::max(inner_.u + 2 * c_, 0.0) / 3;
    return {c * c / g_, c};
  }

  WaterAtFace inner_;
  double g_;
  double c_;
};

}  // namespace

WaterAtFace water_boundary(Boundary condition, WaterAtFace inner, WaterAtFace data,
                           double gravity) {
  const InwardWaterWave wave(inner, gravity);
  if (condition == Boundary::Depth) return wave.at_depth(data.h);
  if (condition == Boundary::Discharge) return wave.at_discharge(-data.h * data.u, data.h);
  return wave.far_field(data);
}

}  // namespace umsrd

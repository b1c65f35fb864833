#include "equations/gas_boundaries.hpp"

#include <algorithm>
#include <cmath>

#include "numerics/root.hpp"

namespace umsrd {
namespace {

/// The states that one wave, running into the domain, can join to the state inside.
class InwardGasWave {
 public:
  InwardGasWave(GasAtFace inner, double gamma) : inner_(inner), gamma_(gamma), c_(sound(inner)) {}

  [[nodiscard]] double sound(GasAtFace gas) const { return std::sqrt(gamma_ * gas.p / gas.rho); }

  /// Behind a shock, or else a fan.
  [[nodiscard]] GasAtFace behind(double p) const {
    const auto [rho, u, p_inner] = inner_;
    if (p <= p_inner) {
      const double c_ratio = std::pow(p / p_inner, (gamma_ - 1) / (2 * gamma_));
      return {rho * (p / p_inner) / (c_ratio * c_ratio), u + 2 * c_ / (gamma_ - 1) * (1 - c_ratio),
              p};
    }
    const double mass_flux = std::sqrt(0.5 * rho * ((gamma_ + 1) * p + (gamma_ - 1) * p_inner));
    const double jump = (p - p_inner) / mass_flux;
    return {rho / (1 - rho * jump / mass_flux), u - jump, p};
  }

  /// The state on the face, if the gas leaves for a pressure p. The wave may be swept out, and a
  /// fan chokes at the speed of sound.
  [[nodiscard]] GasAtFace leaving(double p) const {
    const GasAtFace face = behind(p);
    if (p > inner_.p) return face.rho * face.u > inner_.rho * inner_.u ? inner_ : face;
    if (inner_.u >= c_) return inner_;
    if (face.u <= sound(face)) return face;
    const double sonic = ((gamma_ - 1) * inner_.u + 2 * c_) / (gamma_ + 1);
    return behind(inner_.p * std::pow(sonic / c_, 2 * gamma_ / (gamma_ - 1)));
  }

  /// Isentropic inflow, at most sonic, whose pressure and speed the wave can match.
  [[nodiscard]] GasAtFace entering(GasAtFace reservoir) const {
    const double c = sound(reservoir);
    const auto at_speed = [&](double speed) {
      const double temperature = 1 - 0.5 * (gamma_ - 1) * (speed / c) * (speed / c);
      const double density = std::pow(temperature, 1 / (gamma_ - 1));
      return GasAtFace{reservoir.rho * density, -speed, reservoir.p * density * temperature};
    };
    const auto mismatch = [&](double speed) { return speed + behind(at_speed(speed).p).u; };
    return at_speed(root_between(mismatch, 0, c * std::sqrt(2 / (gamma_ + 1))));
  }

  /// u + 2 c / (gamma - 1) comes from inside, and u - 2 c / (gamma - 1) from far away. Both are
  /// taken at the entropy inside, so that a warm wake leaves without a sound.
  [[nodiscard]] GasAtFace far_field(GasAtFace far) const {
    if (far.u <= -sound(far)) return far;
    if (inner_.u >= c_) return inner_;
    const double exponent = 2 * gamma_ / (gamma_ - 1);
    const double gap =
        (far.u - inner_.u) - 2 * c_ / (gamma_ - 1) * (std::pow(far.p / inner_.p, 1 / exponent) - 1);
    const double u = inner_.u + 0.5 * gap;
    const double c_ratio = 1 - 0.25 * (gamma_ - 1) * gap / c_;
    if (u > c_ * c_ratio) return leaving(0);
    const double p = inner_.p * std::pow(c_ratio, exponent);
    const GasAtFace upwind = u > 0 ? inner_ : far;
    return {upwind.rho * std::pow(p / upwind.p, 1 / gamma_), u, p};
  }

 private:
  GasAtFace inner_;
  double gamma_;
  double c_;
};

}  // namespace

/// A pressure outlet whose flow reverses is a reservoir, and a reservoir that gas enters is an
/// outlet.
GasAtFace gas_boundary(Boundary condition, GasAtFace inner, GasAtFace data, double gamma) {
  const InwardGasWave wave(inner, gamma);
  if (condition == Boundary::FarField) return wave.far_field(data);
  return wave.behind(data.p).u >= 0 ? wave.leaving(data.p) : wave.entering(data);
}

}  // namespace umsrd

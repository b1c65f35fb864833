// The base scheme alone: U^{n+1} = U*.
#include "redistribution/stabilizers.hpp"

namespace umsrd {
namespace {

void keep_base_update(const RedistributionOptions& /*options*/, Averaging& averaging, Pass& pass,
                      std::span<double> next) {
  const std::size_t n = pass.balance.components;
  for (std::size_t i = 0; i < averaging.fractions.size(); ++i) {
    const double inverse_fraction = 1 / averaging.fractions[i];
    for (std::size_t c = 0; c < n; ++c) next[i * n + c] += inverse_fraction * pass.balance(i, c);
  }
}

}  // namespace

const StabilizerDescription kNoStabilizer{
    .stabilizer = Stabilizer::None,
    .label = "Base scheme",
    .summary = "Every cell takes the full time step, however small it is.",
    .make = make_stateless<keep_base_update>};

}  // namespace umsrd

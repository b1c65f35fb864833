// State redistribution (Berger and Giuliani): U^{n+1}_i = sum over j of w_ij Q_j[U*].
#include "redistribution/stabilizers.hpp"

namespace umsrd {
namespace {

void srd(const RedistributionOptions& /*options*/, Averaging& averaging, Pass& pass,
         std::span<double> next) {
  averaging.average(pass);
  for (AveragedNeighborhood& M : averaging.neighborhoods) M.change = M.srd_change;
  for (Activity& activity : pass.activity) activity.s = 1;
  averaging.add_changes(next);
  averaging.add_own_updates(pass, next);
}

}  // namespace

const StabilizerDescription kSrd{
    .stabilizer = Stabilizer::Srd,
    .label = "SRD",
    .summary =
        "State redistribution averages the updated state over each small cell's neighborhood.",
    .averages_states = true,
    .is_positive = true,
    .make = make_stateless<srd>};

}  // namespace umsrd

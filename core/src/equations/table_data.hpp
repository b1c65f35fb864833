#pragma once

#include "equations/setup.hpp"

namespace umsrd {

/// The fields that a run starts from: those of the problem's table, at its nearest row, or else its
/// formulas. Throws InputError if the table does not fit, and so does a field where no row is near.
FieldData starting_data(const EquationSetup& setup);

}  // namespace umsrd

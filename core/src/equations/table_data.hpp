#pragma once

#include "equations/setup.hpp"
#include "mesh/mesh.hpp"

namespace umsrd {

/// The fields that a run starts from: those of the problem's table, at its nearest row on the same
/// side of any wall, or else its formulas. Throws InputError if the table does not fit, and so does
/// a field where no row is near.
FieldData starting_data(const EquationSetup& setup, const Mesh& mesh);

}  // namespace umsrd

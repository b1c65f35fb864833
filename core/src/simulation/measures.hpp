// Sums, norms and drawings of a mesh and the fields on it.
#pragma once

#include <vector>

#include "stepping/numbering.hpp"
#include "umsrd/simulation.hpp"

namespace umsrd {

MeshSummary summarize_mesh(const Mesh& mesh, const Numbering& numbering);

/// The sum of volume * value.
double integral(const Mesh& mesh, const ByVolume<double>& values);

/// `exact` may be null.
FieldSummary summarize_field(const Mesh& mesh, const ByVolume<double>& values,
                             const ByVolume<double>& initial, const Expression* exact, double time);

Geometry describe(const Mesh& mesh, const Numbering& numbering);

}  // namespace umsrd

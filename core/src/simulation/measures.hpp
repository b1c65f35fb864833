// Sums, norms and drawings of a mesh and the fields on it. Values are by the mesh's ids.
#pragma once

#include <vector>

#include "stepping/numbering.hpp"
#include "umsrd/simulation.hpp"

namespace umsrd {

MeshSummary summarize_mesh(const Mesh& mesh, const Numbering& numbering);

/// The sum of volume * value.
double integral(const Mesh& mesh, const std::vector<double>& values);

/// `exact` may be null.
FieldSummary summarize_field(const Mesh& mesh, const std::vector<double>& values,
                             const std::vector<double>& initial, const Expression* exact,
                             double time);

Geometry describe(const Mesh& mesh, const Numbering& numbering);

}  // namespace umsrd

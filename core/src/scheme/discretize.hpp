#pragma once

#include "scheme/base_scheme.hpp"

namespace umsrd {

/// The mesh and base scheme that a problem asks for; they refer to it. Throws InputError.
/// Defined at the top of the core, the one place that knows every kind.
Discretization discretize(const Problem& problem, const Execution& execution = {});

}  // namespace umsrd

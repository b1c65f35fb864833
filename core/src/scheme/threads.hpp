#pragma once

#include <functional>

#include "scheme/base_scheme.hpp"

namespace umsrd {

/// The threads worth starting for so many cells, if `wanted` are allowed (0 for one per core).
int useful_threads(int wanted, int cells);

/// Runs task(0) to task(count - 1), taken in turn by `threads` threads, and joins their surveys.
/// A maximum does not depend on the order, so neither does the result. Tasks must not throw.
Survey share_out(int count, int threads, const std::function<Survey(int)>& task);

}  // namespace umsrd

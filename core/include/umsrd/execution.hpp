#pragma once

namespace umsrd {

/// How a simulation uses the processor. Neither choice changes any bit of a result.
struct Execution {
  /// 0 for one per core. Small grids, and builds without threads, use one.
  int threads = 1;
  /// Doubles per instruction: 1, 2, 4 or 8, cut down to what the processor has. 0 for the widest.
  int vector_width = 0;
};

/// The most doubles that this build can handle in one instruction on this processor.
int widest_vectors();

}  // namespace umsrd

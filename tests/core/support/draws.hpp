#pragma once

#include <cstdint>

namespace umsrd::testing {

/// Seeded numbers that are the same on every platform: Knuth's MMIX generator, with its high bits
/// folded in before use.
class Draws {
 public:
  explicit Draws(std::uint64_t seed) : state_(seed) {}

  double between(double low, double high) {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    const std::uint64_t bits = (state_ ^ (state_ >> 29)) * 0x9e3779b97f4a7c15U;
    return low + (high - low) * static_cast<double>(bits >> 11) * 0x1p-53;
  }

  int below(int count) { return static_cast<int>(between(0, count)); }

 private:
  std::uint64_t state_;
};

}  // namespace umsrd::testing

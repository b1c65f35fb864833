// Flux redistribution (Chern and Colella). A cut volume takes alpha times its own update and
// (1 - alpha) times the mean update of its connected 3x3 block. What that leaves out, the defect,
// goes to the rest of the block.
#pragma once

#include <span>
#include <vector>

#include "redistribution/neighborhoods.hpp"

namespace umsrd {

class FluxRedistribution {
 public:
  FluxRedistribution() = default;

  explicit FluxRedistribution(const std::vector<Volume>& volumes) {
    for (int i = 0; i < static_cast<int>(volumes.size()); ++i) {
      Block block{i, volumes[i].fraction, {}, 0};
      if (is_short_of(block.fraction, 1)) {
        for (const Nearby& near : connected_block(volumes, i, {1, 1})) {
          if (near.volume == i) continue;
          block.others.push_back(near.volume);
          block.others_size += volumes[near.volume].fraction;
        }
      }
      blocks_.push_back(block);
    }
  }

  /// Adds the redistributed update, given as alpha_i (U*_i - U^n_i), to `state`.
  void apply(std::span<double> state, std::span<const double> balance, std::size_t n) const {
    for (const Block& block : blocks_) {
      const double alpha = block.fraction;
      for (std::size_t c = 0; c < n; ++c) {
        const double own = balance[block.center * n + c];
        if (block.others.empty()) {
          state[block.center * n + c] += own / alpha;
          continue;
        }
        double total = own;
        for (const int k : block.others) total += balance[k * n + c];
        const double mean = total / (alpha + block.others_size);
        state[block.center * n + c] += own + (1 - alpha) * mean;
        const double defect = (1 - alpha) * (own - alpha * mean);
        for (const int k : block.others) state[k * n + c] += defect / block.others_size;
      }
    }
  }

 private:
  struct Block {
    int center;
    double fraction;
    std::vector<int> others;
    double others_size;
  };
  std::vector<Block> blocks_;
};

}  // namespace umsrd

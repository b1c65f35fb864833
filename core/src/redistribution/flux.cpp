// Flux redistribution (Chern and Colella). A cut volume takes alpha times its own update and
// (1 - alpha) times the mean update of its connected 3x3 block. What that leaves out, the defect,
// goes to the rest of the block.
#include "redistribution/neighborhoods.hpp"
#include "redistribution/stabilizers.hpp"

namespace umsrd {
namespace {

class FluxRedistribution {
 public:
  static StabilizerMethod make(const std::vector<Volume>& volumes, Averaging& /*averaging*/) {
    FluxRedistribution method;
    for (int i = 0; i < static_cast<int>(volumes.size()); ++i) {
      Block block{i, volumes[i].fraction, {}, 0};
      if (is_short_of(block.fraction, 1)) {
        for (const auto& near : connected_block(volumes, i, {1, 1})) {
          if (near.volume == i) continue;
          block.others.push_back(near.volume);
          block.others_size += volumes[near.volume].fraction;
        }
      }
      method.blocks_.push_back(block);
    }
    return method;
  }

  void operator()(const RedistributionOptions& /*options*/, Averaging& /*averaging*/, Pass& pass,
                  std::span<double> next) const {
    const std::size_t n = pass.balance.components;
    for (const Block& block : blocks_) {
      const double alpha = block.fraction;
      for (std::size_t c = 0; c < n; ++c) {
        const double own = pass.balance(block.center, c);
        double total = own;
        for (const int k : block.others) total += pass.balance(k, c);
        const double mean = total / (alpha + block.others_size);
        if (!pass.block_means.values.empty()) pass.block_means(block.center, c) = mean;
        if (block.others.empty()) {
          next[block.center * n + c] += mean;
          continue;
        }
        next[block.center * n + c] += own + (1 - alpha) * mean;
        const double defect = (1 - alpha) * (own - alpha * mean);
        for (const int k : block.others) next[k * n + c] += defect / block.others_size;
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

}  // namespace

const StabilizerDescription kFluxRedistribution{
    .stabilizer = Stabilizer::Flux,
    .label = "Flux redistribution",
    .summary = "A cut cell keeps a stable part of its update, and its neighbors share the rest.",
    .make = FluxRedistribution::make};

}  // namespace umsrd

// An expression at many fixed places, again and again. The parts that do not depend on t are
// evaluated once, those that depend on t alone once for each time, and the rest on whole blocks of
// places. The results have the same bits as Expression's own.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "problem/expression/bytecode.hpp"

namespace umsrd {

class ExpressionSampler {
 public:
  ExpressionSampler(const Expression& expression, std::size_t count,
                    const std::function<Point(std::size_t)>& place_of);

  [[nodiscard]] bool depends_on_time() const {
    return steps_.size() > 1 || !steps_[0].of_time.empty();
  }

  void move_to(double time);
  /// Fills `values` for the places from `first` on. They may be infinite or NaN. Allocates nothing.
  void sample(std::size_t first, std::span<double> values);

 private:
  /// An instruction, or else a whole part that gives one operand.
  struct Step {
    Instruction instruction;
    std::vector<Instruction> of_time{};  ///< It sets the instruction's constant.
    std::vector<double> by_place{};
  };

  void sample_block(std::size_t first, std::span<double> values);

  std::vector<Step> steps_;
  std::array<std::vector<double>, 2> places_;  ///< Their x and y, if some part is not kept.
  std::vector<double> blocks_;                 ///< One for each level of the stack.
};

}  // namespace umsrd

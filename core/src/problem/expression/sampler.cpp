#include "problem/expression/sampler.hpp"

#include <algorithm>
#include <array>

#include "problem/expression/program.hpp"

namespace umsrd {
namespace {

constexpr std::size_t kBlock = 256;
/// Each takes a double for every place. Any more are evaluated each time.
constexpr std::size_t kMostKeptParts = 8;

/// The code from `begin` up to `end`, which gives one value.
struct Part {
  std::size_t begin = 0;
  std::size_t end = 0;
  bool uses_space = false;
  bool uses_time = false;
};

/// The code in order, as the largest parts that do not use both space and time, and between them
/// the single instructions that do.
std::vector<Part> separate(std::span<const Instruction> code) {
  std::vector<Part> parts;
  std::vector<Part> stack;
  for (std::size_t k = 0; k < code.size(); ++k) {
    const Operation operation = code[k].operation;
    Part part{k, k + 1, operation == Operation::X || operation == Operation::Y,
              operation == Operation::Time};
    for (std::size_t operand = 0; operand < operand_count(operation); ++operand) {
      part = {stack.back().begin, k + 1, part.uses_space || stack.back().uses_space,
              part.uses_time || stack.back().uses_time};
      stack.pop_back();
    }
    stack.push_back(part);
    if (part.uses_space && part.uses_time) part.begin = k;
    while (!parts.empty() && parts.back().begin >= part.begin) parts.pop_back();
    parts.push_back(part);
  }
  return parts;
}

void execute_on_block(const Instruction& instruction, std::span<const double* const> operands,
                      std::span<double> result) {
  if (operands.empty()) return std::fill(result.begin(), result.end(), instruction.constant);
  const double* const a = operands.front();
  const double* const b = operands.back();
  const auto each = [result](const auto& value_at) {
    for (std::size_t i = 0; i < result.size(); ++i) result[i] = value_at(i);
  };
  switch (instruction.operation) {
      // clang-format off
    case Operation::Negate:   return each([=](std::size_t i) { return -a[i]; });
    case Operation::Square:   return each([=](std::size_t i) { return a[i] * a[i]; });
    case Operation::Unary:    return each([&](std::size_t i) { return instruction.unary(a[i]); });
    case Operation::Add:      return each([=](std::size_t i) { return a[i] + b[i]; });
    case Operation::Subtract: return each([=](std::size_t i) { return a[i] - b[i]; });
    case Operation::Multiply: return each([=](std::size_t i) { return a[i] * b[i]; });
    case Operation::Divide:   return each([=](std::size_t i) { return a[i] / b[i]; });
    case Operation::Binary:   return each([&](std::size_t i) { return instruction.binary(a[i], b[i]); });
    default:                  return each([=](std::size_t i) { return a[i] != 0 ? operands[1][i] : b[i]; });
      // clang-format on
  }
}

}  // namespace

ExpressionSampler::ExpressionSampler(const Expression& expression, std::size_t count,
                                     const std::function<Point(std::size_t)>& place_of) {
  const auto tabulated = [&](const auto& function) {
    std::vector<double> values(count);
    for (std::size_t i = 0; i < count; ++i) values[i] = function(place_of(i));
    return values;
  };
  if (!expression.depends_on_time()) {
    steps_.push_back({.instruction = {}, .by_place = tabulated(expression)});
    return;
  }
  const std::span<const Instruction> code = expression.program_->code;
  std::size_t kept = 0;
  std::size_t height = 0;
  for (const Part& part : separate(code)) {
    const auto own = code.subspan(part.begin, part.end - part.begin);
    if (!part.uses_space) {
      steps_.push_back({.instruction = {}, .of_time = {own.begin(), own.end()}});
    } else if (!part.uses_time && ++kept <= kMostKeptParts) {
      steps_.push_back({.instruction = {},
                        .by_place = tabulated([&](Point at) { return execute(own, at, 0); })});
    } else {
      for (const Instruction& instruction : own) steps_.push_back({instruction});
    }
  }
  if (kept > kMostKeptParts) {
    places_ = {tabulated([](Point at) { return at.x; }), tabulated([](Point at) { return at.y; })};
  }
  for (const Step& step : steps_) {
    height = height + 1 - operand_count(step.instruction.operation);
    blocks_.resize(std::max(blocks_.size(), height * kBlock));
  }
}

void ExpressionSampler::move_to(double time) {
  for (Step& step : steps_) {
    if (!step.of_time.empty()) step.instruction.constant = execute(step.of_time, {}, time);
  }
}

void ExpressionSampler::sample(std::size_t first, std::span<double> values) {
  for (std::size_t done = 0; done < values.size(); done += kBlock) {
    sample_block(first + done, values.subspan(done, std::min(kBlock, values.size() - done)));
  }
}

void ExpressionSampler::sample_block(std::size_t first, std::span<double> values) {
  const std::size_t count = values.size();
  std::array<const double*, stack_capacity> stack;  // written before it is read
  std::size_t height = 0;
  for (const Step& step : steps_) {
    const Instruction& instruction = step.instruction;
    const std::size_t operands = operand_count(instruction.operation);
    height -= operands;
    const double*& top = stack[height];
    if (!step.by_place.empty()) {
      top = &step.by_place[first];
    } else if (instruction.operation == Operation::X || instruction.operation == Operation::Y) {
      top = &places_[instruction.operation == Operation::X ? 0 : 1][first];
    } else {
      double* const result = &step == &steps_.back() ? values.data() : &blocks_[height * kBlock];
      execute_on_block(instruction, {&top, operands}, {result, count});
      top = result;
    }
    ++height;
  }
  if (stack[0] != values.data()) std::copy_n(stack[0], count, values.begin());
}

}  // namespace umsrd

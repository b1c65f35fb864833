// A compiled expression: instructions for a stack machine, in postfix order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "umsrd/expression.hpp"

namespace umsrd {

/// The commonest arithmetic has its own operations; the rest is called through a pointer.
enum class Operation : std::uint8_t {
  Constant,
  X,
  Y,
  Time,
  Negate,
  Square,
  Unary,
  Add,
  Subtract,
  Multiply,
  Divide,
  Binary,
  Select,
};

constexpr std::size_t operand_count(Operation operation) {
  if (operation <= Operation::Time) return 0;
  if (operation <= Operation::Unary) return 1;
  return operation <= Operation::Binary ? 2 : 3;
}

struct Instruction {
  Operation operation = Operation::Constant;
  double constant = 0;
  double (*unary)(double) = nullptr;
  double (*binary)(double, double) = nullptr;
};

/// The most values that a program may hold at once.
inline constexpr std::size_t stack_capacity = 160;

/// Throws InputError, which names `key` and the column of the fault. Any `variables` take the
/// places of x, y and t, and hide parameters of the same names.
std::vector<Instruction> compile_expression(std::string_view text, const Parameters& parameters,
                                            const std::string& key,
                                            const std::vector<std::string_view>& variables = {});

double execute(std::span<const Instruction> code, Point at, double time);

class ExpressionTracer {
 public:
  /// Appends the value of every part of an expression. One that depends on t, or is not finite,
  /// counts as 0.
  static void append_values(const Expression& expression, Point at, std::vector<double>& values);
};

}  // namespace umsrd

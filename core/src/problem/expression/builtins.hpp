// The vocabulary of expressions.
#pragma once

#include <span>
#include <string_view>

#include "problem/expression/bytecode.hpp"

namespace umsrd {

/// A variable, a constant or a function, by the number of its instruction's operands.
struct Builtin {
  std::string_view name;
  Instruction instruction;
  bool variadic = false;  ///< Whether a function of two arguments takes any further ones.
};

/// From the loosest to the tightest.
enum class Precedence { Or, And, Comparison, Sum, Product, Power };

struct Infix {
  std::string_view symbol;
  Precedence precedence;
  Instruction instruction;
};

std::span<const Builtin> builtins();

/// These return null for what they do not know.
const Builtin* find_builtin(std::string_view name);
const Infix* find_infix(std::string_view symbol);

}  // namespace umsrd

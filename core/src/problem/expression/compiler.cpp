// Compiles an expression by precedence climbing:
//
//   formula := operand (infix operand)*
//   operand := number | name | name "(" formula ("," formula)* ")" | "(" formula ")" | sign formula
//
// A sign takes in only the powers after it, so -x^2 is -(x^2), and 2^-x*3 is (2^(-x))*3.
#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/expression/builtins.hpp"
#include "problem/expression/bytecode.hpp"
#include "problem/expression/scanner.hpp"
#include "problem/limits.hpp"
#include "problem/text.hpp"
#include "umsrd/error.hpp"

namespace umsrd {
namespace {

class ExpressionCompiler {
 public:
  ExpressionCompiler(std::string_view text, const Parameters& parameters, const std::string& key,
                     const Names& variables)
      : scanner_(text), parameters_(parameters), key_(key), variables_(variables) {}

  std::vector<Instruction> compile() && {
    formula();
    if (scanner_.peek().kind != Token::Kind::End) fail_after_operand("an operator");
    return std::move(code_);
  }

 private:
  /// Reads operands for as long as the operators between them bind at least as `loosest` does.
  void formula(Precedence loosest = Precedence::Or) {
    if (++depth_ > limits::expression_depth) fail_too_deep();
    operand();
    bool compared = false;
    while (const Infix* infix = find_infix(scanner_.peek().text)) {
      const Precedence precedence = infix->precedence;
      if (precedence < loosest) break;
      if (precedence == Precedence::Comparison && std::exchange(compared, true)) {
        fail(scanner_.peek(), "comparisons do not chain; write a < x && x < b");
      }
      scanner_.take();
      if (precedence == Precedence::Power) {
        exponent(infix->instruction);
      } else {
        formula(static_cast<Precedence>(static_cast<int>(precedence) + 1));
        emit(infix->instruction);
      }
    }
    --depth_;
  }

  /// Powers group from the right. A square is a product, which is quick and the same everywhere.
  void exponent(const Instruction& power) {
    formula(Precedence::Power);
    if (code_.back().operation == Operation::Constant && code_.back().constant == 2) {
      code_.pop_back();
      --height_;
      emit({Operation::Square});
    } else {
      emit(power);
    }
  }

  void operand() {
    const Token token = scanner_.take();
    if (token.kind == Token::Kind::Number) {
      if (std::isinf(token.value)) fail(token, "the number is too large");
      emit({Operation::Constant, token.value});
    } else if (token.kind == Token::Kind::Name) {
      name(token);
    } else if (token.text == "-" || token.text == "+") {
      formula(Precedence::Power);
      if (token.text == "-") emit({Operation::Negate});
    } else if (token.text == "(") {
      formula();
      if (!accept(")")) fail_after_operand("\")\"");
    } else {
      fail_expecting(token, "a number, a name or \"(\"");
    }
  }

  void name(const Token& token) {
    constexpr Operation kVariables[] = {Operation::X, Operation::Y, Operation::Time};
    const auto variable = std::find(variables_.begin(), variables_.end(), token.text);
    if (variable != variables_.end()) return emit({kVariables[variable - variables_.begin()]});
    const Builtin* builtin = find_builtin(token.text);
    if (builtin == nullptr) {
      const auto parameter = parameters_.find(std::string(token.text));
      if (parameter != parameters_.end()) return emit({Operation::Constant, parameter->second});
      // T is as likely to be a period or a temperature that was never defined.
      if (token.text != "T") builtin = find_builtin(lowercase(token.text));
    }
    if (builtin == nullptr || is_replaced(*builtin)) fail_unknown(token);
    if (operand_count(builtin->instruction.operation) > 0) return arguments(token, *builtin);
    emit(builtin->instruction);
  }

  [[nodiscard]] bool is_replaced(const Builtin& builtin) const {
    const Operation operation = builtin.instruction.operation;
    return !variables_.empty() && operation != Operation::Constant && operand_count(operation) == 0;
  }

  void arguments(const Token& token, const Builtin& function) {
    if (!accept("(")) fail_expecting(scanner_.peek(), "\"(\" after a function");
    const std::size_t needed = operand_count(function.instruction.operation);
    std::size_t count = 0;
    do {
      formula();
      ++count;
      if (count == needed || (count > needed && function.variadic)) emit(function.instruction);
    } while (accept(","));
    if (!accept(")")) fail_after_operand("\")\"");
    if (count < needed || (count > needed && !function.variadic)) {
      fail_count(token, function, count > needed ? "; decimals take a point, as in 0.5" : "");
    }
  }

  bool accept(std::string_view symbol) {
    if (scanner_.peek().text != symbol) return false;
    scanner_.take();
    return true;
  }

  /// Appends an instruction, and carries it out at once if its operands are constants.
  void emit(const Instruction& instruction) {
    const std::size_t operands = operand_count(instruction.operation);
    height_ = height_ + 1 - operands;
    if (height_ > stack_capacity) fail_too_deep();
    code_.push_back(instruction);

    const auto tail = std::span<const Instruction>(code_).last(operands + 1);
    const auto is_constant = [](const Instruction& i) {
      return i.operation == Operation::Constant;
    };
    if (operands > 0 && std::all_of(tail.begin(), tail.end() - 1, is_constant)) {
      const double value = execute(tail, {}, 0);
      code_.resize(code_.size() - operands);
      code_.back() = {Operation::Constant, value};
    }
  }

  [[noreturn]] void fail(const Token& token, std::string_view reason) const {
    throw InputError(key_, scanner_.place_of(token).append(": ").append(reason));
  }

  [[noreturn]] void fail_too_deep() const {
    fail(scanner_.peek(),
         "nested too deeply; the limit is " + std::to_string(limits::expression_depth) + " levels");
  }

  [[noreturn]] void fail_expecting(const Token& token, std::string_view expected) const {
    const std::string found = token.kind == Token::Kind::End ? "the end" : in_quotes(token.text);
    fail(token, std::string("expected ").append(expected).append(", found ").append(found));
  }

  [[noreturn]] void fail_after_operand(std::string_view expected) const {
    const Token& token = scanner_.peek();
    if (token.kind == Token::Kind::Number || token.kind == Token::Kind::Name || token.text == "(") {
      fail(token, "an operator such as * is missing before " + in_quotes(token.text));
    }
    if (token.text == ",") fail(token, "unexpected \",\"; decimals take a point, as in 0.5");
    fail_expecting(token, expected);
  }

  [[noreturn]] void fail_count(const Token& token, const Builtin& function,
                               const char* hint) const {
    const std::size_t needed = operand_count(function.instruction.operation);
    fail(token, std::string(function.name) + " takes " + (function.variadic ? "at least " : "") +
                    std::to_string(needed) + (needed == 1 ? " argument" : " arguments") + hint);
  }

  [[noreturn]] void fail_unknown(const Token& token) const {
    const bool called = scanner_.peek().text == "(";
    Names known = called ? Names() : variables_;
    for (const Builtin& builtin : builtins()) {
      const bool is_function = operand_count(builtin.instruction.operation) > 0;
      if (is_function == called && !is_replaced(builtin)) known.push_back(builtin.name);
    }
    if (!called) {
      for (const auto& parameter : parameters_) known.emplace_back(parameter.first);
    }
    fail(token, (called ? "unknown function " : "unknown name ") + in_quotes(token.text) + "; " +
                    suggest(token.text, known));
  }

  Scanner scanner_;
  const Parameters& parameters_;
  const std::string& key_;
  const Names& variables_;
  std::vector<Instruction> code_;
  std::size_t height_ = 0;  ///< Of the stack after the code so far.
  int depth_ = 0;
};

}  // namespace

std::vector<Instruction> compile_expression(std::string_view text, const Parameters& parameters,
                                            const std::string& key, const Names& variables) {
  limits::enforce(text.size(), limits::expression_bytes, key, "bytes in an expression");
  return ExpressionCompiler(text, parameters, key, variables).compile();
}

}  // namespace umsrd

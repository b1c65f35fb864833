#include "problem/expression/builtins.hpp"

#include <cmath>
#include <numbers>

namespace umsrd {
namespace {

constexpr Instruction call(double (*function)(double)) {
  return {.operation = Operation::Unary, .unary = function};
}

constexpr Instruction call(double (*function)(double, double)) {
  return {.operation = Operation::Binary, .binary = function};
}

constexpr double truth(bool condition) {
  return condition ? 1 : 0;
}

/// Takes the sign of the divisor, so that mod(x - t, 1) is periodic.
double floored_modulo(double a, double b) {
  const double remainder = std::fmod(a, b);
  return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
}

constexpr Instruction raise_to_power = call([](double a, double b) { return std::pow(a, b); });

// min, max and sign pass a NaN on, so that it is reported and not hidden.
constexpr Builtin builtin_table[] = {
    {"x", {Operation::X}},
    {"y", {Operation::Y}},
    {"t", {Operation::Time}},
    {"pi", {Operation::Constant, std::numbers::pi}},
    {"if", {Operation::Select}},
    {"min", call([](double a, double b) { return a < b || std::isnan(a) ? a : b; }), true},
    {"max", call([](double a, double b) { return a > b || std::isnan(a) ? a : b; }), true},
    {"mod", call(floored_modulo)},
    {"pow", raise_to_power},
    {"hypot", call([](double a, double b) { return std::hypot(a, b); })},
    {"atan2", call([](double a, double b) { return std::atan2(a, b); })},
    {"abs", call([](double a) { return std::abs(a); })},
    {"sign", call([](double a) { return a > 0 ? 1 : (a < 0 ? -1 : a); })},
    {"floor", call([](double a) { return std::floor(a); })},
    {"ceil", call([](double a) { return std::ceil(a); })},
    {"round", call([](double a) { return std::round(a); })},
    {"sqrt", call([](double a) { return std::sqrt(a); })},
    {"cbrt", call([](double a) { return std::cbrt(a); })},
    {"exp", call([](double a) { return std::exp(a); })},
    {"log", call([](double a) { return std::log(a); })},
    {"log2", call([](double a) { return std::log2(a); })},
    {"log10", call([](double a) { return std::log10(a); })},
    {"sin", call([](double a) { return std::sin(a); })},
    {"cos", call([](double a) { return std::cos(a); })},
    {"tan", call([](double a) { return std::tan(a); })},
    {"asin", call([](double a) { return std::asin(a); })},
    {"acos", call([](double a) { return std::acos(a); })},
    {"atan", call([](double a) { return std::atan(a); })},
    {"sinh", call([](double a) { return std::sinh(a); })},
    {"cosh", call([](double a) { return std::cosh(a); })},
    {"tanh", call([](double a) { return std::tanh(a); })},
    {"asinh", call([](double a) { return std::asinh(a); })},
    {"acosh", call([](double a) { return std::acosh(a); })},
    {"atanh", call([](double a) { return std::atanh(a); })},
    {"erf", call([](double a) { return std::erf(a); })},
    {"erfc", call([](double a) { return std::erfc(a); })},
};

constexpr Infix infix_table[] = {
    {"||", Precedence::Or, call([](double a, double b) { return truth(a != 0 || b != 0); })},
    {"&&", Precedence::And, call([](double a, double b) { return truth(a != 0 && b != 0); })},
    {"<", Precedence::Comparison, call([](double a, double b) { return truth(a < b); })},
    {"<=", Precedence::Comparison, call([](double a, double b) { return truth(a <= b); })},
    {">", Precedence::Comparison, call([](double a, double b) { return truth(a > b); })},
    {">=", Precedence::Comparison, call([](double a, double b) { return truth(a >= b); })},
    {"==", Precedence::Comparison, call([](double a, double b) { return truth(a == b); })},
    {"!=", Precedence::Comparison, call([](double a, double b) { return truth(a != b); })},
    {"+", Precedence::Sum, {Operation::Add}},
    {"-", Precedence::Sum, {Operation::Subtract}},
    {"*", Precedence::Product, {Operation::Multiply}},
    {"/", Precedence::Product, {Operation::Divide}},
    {"^", Precedence::Power, raise_to_power},
};

}  // namespace

std::span<const Builtin> builtins() {
  return builtin_table;
}

const Builtin* find_builtin(std::string_view name) {
  for (const Builtin& builtin : builtin_table) {
    if (builtin.name == name) return &builtin;
  }
  return nullptr;
}

const Infix* find_infix(std::string_view symbol) {
  for (const Infix& infix : infix_table) {
    if (infix.symbol == symbol) return &infix;
  }
  return nullptr;
}

}  // namespace umsrd

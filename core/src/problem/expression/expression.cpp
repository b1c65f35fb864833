#include "umsrd/expression.hpp"

#include <array>
#include <cmath>
#include <utility>

#include "problem/expression/function_expressions.hpp"
#include "problem/expression/program.hpp"
#include "problem/expression/raster_expressions.hpp"
#include "problem/expression/scanner.hpp"
#include "problem/text.hpp"
#include "umsrd/error.hpp"

namespace umsrd {

namespace {

// The top of the stack stays in a register, and the values under it are in `below`.
template <class Observe>
double execute_observed(std::span<const Instruction> code, Point at, double time,
                        const Observe& observe) {
  std::array<double, stack_capacity> below;  // Clearing it would cost more than most programs.
  double* end = below.data();
  double top = 0;
  for (const Instruction& instruction : code) {
    switch (instruction.operation) {
        // clang-format off
      case Operation::Constant: *end++ = std::exchange(top, instruction.constant); break;
      case Operation::X:        *end++ = std::exchange(top, at.x); break;
      case Operation::Y:        *end++ = std::exchange(top, at.y); break;
      case Operation::Time:     *end++ = std::exchange(top, time); break;
      case Operation::Negate:   top = -top; break;
      case Operation::Square:   top = top * top; break;
      case Operation::Unary:    top = instruction.unary(top); break;
      case Operation::Add:      top = *--end + top; break;
      case Operation::Subtract: top = *--end - top; break;
      case Operation::Multiply: top = *--end * top; break;
      case Operation::Divide:   top = *--end / top; break;
      case Operation::Binary:   top = instruction.binary(*--end, top); break;
      case Operation::Select:   end -= 2; top = end[0] != 0 ? end[1] : top; break;
        // clang-format on
    }
    observe(top);
  }
  return top;
}

}  // namespace

double execute(std::span<const Instruction> code, Point at, double time) {
  return execute_observed(code, at, time, [](double) {});
}

void ExpressionTracer::append_values(const Expression& expression, Point at,
                                     std::vector<double>& values) {
  execute_observed(expression.program_->code, at, std::nan(""),
                   [&](double value) { values.push_back(std::isfinite(value) ? value : 0); });
}

Expression::Expression(double value, std::string key)
    : program_(std::make_shared<Program>(std::vector{Instruction{Operation::Constant, value}},
                                         format_number(value), std::move(key))) {}

Expression::Expression(const std::string& text, const Parameters& parameters, std::string key) {
  std::vector<Instruction> code = compile_expression(text, parameters, key);
  program_ = std::make_shared<Program>(std::move(code), text, std::move(key));
}

Expression Expression::from_raster(const std::string& text, std::string key,
                                   std::optional<double> no_data) {
  const auto program = std::make_shared<Program>(std::vector<Instruction>(), text, std::move(key));
  program->raster.emplace(text, program->key, no_data);
  program->depends_on_space = true;
  Expression expression;
  expression.program_ = program;
  return expression;
}

Expression FunctionExpressions::of(std::function<double(Point, double)> function,
                                   const std::string& key, bool uses_time) {
  const auto program = std::make_shared<Expression::Program>(std::vector<Instruction>(), key, key);
  program->function = std::move(function);
  program->depends_on_space = true;
  program->depends_on_time = uses_time;
  Expression expression;
  expression.program_ = program;
  return expression;
}

const Raster* RasterExpressions::raster_of(const Expression& expression) {
  return expression.is_raster() ? &*expression.program_->raster : nullptr;
}

Expression RasterExpressions::with_no_data(Expression grid, std::optional<double> no_data) {
  if (grid.no_data() == no_data) return grid;
  const auto program = std::make_shared<Expression::Program>(*grid.program_);
  program->raster->set_no_data(no_data);
  grid.program_ = program;
  return grid;
}

bool Expression::is_raster() const {
  return program_->raster.has_value();
}

std::optional<double> Expression::no_data() const {
  return program_->raster ? program_->raster->no_data() : std::nullopt;
}

double Expression::operator()(Point at, double time) const {
  if (program_->raster) return (*program_->raster)(at);
  if (program_->function) return program_->function(at, time);
  return execute(program_->code, at, time);
}

double Expression::finite_at(Point at, double time) const {
  const double value = (*this)(at, time);
  if (std::isfinite(value)) return value;
  if (const auto& raster = program_->raster) {
    throw InputError(key(), raster->explain_gap(at));
  }

  std::string place;
  const auto mention = [&](Operation variable, const char* label, double coordinate) {
    if (!program_->uses(variable)) return;
    place.append(place.empty() ? " at " : ", ").append(label).append(format_number(coordinate));
  };
  mention(Operation::X, "x = ", at.x);
  mention(Operation::Y, "y = ", at.y);
  mention(Operation::Time, "t = ", time);
  throw InputError(
      key(), in_quotes(text()) + (std::isnan(value) ? " is not a number" : " is infinite") + place);
}

bool Expression::depends_on_time() const {
  return program_->depends_on_time;
}

bool Expression::depends_on_space() const {
  return program_->depends_on_space;
}

const std::string& Expression::text() const {
  return program_->text;
}

const std::string& Expression::key() const {
  return program_->key;
}

std::set<std::string> parameters_in(const std::string& text, const Parameters& parameters) {
  std::set<std::string> names;
  for (Scanner scanner(text); scanner.peek().kind != Token::Kind::End;) {
    const std::string name(scanner.take().text);
    if (parameters.count(name) > 0) names.insert(name);
  }
  return names;
}

}  // namespace umsrd

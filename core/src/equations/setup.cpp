#include "equations/setup.hpp"

#include <algorithm>
#include <utility>

#include "problem/text.hpp"

namespace umsrd {
namespace {

bool contains(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace

bool EquationDescription::is_positive(const std::string& field) const {
  return contains(positive_fields, field);
}

const std::vector<Expression>* EquationSetup::declare(CoefficientDescription coefficient) {
  const auto& given = problem_.equation.coefficients;
  const auto found = given.find(coefficients.emplace_back(std::move(coefficient)).name);
  return found == given.end() ? nullptr : &found->second;
}

std::optional<Expression> EquationSetup::expression(CoefficientDescription coefficient) {
  const std::string key = "equation." + coefficient.name;
  const std::string replaced = coefficient.alternative_to;
  const std::vector<Expression>* given = declare(std::move(coefficient));
  if (given == nullptr) return std::nullopt;
  if (given->size() != 1) throw InputError(key, "must be one value, not a list");
  if (!replaced.empty() && problem_.equation.coefficients.count(replaced) > 0) {
    throw InputError(key, "give either this or " + replaced + ", not both");
  }
  return given->front();
}

std::vector<Expression> EquationSetup::per_axis(const std::string& name, Point fallback) {
  std::vector defaults{fallback.x, fallback.y};
  defaults.resize(problem_.grid.dimension);
  const std::vector<Expression>* given = declare({name, defaults, /*per_axis=*/true});
  if (given == nullptr) return std::vector<Expression>(defaults.begin(), defaults.end());
  if (given->size() != defaults.size()) {
    throw InputError("equation." + name, "needs one entry for each axis of the grid, which has " +
                                             std::to_string(problem_.grid.dimension));
  }
  return *given;
}

double EquationSetup::constant_above(const std::string& name, double floor, double fallback) {
  const auto given = expression({.name = name, .defaults = {fallback}, .is_constant = true});
  if (!given) return fallback;
  if (!given->is_constant() || !(given->finite_at({}) > floor)) {
    throw InputError("equation." + name, "must be a constant above " + format_number(floor));
  }
  return (*given)({});
}

std::vector<std::string> EquationSetup::with_vector(const std::string& first,
                                                    const std::string& prefix,
                                                    const std::string& last) const {
  std::vector<std::string> names{first, prefix + "u"};
  if (problem_.grid.dimension == 2) names.push_back(prefix + "v");
  names.push_back(last);
  std::erase(names, "");
  return names;
}

void EquationSetup::check_names() const {
  std::vector<std::string> keys;
  for (const CoefficientDescription& coefficient : coefficients) keys.push_back(coefficient.name);
  keys.emplace_back("type");
  for (const auto& [name, value] : problem_.equation.coefficients) {
    if (name != "type" && contains(keys, name)) continue;
    throw InputError("equation." + name, "unknown key for " + type + "; " + suggest(name, keys));
  }

  std::vector<std::string> inputs = fields;
  inputs.resize(components.size());
  const auto check_known = [&](const FieldData& data, const std::string& key,
                               const std::vector<std::string>& known) {
    for (const auto& [name, value] : data) {
      if (contains(known, name)) continue;
      throw InputError(key + name, "unknown field for " + type + "; " + suggest(name, known));
    }
  };
  check_known(problem_.initial, "initial.", inputs);
  check_known(problem_.exact, "exact.", fields);

  bool needs_exact = !problem_.solids.empty() && problem_.boundary.solids == Boundary::Exact;
  for (int side = 0; side < 2 * problem_.grid.dimension; ++side) {
    needs_exact = needs_exact || problem_.boundary.on(static_cast<Side>(side)) == Boundary::Exact;
  }
  for (const std::string& name : inputs) {
    if (problem_.initial.count(name) == 0 && !contains(optional_fields, name)) {
      throw InputError("initial." + name, "is missing");
    }
    if (needs_exact && problem_.exact.count(name) == 0) {
      throw InputError("exact." + name, "is missing, and an exact boundary needs it");
    }
  }
}

}  // namespace umsrd

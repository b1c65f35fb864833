#include "equations/setup.hpp"

#include <algorithm>

#include "problem/text.hpp"

namespace umsrd {
namespace {

bool contains(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace

std::string listing(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "" : ", ") + name;
  return text;
}

const std::vector<Expression>* EquationSetup::find(const std::string& name) {
  coefficient_names_.push_back(name);
  const auto found = problem_.equation.coefficients.find(name);
  return found == problem_.equation.coefficients.end() ? nullptr : &found->second;
}

std::optional<Expression> EquationSetup::expression(const std::string& name) {
  const std::vector<Expression>* given = find(name);
  if (given == nullptr) return std::nullopt;
  if (given->size() != 1) throw InputError("equation." + name, "must be one value, not a list");
  return given->front();
}

std::optional<std::vector<Expression>> EquationSetup::per_axis(const std::string& name) {
  const std::vector<Expression>* given = find(name);
  if (given == nullptr) return std::nullopt;
  if (static_cast<int>(given->size()) != problem_.grid.dimension) {
    throw InputError("equation." + name, "needs one entry for each axis of the grid, which has " +
                                             std::to_string(problem_.grid.dimension));
  }
  return *given;
}

double EquationSetup::constant_above(const std::string& name, double floor, double fallback) {
  const std::optional<Expression> given = expression(name);
  if (!given) return fallback;
  if (!given->is_constant() || !(given->finite_at({}) > floor)) {
    throw InputError("equation." + name, "must be a constant above " + Expression(floor).text());
  }
  return (*given)({});
}

std::vector<std::string> EquationSetup::with_vector(const std::string& first,
                                                    const std::string& prefix,
                                                    const std::string& last) const {
  std::vector<std::string> names{first, prefix + "u"};
  if (problem_.grid.dimension == 2) names.push_back(prefix + "v");
  if (!last.empty()) names.push_back(last);
  return names;
}

void EquationSetup::check_names() const {
  const std::string& type = problem_.equation.type;
  std::vector<std::string> keys = coefficient_names_;
  keys.emplace_back("type");
  for (const auto& [name, value] : problem_.equation.coefficients) {
    if (contains(coefficient_names_, name)) continue;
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

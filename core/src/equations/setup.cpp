#include "equations/setup.hpp"

#include <algorithm>
#include <utility>

#include "problem/names.hpp"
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

double EquationSetup::constant_or_zero(const std::string& name) {
  const auto given = expression({.name = name, .defaults = {0}, .is_constant = true});
  if (given && (!given->is_constant() || given->finite_at({}) < 0)) {
    throw InputError("equation." + name, "must be a constant, and not negative");
  }
  return given ? (*given)({}) : 0;
}

NumericalFlux EquationSetup::flux_among(std::vector<NumericalFlux> offered) {
  fluxes = std::move(offered);
  const NumericalFlux chosen = problem_.scheme.flux;
  if (chosen == NumericalFlux::Default || chosen == fluxes.front()) return NumericalFlux::Default;
  if (std::count(fluxes.begin(), fluxes.end(), chosen) > 0) return chosen;
  Names fitting;
  for (const NumericalFlux flux : fluxes) fitting.push_back(spell(flux, flux_names));
  throw InputError("scheme.flux", in_quotes(spell(chosen, flux_names)) + " does not fit " + type +
                                      "; use " + alternatives(fitting));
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
  if (has_bed) inputs.emplace_back("surface");
  for (const auto& [name, value] : problem_.exact) {
    if (contains(fields, name)) continue;
    throw InputError("exact." + name, "unknown field for " + type + "; " + suggest(name, fields));
  }
  if (!problem_.initial_table || !problem_.initial.empty())
    check_fields(problem_.initial, "initial", inputs);

  bool needs_exact = !problem_.solids.empty() && problem_.boundary.solids == Boundary::Exact;
  for (int side = 0; side < 2 * problem_.grid.dimension; ++side) {
    const Boundary condition = problem_.boundary.on(static_cast<Side>(side));
    const std::string key = member_path("boundary", boundary_keys[side].name);
    needs_exact = needs_exact || condition == Boundary::Exact;
    if (condition == Boundary::State) {
      check_fields(problem_.boundary.values[side], key, inputs);
    } else if (has_values(condition) &&
               std::count(own_conditions.begin(), own_conditions.end(), condition) == 0) {
      Names fitting{"far_field", "state"};
      for (const Boundary own : own_conditions) fitting.push_back(spell(own, boundary_names));
      throw InputError(key + ".type", in_quotes(spell(condition, boundary_names)) +
                                          " does not fit " + type + "; use " +
                                          alternatives(fitting));
    }
  }
  for (std::size_t k = 0; needs_exact && k < components.size(); ++k) {
    if (problem_.exact.count(fields[k]) == 0) {
      throw InputError("exact." + fields[k], "is missing, and an exact boundary needs it");
    }
  }
}

/// Data must give a whole state. Over a bed, the surface may stand in for the depth.
void EquationSetup::check_fields(const FieldData& data, const std::string& key,
                                 const std::vector<std::string>& known) const {
  for (const auto& [name, value] : data) {
    if (contains(known, name)) continue;
    throw InputError(member_path(key, name),
                     "unknown field for " + type + "; " + suggest(name, known));
  }
  const bool has_surface = data.count("surface") > 0;
  if (has_surface && data.count(fields[0]) > 0) {
    throw InputError(key + ".surface", "give either this or " + fields[0] + ", not both");
  }
  for (std::size_t k = has_surface ? 1 : 0; k < components.size(); ++k) {
    if (data.count(fields[k]) == 0 && !contains(optional_fields, fields[k])) {
      throw InputError(member_path(key, fields[k]), "is missing");
    }
  }
}

}  // namespace umsrd

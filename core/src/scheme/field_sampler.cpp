#include "scheme/field_sampler.hpp"

#include <algorithm>
#include <string>

#include "problem/text.hpp"

namespace umsrd {

FieldSampler::FieldSampler(const FieldData& data, const EquationSetup& setup, int dimension)
    : dimension_(dimension) {
  for (std::size_t k = 0; k < setup.components.size(); ++k) {
    const std::string& name = setup.fields[k];
    const auto given = data.find(name);
    expressions_.push_back(given == data.end() ? Expression(0.0) : given->second);
    signs_.push_back(!setup.is_positive(name) ? Sign::Any
                     : setup.has_bed          ? Sign::NotNegative
                                              : Sign::Positive);
  }
  if (data.count("surface") > 0 && data.count(setup.fields[0]) == 0) {
    expressions_[0] = data.at("surface");
    bed_ = setup.cell_value.value_or(Expression());
  }
}

FieldSampler::FieldSampler(Boundary condition, const FieldData& values, const EquationSetup& setup,
                           int dimension)
    : FieldSampler(values, setup, dimension) {
  if (condition == Boundary::State) return;
  expressions_.clear();
  for (const auto& [name, value] : values) expressions_.push_back(value);
  signs_.assign(values.size(), condition == Boundary::Discharge ? Sign::Any
                               : condition == Boundary::Depth   ? Sign::NotNegative
                                                                : Sign::Positive);
}

void FieldSampler::sample(Point place, double time, std::span<double> fields) const {
  for (std::size_t k = 0; k < expressions_.size(); ++k) {
    fields[k] = expressions_[k].finite_at(place, time);
    if (k == 0 && bed_) fields[k] = std::max(fields[k] - bed_->finite_at(place), 0.0);
    if (signs_[k] == Sign::Any || fields[k] > 0 ||
        (signs_[k] == Sign::NotNegative && fields[k] == 0))
      continue;
    std::string reason =
        std::string(signs_[k] == Sign::Positive ? "must be positive" : "cannot be negative") +
        ", but is " + format_number(fields[k]) + " at x = " + format_number(place.x);
    if (dimension_ == 2) reason += ", y = " + format_number(place.y);
    if (time != 0) reason += ", t = " + format_number(time);
    throw InputError(expressions_[k].key(), reason);
  }
}

bool FieldSampler::depends_on_time() const {
  return std::any_of(expressions_.begin(), expressions_.end(),
                     [](const Expression& field) { return field.depends_on_time(); });
}

}  // namespace umsrd

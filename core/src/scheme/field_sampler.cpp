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
    must_be_positive_.push_back(setup.is_positive(name));
  }
}

void FieldSampler::sample(Point place, double time, std::span<double> fields) const {
  for (std::size_t k = 0; k < fields.size(); ++k) {
    fields[k] = expressions_[k].finite_at(place, time);
    if (fields[k] > 0 || !must_be_positive_[k]) continue;
    std::string reason = "must be positive, but is " + format_number(fields[k]) +
                         " at x = " + format_number(place.x);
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

#include "problem/blend_formula.hpp"

#include <cmath>

#include "problem/text.hpp"

namespace umsrd {

BlendFormula::BlendFormula(const Problem& problem) : options_(problem.scheme.redistribution) {
  Parameters constants = problem.parameters;
  constants["tau"] = options_.tau;
  constants["epsilon"] = options_.epsilon;
  constants["p"] = options_.p;
  const std::string& given = problem.scheme.blend;
  code_ = compile_expression(given.empty() ? "1/(1 + (tau/eta)^p)" : given, constants,
                             "scheme.blend", {"eta", "update", "alpha"});
}

double BlendFormula::operator()(double update, double alpha) const {
  if (!std::isfinite(update)) return 1;  // The run has blown up, and will say so.
  const double eta = eta_of(update, options_);
  const double s = execute(code_, {eta, update}, alpha);
  if (s >= 0 && s <= 1) return s;
  throw InputError("scheme.blend", "must be from 0 to 1, but is " +
                                       (std::isnan(s) ? "not a number" : format_rounded(s, 6)) +
                                       " at update = " + format_rounded(update, 6) +
                                       ", eta = " + format_rounded(eta, 6) +
                                       ", alpha = " + format_rounded(alpha, 6));
}

void BlendFormula::check(double alpha) const {
  static_cast<void>((*this)(0, alpha));
  for (int power = -60; power <= 20; ++power)
    static_cast<void>((*this)(std::pow(10.0, 0.5 * power), alpha));
}

}  // namespace umsrd

#include "problem/outline/svg/values.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "problem/expression/scanner.hpp"
#include "problem/text.hpp"
#include "umsrd/error.hpp"

namespace umsrd {
namespace {

constexpr double kRadiansPerDegree = std::numbers::pi / 180;

Affine named_transform(std::string_view name, std::vector<double> v) {
  const std::size_t count = v.size();
  v.resize(6);
  if (name == "matrix" && count == 6) return {{v[0], v[1]}, {v[2], v[3]}, {v[4], v[5]}};
  if (name == "translate" && count <= 2) return Affine::translation({v[0], v[1]});
  if (name == "scale" && count <= 2) return {{v[0], 0}, {0, v[count - 1]}};
  if (name == "skewX" && count == 1) return {{1, 0}, {std::tan(v[0] * kRadiansPerDegree), 1}};
  if (name == "skewY" && count == 1) return {{1, std::tan(v[0] * kRadiansPerDegree)}, {0, 1}};
  if (name == "rotate" && (count == 1 || count == 3)) {
    const Point center{v[1], v[2]};
    return Affine::translation(center)
        .after(Affine::rotation(v[0]))
        .after(Affine::translation(-center));
  }
  throw InputError(
      {}, "there is no transform " + in_quotes(name) + " of " + std::to_string(count) + " numbers");
}

}  // namespace

double SvgTokens::number() {
  std::size_t end = 0;
  const auto pass_one_of = [&](std::string_view marks) {
    const bool is_there = end < rest_.size() && marks.find(rest_[end]) != marks.npos;
    if (is_there) ++end;
    return is_there;
  };
  const auto pass_digits = [&] {
    end = std::min(rest_.find_first_not_of("0123456789", end), rest_.size());
  };
  pass_one_of("+-");
  pass_digits();
  if (pass_one_of(".")) pass_digits();
  if (pass_one_of("eE")) {
    pass_one_of("+-");
    pass_digits();
  }
  const std::optional<double> value = signed_number(rest_.substr(0, end));
  if (!value || !std::isfinite(*value)) fail_expecting("a number");
  skip(end);
  return *value;
}

bool SvgTokens::flag() {
  const bool is_set = rest_.starts_with('1');
  if (!is_set && !rest_.starts_with('0')) fail_expecting("a flag, 0 or 1");
  skip(1);
  return is_set;
}

void SvgTokens::skip(std::size_t length) {
  rest_.remove_prefix(std::min(rest_.find_first_not_of(" ,", length), rest_.size()));
}

void SvgTokens::fail_expecting(std::string_view expected) const {
  throw InputError(
      {}, std::string("expected ").append(expected) + ", found " +
              (rest_.empty() ? "the end of the attribute" : in_quotes(rest_.substr(0, 20))));
}

std::optional<double> fixed_length(std::string_view text) {
  constexpr std::pair<std::string_view, double> kUnits[] = {
      {"px", 1},         {"pt", 96.0 / 72}, {"pc", 16}, {"mm", 96 / 25.4},
      {"cm", 96 / 2.54}, {"in", 96},        {"", 1}};
  for (const auto& [unit, size] : kUnits) {
    if (!text.ends_with(unit)) continue;
    const auto value = signed_number(text.substr(0, text.size() - unit.size()));
    if (value && std::isfinite(*value)) return *value * size;
  }
  return {};
}

double svg_length(std::string_view text, double whole) {
  if (text.empty()) return 0;
  if (const auto length = fixed_length(text)) return *length;
  if (text.ends_with('%')) {
    if (whole == 0)
      throw InputError({}, "a length in percent needs a page; give the svg a viewBox");
    const auto percent = signed_number(text.substr(0, text.size() - 1));
    if (percent && std::isfinite(*percent)) return *percent / 100 * whole;
  }
  throw InputError(
      {}, "expected a length, with no unit or a fixed one such as mm, found " + in_quotes(text));
}

Affine svg_transform(std::string_view text) {
  Affine whole;
  for (SvgTokens tokens(lowercase(text) == "none" ? "" : text); !tokens.rest().empty();
       tokens.skip(1)) {
    const std::size_t bracket = tokens.rest().find('(');
    if (bracket == text.npos) tokens.fail_expecting("a transform");
    const std::string_view name = trimmed(tokens.rest().substr(0, bracket));
    tokens.skip(bracket + 1);
    std::vector<double> values{tokens.number()};
    while (tokens.is_at_number() && values.size() < 6) values.push_back(tokens.number());
    if (!tokens.rest().starts_with(')')) tokens.fail_expecting("\")\"");
    whole = whole.after(named_transform(name, std::move(values)));
  }
  return whole;
}

}  // namespace umsrd

#include "sweep_grid.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "umsrd/error.hpp"
#include "umsrd/expression.hpp"

namespace umsrd::command {
namespace {

constexpr std::int64_t kMostRuns = 10'000'000;

/// Splits at separators that are outside all brackets.
std::vector<std::string> split_outside_brackets(const std::string& text, char separator) {
  std::vector<std::string> parts(1);
  int depth = 0;
  for (const char c : text) {
    if (c == '(' || c == '[' || c == '{') ++depth;
    if (c == ')' || c == ']' || c == '}') --depth;
    if (c == separator && depth == 0) {
      parts.emplace_back();
    } else {
      parts.back() += c;
    }
  }
  return parts;
}

/// Where the two ends cancel, the digits that they leave are only rounding, and are dropped.
double linear_value(double first, double last, double part) {
  const double value = first * (1 - part) + last * part;
  const double larger = std::max(std::abs(first), std::abs(last));
  const double scale = std::pow(10.0, 14 - std::ceil(std::log10(larger)));
  if ((first < 0) == (last < 0) || part == 0 || part == 1 || !std::isnormal(scale)) return value;
  return std::round(value * scale) / scale + 0.0;  // The sum turns -0 into 0.
}

std::vector<std::string> expand_range(const std::vector<std::string>& parts,
                                      const std::string& key) {
  const bool is_log = parts.size() == 4 && parts[3] == "log";
  if (parts.size() != 3 && !is_log) {
    throw InputError(key, "a range is FIRST:LAST:COUNT or FIRST:LAST:COUNT:log");
  }
  const auto number = [&](int part) { return Expression(parts[part], {}, key).finite_at({}); };
  const double first = number(0);
  const double last = number(1);
  const double count = number(2);
  if (count < 2 || count > kMostRuns || count != std::floor(count)) {
    throw InputError(key, "a range needs a whole count from 2 to " + std::to_string(kMostRuns));
  }
  if (is_log && !(first > 0 && last > 0)) throw InputError(key, "a log range must be positive");
  std::vector<std::string> values;
  for (int k = 0; k < count; ++k) {
    const double part = k / (count - 1);
    std::ostringstream text;
    text.precision(14);  // hides the rounding, so that 0.1:0.5:5 has 0.3 and counts stay whole
    text << (is_log ? first * std::pow(last / first, part) : linear_value(first, last, part));
    values.push_back(text.str());
  }
  return values;
}

}  // namespace

SweepGrid::SweepGrid(const std::vector<std::string>& variations) {
  for (const std::string& variation : variations) {
    const std::size_t equals = variation.find('=');
    if (equals == std::string::npos || variation.find_first_of("\r\n") != std::string::npos) {
      throw InputError("--vary", "needs KEY=A,B,C or KEY=FIRST:LAST:COUNT, on one line");
    }
    const std::string key = variation.substr(0, equals);
    if (std::count(keys_.begin(), keys_.end(), key) > 0) throw InputError(key, "is varied twice");
    std::vector<std::string> values;
    for (const std::string& item : split_outside_brackets(variation.substr(equals + 1), ',')) {
      if (item.empty()) throw InputError(key, "has an empty value");
      const std::vector<std::string> parts = split_outside_brackets(item, ':');
      const std::vector<std::string> expanded = parts.size() > 1 ? expand_range(parts, key) : parts;
      values.insert(values.end(), expanded.begin(), expanded.end());
    }
    size_ *= static_cast<std::int64_t>(values.size());
    if (size_ > kMostRuns) {
      throw InputError("--vary", "a sweep may have at most " + std::to_string(kMostRuns) + " runs");
    }
    keys_.push_back(key);
    values_.push_back(std::move(values));
  }
}

std::vector<std::string> SweepGrid::values(std::int64_t run) const {
  std::vector<std::string> chosen(keys_.size());
  for (std::size_t k = keys_.size(); k-- > 0;) {
    const auto count = static_cast<std::int64_t>(values_[k].size());
    chosen[k] = values_[k][run % count];
    run /= count;
  }
  return chosen;
}

}  // namespace umsrd::command

#include "problem/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace umsrd {
namespace {

constexpr char lowercase_letter(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// The insertions, deletions, replacements and swaps that turn one word into the other.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return lowercase_letter(a[i - 1]) == lowercase_letter(b[j - 1]);
  };
  std::vector cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min(
          {cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

constexpr std::size_t longest_quotation = 60;

}  // namespace

std::string format_number(double value) {
  if (std::isnan(value)) return "nan";
  std::array<char, 32> buffer{};
  for (int digits = 15; digits <= 17; ++digits) {
    std::snprintf(buffer.data(), buffer.size(), "%.*g", digits, value);
    if (std::strtod(buffer.data(), nullptr) == value) break;
  }
  std::replace(buffer.begin(), buffer.end(), ',', '.');
  return buffer.data();
}

std::string format_rounded(double value, int digits) {
  const double exponent = digits - 1 - std::floor(std::log10(std::abs(value)));
  if (!(exponent <= 22)) return format_number(value);  // Higher powers of ten are not exact.
  const double unit = std::pow(10, std::max(exponent, 0.0));
  return format_number(std::round(value * unit) / unit);
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min(text.size(), longest_quotation);
  while (length > 0 && length < text.size() && continues_character(text[length])) --length;
  std::string result = "\"";
  return result.append(text.substr(0, length)).append(length < text.size() ? "...\"" : "\"");
}

std::string lowercase(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = lowercase_letter(c);
  return result;
}

std::size_t blank_length(std::string_view text) {
  if (text.empty()) return 0;
  const char c = text[0];
  if (c == ' ' || c == '\t' || c == '\n' || c == '\r') return 1;
  if (c == '\xC2') return text.starts_with("\u00A0") ? 2 : 0;
  if (c == '\xE2') return text.starts_with("\u2009") || text.starts_with("\u202F") ? 3 : 0;
  return 0;
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t\n\r"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t\n\r") + 1);
}

Names split_at(std::string_view text, std::string_view separators) {
  Names parts;
  while (!text.empty()) {
    const std::string_view part = text.substr(0, text.find_first_of(separators));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    if (!trimmed(part).empty()) parts.push_back(trimmed(part));
  }
  return parts;
}

std::size_t character_count(std::string_view text) {
  return text.size() - std::count_if(text.begin(), text.end(), continues_character);
}

std::string alternatives(const Names& names) {
  std::string list;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) list += i + 1 < names.size() ? ", " : " or ";
    list += names[i];
  }
  return list;
}

std::string suggest(std::string_view name, const Names& valid) {
  name = name.substr(0, longest_quotation);
  Names nearest;
  std::size_t least = (name.size() + 1) / 3;
  for (const std::string_view candidate : valid) {
    const std::size_t distance = edit_distance(name, candidate.substr(0, longest_quotation));
    if (distance < least) nearest.clear();
    if (distance <= least) nearest.push_back(candidate);
    least = std::min(least, distance);
  }
  if (nearest.size() == 1) return "did you mean " + in_quotes(nearest[0]) + "?";
  return "expected " + alternatives(valid);
}

std::string member_path(std::string_view parent, std::string_view key) {
  return std::string(parent).append(parent.empty() ? "" : ".").append(key);
}

std::string item_path(std::string_view parent, std::size_t index) {
  return std::string(parent).append("[").append(std::to_string(index)).append("]");
}

}  // namespace umsrd

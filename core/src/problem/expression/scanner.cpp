#include "problem/expression/scanner.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "problem/text.hpp"

namespace umsrd {
namespace {

/// Symbols of several bytes, and what each stands for.
constexpr std::pair<std::string_view, std::string_view> long_symbols[] = {
    {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"&&", "&&"}, {"||", "||"},
    {"**", "^"},  {"π", "pi"},  {"−", "-"},   {"–", "-"},   {"×", "*"},   {"·", "*"},
    {"⋅", "*"},   {"÷", "/"},   {"≤", "<="},  {"≥", ">="},  {"≠", "!="},
};

bool starts_name(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

bool continues_name(char c) {
  return starts_name(c) || is_digit(c);
}

}  // namespace

Token Scanner::take() {
  while (const std::size_t blank = blank_length(text_.substr(offset_))) offset_ += blank;
  Token token;
  token.offset = offset_;
  if (is_digit(at(offset_)) || (at(offset_) == '.' && is_digit(at(offset_ + 1)))) {
    token.kind = Token::Kind::Number;
    token.value = scan_number();
  } else if (starts_name(at(offset_))) {
    token.kind = Token::Kind::Name;
    scan_while(continues_name);
  } else if (offset_ < text_.size()) {
    token.text = scan_symbol();
    token.kind = token.text == "pi" ? Token::Kind::Name : Token::Kind::Symbol;
  }
  if (token.text.empty()) token.text = text_.substr(token.offset, offset_ - token.offset);
  return std::exchange(next_, token);
}

std::string Scanner::place_of(const Token& token) const {
  constexpr std::size_t context = 40;
  std::size_t start = token.offset - std::min(token.offset, context);
  while (start > 0 && continues_character(text_[start])) --start;
  const std::size_t column = character_count(text_.substr(0, token.offset)) + 1;
  const std::string excerpt = std::string(start > 0 ? "..." : "").append(text_.substr(start));
  return "column " + std::to_string(column) + " of " + in_quotes(excerpt);
}

std::string_view Scanner::scan_while(bool (*belongs)(char)) {
  const std::size_t start = offset_;
  while (belongs(at(offset_))) ++offset_;
  return text_.substr(start, offset_ - start);
}

// strtod() follows the locale's decimal mark, so it gets 1.25e3 as 125e1.
double Scanner::scan_number() {
  std::string digits(scan_while(is_digit));
  long long exponent = 0;
  if (at(offset_) == '.') {
    ++offset_;
    const std::string_view decimals = scan_while(is_digit);
    digits += decimals;
    exponent -= static_cast<long long>(decimals.size());
  }
  if (at(offset_) == 'e' || at(offset_) == 'E') {
    constexpr std::string_view minus = "−";
    const bool has_minus = text_.substr(offset_ + 1).starts_with(minus);
    const char sign = has_minus ? '-' : at(offset_ + 1);
    const std::size_t sign_length = has_minus ? minus.size() : sign == '+' || sign == '-' ? 1 : 0;
    const std::size_t first_digit = offset_ + 1 + sign_length;
    if (is_digit(at(first_digit))) {
      offset_ = first_digit;
      constexpr long long saturation = 1'000'000'000'000;
      long long written = 0;
      for (const char digit : scan_while(is_digit)) {
        written = std::min(10 * written + (digit - '0'), saturation);
      }
      exponent += sign == '-' ? -written : written;
    }
  }
  return std::strtod((digits + "e" + std::to_string(exponent)).c_str(), nullptr);
}

std::string_view Scanner::scan_symbol() {
  const std::size_t start = offset_;
  for (const auto& [written, meant] : long_symbols) {
    if (text_[start] != written[0] || !text_.substr(start).starts_with(written)) continue;
    offset_ += written.size();
    return meant;
  }
  ++offset_;
  scan_while(continues_character);
  return text_.substr(start, offset_ - start);
}

std::optional<double> signed_number(std::string_view text) {
  Scanner scanner(text);
  const bool negative = scanner.peek().text == "-";
  if (negative || scanner.peek().text == "+") scanner.take();
  const Token number = scanner.take();
  if (number.kind != Token::Kind::Number || scanner.peek().kind != Token::Kind::End) return {};
  return negative ? -number.value : number.value;
}

bool is_name(std::string_view text) {
  const Token token = Scanner(text).peek();
  return token.kind == Token::Kind::Name && token.text == text;
}

}  // namespace umsrd

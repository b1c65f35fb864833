// Splits the text of an expression into tokens.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace umsrd {

struct Token {
  enum class Kind { Number, Name, Symbol, End };

  Kind kind = Kind::End;
  std::string_view text;   ///< In its plain spelling: "^" for **, and "pi" for π.
  std::size_t offset = 0;  ///< In bytes.
  double value = 0;        ///< Of a number.
};

/// Any character that starts no number or name is a symbol; the parser judges it.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) { take(); }

  [[nodiscard]] const Token& peek() const { return next_; }
  Token take();

  /// A token's place, for a message: its column, counted from 1, and the text round it.
  [[nodiscard]] std::string place_of(const Token& token) const;

 private:
  [[nodiscard]] char at(std::size_t offset) const {
    return offset < text_.size() ? text_[offset] : '\0';
  }
  std::string_view scan_while(bool (*belongs)(char));
  double scan_number();
  std::string_view scan_symbol();

  std::string_view text_;
  std::size_t offset_ = 0;
  Token next_;
};

/// The value of a text that is one number, perhaps with a sign. It may be infinite.
std::optional<double> signed_number(std::string_view text);

/// Whether the whole text is one name.
bool is_name(std::string_view text);

}  // namespace umsrd

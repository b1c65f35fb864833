#include "problem/encoding.hpp"

#include <cstdint>

#include "problem/limits.hpp"

namespace umsrd {
namespace {

struct Encoding {
  std::string_view mark;
  std::size_t width;  ///< Of a code unit, in bytes.
  bool big_endian;
};

constexpr Encoding marked_encodings[] = {
    {{"\xFF\xFE\0\0", 4}, 4, false},
    {{"\0\0\xFE\xFF", 4}, 4, true},
    {"\xFF\xFE", 2, false},
    {"\xFE\xFF", 2, true},
};

Encoding encoding_of(std::string_view bytes) {
  for (const Encoding& encoding : marked_encodings) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  // With no mark, UTF-16 shows in the zero half of its first ASCII character.
  const std::size_t zero = bytes.substr(0, 8).find('\0');
  if (zero == std::string_view::npos) return {{}, 1, false};
  return {{}, 2, zero % 2 == 0};
}

[[noreturn]] void fail_as_binary() {
  throw InputError({}, "not a text file, or a damaged one; save it as plain text in UTF-8");
}

void append_utf8(std::string& text, std::uint32_t code) {
  constexpr std::uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
  unsigned following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(leads[following] | code >> (6 * following));
  while (following-- > 0) text += static_cast<char>(0x80U | (code >> (6 * following) & 0x3FU));
}

std::string from_wide(std::string_view bytes, const Encoding& encoding) {
  const auto take_unit = [&] {
    if (bytes.size() < encoding.width) fail_as_binary();
    std::uint32_t unit = 0;
    for (std::size_t k = 0; k < encoding.width; ++k) {
      const char byte = bytes[encoding.big_endian ? k : encoding.width - 1 - k];
      unit = unit << 8U | static_cast<unsigned char>(byte);
    }
    bytes.remove_prefix(encoding.width);
    return unit;
  };
  std::string text;
  while (!bytes.empty()) {
    std::uint32_t code = take_unit();
    if (code >= 0xD800 && code < 0xE000) {  // A surrogate pair: ten bits in each half.
      const std::uint32_t low = take_unit();
      if (code >= 0xDC00 || low < 0xDC00 || low >= 0xE000) fail_as_binary();
      code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
    }
    if (code > 0x10FFFF) fail_as_binary();
    append_utf8(text, code);
  }
  return text;
}

}  // namespace

std::string decode_text(std::string_view bytes, std::size_t most_bytes) {
  limits::enforce(bytes.size(), most_bytes, {}, "bytes in the file");
  const Encoding encoding = encoding_of(bytes);
  const std::string widened = encoding.width > 1 ? from_wide(bytes, encoding) : std::string();
  if (encoding.width > 1) bytes = widened;
  while (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  if (bytes.ends_with('\x1A')) bytes.remove_suffix(1);  // The end-of-file mark of DOS.

  std::string text;
  text.reserve(bytes.size());
  char previous = 0;
  for (const char byte : bytes) {
    if (byte == '\0') fail_as_binary();
    if (byte != '\n' || previous != '\r') text += byte == '\r' ? '\n' : byte;
    previous = byte;
  }
  return text;
}

}  // namespace umsrd

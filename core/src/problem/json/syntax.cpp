// JSON as people write it: with comments, trailing commas and keys in any letter case.
// The library reads each single value. Lists and objects are read here, since its parser takes no
// trailing comma, hides repeated keys, and needs quadratic time for some input.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "problem/encoding.hpp"
#include "problem/json/document.hpp"
#include "problem/limits.hpp"

namespace umsrd {
namespace {

/// Text that is not JSON, as opposed to JSON that cannot be used.
struct SyntaxError : InputError {
  using InputError::InputError;
};

class DocumentParser {
 public:
  /// `path` is where the text's value will stand.
  DocumentParser(std::string_view text, std::string path, DocumentSize& size)
      : text_(text), rest_(text), path_(std::move(path)), size_(size) {}

  /// The whole of a file.
  Document parse_object() && {
    skip_blanks();
    if (!rest_.starts_with('{')) fail_expecting("one JSON object, {...}");
    return std::move(*this).parse();
  }

  Document parse() && {
    Document document = value(0);
    skip_blanks();
    if (!rest_.empty()) fail_expecting("the end of the file");
    return document;
  }

 private:
  Document value(int depth) {
    if (depth > limits::document_depth) {
      throw InputError(path_, "lists and objects are nested too deeply; the limit is " +
                                  std::to_string(limits::document_depth) + " levels");
    }
    size_.add(1, 0, path_);
    if (accept('{')) return object(depth);
    if (accept('[')) return list(depth);
    return single_value();
  }

  Document list(int depth) {
    Document items = Document::array();
    while (!accept(']')) {
      items.push_back(part("[" + std::to_string(items.size()) + "]", depth));
      end_part(']');
    }
    return items;
  }

  Document object(int depth) {
    // Gathered apart, since a Document's object copies all that it holds whenever it grows.
    std::vector<std::pair<std::string, Document>> members;
    while (!accept('}')) {
      expect_key();
      limits::enforce(members.size() + 1, limits::keys, path_, "keys");
      const std::string_view place = rest_;
      std::string key = canonical_key(path_, single_value().get_ref<const std::string&>());
      limits::enforce(key.size(), limits::key_bytes, path_, "bytes in a key");
      for (const auto& member : members) {
        if (member.first != key) continue;
        throw InputError(member_path(path_, key), "is given twice; see " + place_at(place));
      }
      if (!accept(':')) fail_expecting("\":\"");
      Document member = part(path_.empty() ? key : "." + key, depth);
      members.emplace_back(std::move(key), std::move(member));
      end_part('}');
    }
    Document result = Document::object();
    auto& object = result.get_ref<Document::object_t&>();
    object.reserve(members.size());
    for (auto& [key, member] : members) object.emplace_back(std::move(key), std::move(member));
    return result;
  }

  void expect_key() const {
    if (rest_.starts_with('"')) return;
    if (!rest_.empty() && is_digit(rest_[0]) && text_[text_.size() - rest_.size() - 1] == ',') {
      fail("decimals take a point, as in 0.5");
    }
    fail_expecting("a key in straight double quotes, or \"}\"");
  }

  Document part(const std::string& step, int depth) {
    path_ += step;
    Document result = value(depth + 1);
    path_.resize(path_.size() - step.size());
    return result;
  }

  void end_part(char closing) {
    if (accept(',') || rest_.starts_with(closing)) return;
    fail_expecting(std::string("\",\" or \"") + closing + '"');
  }

  Document single_value() {
    const bool quoted = rest_.starts_with('"');
    const std::string_view token = quoted ? quotation() : word();
    size_.add(0, quoted || token.size() > limits::key_bytes ? token.size() : 0, path_);
    Document result =
        Document::parse(quoted ? std::string(token) : lowercase(token), nullptr, false);
    if (!result.is_discarded()) {
      rest_.remove_prefix(token.size());
      return result;
    }
    if (quoted) {
      fail(
          "this text is not UTF-8, or holds a tab or a lone \\; save the file as UTF-8, and "
          "write \\t and \\\\");
    }
    fail_expecting("a finite number such as 0.5, or text or an expression in double quotes");
  }

  [[nodiscard]] std::string_view quotation() const {
    for (std::size_t i = 1; i < rest_.size() && rest_[i] != '\n'; i += rest_[i] == '\\' ? 2 : 1) {
      if (rest_[i] == '"') return rest_.substr(0, i + 1);
    }
    fail("this quotation is not closed on its line");
  }

  /// Up to the next blank, comment or punctuation.
  [[nodiscard]] std::string_view word() const {
    std::size_t length = 0;
    for (; length < rest_.size(); ++length) {
      const std::string_view tail = rest_.substr(length);
      const bool punctuation = std::string_view(",:[]{}\"#").find(tail[0]) != tail.npos;
      if (punctuation || blank_length(tail) > 0) break;
      if (tail.starts_with("//") || tail.starts_with("/*")) break;
    }
    return rest_.substr(0, length);
  }

  void skip_blanks() {
    while (true) {
      std::size_t length = blank_length(rest_);
      if (length == 0 && (rest_.starts_with("//") || rest_.starts_with('#'))) {
        length = std::min(rest_.find('\n'), rest_.size());
      } else if (length == 0 && rest_.starts_with("/*")) {
        length = rest_.find("*/", 2);
        if (length == std::string_view::npos) fail("this comment is not closed");
        length += 2;
      }
      if (length == 0) return;
      rest_.remove_prefix(length);
    }
  }

  bool accept(char symbol) {
    skip_blanks();
    if (!rest_.starts_with(symbol)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// Where `tail`, an end of the text, begins.
  [[nodiscard]] std::string place_at(std::string_view tail) const {
    const std::string_view before = text_.substr(0, text_.size() - tail.size());
    return "line " + std::to_string(std::count(before.begin(), before.end(), '\n') + 1) +
           ", column " + std::to_string(character_count(before.substr(before.rfind('\n') + 1)) + 1);
  }

  [[noreturn]] void fail(const std::string& reason) const {
    throw SyntaxError({}, "not valid JSON: " + place_at(rest_) + ": " + reason);
  }

  [[noreturn]] void fail_expecting(const std::string& expected) const {
    const std::string_view found = rest_.substr(0, std::max<std::size_t>(word().size(), 1));
    fail("expected " + expected + ", found " + (found.empty() ? "the end" : in_quotes(found)));
  }

  std::string_view text_;
  std::string_view rest_;
  std::string path_;
  DocumentSize& size_;
};

}  // namespace

void DocumentSize::add(std::size_t values, std::size_t text_bytes, std::string_view path) {
  limits::enforce(values_ += values, limits::values, path, "values in all");
  // These hold the text of other files, which this file's size bounds.
  if (path == "equation.bed.grid" || path == "initial.table") return;
  limits::enforce(text_bytes_ += text_bytes, limits::text_bytes, path, "bytes of text in all");
}

std::string canonical_key(std::string_view parent, std::string_view key) {
  return parent == "parameters" ? std::string(key) : lowercase(key);
}

Document parse_document(std::string_view bytes, DocumentSize& size) {
  const std::string text = decode_text(bytes);
  return DocumentParser(text, {}, size).parse_object();
}

Document parse_value(std::string_view text, const std::string& key, DocumentSize& size) {
  limits::enforce(text.size(), max_file_bytes, key, "bytes in a setting");
  // A single value takes no comment, or 1//2 would be read as 1.
  const bool is_bare = text.find_first_of("[{\"") != 0;
  if (!is_bare || text.find_first_of("/#") == std::string_view::npos) {
    try {
      return DocumentParser(text, key, size).parse();
    } catch (const SyntaxError&) {  // NOLINT(bugprone-empty-catch): it is text, then.
    }
  }
  size.add(1, text.size(), key);
  return std::string(text);
}

}  // namespace umsrd

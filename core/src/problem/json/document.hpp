// The one way in for a problem: bytes -> Document -> settings -> Node -> Problem.
// How text may be written is settled in syntax.cpp, and what it means in reader.cpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "problem/json/named_files.hpp"
#include "problem/names.hpp"
#include "problem/text.hpp"
#include "umsrd/expression.hpp"

namespace umsrd {

using Document = nlohmann::ordered_json;

/// Counts what a file and its settings hold together, and throws InputError past a limit.
class DocumentSize {
 public:
  void add(std::size_t values, std::size_t text_bytes, std::string_view path);

 private:
  std::size_t values_ = 0;
  std::size_t text_bytes_ = 0;
};

/// A key as a document holds it: in lower case, unless it names a parameter.
std::string canonical_key(std::string_view parent, std::string_view key);

/// Throws InputError with the line and column of a fault.
Document parse_document(std::string_view bytes, DocumentSize& size);

/// The value of a setting at `key`: JSON if it parses, and otherwise the text itself.
Document parse_value(std::string_view text, const std::string& key, DocumentSize& size);

/// Changes the document as "scheme.cfl=0.9" says. Throws InputError.
void apply_setting(Document& document, std::string_view setting, DocumentSize& size);

/// Replaces the key riemann by the initial data that it stands for. Throws InputError.
void spell_out_riemann(Document& document);

/// Gives a preset that has `riemann` the exact solution that it was released with, as formulas.
void restore_released_formulas(Document& document);

/// A value in a document, which knows its path. Whatever does not fit throws an InputError there.
class Node {
 public:
  /// Both must outlive the node, and the nodes that it leads to.
  Node(const Document& value, const Parameters& parameters, std::string path = {})
      : value_(&value), parameters_(&parameters), path_(std::move(path)) {}

  [[nodiscard]] const std::string& path() const { return path_; }
  [[noreturn]] void fail(const std::string& reason) const;

  /// For objects. A member that is null counts as absent.
  void allow_only(const Names& keys) const;
  [[nodiscard]] std::optional<Node> find(std::string_view key) const;
  [[nodiscard]] Node at(std::string_view key) const;
  [[nodiscard]] std::vector<std::pair<std::string, Node>> members() const;

  [[nodiscard]] std::vector<Node> items() const;
  /// The items of a list; any other value stands for a list of one.
  [[nodiscard]] std::vector<Node> one_or_more() const;

  [[nodiscard]] bool is_object() const;
  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool is_text() const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] Expression expression() const;
  /// Wherever a number goes, so does an expression in the parameters.
  [[nodiscard]] double number() const;
  [[nodiscard]] int integer() const;
  [[nodiscard]] std::int64_t long_integer() const;
  [[nodiscard]] std::size_t index_among(const Names& names) const;

  template <class Enum, std::size_t Count>
  [[nodiscard]] Enum choice(const Spelling<Enum> (&table)[Count]) const {
    Names names;
    for (const Spelling<Enum>& entry : table) names.push_back(entry.name);
    return table[index_among(names)].value;
  }

 private:
  [[noreturn]] void fail_expecting(const std::string& expected) const;
  [[nodiscard]] const Document& object() const;
  [[nodiscard]] double whole_number(double largest) const;

  const Document* value_;
  const Parameters* parameters_;
  std::string path_;
};

/// Reads the whole of a problem file, but does not validate() it.
Problem read_problem(const Document& document, NamedFiles& files);

}  // namespace umsrd

#include "problem/json/document.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <nlohmann/json.hpp>

#include "problem/formats.hpp"
#include "problem/limits.hpp"

namespace umsrd {
namespace {

/// `size` is that of the document so far.
Document with_settings(Document document, DocumentSize size,
                       const std::vector<std::string>& settings) {
  limits::enforce(settings.size(), limits::settings, {}, "settings");
  for (const std::string& setting : settings) apply_setting(document, setting, size);
  return document;
}

}  // namespace

void Node::fail(const std::string& reason) const {
  throw InputError(path_, reason);
}

void Node::fail_expecting(const std::string& expected) const {
  const auto found = [&]() -> std::string {
    if (value_->is_object()) return "an object";
    if (value_->is_array()) return "a list";
    return is_text() ? in_quotes(text()) : value_->dump();
  };
  fail("expected " + expected + ", found " + found());
}

const Document& Node::object() const {
  if (!value_->is_object()) fail_expecting("an object, {...}");
  return *value_;
}

void Node::allow_only(const Names& keys) const {
  for (const auto& [key, member] : members()) {
    if (std::find(keys.begin(), keys.end(), key) == keys.end()) {
      member.fail("unknown key; " + suggest(key, keys));
    }
  }
}

std::optional<Node> Node::find(std::string_view key) const {
  const auto member = object().find(std::string(key));
  if (member == value_->end() || member->is_null()) return std::nullopt;
  return Node(*member, *parameters_, member_path(path_, key));
}

Node Node::at(std::string_view key) const {
  if (std::optional<Node> member = find(key)) return *std::move(member);
  throw InputError(member_path(path_, key), "is missing");
}

std::vector<std::pair<std::string, Node>> Node::members() const {
  std::vector<std::pair<std::string, Node>> result;
  for (const auto& member : object().items()) {
    if (member.value().is_null()) continue;
    result.emplace_back(member.key(),
                        Node(member.value(), *parameters_, member_path(path_, member.key())));
  }
  return result;
}

std::vector<Node> Node::items() const {
  if (!value_->is_array()) fail_expecting("a list, [...]");
  std::vector<Node> result;
  for (const Document& item : *value_) {
    result.emplace_back(item, *parameters_, item_path(path_, result.size()));
  }
  return result;
}

std::vector<Node> Node::one_or_more() const {
  return value_->is_array() ? items() : std::vector{*this};
}

bool Node::is_object() const {
  return value_->is_object();
}

bool Node::is_list() const {
  return value_->is_array();
}

bool Node::is_text() const {
  return value_->is_string();
}

std::string Node::text() const {
  if (!is_text()) fail_expecting("text");
  return value_->get<std::string>();
}

bool Node::boolean() const {
  const std::string word = is_text() ? lowercase(text()) : "";
  if (word == "true" || word == "false") return word == "true";
  if (!value_->is_boolean()) fail_expecting("true or false");
  return value_->get<bool>();
}

Expression Node::expression() const {
  if (is_text()) return Expression(text(), *parameters_, path_);
  if (!value_->is_number()) fail_expecting("a number or an expression");
  return Expression(value_->get<double>(), path_);
}

double Node::number() const {
  if (value_->is_number()) return value_->get<double>();
  if (!is_text()) fail_expecting("a number");
  const Expression formula = expression();
  if (!formula.is_constant()) fail("must be a constant, which cannot depend on x, y or t");
  return formula.finite_at({});
}

double Node::whole_number(double largest) const {
  const double value = number();
  if (value != std::floor(value)) fail("must be a whole number, not " + format_number(value));
  if (std::abs(value) > largest) fail(format_number(value) + " is out of range");
  return value;
}

int Node::integer() const {
  return static_cast<int>(whole_number(std::numeric_limits<int>::max()));
}

std::int64_t Node::long_integer() const {
  return static_cast<std::int64_t>(whole_number(0x1p53));  // Beyond, doubles skip integers.
}

std::size_t Node::index_among(const Names& names) const {
  if (!is_text()) fail_expecting(alternatives(names));
  const std::string name = text();
  const auto match = std::find(names.begin(), names.end(), lowercase(name));
  if (match == names.end()) fail("unknown value " + in_quotes(name) + "; " + suggest(name, names));
  return static_cast<std::size_t>(match - names.begin());
}

std::string tidy_problem(std::string_view text, const std::vector<std::string>& settings) {
  const Document document = read_as(FileKind::Problem, text, [&] {
    DocumentSize size;
    Document parsed = parse_document(text, size);
    return with_settings(std::move(parsed), size, settings);
  });
  return document.dump(-1, ' ', false, Document::error_handler_t::replace);
}

struct ProblemFile::Contents {
  Contents(std::string_view bytes, FileReader read_file)
      : text(bytes), document(parse_document(bytes, size)), files(std::move(read_file)) {}

  std::string text;
  DocumentSize size;
  Document document;
  NamedFiles files;
};

ProblemFile::ProblemFile(std::string_view text, FileReader read_file)
    : contents_(read_as(FileKind::Problem, text,
                        [&] { return std::make_shared<Contents>(text, std::move(read_file)); })) {}

Problem ProblemFile::with(const std::vector<std::string>& settings) const {
  Problem problem = read_as(FileKind::Problem, contents_->text, [&] {
    return read_problem(with_settings(contents_->document, contents_->size, settings),
                        contents_->files);
  });
  validate(problem);
  return problem;
}

Problem parse_problem(std::string_view text, const std::vector<std::string>& settings,
                      const FileReader& read_file) {
  return ProblemFile(text, read_file).with(settings);
}

}  // namespace umsrd

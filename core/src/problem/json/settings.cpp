// Settings such as "grid.small_cells[0].fraction=0.01". They edit the document before it is read,
// so they can say whatever a file can, and get the same checks.
#include <algorithm>
#include <array>
#include <charconv>
#include <nlohmann/json.hpp>

#include "problem/json/document.hpp"
#include "problem/limits.hpp"

namespace umsrd {
namespace {

/// Two keys of one object that exclude each other.
struct Rivals {
  std::string_view parent;  ///< The object's path, up to any index.
  std::array<const char*, 2> keys;
};

constexpr Rivals rival_keys[] = {
    {"", {"end_time", "steps"}},
    {"grid.small_cells", {"index", "position"}},
    {"equation", {"velocity", "stream_function"}},
    {"solids", {"mass", "density"}},
};

std::optional<std::size_t> as_index(std::string_view step) {
  std::size_t index = 0;
  const char* const end = step.data() + step.size();
  const std::from_chars_result result = std::from_chars(step.data(), end, index);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return index;
}

/// Both "a[0].b" and "a.0.b" give a, 0, b.
Names split_key(std::string_view key) {
  const auto refuse = [&] {
    return InputError(std::string(key), "expected a key such as grid.small_cells[0].fraction");
  };
  Names steps;
  std::string_view rest = key;
  const auto take_until = [&](const char* delimiters) {
    steps.push_back(rest.substr(0, rest.find_first_of(delimiters)));
    rest.remove_prefix(steps.back().size());
    if (steps.back().empty() || steps.size() > limits::document_depth) throw refuse();
  };
  take_until(".[]");
  while (!rest.empty()) {
    const char delimiter = rest.front();
    rest.remove_prefix(1);
    if (delimiter == '.') {
      take_until(".[]");
    } else {
      take_until("]");
      if (delimiter != '[' || rest.empty() || !as_index(steps.back())) throw refuse();
      rest.remove_prefix(1);
    }
  }
  return steps;
}

/// Walks down a document, one key or index at a time.
class DocumentCursor {
 public:
  explicit DocumentCursor(Document& document) : value_(&document) {}

  /// Enters a member or an item. One that is missing is created; a list can grow by one.
  void enter(std::string_view step) {
    const std::optional<std::size_t> index = as_index(step);
    if (value_->is_null()) *value_ = index ? Document::array() : Document::object();
    if (value_->is_object()) {
      if (!holds(step)) limits::enforce(value_->size() + 1, limits::keys, path_, "keys");
      path_ = member_path(path_, step);
      value_ = &(*value_)[std::string(step)];
      return;
    }
    if (!value_->is_array()) {
      throw InputError(path_, "is a single value, which has no part " + in_quotes(step));
    }
    if (!index) throw InputError(path_, "is a list; choose an item, as in " + item_path(path_, 0));
    path_ = item_path(path_, *index);
    if (*index > value_->size()) {
      throw InputError(path_,
                       "is past the end of a list of length " + std::to_string(value_->size()));
    }
    value_ = &(*value_)[*index];
  }

  [[nodiscard]] bool holds(std::string_view step) const {
    if (value_->is_object()) return value_->contains(std::string(step));
    return value_->is_array() && as_index(step).value_or(value_->size()) < value_->size();
  }

  /// Needs holds(step).
  void remove(std::string_view step) {
    if (value_->is_object()) {
      value_->erase(std::string(step));
    } else if (const std::optional<std::size_t> index = as_index(step)) {
      value_->erase(*index);
    }
  }

  void remove_rival_of(std::string_view key) {
    for (const Rivals& rivals : rival_keys) {
      if (!value_->is_object() || path_.substr(0, path_.find('[')) != rivals.parent) continue;
      if (key == rivals.keys[0]) value_->erase(rivals.keys[1]);
      if (key == rivals.keys[1]) value_->erase(rivals.keys[0]);
    }
  }

  void assign(const Document& value) {
    if (path_ == "grid.cells" && value_->is_array() && value_->size() <= 2 && !value.is_array()) {
      std::fill(value_->begin(), value_->end(), value);
    } else {
      *value_ = value;
    }
  }

 private:
  Document* value_;
  std::string path_;
};

}  // namespace

void apply_setting(Document& document, std::string_view setting, DocumentSize& size) {
  const std::size_t equals = setting.find('=');
  const std::string key(trimmed(setting.substr(0, equals)));
  if (equals == std::string_view::npos || key.empty()) {
    throw InputError(std::string(setting), "a setting reads KEY=VALUE, as in scheme.cfl=0.9");
  }
  size.add(0, key.size(), {});
  std::vector<std::string> steps;
  std::string path;
  for (const std::string_view step : split_key(key)) {
    limits::enforce(step.size(), limits::key_bytes, path, "bytes in a key");
    steps.push_back(canonical_key(path, step));
    const std::optional<std::size_t> index = as_index(step);
    path = index ? item_path(path, *index) : member_path(path, steps.back());
  }
  const Document value = parse_value(trimmed(setting.substr(equals + 1)), path, size);

  // Initial data and a Riemann problem replace each other, but a change to one field keeps the
  // rest.
  const bool is_of_data = steps[0] == "initial" || steps[0] == "exact";
  if (is_of_data && document.contains("riemann")) {
    restore_released_formulas(document);
    spell_out_riemann(document);
  }
  if (steps[0] == "riemann" && !value.is_null() && document.is_object()) {
    for (const char* replaced : {"initial", "exact"}) document.erase(replaced);
  }

  DocumentCursor cursor(document);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const bool last = i + 1 == steps.size();
    if (value.is_null() && !cursor.holds(steps[i])) return;
    if (value.is_null() && last) return cursor.remove(steps[i]);
    if (!value.is_null()) cursor.remove_rival_of(steps[i]);
    cursor.enter(steps[i]);
  }
  cursor.assign(value);
}

}  // namespace umsrd

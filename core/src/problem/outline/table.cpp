// Tables of points, as spreadsheets and the airfoil collections write them.
#include <algorithm>
#include <cmath>
#include <optional>

#include "problem/decimal_marks.hpp"
#include "problem/limits.hpp"
#include "problem/outline/readers.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

/// The runs of text between separators. Blanks are separators too, but none counts in quotes.
Names split_outside_quotes(std::string_view line, std::string_view separators) {
  Names fields;
  bool quoted = false;
  for (std::size_t start = 0, i = 0; i <= line.size();) {
    const std::size_t blank = blank_length(line.substr(i));
    const bool at_quote = i < line.size() && line[i] == '"';
    const bool ends = i == line.size() || at_quote ||
                      (!quoted && (blank > 0 || separators.find(line[i]) != separators.npos));
    const std::size_t next = i + std::max<std::size_t>(blank, 1);
    if (ends) {
      std::string_view field = line.substr(start, i - start);
      while (field.starts_with(',')) field.remove_prefix(1);
      while (field.ends_with(',')) field.remove_suffix(1);
      if (!field.empty()) fields.push_back(field);
      start = next;
    }
    quoted = quoted != at_quote;
    i = next;
  }
  return fields;
}

/// A comma within a field is a decimal mark, provided that something else separates the fields.
Names outline_fields(std::string_view line) {
  const Names fields = split_outside_quotes(line, ";|");
  return fields.size() == 1 ? split_outside_quotes(fields[0], ",") : fields;
}

/// The unit of the last digit of a number: 0.001 for 1.25e-1.
double printed_unit(std::string_view number) {
  const std::size_t end = std::min(number.find_first_of("eEdD"), number.size());
  const std::size_t point = number.find_first_of(".,");
  const double decimals = point < end ? static_cast<double>(end - point - 1) : 0;
  const double exponent =
      end < number.size() ? signed_number(number.substr(end + 1)).value_or(0) : 0;
  return std::pow(10, exponent - decimals);
}

/// Old tables print a row of dots where a station has no ordinate.
bool is_placeholder(std::string_view field) {
  return field.size() >= 2 && field.find_first_not_of(".-") == field.npos;
}

/// Such as "Lower surface", between the two halves of an airfoil.
bool names_a_surface(const Names& fields) {
  const Names words{"upper", "lower", "top", "bottom"};
  return std::count(words.begin(), words.end(),
                    lowercase(fields[0].substr(0, fields[0].find(':')))) > 0;
}

/// MSES and ISES files give the bounds of their domain above the points.
bool is_domain_line(std::string_view line, const Names& fields) {
  std::vector<double> bounds;
  for (const std::string_view field : fields)
    bounds.push_back(signed_number(field).value_or(std::nan("")));
  return line.find_first_of(",;|") == line.npos && (bounds.size() == 4 || bounds.size() == 5) &&
         bounds[0] < bounds[1] && bounds[2] < 0 && bounds[3] > 0;
}

/// Such as "Camber" or "t/c", but neither a mistyped number nor a mark for a missing one.
bool is_note_word(std::string_view field) {
  const std::string word = lowercase(field);
  const Names marks{"nan", "na", "n/a", "inf", "null", "none"};
  return word.size() >= 2 && word.find_first_not_of("abcdefghijklmnopqrstuvwxyz/") >= 2 &&
         std::count(marks.begin(), marks.end(), word) == 0;
}

/// Where a line's comment starts, or its length. The marks in 50% and #N/A belong to a field.
std::size_t comment_start(std::string_view line) {
  const std::size_t mark = std::min(line.find_first_of("#%!"), line.find("//"));
  if (mark == line.npos) return line.size();
  for (const char* error : {"#N/A", "#DIV/", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"}) {
    if (line.substr(mark).starts_with(error)) return line.size();
  }
  return mark == 0 || blank_length(line.substr(mark - 1)) > 0 ? mark : line.size();
}

struct OutlineColumns {
  std::size_t count = 2;
  std::size_t x = 0;
  std::size_t y = 1;
};

/// The columns of a line that names x and y, perhaps with units: "id, X (mm), y/c".
std::optional<OutlineColumns> header_columns(std::string_view line) {
  // A table's index column often has no name.
  std::size_t count = line.find_first_of(",;") == 0 || line.starts_with("\"\"") ? 1 : 0;
  std::optional<std::size_t> x;
  std::optional<std::size_t> y;
  for (const std::string_view field : split_outside_quotes(line, ",;|#%!")) {
    if (field.find_first_of("([") == 0) continue;
    const std::string name = lowercase(field.substr(0, field.find_first_of("/([_ ")));
    // Two columns for x are two curves, and name no outline.
    if ((name == "x" && x) || (name == "y" && y)) return {};
    if (name == "x") x = count;
    if (name == "y") y = count;
    ++count;
  }
  if (!x || !y) return {};
  return OutlineColumns{count, *x, *y};
}

/// Reads the points of a table, line by line.
class OutlineTable {
 public:
  explicit OutlineTable(std::string_view text) {
    while (!text.empty()) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      ++line_;
      on_line(line_, [&] {
        limits::enforce(line.size(), limits::outline_line_bytes, {}, "bytes in a line");
        if (line.find_first_not_of(" \t,;|\"") != line.npos) read_line(line);
      });
    }
    if (bracket_line_ > 0 && !has_minus_) {
      fail_on_line(bracket_line_,
                   "the brackets may mark a negative number; remove them, or write a minus sign");
    }
    if (const auto doubt = marks_.doubt()) throw InputError({}, *doubt);
  }

  PointTable result;

 private:
  void read_line(std::string_view line) {
    const std::string_view content = line.substr(0, comment_start(line));
    const Names fields = outline_fields(content);
    if (!has_begun_ && domain_line_ == 0 && !header_ && is_domain_line(content, fields)) {
      domain_line_ = line_;
    } else if (!has_begun_ && !begins_table(content, fields)) {
      limits::enforce(++titles_, limits::outline_title_lines, {}, "lines before the first point");
      if (const auto columns = header_columns(line)) header_ = columns;
    } else if (!has_begun_) {
      has_begun_ = true;
      choose_columns(fields);
      read_row(fields);
    } else if (!fields.empty()) {
      read_row_or_note(fields);
    }
  }

  /// Notes may follow the points. But a damaged row must not pass for one, nor hide the rows below.
  void read_row_or_note(const Names& fields) {
    const auto is_number = [&](std::size_t k) {
      return k < fields.size() && data_number(fields[k]).has_value();
    };
    const bool has_point = is_number(columns_.x) && is_number(columns_.y);
    // A word beside one number, as in "Camber 0", is a note only where the points seem to be over.
    const std::vector<TableRow>& rows = result.rows;
    const bool is_set_off = rows.size() >= 3 && (line_ > rows.back().line + 1 ||
                                                 rows.back().point == rows.front().point);
    const bool is_labeled = fields[0].ends_with(':') || fields[0].ends_with('=') ||
                            (is_set_off && std::any_of(fields.begin(), fields.end(), is_note_word));
    if (note_line_ > 0) {
      if (has_point && fields.size() == columns_.count) {
        fail_on_line(note_line_, "expected a finite number, found " + in_quotes(note_) +
                                     ", and more points follow");
      }
    } else if (has_point || (!is_labeled && fields.size() <= columns_.count &&
                             (is_number(columns_.x) || is_number(columns_.y)))) {
      read_row(fields);
    } else if (!names_a_surface(fields)) {
      note_line_ = line_;
      note_ = fields[0];
    }
  }

  /// A damaged first row must not pass for a title, though "2412" and "63 series" are titles.
  [[nodiscard]] bool begins_table(std::string_view line, const Names& fields) const {
    if (fields.empty()) return false;
    if (header_ && header_->count == fields.size() &&
        (data_number(fields[header_->x]) || data_number(fields[header_->y]))) {
      return true;
    }
    const std::size_t separator = line.find_last_of(",;\t");
    const std::string_view last = line.substr(separator + 1);
    const bool ends_in_number = separator != line.npos && data_number(last);
    if (ends_in_number && (header_ || (fields.size() == 2 && last.find('.') != last.npos))) {
      return true;
    }
    const bool lacks_a_cell = fields.size() == 1 && separator != line.npos;
    if ((header_ || lacks_a_cell) && data_number(fields[0])) return true;
    const auto is_numeric = [&](std::size_t k) {
      return k < fields.size() && fields[k].find_first_of("0123456789") <= 1;
    };
    if (data_number(fields[0]) && fields[0].find_first_of(".,") != fields[0].npos) return true;
    return is_numeric(0) && is_numeric(1) && (data_number(fields[0]) || data_number(fields[1]));
  }

  void choose_columns(const Names& fields) {
    if (domain_line_ > 0 && fields.size() != 2) {
      fail_on_line(domain_line_,
                   "expected 2 columns; give x and y alone, or name every column in a header");
    }
    if (header_ && header_->count == fields.size()) {
      columns_ = *header_;
    } else if (header_ && header_->x > header_->y) {
      fail_on_line(line_, "the columns do not match the header");
    } else if (fields.size() == 3) {
      columns_.count = 3;
      needs_zero_z_ = true;
    }
  }

  void read_row(const Names& fields) {
    if (fields.size() != columns_.count || (needs_zero_z_ && data_number(fields[2]) != 0.0)) {
      const std::size_t expected = fields.size() == columns_.count ? 2 : columns_.count;
      fail_on_line(line_, "expected " + std::to_string(expected) + " columns, found " +
                              std::to_string(fields.size()) +
                              "; give x and y alone, with decimal points, or name every column "
                              "in a header");
    }
    if (is_placeholder(fields[columns_.y])) return;
    result.rows.push_back(
        {{coordinate(fields[columns_.x]), coordinate(fields[columns_.y])}, line_});
    // Some rows are no vertices: counts, the ends of loops, and the marks between them.
    if (result.rows.size() > 2 * limits::loops) {
      limits::enforce(result.rows.size() - 2 * limits::loops, limits::vertices, {}, "vertices");
    }
  }

  double coordinate(std::string_view field) {
    if (field.starts_with('(') && field.ends_with(')')) {
      field = field.substr(1, field.size() - 2);
      bracket_line_ = line_;
    }
    const std::optional<double> value = data_number(field);
    if (!value || !std::isfinite(*value)) {
      fail_on_line(line_, "expected a finite number, found " + in_quotes(field));
    }
    marks_.note(field, line_);
    has_minus_ = has_minus_ || *value < 0;
    result.precision = std::min(result.precision, printed_unit(field));
    return *value;
  }

  std::size_t line_ = 0;
  std::size_t titles_ = 0;
  std::size_t domain_line_ = 0;
  bool has_begun_ = false;
  std::size_t note_line_ = 0;  ///< The first below the points.
  std::string_view note_;
  std::size_t bracket_line_ = 0;
  bool has_minus_ = false;  ///< Spreadsheets that put negative numbers in brackets print no minus.
  std::optional<OutlineColumns> header_;
  OutlineColumns columns_;
  bool needs_zero_z_ = false;  ///< A third column with no name is z only if it is all 0.
  DecimalMarks marks_;
};

}  // namespace

PointTable read_table(std::string_view text) {
  return OutlineTable(text).result;
}

}  // namespace umsrd

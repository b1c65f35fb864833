// Outlines: tables of points, as spreadsheets and the airfoil collections write them.
#include <algorithm>
#include <cmath>
#include <optional>

#include "problem/encoding.hpp"
#include "problem/expression/scanner.hpp"
#include "problem/limits.hpp"
#include "problem/text.hpp"
#include "umsrd/problem.hpp"

namespace umsrd {
namespace {

[[noreturn]] void fail_on_line(std::size_t line, const std::string& reason) {
  throw InputError({}, "line " + std::to_string(line) + ": " + reason);
}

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

std::optional<double> outline_number(std::string_view field) {
  std::string text = lowercase(field);
  std::replace(text.begin(), text.end(), ',', '.');
  std::replace(text.begin(), text.end(), 'd', 'e');  // Fortran's 1.0D-3.
  Scanner scanner(text);
  const bool negative = scanner.peek().text == "-";
  if (negative || scanner.peek().text == "+") scanner.take();
  const Token number = scanner.take();
  if (number.kind != Token::Kind::Number || scanner.peek().kind != Token::Kind::End) return {};
  return negative ? -number.value : number.value;
}

/// Whether the comma in a number could set off thousands, as in 1,250.
bool may_group_thousands(std::string_view number) {
  number.remove_prefix(number.find_first_of("0123456789,"));
  const std::size_t comma = number.find(',');
  return comma >= 1 && comma <= 3 && number.size() == comma + 4 && number[0] != '0' &&
         number.find_first_not_of("0123456789,") == number.npos;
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
      limits::enforce(line.size(), limits::outline_line_bytes, {}, "bytes in a line");
      if (line.find_first_not_of(" \t,;|\"") != line.npos) read_line(line);
    }
    if (comma_line_ > 0 && point_line_ > 0) {
      fail_on_line(comma_line_, "a number has a comma, but one on line " +
                                    std::to_string(point_line_) +
                                    " has a point; write decimal points, and no other marks");
    }
    if (comma_line_ > 0 && !comma_is_decimal_) {
      fail_on_line(comma_line_, "the comma may mark decimals or thousands; write decimal points");
    }
  }

  std::vector<Point> points;
  std::size_t first_line = 0;

 private:
  void read_line(std::string_view line) {
    const std::string_view content = line.substr(0, comment_start(line));
    if (!points.empty() && content.empty()) return;
    const Names fields = outline_fields(content);
    if (points.empty() && !begins_table(content, fields)) {
      limits::enforce(++titles_, limits::outline_title_lines, {}, "lines before the first point");
      if (const auto columns = header_columns(line)) header_ = columns;
    } else if (!fields.empty()) {
      if (points.empty()) choose_columns(fields);
      read_row(fields);
    }
  }

  /// A damaged first row must not pass for a title, though "2412" and "63 series" are titles.
  [[nodiscard]] bool begins_table(std::string_view line, const Names& fields) const {
    if (fields.empty()) return false;
    if (header_ && header_->count == fields.size() &&
        (outline_number(fields[header_->x]) || outline_number(fields[header_->y]))) {
      return true;
    }
    const std::size_t separator = line.find_last_of(",;\t");
    const std::string_view last = line.substr(separator + 1);
    const bool ends_in_number = separator != line.npos && outline_number(last);
    if (ends_in_number && (header_ || (fields.size() == 2 && last.find('.') != last.npos))) {
      return true;
    }
    const bool lacks_a_cell = fields.size() == 1 && separator != line.npos;
    if ((header_ || lacks_a_cell) && outline_number(fields[0])) return true;
    const auto is_numeric = [&](std::size_t k) {
      return k < fields.size() && fields[k].find_first_of("0123456789") <= 1;
    };
    if (outline_number(fields[0]) && fields[0].find_first_of(".,") != fields[0].npos) return true;
    return is_numeric(0) && is_numeric(1) &&
           (outline_number(fields[0]) || outline_number(fields[1]));
  }

  void choose_columns(const Names& fields) {
    first_line = line_;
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
    if (fields.size() != columns_.count || (needs_zero_z_ && outline_number(fields[2]) != 0.0)) {
      const std::size_t expected = fields.size() == columns_.count ? 2 : columns_.count;
      fail_on_line(line_, "expected " + std::to_string(expected) + " columns, found " +
                              std::to_string(fields.size()) +
                              "; give x and y alone, with decimal points, or name every column "
                              "in a header");
    }
    points.push_back({coordinate(fields[columns_.x]), coordinate(fields[columns_.y])});
    // Up to three rows are no vertices: Lednicer's counts, and the two edges over again.
    if (points.size() > 3) limits::enforce(points.size() - 3, limits::vertices, {}, "vertices");
  }

  double coordinate(std::string_view field) {
    const std::optional<double> value = outline_number(field);
    if (!value || !std::isfinite(*value)) {
      fail_on_line(line_, "expected a finite number, found " + in_quotes(field));
    }
    if (field.find('.') != field.npos && point_line_ == 0) point_line_ = line_;
    if (field.find(',') != field.npos) {
      if (comma_line_ == 0) comma_line_ = line_;
      comma_is_decimal_ = comma_is_decimal_ || !may_group_thousands(field);
    }
    return *value;
  }

  std::size_t line_ = 0;
  std::size_t titles_ = 0;
  std::optional<OutlineColumns> header_;
  OutlineColumns columns_;
  bool needs_zero_z_ = false;   ///< A third column with no name is z only if it is all 0.
  std::size_t comma_line_ = 0;  ///< The first with a comma in a number.
  std::size_t point_line_ = 0;
  bool comma_is_decimal_ = false;
};

/// Lednicer's order has a row of two counts, then each surface from the leading edge backward.
/// If `points` are in that order, puts them in Selig's, which runs round from the trailing edge.
void undo_lednicer_order(std::vector<Point>& points, std::size_t line) {
  const Point counts = points[0];
  const auto is_count = [](double value) { return value >= 2 && value == std::floor(value); };
  if (!is_count(counts.x) || !is_count(counts.y)) return;

  const auto upper = points.begin() + 1;
  const auto is_lower = [&](Point point) { return point.y < counts.y; };
  const auto has_unit_size = [](Point point) { return dot(point, point) < 1.5; };
  const bool are_small = std::all_of(upper, points.end(), has_unit_size);
  const std::size_t rows = points.size() - 1;
  if (counts.x + counts.y != static_cast<double>(rows)) {
    if (rows < 6 || !are_small) return;
    fail_on_line(line, "these look like the counts of a Lednicer file, but " +
                           std::to_string(rows) + " points follow");
  }
  const auto lower = upper + static_cast<std::ptrdiff_t>(counts.x);
  const bool both_run_backward = upper->x < lower[-1].x && lower->x < points.back().x;
  if (!both_run_backward && !are_small) return;
  if (!both_run_backward || (*upper != *lower && !std::all_of(upper, points.end(), is_lower))) {
    fail_on_line(line,
                 "this may be a point or the counts of a Lednicer file; list the points "
                 "in order round the outline, starting from another");
  }
  std::reverse(upper, lower);
  points.erase(points.begin());
}

}  // namespace

std::vector<Point> parse_outline(std::string_view bytes) {
  OutlineTable table(decode_text(bytes));
  std::vector<Point> points = std::move(table.points);
  if (!points.empty()) undo_lednicer_order(points, table.first_line);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() > 1 && points.back() == points.front()) points.pop_back();
  limits::enforce(points.size(), limits::vertices, {}, "vertices");
  if (points.size() < 3) {
    throw InputError({}, "an outline needs at least 3 points, with x and y on each line; found " +
                             std::to_string(points.size()));
  }
  // XFOIL parts the elements of an airfoil with the row 999 999.
  const auto parts_curves = [&](Point point) {
    return point == points[0] || (point == Point{999, 999} && dot(points[0], points[0]) < 100);
  };
  if (std::any_of(points.begin() + 1, points.end(), parts_curves)) {
    throw InputError({}, "the points form more than one curve; give one loop, in order, per file");
  }
  return points;
}

}  // namespace umsrd

// Reads a state's CSV file, also after a spreadsheet has saved it in its own way.
#include "problem/state_table.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/decimal_marks.hpp"
#include "problem/encoding.hpp"
#include "umsrd/problem.hpp"

namespace umsrd {
namespace {

/// Without their quotation marks. Empty cells count, unless blanks are the separator.
Names table_cells(std::string_view line, char separator) {
  Names cells = separator == ' ' ? split_at(line, " ") : Names();
  for (std::size_t start = 0; separator != ' ' && start <= line.size();) {
    const std::size_t end = std::min(line.find(separator, start), line.size());
    cells.push_back(trimmed(line.substr(start, end - start)));
    start = end + 1;
  }
  for (std::string_view& cell : cells) {
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"')
      cell = cell.substr(1, cell.size() - 2);
  }
  return cells;
}

void read_table_lines(StateTable::Contents& table) {
  const std::string_view text = table.text;
  char separator = ' ';
  for (std::size_t start = 0, number = 1; start < text.size(); ++number) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const std::string_view line = text.substr(start, end - start);
    start = end + 1;
    if (line.find_first_not_of(" \t,;") == line.npos) continue;
    if (table.header_line == 0 && line.front() == '#') continue;  // Later, it may be #N/A.
    if (table.header_line == 0) {
      table.header_line = number;
      if (const std::size_t at = line.find_first_of(",;\t"); at != line.npos) separator = line[at];
      for (const std::string_view cell : table_cells(line, separator))
        table.columns.push_back(lowercase(cell));
      continue;
    }
    const Names cells = table_cells(line, separator);
    if (cells.size() != table.columns.size()) {
      table.fail(number, "has " + std::to_string(cells.size()) + " values, but the header names " +
                             std::to_string(table.columns.size()));
    }
    table.lines.push_back(number);
    for (const std::string_view cell : cells)
      table.values.push_back(data_number(cell).value_or(std::nan("")));
  }
  if (table.lines.empty()) table.fail(table.header_line + 1, "expected a header, and then rows");
}

}  // namespace

StateTable::StateTable(std::string_view bytes, std::string name) {
  const auto table = std::make_shared<Contents>();
  table->name = std::move(name);
  table->text = decode_text(bytes, max_table_bytes);
  read_table_lines(*table);
  static_cast<void>(table->require("x"));
  contents_ = table;
}

const std::string& StateTable::text() const {
  return contents_->text;
}

const std::string& StateTable::name() const {
  return contents_->name;
}

std::optional<std::size_t> StateTable::Contents::find(std::string_view column) const {
  const auto found = std::find(columns.begin(), columns.end(), column);
  if (found == columns.end()) return std::nullopt;
  return found - columns.begin();
}

std::size_t StateTable::Contents::require(std::string_view column) const {
  const std::optional<std::size_t> index = find(column);
  if (!index) fail(header_line, "the header has no column " + in_quotes(column));
  for (std::size_t row = 0; row < lines.size(); ++row) {
    if (!std::isfinite(at(row, *index)))
      fail(lines[row], std::string(column) + " is not a finite number");
  }
  return *index;
}

void StateTable::Contents::fail(std::size_t line, const std::string& reason) const {
  throw InputError("initial.table", (name.empty() ? "" : in_quotes(name) + ": ") + "line " +
                                        std::to_string(line) + ": " + reason);
}

}  // namespace umsrd

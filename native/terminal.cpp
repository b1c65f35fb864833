#include "terminal.hpp"

#include <algorithm>
#include <sstream>

namespace umsrd::command {
namespace {

/// The characters in UTF-8 text.
std::size_t width_of(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](unsigned char c) { return c >> 6U != 0b10; });
}

void print_paragraph(std::ostream& out, const std::string& text) {
  constexpr std::size_t line_width = 80;
  std::istringstream words(text);
  std::string line;
  for (std::string word; words >> word;) {
    if (!line.empty() && width_of(line) + 1 + width_of(word) > line_width) {
      out << line << '\n';
      line.clear();
    }
    line.append(line.empty() ? "  " : " ").append(word);
  }
  if (!line.empty()) out << line << '\n';
}

}  // namespace

std::string printable(std::string text) {
  const auto is_control = [](unsigned char c) { return c < ' ' || c == 0x7F; };
  std::replace_if(text.begin(), text.end(), is_control, ' ');
  return text;
}

std::string rounded(double value) {
  std::ostringstream text;
  text << value;
  return text.str();
}

void print_rows(std::ostream& out, const Rows& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  }
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      line.append("  ").append(row[i]).append(widths[i] - width_of(row[i]), ' ');
    }
    out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
  }
}

namespace {

/// A published figure follows the computed one, in brackets.
void print_table(std::ostream& out, const Table& table) {
  Rows rows{table.columns};
  for (const auto& cells : table.rows) {
    auto& row = rows.emplace_back();
    for (const TableCell& cell : cells) {
      row.push_back(cell.published.empty() ? cell.text : cell.text + " [" + cell.published + "]");
    }
  }
  out << table.title << "\n\n";
  print_rows(out, rows);
  if (!table.caption.empty()) print_paragraph(out << '\n', table.caption);
}

}  // namespace

void print_report(std::ostream& out, const Report& report) {
  out << "== " << report.title << " ==\n\n";
  for (const Table& table : report.tables) {
    print_table(out, table);
    out << std::endl;  // The next report may take a while.
  }
}

}  // namespace umsrd::command

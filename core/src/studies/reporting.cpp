#include "studies/reporting.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

namespace umsrd {
namespace {

std::string print_number(const char* format, int precision, double value) {
  std::string text(std::snprintf(nullptr, 0, format, precision, value), '\0');
  std::snprintf(text.data(), text.size() + 1, format, precision, value);
  std::replace(text.begin(), text.end(), ',', '.');
  return text;
}

TableCell order_cell(std::optional<double> coarse, std::optional<double> fine, double refinement) {
  if (!coarse || !fine) return text_cell("–");
  const double order = observed_order(*coarse, *fine, refinement);
  return std::isfinite(order) ? fixed_cell(order) : text_cell("–");
}

}  // namespace

std::string format_scientific(double value, int decimals) {
  return print_number("%.*e", decimals, value);
}

std::string format_fixed(double value, int decimals) {
  return print_number("%.*f", decimals, value);
}

std::string format_general(double value, int digits) {
  return print_number("%.*g", digits, value);
}

TableCell error_cell(std::optional<double> error) {
  return error ? scientific_cell(*error) : text_cell("–");
}

TableCell text_cell(std::string text) {
  return {std::move(text), std::nullopt, {}};
}

TableCell scientific_cell(double value, int decimals) {
  return {format_scientific(value, decimals), value, {}};
}

TableCell fixed_cell(double value, int decimals) {
  return {format_fixed(value, decimals), value, {}};
}

TableCell general_cell(double value, int digits) {
  return {format_general(value, digits), value, {}};
}

GridError grid_error(const Simulation& simulation, int field) {
  const Grid& grid = simulation.problem().grid;
  GridError error{grid.cells[0], (grid.upper.x - grid.lower.x) / grid.cells[0], {}, {}};
  if (simulation.status() == Status::Diverged) return error;
  const FieldSummary summary = simulation.summary().fields.at(field);
  error.l1 = summary.l1_error;
  error.linf = summary.linf_error;
  error.wall = summary.wall_error;
  return error;
}

double observed_order(double coarse_error, double fine_error, double refinement) {
  return std::log(coarse_error / fine_error) / std::log(refinement);
}

Table error_table(std::span<const GridError> errors) {
  Table table;
  table.columns = {"N", "h", "L1 error", "L1 order", "L∞ error", "L∞ order"};
  GridError coarse;
  for (const GridError& fine : errors) {
    const double refinement = coarse.spacing / fine.spacing;
    table.rows.push_back({fixed_cell(fine.cells, 0), general_cell(fine.spacing, 4),
                          error_cell(fine.l1), order_cell(coarse.l1, fine.l1, refinement),
                          error_cell(fine.linf), order_cell(coarse.linf, fine.linf, refinement)});
    coarse = fine;
  }
  return table;
}

Series thinned(Series series, std::size_t limit) {
  const std::size_t count = series.x.size();
  if (count <= limit) return series;
  const std::vector<double> x = std::exchange(series.x, {});
  const std::vector<double> y = std::exchange(series.y, {});
  const auto keep = [&](std::vector<double>::const_iterator value) {
    series.x.push_back(x[value - y.begin()]);
    series.y.push_back(*value);
  };
  const std::size_t stretches = limit / 2 - 1;
  const auto stretch = static_cast<std::ptrdiff_t>((count - 2 + stretches - 1) / stretches);
  const auto last = y.end() - 1;
  keep(y.begin());
  for (auto from = y.begin() + 1; from != last;) {
    const auto to = from + std::min(stretch, last - from);
    const auto [lowest, highest] = std::minmax_element(from, to);
    keep(std::min(lowest, highest));
    if (lowest != highest) keep(std::max(lowest, highest));
    from = to;
  }
  keep(last);
  return series;
}

}  // namespace umsrd

#include "equations/table_data.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>

#include "problem/expression/function_expressions.hpp"
#include "problem/state_table.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

/// Finds a table's rows by their place. Lengths are in cells of the grid that the table came from.
class TableRows {
 public:
  TableRows(StateTable table, const Grid& grid)
      : table_(std::move(table)), dimension_(grid.dimension) {
    const StateTable::Contents& rows = table_.contents();
    if (grid.dimension == 1 && rows.find("y"))
      rows.fail(rows.header_line, "the table has a column y, but the grid is 1D");
    const std::size_t x = rows.require("x");
    const std::size_t y = grid.dimension == 2 ? rows.require("y") : 0;
    width_ = cell_width(grid);
    // A point is within half a cell of its own cell's centroid in 1D, and within a diagonal in 2D.
    reach_ = dimension_ == 1 ? 0.7 : 1.5;
    if (grid.layout != Layout::Fit) {  // Small cells shorten a coarse mesh more than a fine one.
      const double finer = 1 - scaled(grid.upper - grid.lower).x / grid.cells[0];
      reach_ += std::max(finer, 0.0) * static_cast<double>(grid.small_cells.size());
    }
    // A sliver's centroid may be on a side of the box, or beyond it by rounding.
    const Point least = scaled(grid.lower) - Point{1e-3, 1e-3};
    const Point most = scaled(grid.upper) + Point{1e-3, 1e-3};
    for (std::size_t row = 0; row < rows.lines.size(); ++row) {
      const Point given{rows.at(row, x), grid.dimension == 2 ? rows.at(row, y) : 0};
      const Point at = scaled(given);
      if (at.x < least.x || at.x > most.x || at.y < least.y || at.y > most.y)
        rows.fail(rows.lines[row], written(given) + " is outside the box");
      places_.push_back({std::floor(at.y), at, row});
    }
    std::sort(places_.begin(), places_.end(), precedes);
  }

  [[nodiscard]] double value(std::size_t row, std::size_t column) const {
    return table_.contents().at(row, column);
  }

  /// Calls visit(row, distance squared) for the rows within a cell and a half.
  template <class Visit>
  void for_each_near(Point place, const Visit& visit) const {
    constexpr double kNear = 1.5;
    const Point at = scaled(place);
    for (int away = -2; away <= 2; ++away) {
      const Place first{std::floor(at.y) + away, {at.x - kNear, 0}, 0};
      for (auto near = std::lower_bound(places_.begin(), places_.end(), first, precedes);
           near != places_.end() && near->strip == first.strip && near->at.x <= at.x + kNear;
           ++near) {
        const double square = dot(near->at - at, near->at - at);
        if (square <= kNear * kNear) visit(near->row, square);
      }
    }
  }

  /// The row, and whether it is at just that place.
  [[nodiscard]] std::pair<std::size_t, bool> nearest(Point place) const {
    std::pair best{std::numeric_limits<double>::infinity(), std::size_t{0}};
    for_each_near(place, [&](std::size_t row, double square) {
      best = std::min(best, std::pair{square, row});
    });
    for (std::size_t k = 0, count = std::isinf(best.first) ? places_.size() : 0; k < count; ++k) {
      const Point way = places_[k].at - scaled(place);
      best = std::min(best, std::pair{dot(way, way), places_[k].row});
    }
    if (best.first <= reach_ * reach_) return {best.second, best.first == 0};
    const StateTable::Contents& rows = table_.contents();
    rows.fail(rows.lines[best.second], "this is the nearest row to the fluid at " + written(place) +
                                           ", and is too far from it. The table may be cut short, "
                                           "or be of another box or other solids");
  }

 private:
  struct Place {
    double strip;  ///< The row of cells.
    Point at;
    std::size_t row;
  };

  static bool precedes(const Place& a, const Place& b) {
    return a.strip != b.strip ? a.strip < b.strip : a.at.x < b.at.x;
  }

  /// The table's cells are taken to have the shape of the grid's, and the size of its largest.
  [[nodiscard]] Point cell_width(const Grid& grid) const {
    const StateTable::Contents& rows = table_.contents();
    const Point box = grid.upper - grid.lower;
    const Point own{box.x / grid.cells[0], dimension_ == 2 ? box.y / grid.cells[1] : 1};
    double ratio = 1.0 * grid.cells[0] * grid.cells[1] / static_cast<double>(rows.lines.size());
    if (rows.find("volume")) {
      const std::size_t volume = rows.require("volume");
      ratio = 0;
      for (std::size_t row = 0; row < rows.lines.size(); ++row)
        ratio = std::max(ratio, rows.at(row, volume) / (own.x * own.y));
      if (!std::isnormal(ratio)) rows.fail(rows.lines.front(), "volume must be positive");
    }
    return (dimension_ == 2 ? std::sqrt(ratio) : ratio) * own;
  }

  [[nodiscard]] Point scaled(Point place) const {
    return {place.x / width_.x, dimension_ == 2 ? place.y / width_.y : 0};
  }

  [[nodiscard]] std::string written(Point place) const {
    return dimension_ == 2 ? format_point(place) : "x = " + format_number(place.x);
  }

  StateTable table_;
  int dimension_;
  Point width_;
  double reach_ = 0;  ///< How far a row may be from a place that it stands for.
  std::vector<Place> places_;
};

/// On another mesh the bed differs, so a lake must keep its surface, and a sheet its depth. The
/// water counts as a lake where its surface varies less than its depth.
double depth_from_table(const TableRows& rows, std::size_t depth, std::size_t surface, Point place,
                        double bed) {
  const auto [own, is_here] = rows.nearest(place);
  if (is_here) return rows.value(own, depth);
  constexpr double kFar = std::numeric_limits<double>::infinity();
  Point least{kFar, kFar};
  Point most{-kFar, -kFar};
  std::pair nearest_wet{kFar, own};
  rows.for_each_near(place, [&](std::size_t row, double square) {
    const Point water{rows.value(row, depth), rows.value(row, surface)};
    least.x = std::min(least.x, water.x);
    most.x = std::max(most.x, water.x);
    if (water.x == 0) return;
    least.y = std::min(least.y, water.y);
    most.y = std::max(most.y, water.y);
    nearest_wet = std::min(nearest_wet, std::pair{square, row});
  });
  const bool is_lake = most.x > 0 && most.y - least.y < most.x - least.x;
  return is_lake ? std::max(rows.value(nearest_wet.second, surface) - bed, 0.0)
                 : rows.value(own, depth);
}

void check_table_signs(const StateTable::Contents& table, std::size_t column, bool may_be_zero) {
  for (std::size_t row = 0; row < table.lines.size(); ++row) {
    const double value = table.at(row, column);
    if (value > 0 || (may_be_zero && value == 0)) continue;
    table.fail(table.lines[row], table.columns[column] +
                                     (may_be_zero ? " cannot be negative" : " must be positive") +
                                     ", but is " + format_number(value));
  }
}

}  // namespace

FieldData starting_data(const EquationSetup& setup) {
  const Problem& problem = setup.problem();
  if (!problem.initial_table) return problem.initial;
  const StateTable::Contents& table = problem.initial_table->contents();
  const auto rows = std::make_shared<const TableRows>(*problem.initial_table, problem.grid);
  FieldData data;
  for (std::size_t k = 0; k < setup.components.size(); ++k) {
    const std::string& name = setup.fields[k];
    const std::size_t column = table.require(name);
    if (setup.is_positive(name)) check_table_signs(table, column, setup.has_bed);
    std::function<double(Point, double)> field = [rows, column](Point place, double) {
      return rows->value(rows->nearest(place).first, column);
    };
    if (k == 0 && has_uneven_bed(problem) && table.find("surface")) {
      field = [rows, column, surface = table.require("surface"),
               bed = setup.cell_value.value_or(Expression())](Point place, double) {
        return depth_from_table(*rows, column, surface, place, bed.finite_at(place));
      };
    }
    data.emplace(name, FunctionExpressions::of(field, "initial.table", /*uses_time=*/false));
  }
  return data;
}

}  // namespace umsrd

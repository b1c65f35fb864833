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
  TableRows(StateTable table, const Grid& grid, const Mesh& mesh)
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
      points_.push_back(given);
    }
    std::sort(places_.begin(), places_.end(), precedes);
    walls_.resize(points_.size());
    for (const CutVolume& volume : mesh.cut_volumes()) {
      for (const Face& face : volume.faces) {
        if (face.side == Side::Solids) add_wall(face.from, face.to);
      }
    }
  }

  [[nodiscard]] double value(std::size_t row, std::size_t column) const {
    return table_.contents().at(row, column);
  }

  [[nodiscard]] Point point(std::size_t row) const { return points_[row]; }

  /// Calls visit(row, distance squared) for the rows nearby that no wall hides from a place.
  template <class Visit>
  void for_each_near(Point place, const Visit& visit) const {
    for_each_within(kNear, place, [&](std::size_t row, double square) {
      const auto hides = [&](const std::array<Point, 2>& wall) {
        const auto& [from, to] = wall;
        const Point way = points_[row] - place;
        return cross(to - from, place - from) * cross(to - from, points_[row] - from) < 0 &&
               cross(way, from - place) * cross(way, to - place) <= 0;
      };
      if (std::none_of(walls_[row].begin(), walls_[row].end(), hides)) visit(row, square);
    });
  }

  /// The row, and whether it is at just that place.
  [[nodiscard]] std::pair<std::size_t, bool> nearest(Point place) const {
    std::pair best{std::numeric_limits<double>::infinity(), std::size_t{0}};
    const auto keep_nearest = [&](std::size_t row, double square) {
      best = std::min(best, std::pair{square, row});
    };
    for_each_near(place, keep_nearest);
    if (std::isinf(best.first)) for_each_within(reach_, place, keep_nearest);
    if (best.first <= reach_ * reach_) return {best.second, best.first == 0};
    for (const Place& other : places_)
      keep_nearest(other.row, dot(other.at - scaled(place), other.at - scaled(place)));
    const StateTable::Contents& rows = table_.contents();
    rows.fail(rows.lines[best.second],
              "this is the nearest row to the fluid at " + written(place) +
                  ", and is too far from it. The table may be cut short, "
                  "or be of another box. If a solid had moved when it was saved, give "
                  "that solid a motion that starts there");
  }

 private:
  struct Place {
    double strip;  ///< The row of cells.
    Point at;
    std::size_t row;
  };

  static constexpr double kNear = 1.5;

  template <class Visit>
  void for_each_within(double radius, Point place, const Visit& visit) const {
    const Point at = scaled(place);
    for (int away = -2; away <= 2; ++away) {
      const Place first{std::floor(at.y) + away, {at.x - radius, 0}, 0};
      for (auto near = std::lower_bound(places_.begin(), places_.end(), first, precedes);
           near != places_.end() && near->strip == first.strip && near->at.x <= at.x + radius;
           ++near) {
        const double square = dot(near->at - at, near->at - at);
        if (square <= radius * radius) visit(near->row, square);
      }
    }
  }

  /// Gives a wall to each row that it could hide, from points that are at most a cell apart.
  void add_wall(Point from, Point to) {
    const Point way = scaled(to - from);
    const int count = 1 + static_cast<int>(std::min(std::hypot(way.x, way.y), 1e4));
    for (int k = 0; k < count; ++k) {
      for_each_within(kNear + 0.5, from + (k + 0.5) / count * (to - from),
                      [&](std::size_t row, double) { walls_[row].push_back({from, to}); });
    }
  }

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
  std::vector<Point> points_;  ///< By row, like the next.
  std::vector<std::vector<std::array<Point, 2>>> walls_;
};

/// On another mesh the bed differs, so a lake must keep its surface, and a sheet its depth. The
/// water counts as a lake where its surface varies less than its depth.
double depth_from_table(const TableRows& rows, std::size_t depth, const Expression& bed,
                        Point place) {
  const auto [own, is_here] = rows.nearest(place);
  if (is_here) return rows.value(own, depth);
  const auto surface_in = [&](std::size_t row) {
    return rows.value(row, depth) + bed(rows.point(row));
  };
  constexpr double kFar = std::numeric_limits<double>::infinity();
  Point least{kFar, kFar};
  Point most{-kFar, -kFar};
  std::pair nearest_wet{kFar, own};
  rows.for_each_near(place, [&](std::size_t row, double square) {
    const Point water{rows.value(row, depth), surface_in(row)};
    least.x = std::min(least.x, water.x);
    most.x = std::max(most.x, water.x);
    if (water.x == 0) return;
    least.y = std::min(least.y, water.y);
    most.y = std::max(most.y, water.y);
    nearest_wet = std::min(nearest_wet, std::pair{square, row});
  });
  const bool is_lake = most.x > 0 && most.y - least.y < most.x - least.x;
  return is_lake ? std::max(surface_in(nearest_wet.second) - bed.finite_at(place), 0.0)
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

FieldData starting_data(const EquationSetup& setup, const Mesh& mesh) {
  const Problem& problem = setup.problem();
  if (!problem.initial_table) return problem.initial;
  const StateTable::Contents& table = problem.initial_table->contents();
  const auto rows = std::make_shared<const TableRows>(*problem.initial_table, problem.grid, mesh);
  FieldData data;
  for (std::size_t k = 0; k < setup.components.size(); ++k) {
    const std::string& name = setup.fields[k];
    const std::size_t column = table.require(name);
    if (setup.is_positive(name)) check_table_signs(table, column, setup.has_bed);
    std::function<double(Point, double)> field = [rows, column](Point place, double) {
      return rows->value(rows->nearest(place).first, column);
    };
    if (k == 0 && has_uneven_bed(problem)) {
      field = [rows, column, bed = setup.cell_value.value_or(Expression())](Point place, double) {
        return depth_from_table(*rows, column, bed, place);
      };
    }
    data.emplace(name, FunctionExpressions::of(field, "initial.table", /*uses_time=*/false));
  }
  return data;
}

}  // namespace umsrd

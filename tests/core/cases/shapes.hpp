// Geometry that breaks cut-cell codes, as settings for a problem on the unit box.
#pragma once

#include <algorithm>
#include <map>
#include <numbers>

#include "support/runs.hpp"

namespace umsrd::testing {

inline std::string polygon(const std::vector<Point>& vertices, bool invert = false) {
  std::string text = R"({"polygon": [)";
  for (const Point vertex : vertices) {
    text += "[" + format_number(vertex.x) + "," + format_number(vertex.y) + "],";
  }
  text.back() = ']';
  return text + (invert ? R"(, "invert": true})" : "}");
}

inline std::string rectangle(Point low, Point high, bool invert = false) {
  return polygon({low, {high.x, low.y}, high, {low.x, high.y}}, invert);
}

/// For a 20x20 grid, where h = 0.05.
inline std::map<std::string, std::string> awkward_solids() {
  const auto square = [](double shift) {
    return rectangle({0.4 + shift, 0.4 + shift}, {0.6 + shift, 0.6 + shift});
  };
  const auto ramp = [](double lift) {
    return polygon({{-1, -1}, {2, -1}, {2, 1.2 - lift}, {-1, -0.3 - lift}});
  };
  const double notch = 0.43 * std::tan(5 * std::numbers::pi / 180);
  const double side = 0.05 * std::sqrt(0.2);
  const Point corner{0.79, 0.19};
  return {
      {"a square on grid lines", square(0)},
      {"a square shifted up", square(1e-12)},
      {"a square shifted down", square(-1e-12)},
      {"a wall on a grid line", rectangle({-1, -1}, {2, 0.25})},
      {"a wall on the box's side", rectangle({-1, -1}, {2, 0})},
      {"a ramp that leaves 1e-10", ramp(0.05e-5)},
      {"a line 1e-15 from nodes", ramp(1e-15)},
      {"a 10 degree notch", polygon({{0, 0},
                                     {1, 0},
                                     {1, 0.56},
                                     {0.51 + notch, 0.56},
                                     {0.51, 0.13},
                                     {0.51 - notch, 0.56},
                                     {0, 0.56}})},
      {"a sealed pocket",
       rectangle({0, 0}, {corner.x, 0.4}) + "," + rectangle({corner.x + side, 0}, {1, 0.4}) + "," +
           rectangle({0, 0}, {1, corner.y}) + "," + rectangle({0, corner.y + side}, {1, 0.4})},
      {"a thin plate", rectangle({0.515, -1}, {0.53, 2})},
      {"a thin gap",
       rectangle({0.2, 0.2}, {0.8, 0.5}) + "," + rectangle({0.2, 0.5001}, {0.8, 0.7})},
  };
}

/// The largest difference between a field and its mirror image in y = 0.5, times `parity`.
inline double mirror_defect(const Simulation& simulation, const std::string& field,
                            double parity = 1) {
  const Geometry geometry = simulation.geometry();
  const std::vector<double> values = simulation.field(field);
  const auto [columns, rows] = geometry.cells;
  std::multimap<int, std::size_t> volumes_of_cell;
  for (std::size_t i = 0; i < values.size(); ++i) volumes_of_cell.emplace(geometry.cell[i], i);
  double defect = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const int image =
        (rows - 1 - geometry.cell[i] / columns) * columns + geometry.cell[i] % columns;
    double nearest = 1e300;
    for (auto [other, end] = volumes_of_cell.equal_range(image); other != end; ++other) {
      nearest = std::min(nearest, std::abs(values[i] - parity * values[other->second]));
    }
    defect = std::max(defect, nearest);
  }
  return defect;
}

/// The sum of volume * field on each side of a vertical line.
inline std::array<double, 2> totals_beside(const Simulation& simulation, const std::string& field,
                                           double x) {
  const Geometry geometry = simulation.geometry();
  const std::vector<double> values = simulation.field(field);
  std::array<double, 2> totals{};
  for (std::size_t i = 0; i < values.size(); ++i) {
    totals[geometry.centers[i].x < x ? 0 : 1] += geometry.sizes[i] * values[i];
  }
  return totals;
}

}  // namespace umsrd::testing

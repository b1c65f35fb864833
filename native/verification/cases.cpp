#include "cases.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

namespace umsrd::verification {
namespace {

/// A NaN is the worst of all.
double worst_of(const std::vector<double>& results, const std::function<double(double)>& badness) {
  double worst = results.at(0);
  for (const double result : results) {
    if (std::isnan(result) || badness(result) > badness(worst)) worst = result;
  }
  return worst;
}

}  // namespace

std::vector<Case> all_cases() {
  std::vector<Case> all;
  for (const auto& cases : {tube_cases(),
                            gas_cases(),
                            {impulsive_starts()},
                            force_cases(),
                            water_cases(),
                            river_cases(),
                            advection_cases(),
                            moving_cases()}) {
    all.insert(all.end(), cases.begin(), cases.end());
  }
  return all;
}

Simulation solve(const std::string& problem, const Settings& settings) {
  return solve(problem, settings, [](const Simulation&) {});
}

Simulation solve(const std::string& problem, const Settings& settings,
                 const std::function<void(const Simulation&)>& observe) {
  Settings all{"scheme.order=2"};
  all.insert(all.end(), settings.begin(), settings.end());
  Problem parsed = parse_problem(problem, all);
  parsed.scheme.integrator = chosen_integrator;
  Simulation simulation(std::move(parsed));
  while (simulation.step() == Status::Running) {
    if (simulation.progress() > 0.75) observe(simulation);
  }
  if (simulation.status() == Status::Finished) return simulation;
  const Divergence where = simulation.summary().divergence.value();
  throw Diverged("diverges in step " + std::to_string(where.step) + ": " + where.reason);
}

std::string setting(const std::string& key, double value) {
  return key + "=" + Expression(value).text();
}

std::string digits(double value, int count) {
  std::ostringstream text;
  text.precision(count);
  text << value;
  return text.str();
}

std::vector<Point> placements(Effort effort) {
  std::vector<Point> offsets{{0.37, 0.21}, {1e-7, -1e-7}, {0.68, 0.5}, {0.95, 0.83}};
  offsets.resize(effort == Effort::Quick ? 2 : offsets.size());
  return offsets;
}

std::string slivers(double first, double interval) {
  std::string list;
  for (int k = 0; k < 9; ++k) {
    const double fraction = std::array{1e-3, 0.5, 1e-12, 0.1, 1e-6}[k % 5];
    list += std::string(k == 0 ? "" : ",") + R"({"position":)" + digits(first + interval * k, 9) +
            R"(,"fraction":)" + digits(fraction) + "}";
  }
  return "grid.small_cells=[" + list + "]";
}

int volume_near(const Geometry& geometry, Point place) {
  const auto is_nearer = [&](Point a, Point b) {
    return dot(a - place, a - place) < dot(b - place, b - place);
  };
  const std::vector<Point>& centers = geometry.centers;
  return static_cast<int>(std::min_element(centers.begin(), centers.end(), is_nearer) -
                          centers.begin());
}

double relative_error(const Simulation& simulation, const std::string& field,
                      const std::function<double(Point)>& reference, double level) {
  const Geometry geometry = simulation.geometry();
  const std::vector<double> values = simulation.field(field);
  double error = 0;
  double size = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double expected = reference(geometry.centers[i]);
    if (std::isnan(expected)) continue;  // the reference has a solid here
    error += geometry.sizes[i] * std::abs(values[i] - expected);
    size += geometry.sizes[i] * std::abs(expected - level);
  }
  return error / size;
}

std::function<double(Point)> sampled(const Simulation& fine, const std::string& field,
                                     double width) {
  const Grid grid = fine.problem().grid;
  const std::vector<int> cells = fine.geometry().cell;
  const std::vector<double> values = fine.field(field);
  std::vector<double> by_cell(static_cast<std::size_t>(grid.cells[0]) * grid.cells[1],
                              std::nan(""));
  for (std::size_t i = 0; i < values.size(); ++i) by_cell[cells[i]] = values[i];
  return [grid, by_cell, width](Point place) {
    const auto index = [](double at, double lower, double upper, int count) {
      return std::clamp(static_cast<int>((at - lower) / (upper - lower) * count), 0, count - 1);
    };
    double sum = 0;
    double count = 0;
    for (const Point way : {Point{-1, -1}, {1, -1}, {-1, 1}, {1, 1}}) {
      const Point at = place + 0.25 * width * way;
      const double value =
          by_cell[index(at.y, grid.lower.y, grid.upper.y, grid.cells[1]) * grid.cells[0] +
                  index(at.x, grid.lower.x, grid.upper.x, grid.cells[0])];
      if (std::isnan(value)) continue;
      sum += value;
      ++count;
    }
    return sum / count;
  };
}

Check within(std::string quantity, const std::vector<double>& results, double reference,
             double tolerance, const std::string& source) {
  const auto miss = [&](double result) { return std::abs(result / reference - 1); };
  const double worst = worst_of(results, miss);
  return {std::move(quantity),
          digits(worst, 4),
          digits(reference, 4) + ", " + source,
          "within " + digits(100 * tolerance) + "%",
          miss(worst) <= tolerance,
          miss(worst) / tolerance};
}

Check at_most(std::string quantity, const std::vector<double>& results, double limit,
              std::string reference) {
  const double worst = worst_of(results, [](double result) { return result; });
  return {std::move(quantity),        digits(worst),  std::move(reference),
          "at most " + digits(limit), worst <= limit, worst / limit};
}

Check near_uncut(std::string quantity, const std::vector<double>& errors, double uncut_error) {
  constexpr double kMostRatio = 1.5;
  Check check = at_most(std::move(quantity), errors, kMostRatio * uncut_error,
                        digits(uncut_error) + ", uncut");
  check.criterion = "at most " + digits(kMostRatio) + " times that";
  return check;
}

Check order_at_least(std::string quantity, const std::vector<double>& orders, double least) {
  const double worst = worst_of(orders, [](double order) { return -order; });
  return {std::move(quantity),
          digits(worst),
          "",
          "at least " + digits(least),
          worst >= least,
          worst > 0 ? least / worst : std::numeric_limits<double>::infinity()};
}

double bisect(const std::function<double(double)>& function, double low, double high) {
  for (int halving = 0; halving < 200; ++halving) {
    const double middle = 0.5 * (low + high);
    (function(middle) < 0 ? low : high) = middle;
  }
  return low;
}

}  // namespace umsrd::verification

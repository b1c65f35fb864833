#include "studies/paper/experiments.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "studies/reporting.hpp"

namespace umsrd {

Study paper_study(int experiment) {
  using namespace paper;
  constexpr std::array kStudies{smooth_convergence,    shutoff_history, step_profile,
                                parameter_sensitivity, instability,     steady_state,
                                plane_convergence,     long_drift,      tilted_wall};
  if (experiment < 1 || experiment > static_cast<int>(kStudies.size())) {
    throw InputError("experiment", "must be from 1 to 9, not " + std::to_string(experiment));
  }
  return kStudies[experiment - 1]();
}

namespace paper {
namespace {

std::string stabilizer_name(Method method) {
  constexpr ByMethod<Stabilizer> kStabilizers{Stabilizer::None, Stabilizer::Srd, Stabilizer::UmSrd};
  return std::string(name_of(kStabilizers[method]));
}

std::string format_like(const std::string& printed, double value) {
  const std::size_t point = printed.find('.');
  const std::size_t end = std::min(printed.find('e'), printed.size());
  const int decimals = point == std::string::npos ? 0 : static_cast<int>(end - point - 1);
  if (end < printed.size()) return format_scientific(value, decimals);
  return printed == "0" ? format_general(value) : format_fixed(value, decimals);
}

}  // namespace

std::string label(Method method) {
  return ByMethod<const char*>{"Base", "SRD", "UM-SRD"}[method];
}

Problem setup(int experiment, Method method, std::vector<std::string> settings) {
  settings.push_back("scheme.stabilizer=" + stabilizer_name(method));
  return preset("paper-" + std::to_string(experiment), settings);
}

Comparison compare(int experiment, std::string quantity, const std::string& printed,
                   double computed) {
  const double value = Expression(printed)({});  // Unlike strtod, this ignores the locale.
  const std::string rounded = format_like(printed, computed);
  return {experiment, std::move(quantity), value, computed, printed, rounded, rounded == printed};
}

TableCell add_comparison(Report& report, Comparison comparison) {
  TableCell cell{comparison.computed_text, comparison.computed, comparison.published_text};
  report.comparisons.push_back(std::move(comparison));
  return cell;
}

void add_disagreement(Report& report, Comparison comparison) {
  (comparison.matches ? report.comparisons : report.disagreements).push_back(std::move(comparison));
}

Comparison compare_claim(int experiment, std::string quantity, std::string claim, double computed,
                         bool holds) {
  return {experiment,       std::move(quantity),         std::nan(""), computed,
          std::move(claim), format_general(computed, 3), holds};
}

TableCell beside(TableCell cell, std::string printed) {
  cell.published = std::move(printed);
  return cell;
}

Series curve(Method method, SeriesStyle style) {
  return {label(method), stabilizer_name(method), style, {}, {}};
}

void append(Series& series, double x, double y) {
  series.x.push_back(x);
  series.y.push_back(y);
}

Series profile(Series series, const Simulation& simulation, const std::vector<double>& values,
               std::optional<int> reach) {
  const Geometry geometry = simulation.geometry();
  const int small = geometry.cut_cells.at(0).volume;
  for (int i = 0; i < static_cast<int>(values.size()); ++i) {
    if (!reach || std::abs(i - small) <= *reach) append(series, geometry.centers[i].x, values[i]);
  }
  return series;
}

Panel plot(std::string title, Axis x, Axis y, std::vector<Series> series) {
  for (Series& one : series) one = thinned(std::move(one));
  return {std::move(title), std::move(x), std::move(y), std::move(series), std::nullopt};
}

Panel field_image(std::string title, const Simulation& simulation) {
  const Geometry geometry = simulation.geometry();
  const Grid& grid = simulation.problem().grid;
  Image image{"u", grid.cells, grid.lower, grid.upper, {}, {}};
  image.values.assign(static_cast<std::size_t>(grid.cells[0]) * grid.cells[1],
                      std::numeric_limits<double>::quiet_NaN());
  const std::vector<double> u = simulation.field("u");
  for (std::size_t i = 0; i < u.size(); ++i) image.values[geometry.cell[i]] = u[i];
  for (const CutCell& cut : geometry.cut_cells) {
    image.outlines.insert(image.outlines.end(), cut.outline.begin(), cut.outline.end());
  }
  return {std::move(title), {"x"}, {"y"}, {}, std::move(image)};
}

}  // namespace paper
}  // namespace umsrd

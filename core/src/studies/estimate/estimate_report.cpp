#include "studies/estimate/estimate_report.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "studies/reporting.hpp"

namespace umsrd {
namespace {

std::string verdict_of(Trend trend) {
  switch (trend) {
    case Trend::Converging:
    case Trend::FasterThanScheme:
    case Trend::DampedOscillation:
      return "converging";
    case Trend::Assumed:
      return "order 1 assumed";
    case Trend::Rounding:
      return "converged to rounding";
    case Trend::Oscillating:
    case Trend::NotShrinking:
      return "not converging";
    case Trend::TimesDiffer:
      return "times differ";
  }
  return "";
}

/// One result on all the grids.
class ResultEstimate {
 public:
  ResultEstimate(const GridSequence& sequence, const TrackedResult& result, int scheme_order)
      : grids_(sequence.grids()), result_(result) {
    for (std::size_t count = 1; count <= result.changes.size(); ++count) {
      steps_.push_back(extrapolate({result.changes.data(), count}, scheme_order));
    }
  }

  /// The error of a grid, counted among those that finished: its distance from the finest, and the
  /// finest's own error. So all rest on the order of the finest three.
  [[nodiscard]] std::optional<double> error(std::size_t grid) const {
    if (steps_.empty() || (!steps_.back().remainder && !is(Trend::Rounding))) return {};
    double distance = 0;
    bool is_rounding = is(Trend::Rounding);
    for (std::size_t k = grid; k < steps_.size(); ++k) {
      if (steps_[k].trend == Trend::TimesDiffer) return {};
      distance += result_.changes[k].difference;
      is_rounding = is_rounding && steps_[k].trend == Trend::Rounding;
    }
    if (is_rounding) return {};
    return std::abs(distance) + std::abs(steps_.back().remainder.value_or(0));
  }

  /// For each grid: N, a force's value, the difference, the order, the error and the verdict.
  [[nodiscard]] std::vector<std::vector<TableCell>> rows(bool with_values) const {
    std::vector<std::vector<TableCell>> rows;
    const TableCell dash = text_cell("–");
    std::size_t k = 0;
    for (const SequenceGrid& grid : grids_) {
      std::vector<TableCell>& row = rows.emplace_back(1, fixed_cell(grid.cells, 0));
      if (with_values) row.push_back(grid.has_diverged ? dash : general_cell(result_.values[k]));
      if (grid.has_diverged) {
        row.insert(row.end(), {dash, dash, dash, text_cell("diverged")});
        continue;
      }
      if (k == 0) {
        row.insert(row.end(), {dash, dash, error_cell(error(k)), dash});
      } else {
        const Extrapolation& step = steps_[k - 1];
        const bool is_superseded = step.trend == Trend::Assumed && k < steps_.size();
        row.insert(row.end(), {scientific_cell(result_.changes[k - 1].difference),
                               step.order ? fixed_cell(*step.order) : dash, error_cell(error(k)),
                               is_superseded ? dash : text_cell(verdict_of(step.trend))});
      }
      ++k;
    }
    return rows;
  }

  /// What a force tends to, if an order was observed.
  [[nodiscard]] std::optional<double> limit() const {
    if (!is(Trend::Converging)) return {};
    return result_.values.back() + *steps_.back().remainder;
  }

  /// Why there is no estimate, as a sentence about `subject` without its period; or nothing.
  [[nodiscard]] std::string complaint(const std::string& subject) const {
    if (steps_.empty()) return "fewer than two grids finished, so no error can be estimated";
    if (is(Trend::TimesDiffer)) {
      return "the runs ended at different times, so no error can be estimated. Give an end_time";
    }
    if (!is(Trend::Oscillating) && !is(Trend::NotShrinking)) return "";
    const auto difference = [&](std::size_t from_end) {
      return format_general(result_.changes[steps_.size() - from_end].difference, 3);
    };
    return subject + " is not converging. " +
           (is(Trend::Oscillating) ? "It oscillates, by "
                                   : "Its changes from grid to grid do not die away: ") +
           difference(2) + " and then " + difference(1);
  }

  /// What a reader must know to trust the estimate, with a space after it; or nothing.
  [[nodiscard]] std::string caveat() const {
    if (steps_.empty() || is(Trend::Rounding)) return "";
    if (std::abs(result_.changes.back().difference) <= result_.changes.back().unsettled) {
      return "Differences this small may come from steady.tolerance, and not from the grid. ";
    }
    if (is(Trend::Converging) && steps_.back().order_used < 0.5) {
      return "An order below 0.5 suggests that the grids are too coarse for more than a rough "
             "estimate. ";
    }
    if (is(Trend::Assumed)) return "Two grids show no order, so first order is assumed. ";
    if (is(Trend::DampedOscillation)) {
      return "The differences change sign, so the larger is used, with first order. ";
    }
    if (!is(Trend::FasterThanScheme)) return "";
    return "An order well above the scheme's may be chance, so order " +
           format_general(steps_.back().order_used) + " is used in its place. ";
  }

  /// Leaves out what is only rounding.
  [[nodiscard]] Panel panel() const {
    Series differences{"L1 difference", "", SeriesStyle::LineAndMarkers, {}, {}};
    Series errors{"Estimated L1 error", "", SeriesStyle::LineAndMarkers, {}, {}};
    const auto add = [](Series& series, double spacing, std::optional<double> value) {
      if (value.value_or(0) <= 0) return;
      series.x.insert(series.x.begin(), spacing);
      series.y.insert(series.y.begin(), *value);
    };
    for (std::size_t k = 0; k < steps_.size(); ++k) {
      const GridChange& change = result_.changes[k];
      if (k == 0) add(errors, change.coarse_spacing, error(0));
      add(errors, change.fine_spacing, error(k + 1));
      if (steps_[k].trend != Trend::Rounding)
        add(differences, change.fine_spacing, change.difference);
    }
    return {result_.name, {"Cell width h", true}, {"Error", true}, {errors, differences}, {}};
  }

 private:
  [[nodiscard]] bool is(Trend trend) const {
    return !steps_.empty() && steps_.back().trend == trend;
  }

  const std::vector<SequenceGrid>& grids_;
  const TrackedResult& result_;
  std::vector<Extrapolation> steps_;  ///< From the grids up to each change.
};

/// Adds to a table's caption, and to the warnings, what they do not yet say of a result.
void add_remarks(Report& report, Table& table, const ResultEstimate& estimate,
                 const std::string& subject) {
  const auto say = [&](const std::string& sentence) {
    if (table.caption.find(sentence) == std::string::npos) table.caption += sentence;
  };
  say(estimate.caveat());
  std::string complaint = estimate.complaint(subject);
  if (complaint.empty()) return;
  const std::string warning = "cells: " + complaint;
  if (std::count(report.warnings.begin(), report.warnings.end(), warning) == 0) {
    report.warnings.push_back(warning);
  }
  if (complaint.rfind(subject, 0) == 0) return;  // The verdict in the table says so.
  complaint.front() = static_cast<char>(complaint.front() - 'a' + 'A');
  say(complaint + ". ");
}

void add_trimmed(Report& report, Table table) {
  table.caption.erase(table.caption.find_last_not_of(' ') + 1);
  report.tables.push_back(std::move(table));
}

}  // namespace

void add_estimates(Report& report, const GridSequence& sequence, int scheme_order) {
  Figure figure{"Estimated errors", "From the differences between successive grids.", {}};
  for (const TrackedResult& field : sequence.fields()) {
    const ResultEstimate estimate(sequence, field, scheme_order);
    Table table{"Estimated errors of " + field.name,
                "",
                {"N", "L1 difference", "Order", "Estimated L1 error", "Verdict"},
                estimate.rows(/*with_values=*/false)};
    add_remarks(report, table, estimate, "the field " + field.name);
    add_trimmed(report, std::move(table));
    figure.panels.push_back(estimate.panel());
  }
  if (!figure.panels.empty()) report.figures.push_back(std::move(figure));

  for (std::size_t solid = 0; solid < sequence.forces().size(); ++solid) {
    const std::string name = "solid " + std::to_string(solid);
    Table table{"Forces on " + name,
                "",
                {"Force", "N", "Value", "Difference", "Order", "Estimated error", "Verdict"},
                {}};
    for (const TrackedResult& force : sequence.forces()[solid]) {
      const ResultEstimate estimate(sequence, force, scheme_order);
      std::vector<std::vector<TableCell>> rows = estimate.rows(/*with_values=*/true);
      if (const std::optional<double> limit = estimate.limit()) {
        rows.push_back({text_cell("limit"), general_cell(*limit)});
      }
      for (std::vector<TableCell>& row : rows) {
        row.insert(row.begin(), text_cell(force.name));
        row.resize(table.columns.size());
        table.rows.push_back(std::move(row));
      }
      const std::string what = force.name == "moment" ? "moment" : "force along " + force.name;
      add_remarks(report, table, estimate, "the " + what + " on " + name);
    }
    add_trimmed(report, std::move(table));
  }
}

}  // namespace umsrd

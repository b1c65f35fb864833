// Pieces from which studies build their reports.
#pragma once

#include <span>
#include <string>

#include "umsrd/study.hpp"

namespace umsrd {

/// Number formats, with a decimal point in any locale: 2.438e-01, 0.86 and 0.00625.
std::string format_scientific(double value, int decimals);
std::string format_fixed(double value, int decimals);
std::string format_general(double value, int digits = 6);

/// A dash if it is unset.
TableCell error_cell(std::optional<double> error);
TableCell text_cell(std::string text);
TableCell scientific_cell(double value, int decimals = 3);
TableCell fixed_cell(double value, int decimals = 2);
TableCell general_cell(double value, int digits = 6);

/// The errors of one run of a convergence study.
struct GridError {
  int cells = 0;       ///< Along x.
  double spacing = 0;  ///< The length of the box over `cells`.
  /// Unset if the run diverged, or has no exact solution.
  std::optional<double> l1;
  std::optional<double> linf;
  std::optional<double> wall{};
};

GridError grid_error(const Simulation& simulation, int field = 0);

/// The q for which error = C h^q fits two errors on grids `refinement` times apart.
double observed_order(double coarse_error, double fine_error, double refinement);

/// The columns of error_table().
enum ErrorColumn {
  kCellsColumn,
  kSpacingColumn,
  kL1Column,
  kL1OrderColumn,
  kLinfColumn,
  kLinfOrderColumn
};

/// A row for each grid, coarsest first, with orders from the row above. It has no title.
Table error_table(std::span<const GridError> errors);

/// Cuts a series down to at most `limit` points (4 or more). Its ends stay, as do the lowest and
/// the highest point of each stretch, so that peaks and jumps survive.
Series thinned(Series series, std::size_t limit = 400);

}  // namespace umsrd

#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "umsrd/point.hpp"

namespace umsrd {

/// Named numbers that expressions may use.
using Parameters = std::map<std::string, double>;

/// A compiled formula in x, y and t. Immutable, cheap to copy, and safe to share among threads.
class Expression {
 public:
  /// A constant.
  explicit Expression(double value = 0, std::string key = {});

  /// Throws InputError, which names `key` and the column of the fault.
  explicit Expression(const std::string& text, const Parameters& parameters = {},
                      std::string key = {});

  /// The bilinear interpolant of an ESRI ASCII grid, given as its text. Cells with no data
  /// take the value `no_data`, or else NaN. Throws InputError, which names the line.
  static Expression from_raster(const std::string& text, std::string key = {},
                                std::optional<double> no_data = {});
  [[nodiscard]] bool is_raster() const;
  [[nodiscard]] std::optional<double> no_data() const;

  /// The value, which may be infinite or NaN. Allocates nothing.
  [[nodiscard]] double operator()(Point at, double time = 0) const;

  /// The value. Throws InputError, naming the key and the place, unless it is finite.
  [[nodiscard]] double finite_at(Point at, double time = 0) const;

  [[nodiscard]] bool depends_on_time() const;
  [[nodiscard]] bool depends_on_space() const;
  [[nodiscard]] bool is_constant() const { return !depends_on_time() && !depends_on_space(); }

  /// The formula as it was written; for a constant, digits that read back to the same double.
  [[nodiscard]] const std::string& text() const;
  /// Where in the problem file it came from.
  [[nodiscard]] const std::string& key() const;

 private:
  friend class ExpressionSampler;
  friend class ExpressionTracer;
  friend struct FunctionExpressions;
  friend struct RasterExpressions;
  struct Program;
  std::shared_ptr<const Program> program_;
};

/// Those of the parameters that a formula names. The formula need not be valid.
std::set<std::string> parameters_in(const std::string& text, const Parameters& parameters);

}  // namespace umsrd

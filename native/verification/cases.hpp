// The verification suite's cases, and what they share.
#pragma once

#include <functional>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

#include "umsrd/simulation.hpp"

namespace umsrd::verification {

/// A miss whose cause is known. A result that is worse than it was when that was found fails.
struct KnownMiss {
  std::string cause;
  double most_excess = 0;
};

/// A row of the table.
struct Check {
  std::string quantity;
  std::string result;
  std::string reference;
  std::string criterion;
  bool passes = false;
  double excess = std::numeric_limits<double>::infinity();  ///< The error over its limit.
  KnownMiss known{};

  [[nodiscard]] bool fails() const { return !passes && !(excess <= known.most_excess); }
};

using Checks = std::vector<Check>;
using Settings = std::vector<std::string>;

enum class Effort { Quick, Full };
enum class Cost { Fast, Slow };

struct Case {
  std::string name;
  std::string title;
  Cost cost = Cost::Fast;
  std::function<Checks(Effort)> run;
};

std::vector<Case> all_cases();
std::vector<Case> tube_cases();
std::vector<Case> gas_cases();
std::vector<Case> water_cases();
std::vector<Case> river_cases();
std::vector<Case> force_cases();
std::vector<Case> advection_cases();
std::vector<Case> moving_cases();
Case impulsive_starts();
Case random_motions();

/// That of every run at second order. It is set once, before any case starts.
inline Integrator chosen_integrator = Integrator::RungeKutta2;

struct Diverged : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Runs a problem to its end, at second order unless it says otherwise. Throws Diverged.
Simulation solve(const std::string& problem, const Settings& settings = {});

/// The same, with a call after each step of the last quarter of the run.
Simulation solve(const std::string& problem, const Settings& settings,
                 const std::function<void(const Simulation&)>& observe);

std::string setting(const std::string& key, double value);
std::string digits(double value, int count = 3);

/// Offsets of a shape from the grid, in cell widths.
std::vector<Point> placements(Effort effort);

/// The setting for nine small cells, from a half down to 1e-12, at intervals along a line.
std::string slivers(double first, double interval);

/// The volume whose center is nearest.
int volume_near(const Geometry& geometry, Point place);

/// Sum of V |value - reference| over sum of V |reference - level|.
double relative_error(const Simulation& simulation, const std::string& field,
                      const std::function<double(Point)>& reference, double level = 0);

/// A field of a run on a uniform grid, as its mean round a place over about `width`.
std::function<double(Point)> sampled(const Simulation& fine, const std::string& field,
                                     double width);

/// These judge the worst of some results.
Check within(std::string quantity, const std::vector<double>& results, double reference,
             double tolerance, const std::string& source);
Check at_most(std::string quantity, const std::vector<double>& results, double limit,
              std::string reference);
Check near_uncut(std::string quantity, const std::vector<double>& errors, double uncut_error);
Check order_at_least(std::string quantity, const std::vector<double>& orders, double least);

/// The root of an increasing function.
double bisect(const std::function<double(double)>& function, double low, double high);

}  // namespace umsrd::verification

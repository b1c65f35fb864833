// A problem: what a problem file holds. docs/problem-files.md describes each key.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "umsrd/error.hpp"
#include "umsrd/expression.hpp"
#include "umsrd/loops.hpp"
#include "umsrd/motion.hpp"
#include "umsrd/options.hpp"
#include "umsrd/point.hpp"
#include "umsrd/riemann.hpp"
#include "umsrd/side.hpp"
#include "umsrd/state_table.hpp"
#include "umsrd/timed_input.hpp"

namespace umsrd {

/// A cell shrunk to `fraction` of its width: in 1D, or in 2D for Update::PaperSweeps.
struct SmallCell {
  std::array<int, 2> index{};
  /// If set, the cell is the one that holds this point on the uncut grid, whatever the cell count.
  std::optional<Point> position;
  double fraction = 1;  ///< In (0, 1].
};

/// What small cells do to the length of a 1D mesh.
enum class Layout {
  Fit,      ///< Widths are scaled to keep the length.
  Shrink,   ///< The mesh gets shorter.
  Nominal,  ///< As Shrink, with data taken at the uncut centers.
};

struct Grid {
  int dimension = 1;
  Point lower{0, 0};
  Point upper{1, 1};
  std::array<int, 2> cells{100, 1};  ///< cells[1] is 1 in 1D.
  std::vector<SmallCell> small_cells;
  Layout layout = Layout::Fit;

  /// The column and row of a small cell.
  [[nodiscard]] std::array<int, 2> locate(const SmallCell& cell) const;
};

struct Circle {
  Point center;
  double radius = 1;
};

struct Polygon {
  std::vector<Point> vertices;  ///< In either winding.
  /// Holes and separate parts. What is inside an odd number of all the loops is solid.
  Loops other_loops{};

  [[nodiscard]] Loops loops() const {
    Loops all{vertices};
    all.insert(all.end(), other_loops.begin(), other_loops.end());
    return all;
  }
};

struct LevelSet {
  Expression function;  ///< Solid where negative.
};

struct Solid {
  std::variant<Circle, Polygon, LevelSet> shape;
  bool invert = false;  ///< Swaps inside and outside.
  std::optional<Motion> motion{};
  std::optional<Body> body{};
};

/// The equation by name. The equation itself checks its coefficients and field names.
struct Equation {
  std::string type = "advection";
  /// One expression for a scalar such as "gamma"; one per axis for "velocity".
  std::map<std::string, std::vector<Expression>> coefficients;
};

/// An expression for each field, by name.
using FieldData = std::map<std::string, Expression>;

/// The conditions from State on have values, in Boundaries::values.
enum class Boundary {
  Periodic,
  Wall,
  Outflow,
  Initial,
  Exact,
  FarField,     ///< Lets waves out, and holds the initial state far away.
  State,        ///< The fields outside, by name.
  Discharge,    ///< "value" is the inflow of shallow water per unit width.
  Depth,        ///< "value" is the depth, while the flow is subcritical.
  Pressure,     ///< "value" is the static pressure, while the flow is subsonic.
  Total,        ///< "p" and "rho" are those of a reservoir.
  NormalDepth,  ///< A river's outlet, by Manning's formula. "slope" is the bed's unless it is
                ///< given.
};

struct Boundaries {
  Boundary left = Boundary::Periodic;
  Boundary right = Boundary::Periodic;
  Boundary bottom = Boundary::Periodic;
  Boundary top = Boundary::Periodic;
  Boundary solids = Boundary::Wall;
  /// By axis, whether a problem file left both sides out. A solid that meets them gets a warning.
  std::array<bool, 2> periodic_by_default{};
  std::array<FieldData, 4> values{};  ///< By Side, for the conditions that have any.

  [[nodiscard]] Boundary on(Side side) const {
    return std::array{left, right, bottom, top, solids}[static_cast<std::size_t>(side)];
  }
};

/// When the state is averaged over neighborhoods ahead of the update.
enum class Premerge {
  Active,     ///< Once, as far as the stabilizer is switched on for a trial update.
  All,        ///< Once, fully.
  None,       ///< Never.
  EveryStep,  ///< Fully before each step: the operator of the paper's theorem.
};

/// The cell whose size sets the time step.
enum class CflCell { Uncut, Smallest };

enum class Update {
  FiniteVolume,
  PaperSweeps,  ///< The x and y sweeps of the paper's Experiment 7, which do not conserve.
};

struct Scheme {
  int order = 1;     ///< 1 or 2.
  double cfl = 0.5;  ///< Positive.
  CflCell cfl_cell = CflCell::Uncut;
  Limiter limiter = Limiter::MonotonizedCentral;
  Premerge premerge = Premerge::Active;
  Update update = Update::FiniteVolume;
  /// In a 1D problem file the defaults are neighborhood Left and target_fraction 1.
  RedistributionOptions redistribution;
  bool low_mach = false;  ///< Corrects the flux of a gas for slow flow.
  Integrator integrator = Integrator::RungeKutta2;
  NumericalFlux flux = NumericalFlux::Default;
  /// For Stabilizer::UmSrd, a formula for s in eta, update, alpha, tau, p, epsilon and the
  /// parameters. If it is empty, s is the paper's.
  std::string blend{};
};

/// A point at which the fields are recorded.
struct Gauge {
  std::string name;
  Point position;
};

/// The stream and the length that turn forces into coefficients.
struct ForceReference {
  double density = 1;  ///< For water, the depth.
  Point velocity{1, 0};
  double length = 1;
  Point center{};  ///< Of the moment.
};

struct Problem {
  std::string title;
  std::string description;
  /// The values that the expressions were compiled with.
  Parameters parameters;
  Grid grid;
  std::vector<Solid> solids;
  Equation equation;
  FieldData initial;
  FieldData exact;  ///< May be empty.
  Boundaries boundary;
  Scheme scheme;
  /// Exactly one of the two is set.
  std::optional<double> end_time;
  std::optional<std::int64_t> steps;
  /// If set, the run stops early once Summary::residual is this small.
  std::optional<double> steady_tolerance{};
  /// If set, `initial` and `exact` follow from it: parse_problem() and a Simulation fill them in.
  /// Expressions that a program puts there take its place.
  std::optional<RiemannProblem> riemann{};
  std::vector<TimedInput> inputs{};  ///< In order of time.
  std::vector<Gauge> gauges{};
  std::optional<ForceReference> reference{};
  /// If set, the run stops early once the forces keep within this share of the largest of them.
  std::optional<double> force_tolerance{};
  /// If set, the run starts from it. Sides that use the initial data take `initial`, if that is
  /// given.
  std::optional<StateTable> initial_table{};
};

/// Larger problem files and outlines are refused, so no caller need read beyond one byte more.
inline constexpr std::size_t max_file_bytes = std::size_t{8} << 20U;
/// The same for a StateTable.
inline constexpr std::size_t max_table_bytes = std::size_t{256} << 20U;

/// The bytes of a file that a problem names, as {"outline": "wing.dat"} does. Throws InputError.
using FileReader = std::function<std::string(const std::string& name)>;

/// Reads a problem file, in UTF-8 or UTF-16, then applies settings such as "scheme.cfl=0.9".
/// Without `read_file`, a problem that names a file is refused. Throws InputError.
Problem parse_problem(std::string_view text, const std::vector<std::string>& settings = {},
                      const FileReader& read_file = {});

/// A problem file that is to be read under many settings, as in a sweep. It and the files that it
/// names are parsed only once. Cheap to copy, and safe to share among threads.
class ProblemFile {
 public:
  /// Keeps `read_file`. Throws InputError if the text is not JSON.
  explicit ProblemFile(std::string_view text, FileReader read_file = {});

  /// What parse_problem() gives for these settings. Throws InputError.
  [[nodiscard]] Problem with(const std::vector<std::string>& settings) const;

 private:
  struct Contents;
  std::shared_ptr<Contents> contents_;
};

/// A problem file as plain JSON with the settings applied. Unlike to_json(), it keeps expressions
/// and adds no defaults; nor does it check what the keys mean. Throws InputError.
std::string tidy_problem(std::string_view text, const std::vector<std::string>& settings = {});

/// The loops of an outline file, as a Polygon takes them. The file is a table of points, such as an
/// airfoil's, or SVG or GeoJSON. Throws InputError, which names the line.
Loops parse_loops(std::string_view bytes);

/// The same for a file that has one loop. That of a table may cross itself.
std::vector<Point> parse_outline(std::string_view bytes);

/// Throws InputError if a value is out of range or at odds with another.
void validate(const Problem& problem);

/// A problem file with every default spelled out. parse_problem() reads it back unchanged.
std::string to_json(const Problem& problem);

std::vector<std::string> preset_names();

/// The problem file of a preset. Throws InputError for an unknown name.
std::string_view preset_text(std::string_view name);

inline Problem preset(std::string_view name, const std::vector<std::string>& settings = {}) {
  return parse_problem(preset_text(name), settings);
}

/// The name that a problem file uses, such as "um-srd".
std::string_view name_of(Stabilizer stabilizer);

}  // namespace umsrd

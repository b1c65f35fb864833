// The update of Experiment 7, on a periodic grid in which a cell keeps a fraction alpha of its
// height:
//
//   x sweep:  w  = u - (a_x dt / h) (u - u_west)
//   y sweep:  U* = w - (a_y dt / (alpha h)) (w - w_south)
//
// The small cell's side faces are shorter than its neighbors', so the x sweep does not conserve.
// That is why this update is kept out of the general solver.
#include "scheme/paper_sweeps.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "scheme/band/band.hpp"

namespace umsrd {
namespace {

void require_for_sweeps(bool holds, const std::string& key, const std::string& need) {
  if (!holds) throw InputError(key, "the paper's sweeps (scheme.update) need " + need);
}

Point sweep_velocity(const Equation& equation) {
  const std::string need = "a constant velocity of two components, neither negative";
  for (const auto& coefficient : equation.coefficients) {
    require_for_sweeps(coefficient.first == "velocity", "equation." + coefficient.first,
                       need + ", and no other coefficient");
  }
  const auto found = equation.coefficients.find("velocity");
  require_for_sweeps(found != equation.coefficients.end() && found->second.size() == 2,
                     "equation.velocity", need);
  const auto component = [&](int axis) {
    const Expression& speed = found->second[axis];
    require_for_sweeps(speed.is_constant() && speed.finite_at({}) >= 0,
                       "equation.velocity[" + std::to_string(axis) + "]", need);
    return speed({});
  };
  return {component(0), component(1)};
}

void check_sweepable(const Problem& problem) {
  require_for_sweeps(problem.equation.type == "advection", "equation.type", "advection");
  require_for_sweeps(problem.solids.empty(), "solids", "a grid without solids");
  require_for_sweeps(problem.scheme.order == 1, "scheme.order", "order 1");
  require_for_sweeps(problem.boundary.left == Boundary::Periodic, "boundary.left",
                     "periodic sides");
  require_for_sweeps(problem.boundary.bottom == Boundary::Periodic, "boundary.bottom",
                     "periodic sides");
  require_for_sweeps(!problem.initial_table, "initial.table", "a formula");
  const std::string need = "the field u, and no other";
  for (const auto& data : problem.initial) {
    require_for_sweeps(data.first == "u", "initial." + data.first, need);
  }
  for (const auto& data : problem.exact) {
    require_for_sweeps(data.first == "u", "exact." + data.first, need);
  }
  require_for_sweeps(!problem.initial.empty(), "initial.u", need);
}

/// The cell keeps its uncut center and its four faces. Shortening the top one turns the wall normal
/// downward, so that it merges with the cell below.
CutVolume lowered_cell(const Mesh& uncut, CellIndex cell, double fraction) {
  const VolumeId id = first_volume(cell);
  std::vector<Face> faces = uncut.faces_of(id);
  for (Face& face : faces) {
    if (face.side == Side::Top) face.length *= fraction;
  }
  const auto& [x, y] = uncut.lattice().edges;
  const auto [column, row] = uncut.place_of(cell);
  const double left = x[column];
  const double right = x[column + 1];
  const double bottom = y[row];
  const double top = bottom + fraction * uncut.lattice().spacing.y;
  const std::vector<Point> outline{{left, bottom}, {right, bottom}, {right, top}, {left, top}};
  return {id, cell, fraction, uncut.centroid(id), std::move(faces), {outline}};
}

/// The larger of `largest` and |value|, where NaN counts as infinite.
double larger_magnitude(double largest, double value) {
  if (__builtin_expect_with_probability(std::abs(value) <= largest, 1, 1.0)) return largest;
  return std::isnan(value) ? std::numeric_limits<double>::infinity() : std::abs(value);
}

class Sweeps final : public BaseScheme {
 public:
  Sweeps(const Mesh& mesh, Point velocity, Expression initial)
      : mesh_(mesh),
        velocity_(velocity),
        rate_{velocity.x / mesh.lattice().spacing.x, velocity.y / mesh.lattice().spacing.y},
        initial_(std::move(initial)),
        band_(band_volumes(mesh, {0, 0})),
        row_(mesh.columns()),
        row_below_(mesh.columns()) {}

  const ByBand<VolumeId>& band() const override { return band_; }

  State initial_state() const override {
    State state(1, ByVolume<double>(mesh_.id_count()));
    for (const VolumeId id : mesh_.ids()) state[0][id] = initial_.finite_at(mesh_.sample_point(id));
    return state;
  }

  ByVolume<double> field(const State& state, int field) const override { return state[field]; }

  FlowScales scales_of(const State& state, std::span<const VolumeId> ids,
                       bool /*needs_rate*/) const override {
    double largest = 0;
    for (const VolumeId id : ids) largest = larger_magnitude(largest, state[0][id]);
    return {0, largest};
  }

  FlowScales scales_at(double /*time*/) override { return {rate_.x + rate_.y, 0}; }

  void start_interior(const Stage& stage) override {
    largest_ = sweep_interior(stage.from[0], stage.to[0], stage.time_step * rate_);
  }
  FlowScales finish_interior() override { return {0, largest_}; }

  void balance_band(const Stage& stage, std::span<double> balance,
                    BudgetEntry& /*entry*/) override {
    const ByVolume<double>& u = stage.from[0];
    const Point courant = stage.time_step * rate_;
    for (const BandIndex volume : band_.indices()) {
      const VolumeId id = band_[volume];
      const double x_change = -courant.x * (u[id] - u[beside(id, -1, 0)]);
      const double y_jump = swept(u, id, courant.x) - swept(u, beside(id, 0, -1), courant.x);
      balance[value_of(volume)] = mesh_.fraction(id) * x_change - courant.y * y_jump;
    }
  }

  VolumeFluxes fluxes_of(VolumeId id, const Stage& stage) override {
    const ByVolume<double>& u = stage.from[0];
    const Point spacing = mesh_.lattice().spacing;
    VolumeFluxes fluxes{mesh_.faces_of(id), {}, {}};
    for (Face& face : fluxes.faces) {
      const double speed = dot(velocity_, face.normal);
      const VolumeId upwind = speed < 0 ? face.neighbor : id;
      const bool in_x_sweep = face.normal.x != 0;
      face.length = in_x_sweep ? mesh_.fraction(id) * spacing.y : spacing.x;
      const double value = in_x_sweep ? u[upwind] : swept(u, upwind, stage.time_step * rate_.x);
      fluxes.values.push_back({speed * value});
      fluxes.speeds.push_back(std::abs(speed));
    }
    return fluxes;
  }

 private:
  VolumeId beside(VolumeId id, int right, int up) const {
    return first_volume(mesh_.cell_beside(mesh_.cell_of(id), right, up));
  }

  /// One cell after the x sweep.
  double swept(const ByVolume<double>& u, VolumeId id, double courant) const {
    return u[id] - courant * (u[id] - u[beside(id, -1, 0)]);
  }

  /// Fills row_ with a row after the x sweep.
  void sweep_row(const ByVolume<double>& u, int row, double courant) {
    const int columns = mesh_.columns();
    const VolumeId first = first_volume(mesh_.cell_at(0, row));
    const double* const cells = &u[first];
    row_[0] = swept(u, first, courant);
    for (int i = 1; i < columns; ++i) row_[i] = cells[i] - courant * (cells[i] - cells[i - 1]);
  }

  /// Returns the largest magnitude of the result.
  double sweep_interior(const ByVolume<double>& u, ByVolume<double>& next, Point courant) {
    const int columns = mesh_.columns();
    auto skipped = band_.begin();
    double largest = 0;
    sweep_row(u, mesh_.rows() - 1, courant.x);
    for (int row = 0; row < mesh_.rows(); ++row) {
      std::swap(row_, row_below_);
      sweep_row(u, row, courant.x);
      const int first = row * columns;
      double* const result = next.data() + first;
      for (int column = 0; column < columns; ++column) {
        const bool meets_band = skipped != band_.end() && value_of(*skipped) < first + columns;
        const int stop = meets_band ? value_of(*skipped++) - first : columns;
        for (; column < stop; ++column) {
          const double value = row_[column] - courant.y * (row_[column] - row_below_[column]);
          result[column] = value;
          largest = larger_magnitude(largest, value);
        }
      }
    }
    return largest;
  }

  const Mesh& mesh_;
  Point velocity_;
  Point rate_;  ///< Speed over spacing, by axis.
  Expression initial_;
  ByBand<VolumeId> band_;
  double largest_ = 0;
  std::vector<double> row_;
  std::vector<double> row_below_;
};

class SweepSolver final : public Solver {
 public:
  explicit SweepSolver(const Problem& problem) : problem_(problem) {
    equation_.components = equation_.fields = {"u"};
  }

  const EquationDescription& equation() const override { return equation_; }
  bool is_admissible(std::span<const double> u) const override { return std::isfinite(u[0]); }
  std::string fault(std::span<const double> /*u*/) const override { return "u is not finite"; }

  std::unique_ptr<BaseScheme> on(const Mesh& mesh, const BaseScheme* /*previous*/) override {
    return std::make_unique<Sweeps>(mesh, sweep_velocity(problem_.equation),
                                    problem_.initial.at("u"));
  }

 private:
  const Problem& problem_;
  EquationDescription equation_;
};

}  // namespace

Mesh mesh_lowered_cells(const Problem& problem) {
  check_sweepable(problem);
  const Grid& grid = problem.grid;
  Lattice lattice = uniform_lattice(problem);
  ByCell<CellKind> kinds(static_cast<std::size_t>(grid.cells[0]) * grid.cells[1], CellKind::Full);
  const Mesh uncut(lattice, kinds, {});
  std::vector<CutVolume> small_cells;
  for (const SmallCell& small : grid.small_cells) {
    if (small.fraction == 1) continue;
    const auto [column, row] = grid.locate(small);
    const CellIndex cell = uncut.cell_at(column, row);
    kinds[cell] = CellKind::Cut;
    small_cells.push_back(lowered_cell(uncut, cell, small.fraction));
  }
  return {std::move(lattice), std::move(kinds), std::move(small_cells)};
}

std::unique_ptr<Solver> make_paper_sweeps(const Problem& problem) {
  return std::make_unique<SweepSolver>(problem);
}

}  // namespace umsrd

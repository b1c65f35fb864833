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
CutVolume lowered_cell(const Mesh& uncut, int cell, double fraction) {
  std::vector<Face> faces = uncut.faces_of(cell);
  for (Face& face : faces) {
    if (face.side == Side::Top) face.length *= fraction;
  }
  const auto& [x, y] = uncut.lattice().edges;
  const double left = x[cell % uncut.columns()];
  const double right = x[cell % uncut.columns() + 1];
  const double bottom = y[cell / uncut.columns()];
  const double top = bottom + fraction * uncut.lattice().spacing.y;
  const std::vector<Point> outline{{left, bottom}, {right, bottom}, {right, top}, {left, top}};
  return {cell, cell, fraction, uncut.centroid(cell), std::move(faces), {outline}};
}

Mesh mesh_lowered_cells(const Problem& problem) {
  const Grid& grid = problem.grid;
  Lattice lattice = uniform_lattice(problem);
  std::vector<CellKind> kinds(static_cast<std::size_t>(grid.cells[0]) * grid.cells[1],
                              CellKind::Full);
  const Mesh uncut(lattice, kinds, {});
  std::vector<CutVolume> small_cells;
  for (const SmallCell& small : grid.small_cells) {
    if (small.fraction == 1) continue;
    const auto [column, row] = grid.locate(small);
    const int cell = row * grid.cells[0] + column;
    kinds[cell] = CellKind::Cut;
    small_cells.push_back(lowered_cell(uncut, cell, small.fraction));
  }
  return {std::move(lattice), std::move(kinds), std::move(small_cells)};
}

/// The larger of `largest` and |value|, where NaN counts as infinite.
double larger_magnitude(double largest, double value) {
  if (std::abs(value) <= largest) return largest;
  return std::isnan(value) ? std::numeric_limits<double>::infinity() : std::abs(value);
}

class Sweeps final : public BaseScheme {
 public:
  Sweeps(const Mesh& mesh, Point velocity, Expression initial)
      : mesh_(mesh),
        velocity_(velocity),
        rate_{velocity.x / mesh.lattice().spacing.x, velocity.y / mesh.lattice().spacing.y},
        initial_(std::move(initial)),
        row_(mesh.columns()),
        row_below_(mesh.columns()) {
    for (const CutVolume& small : mesh.cut_volumes()) {
      for (int up = -2; up <= 2; ++up) {
        for (int right = -2; right <= 2; ++right) {
          listed_.push_back(mesh.cell_beside(small.cell, right, up));
        }
      }
    }
    std::sort(listed_.begin(), listed_.end());
    listed_.erase(std::unique(listed_.begin(), listed_.end()), listed_.end());
  }

  const std::vector<std::string>& field_names() const override { return names_; }
  const std::vector<std::string>& component_names() const override { return names_; }
  const std::vector<int>& listed() const override { return listed_; }

  State initial_state() const override {
    State state(1, std::vector<double>(mesh_.id_count()));
    for (int id = 0; id < mesh_.id_count(); ++id) {
      state[0][id] = initial_.finite_at(mesh_.sample_point(id));
    }
    return state;
  }

  std::vector<double> field(const State& state, int field) const override { return state[field]; }

  const char* fault(std::span<const double> conserved) const override {
    return std::isfinite(conserved[0]) ? nullptr : "u is not finite";
  }

  void balance_listed(const Stage& stage, std::span<double> balance,
                      std::span<double> /*inflow*/) override {
    const std::vector<double>& u = stage.from[0];
    const Point courant = stage.time_step * rate_;
    for (std::size_t k = 0; k < listed_.size(); ++k) {
      const int id = listed_[k];
      const double x_change = -courant.x * (u[id] - u[mesh_.cell_beside(id, -1, 0)]);
      const double y_jump =
          swept(u, id, courant.x) - swept(u, mesh_.cell_beside(id, 0, -1), courant.x);
      balance[k] = mesh_.fraction(id) * x_change - courant.y * y_jump;
    }
  }

  Survey advance_plain(const Stage& stage, const std::function<Survey()>& meanwhile) override {
    const Point courant = stage.time_step * rate_;
    const int columns = mesh_.columns();
    auto next_listed = listed_.begin();
    double largest = 0;
    sweep_row(stage.from[0], mesh_.rows() - 1, courant.x);
    for (int row = 0; row < mesh_.rows(); ++row) {
      std::swap(row_, row_below_);
      sweep_row(stage.from[0], row, courant.x);
      const int first = row * columns;
      double* const result = stage.to[0].data() + first;
      for (int column = 0; column < columns; ++column) {
        const bool meets_listed = next_listed != listed_.end() && *next_listed < first + columns;
        const int stop = meets_listed ? *next_listed++ - first : columns;
        for (; column < stop; ++column) {
          const double value = row_[column] - courant.y * (row_[column] - row_below_[column]);
          result[column] = value;
          largest = larger_magnitude(largest, value);
        }
      }
    }
    return {0, larger_magnitude(largest, meanwhile().magnitude)};
  }

  Survey survey(const State& state, std::span<const int> ids) const override {
    double largest = 0;
    for (const int id : ids) largest = larger_magnitude(largest, state[0][id]);
    return {0, largest};
  }

  Survey survey_prescribed(double /*time*/) override { return {rate_.x + rate_.y, 0}; }
  bool prescribed_rate_varies() const override { return false; }

  Fluxes fluxes_of(int id, const State& state, double /*time*/, double time_step) override {
    const std::vector<double>& u = state[0];
    const Point spacing = mesh_.lattice().spacing;
    Fluxes fluxes{{}, rate_.x + rate_.y};
    for (const Face& face : mesh_.faces_of(id)) {
      const double speed = dot(velocity_, face.normal);
      const int upwind = speed < 0 ? face.neighbor : id;
      const bool in_x_sweep = face.normal.x != 0;
      const double length = in_x_sweep ? mesh_.fraction(id) * spacing.y : spacing.x;
      const double value = in_x_sweep ? u[upwind] : swept(u, upwind, time_step * rate_.x);
      fluxes.faces.push_back(
          {face.neighbor, std::nullopt, length, face.center(), face.normal, {speed * value}});
    }
    return fluxes;
  }

 private:
  /// One cell after the x sweep.
  double swept(const std::vector<double>& u, int id, double courant) const {
    return u[id] - courant * (u[id] - u[mesh_.cell_beside(id, -1, 0)]);
  }

  /// Fills row_ with a row after the x sweep.
  void sweep_row(const std::vector<double>& u, int row, double courant) {
    const int columns = mesh_.columns();
    const int first = row * columns;
    const double* const cells = u.data() + first;
    row_[0] = swept(u, first, courant);
    for (int i = 1; i < columns; ++i) row_[i] = cells[i] - courant * (cells[i] - cells[i - 1]);
  }

  const Mesh& mesh_;
  Point velocity_;
  Point rate_;  ///< Speed over spacing, by axis.
  Expression initial_;
  std::vector<std::string> names_{"u"};
  std::vector<int> listed_;
  std::vector<double> row_;
  std::vector<double> row_below_;
};

}  // namespace

Discretization discretize_paper_sweeps(const Problem& problem) {
  check_sweepable(problem);
  const Point velocity = sweep_velocity(problem.equation);
  auto mesh = std::make_unique<const Mesh>(mesh_lowered_cells(problem));
  auto scheme = std::make_unique<Sweeps>(*mesh, velocity, problem.initial.at("u"));
  return {std::move(mesh), std::move(scheme)};
}

}  // namespace umsrd

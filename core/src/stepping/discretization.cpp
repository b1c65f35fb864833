#include "stepping/discretization.hpp"

#include <algorithm>
#include <cmath>

#include "problem/blend_formula.hpp"
#include "scheme/band/band.hpp"
#include "scheme/paper_sweeps.hpp"

namespace umsrd {
namespace {

/// By closure, the walls' inward normal is the sum of length * normal over the other faces. Where
/// walls face each other and cancel, what is left is rounding, and there is no normal.
Point wall_normal(const Mesh& mesh, VolumeId id) {
  if (mesh.dimension() == 1) return {-1, 0};
  Point normal;
  double perimeter = 0;
  mesh.for_each_face(id, [&](const Face& face) {
    if (face.side == Side::Solids) return;
    normal = normal + face.length * face.normal;
    perimeter += face.length;
  });
  return std::abs(normal.x) + std::abs(normal.y) > 1e-9 * perimeter ? normal : Point{};
}

/// The band as redistribution sees it.
std::vector<Volume> band_graph(const Mesh& mesh, const BaseScheme& scheme,
                               const Boundaries& boundaries) {
  const ByBand<VolumeId>& band = scheme.band();
  // The rest of the band runs along the box, and must not widen the stencils there.
  VolumeMap near_cuts;
  near_cuts.reserve(band.size());
  std::vector<int> places;
  for (auto next = band.begin(); const VolumeId id : band_volumes(mesh, {0, 0})) {
    near_cuts.add(id);
    next = std::find(next, band.end(), id);
    places.push_back(static_cast<int>(next - band.begin()));
  }
  std::vector<Volume> volumes;
  volumes.reserve(band.size());
  for (const VolumeId id : band) {
    Volume& volume = volumes.emplace_back();
    volume.fraction = mesh.fraction(id);
    volume.elevation = scheme.elevation(id);
    if (volume.fraction < 1) {
      volume.wall_normal = wall_normal(mesh, id);
      mesh.for_each_face(id,
                         [&](const Face& face) { volume.perimeter += mesh.length_in_cells(face); });
    }
    for (const MeshLink& mirror : mirrors_of(mesh, boundaries, id)) {
      volume.mirrors.push_back({0, mirror.step, mirror.displacement});
    }
    volume.links.reserve(4);
    for_each_link(mesh, id, [&](const MeshLink& link) {
      const int near = near_cuts.find(link.neighbor);
      if (near != VolumeMap::kAbsent)
        volume.links.push_back({places[near], link.step, link.displacement});
    });
  }
  return volumes;
}

StateModel state_model(const Scheme& options, const Solver& solver) {
  const EquationDescription& equation = solver.equation();
  StateModel model{static_cast<int>(equation.components.size()), options.order, options.limiter};
  model.has_momentum = equation.has_momentum;
  if (!equation.positive_fields.empty()) {
    model.admissible = [&solver](auto state) { return solver.is_admissible(state); };
  }
  return model;
}

double uncut_cfl(const Scheme& options, const Mesh& mesh) {
  double fraction = 1;
  for (const CutVolume& volume : mesh.cut_volumes()) {
    if (options.cfl_cell == CflCell::Smallest) fraction = std::min(fraction, volume.fraction);
  }
  return options.cfl * fraction;
}

void use_blend_formula(const Problem& problem, Redistributor& redistributor, bool is_first) {
  if (problem.scheme.blend.empty() || redistributor.stabilizer() != Stabilizer::UmSrd) return;
  const BlendFormula formula(problem);
  std::vector<double> alphas;
  for (const Neighborhood& neighborhood : redistributor.neighborhoods()) {
    alphas.push_back(redistributor.averaging().fractions[neighborhood.owner]);
    if (is_first) formula.check(alphas.back());
  }
  redistributor.replace_shutoff([formula, alphas](std::size_t j, const Activity& activity) {
    return formula(activity.max_update, alphas[j]);
  });
}

}  // namespace

std::unique_ptr<const Mesh> make_mesh(const Problem& problem) {
  validate(problem);
  if (problem.scheme.update == Update::PaperSweeps)
    return std::make_unique<Mesh>(mesh_lowered_cells(problem));
  return std::make_unique<Mesh>(problem.grid.dimension == 1 ? mesh_line(problem)
                                                            : mesh_plane(problem));
}

std::unique_ptr<Solver> make_solver(const Problem& problem, const Mesh& first,
                                    const Execution& execution) {
  if (execution.threads < 0) throw InputError("threads", "cannot be negative");
  if (execution.vector_width < 0) throw InputError("vector_width", "cannot be negative");
  return problem.scheme.update == Update::PaperSweeps
             ? make_paper_sweeps(problem)
             : make_finite_volume(problem, first, execution);
}

Discretization::Discretization(const Problem& problem, Solver& run_solver,
                               std::unique_ptr<const Mesh> on_mesh, const Discretization* previous)
    : solver(&run_solver),
      boundaries(&problem.boundary),
      mesh(std::move(on_mesh)),
      scheme_(run_solver.on(*mesh, previous != nullptr ? previous->scheme_.get() : nullptr)),
      redistributor(band_graph(*mesh, *scheme_, problem.boundary), problem.scheme.redistribution,
                    state_model(problem.scheme, *solver), equation().medium),
      cfl(uncut_cfl(problem.scheme, *mesh)),
      band_result_(redistributor.make_pass().state) {
  scheme_->use_neighborhoods(redistributor.averaging());
  use_blend_formula(problem, redistributor, previous == nullptr);
}

const Numbering& Discretization::numbering() const {
  return numbering_ ? *numbering_ : numbering_.emplace(*mesh);
}

const std::vector<Neighborhood>& Discretization::neighborhoods() const {
  if (neighborhoods_) return *neighborhoods_;
  std::vector<Neighborhood>& numbered = neighborhoods_.emplace(redistributor.neighborhoods());
  for (Neighborhood& neighborhood : numbered) {
    for (int& member : neighborhood.members)
      member = numbering().number_of(band()[BandIndex{member}]);
    neighborhood.owner = neighborhood.members.front();
  }
  return numbered;
}

FlowScales Discretization::redistribute(const Stage& stage, Pass& pass, BudgetEntry& entry) {
  gather(stage.from, pass.state);
  const ByBand<VolumeId>& band = scheme_->band();
  pass.is_driven.assign(entry.parcels.empty() || !equation().has_momentum ? 0 : band.size(), 0);
  for (const Parcel& parcel : entry.parcels) {
    if (parcel.size != 0 && !pass.is_driven.empty())
      pass.is_driven[std::lower_bound(band.begin(), band.end(), parcel.id) - band.begin()] = 1;
  }
  redistributor.apply(pass, band_result_.values);
  for (std::size_t c = 0; c < stage.to.size(); ++c) {
    for (const BandIndex i : band.indices()) stage.store(c, band[i], band_result_(value_of(i), c));
  }
  for (std::size_t c = 0; c < entry.walls.size(); ++c) {
    entry.walls[c] += mesh->uncut_size() * pass.reflected[c];
  }
  return scheme_->scales_of(stage.to, scheme_->band(), stage.needs_rate);
}

void Discretization::redo_at_first_order(const Stage& stage, Pass& pass, BudgetEntry& entry) {
  scheme_->redo_interior(stage);
  scheme_->balance_band(stage, pass.balance.values, entry);
  redistribute(stage, pass, entry);
}

void Discretization::premerge(State& state, Pass& pass, bool is_trial) {
  gather(state, pass.state);
  redistributor.premerge(pass, is_trial, band_result_.values);
  scatter(band_result_, state);
}

void Discretization::gather(const State& state, States& values) const {
  const ByBand<VolumeId>& band = scheme_->band();
  for (std::size_t c = 0; c < state.size(); ++c) {
    for (const BandIndex i : band.indices()) values(value_of(i), c) = state[c][band[i]];
  }
}

void Discretization::scatter(const States& values, State& state) const {
  const ByBand<VolumeId>& band = scheme_->band();
  for (std::size_t c = 0; c < state.size(); ++c) {
    for (const BandIndex i : band.indices()) state[c][band[i]] = values(value_of(i), c);
  }
}

}  // namespace umsrd

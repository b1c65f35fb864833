#include "stepping/discretization.hpp"

#include <algorithm>
#include <cmath>

#include "scheme/band/band.hpp"
#include "scheme/paper_sweeps.hpp"

namespace umsrd {
namespace {

Mesh checked_mesh(const Problem& problem, const Execution& execution) {
  validate(problem);
  if (execution.threads < 0) throw InputError("threads", "cannot be negative");
  if (execution.vector_width < 0) throw InputError("vector_width", "cannot be negative");
  if (problem.scheme.update == Update::PaperSweeps) return mesh_lowered_cells(problem);
  return problem.grid.dimension == 1 ? mesh_line(problem) : mesh_plane(problem);
}

/// By closure, the walls' inward normal is the sum of length * normal over the other faces. Where
/// walls face each other and cancel, what is left is rounding, and there is no normal.
Point wall_normal(const Mesh& mesh, VolumeId id) {
  if (mesh.dimension() == 1) return {-1, 0};
  Point normal;
  double perimeter = 0;
  for (const Face& face : mesh.faces_of(id)) {
    if (face.side == Side::Solids) continue;
    normal = normal + face.length * face.normal;
    perimeter += face.length;
  }
  return std::abs(normal.x) + std::abs(normal.y) > 1e-9 * perimeter ? normal : Point{};
}

/// The band as redistribution sees it.
std::vector<Volume> band_graph(const Mesh& mesh, const BaseScheme& scheme,
                               const Boundaries& boundaries) {
  const ByBand<VolumeId>& band = scheme.band();
  // The rest of the band runs along the box, and must not widen the stencils there.
  const ByBand<VolumeId> near_cuts = band_volumes(mesh, {0, 0});
  std::vector<Volume> volumes;
  volumes.reserve(band.size());
  for (const VolumeId id : band) {
    Volume& volume = volumes.emplace_back();
    volume.fraction = mesh.fraction(id);
    volume.elevation = scheme.elevation(id);
    if (volume.fraction < 1) {
      volume.wall_normal = wall_normal(mesh, id);
      for (const Face& face : mesh.faces_of(id)) volume.perimeter += mesh.length_in_cells(face);
    }
    for (const MeshLink& mirror : mirrors_of(mesh, boundaries, id)) {
      volume.mirrors.push_back({0, mirror.step, mirror.displacement});
    }
    for (const MeshLink& link : links_of(mesh, id)) {
      if (!std::binary_search(near_cuts.begin(), near_cuts.end(), link.neighbor)) continue;
      const auto found = std::lower_bound(band.begin(), band.end(), link.neighbor);
      volume.links.push_back(
          {static_cast<int>(found - band.begin()), link.step, link.displacement});
    }
  }
  return volumes;
}

StateModel state_model(const Scheme& options, const BaseScheme& scheme) {
  StateModel model{static_cast<int>(scheme.equation().components.size()), options.order,
                   options.limiter};
  model.has_momentum = scheme.equation().has_momentum;
  if (!scheme.equation().positive_fields.empty()) {
    model.admissible = [&scheme](auto state) { return scheme.is_admissible(state); };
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

}  // namespace

Discretization::Discretization(const Problem& problem, const Execution& execution)
    : mesh(std::make_unique<Mesh>(checked_mesh(problem, execution))),
      scheme(problem.scheme.update == Update::PaperSweeps
                 ? make_paper_sweeps(problem, *mesh)
                 : make_finite_volume(problem, *mesh, execution)),
      numbering(*mesh),
      redistributor(band_graph(*mesh, *scheme, problem.boundary), problem.scheme.redistribution,
                    state_model(problem.scheme, *scheme), scheme->equation().medium),
      neighborhoods(redistributor.neighborhoods()),
      cfl(uncut_cfl(problem.scheme, *mesh)),
      band_result_(redistributor.make_pass().state) {
  scheme->use_neighborhoods(redistributor.averaging());
  for (Neighborhood& neighborhood : neighborhoods) {
    for (int& member : neighborhood.members) {
      member = numbering.number_of(scheme->band()[BandIndex{member}]);
    }
    neighborhood.owner = neighborhood.members.front();
  }
}

Maxima Discretization::redistribute(const Stage& stage, Pass& pass, BudgetEntry& entry) {
  gather(stage.from, pass.state);
  redistributor.apply(pass, band_result_.values);
  const ByBand<VolumeId>& band = scheme->band();
  for (std::size_t c = 0; c < stage.to.size(); ++c) {
    for (const BandIndex i : band.indices()) stage.store(c, band[i], band_result_(value_of(i), c));
  }
  for (std::size_t c = 0; c < entry.walls.size(); ++c) {
    entry.walls[c] += mesh->uncut_size() * pass.reflected[c];
  }
  return scheme->maxima(stage.to, scheme->band(), stage.needs_rate);
}

void Discretization::redo_at_first_order(const Stage& stage, Pass& pass, BudgetEntry& entry) {
  scheme->redo_interior(stage);
  scheme->balance_band(stage, pass.balance.values, entry);
  redistribute(stage, pass, entry);
}

void Discretization::premerge(State& state, Pass& pass, bool is_trial) {
  gather(state, pass.state);
  redistributor.premerge(pass, is_trial, band_result_.values);
  scatter(band_result_, state);
}

void Discretization::gather(const State& state, States& values) const {
  const ByBand<VolumeId>& band = scheme->band();
  for (std::size_t c = 0; c < state.size(); ++c) {
    for (const BandIndex i : band.indices()) values(value_of(i), c) = state[c][band[i]];
  }
}

void Discretization::scatter(const States& values, State& state) const {
  const ByBand<VolumeId>& band = scheme->band();
  for (std::size_t c = 0; c < state.size(); ++c) {
    for (const BandIndex i : band.indices()) state[c][band[i]] = values(value_of(i), c);
  }
}

}  // namespace umsrd

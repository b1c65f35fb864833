#include "stepping/stabilized_scheme.hpp"

#include <algorithm>
#include <cmath>

#include "scheme/band/band.hpp"

namespace umsrd {
namespace {

/// By closure, the walls' inward normal is the sum of length * normal over the other faces. Where
/// walls face each other and cancel, what is left is rounding, and there is no normal.
Point wall_normal(const Mesh& mesh, int id) {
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

Redistribution make_redistribution(const Problem& problem, const Mesh& mesh,
                                   const BaseScheme& base) {
  const std::vector<int>& listed = base.listed();
  std::vector<Volume> volumes;
  volumes.reserve(listed.size());
  for (const int id : listed) {
    Volume& volume = volumes.emplace_back();
    volume.fraction = mesh.fraction(id);
    if (volume.fraction < 1) volume.wall_normal = wall_normal(mesh, id);
    for (Link link : links_of(mesh, id)) {
      const auto found = std::lower_bound(listed.begin(), listed.end(), link.neighbor);
      if (found == listed.end() || *found != link.neighbor) continue;
      link.neighbor = static_cast<int>(found - listed.begin());
      volume.links.push_back(link);
    }
  }
  StateModel model{static_cast<int>(base.component_names().size()), problem.scheme.order,
                   problem.scheme.limiter};
  if (model.components > 1) {
    model.admissible = [&base](std::span<const double> state) {
      return base.fault(state) == nullptr;
    };
  }
  return {volumes, problem.scheme.redistribution, model};
}

}  // namespace

StabilizedScheme::StabilizedScheme(const Problem& problem, const Mesh& mesh, BaseScheme& base)
    : base_(base),
      redistribution_(make_redistribution(problem, mesh, base)),
      inflow_(base.component_names().size()),
      balance_(base.listed().size() * inflow_.size()),
      states_(balance_.size()) {}

Survey StabilizedScheme::advance(const Stage& stage, double cfl) {
  const auto advance_listed = [&] {
    take_balance(stage);
    gather(stage.from);
    redistribution_.apply(states_, balance_, cfl);
    scatter(stage.to, stage.mean_with);
    return base_.survey(stage.to, listed());
  };
  return base_.advance_plain(stage, std::cref(advance_listed));
}

void StabilizedScheme::premerge(State& state) {
  gather(state);
  redistribution_.premerge(states_);
  scatter(state, nullptr);
}

void StabilizedScheme::premerge(State& state, State& scratch, double time, double time_step,
                                double cfl) {
  take_balance({state, scratch, nullptr, time, time_step});
  gather(state);
  redistribution_.premerge(states_, balance_, cfl);
  scatter(state, nullptr);
}

void StabilizedScheme::take_balance(const Stage& stage) {
  std::fill(inflow_.begin(), inflow_.end(), 0);
  base_.balance_listed(stage, balance_, inflow_);
}

void StabilizedScheme::gather(const State& state) {
  const std::vector<int>& ids = listed();
  const std::size_t n = state.size();
  for (std::size_t c = 0; c < n; ++c) {
    for (std::size_t k = 0; k < ids.size(); ++k) states_[k * n + c] = state[c][ids[k]];
  }
}

void StabilizedScheme::scatter(State& state, const State* mean_with) const {
  const std::vector<int>& ids = listed();
  const std::size_t n = state.size();
  for (std::size_t c = 0; c < n; ++c) {
    for (std::size_t k = 0; k < ids.size(); ++k) {
      const double value = states_[k * n + c];
      state[c][ids[k]] = mean_with == nullptr ? value : 0.5 * ((*mean_with)[c][ids[k]] + value);
    }
  }
}

}  // namespace umsrd

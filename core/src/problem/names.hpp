// How a problem file spells each choice. Reading, writing and messages all use these tables.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

#include "umsrd/problem.hpp"

namespace umsrd {

/// The parts of a Pose, in order.
inline constexpr std::array<const char*, 3> pose_keys{"x", "y", "angle"};

inline constexpr int file_version = 1;

template <class Enum>
struct Spelling {
  std::string_view name;
  Enum value;
};

template <class Enum, std::size_t Count>
constexpr std::string_view spell(Enum value, const Spelling<Enum> (&table)[Count]) {
  for (const Spelling<Enum>& entry : table) {
    if (entry.value == value) return entry.name;
  }
  return {};
}

inline constexpr Spelling<Layout> layout_names[] = {
    {"fit", Layout::Fit},
    {"shrink", Layout::Shrink},
    {"nominal", Layout::Nominal},
};

inline constexpr Spelling<Boundary> boundary_names[] = {
    {"periodic", Boundary::Periodic}, {"wall", Boundary::Wall},
    {"outflow", Boundary::Outflow},   {"initial", Boundary::Initial},
    {"exact", Boundary::Exact},       {"far_field", Boundary::FarField},
    {"state", Boundary::State},       {"discharge", Boundary::Discharge},
    {"depth", Boundary::Depth},       {"pressure", Boundary::Pressure},
    {"total", Boundary::Total},       {"normal_depth", Boundary::NormalDepth},
};

/// Those that a solid's surface may have.
inline constexpr Spelling<Boundary> solid_boundary_names[] = {
    {"wall", Boundary::Wall}, {"outflow", Boundary::Outflow}, {"exact", Boundary::Exact}};

/// Such a condition is written as an object, with its name under "type".
constexpr bool has_values(Boundary condition) {
  using enum Boundary;
  return condition == State || condition == Pressure || condition == Total ||
         condition == Discharge || condition == Depth || condition == NormalDepth;
}

inline constexpr Spelling<CflCell> cfl_cell_names[] = {
    {"uncut", CflCell::Uncut},
    {"smallest", CflCell::Smallest},
};

inline constexpr Spelling<Limiter> limiter_names[] = {
    {"mc", Limiter::MonotonizedCentral}, {"minmod", Limiter::Minmod},    {"none", Limiter::None},
    {"superbee", Limiter::Superbee},     {"van-leer", Limiter::VanLeer},
};

inline constexpr Spelling<Integrator> integrator_names[] = {
    {"rk2", Integrator::RungeKutta2},
    {"hancock", Integrator::Hancock},
};

inline constexpr Spelling<NumericalFlux> flux_names[] = {
    {"default", NumericalFlux::Default}, {"godunov", NumericalFlux::Godunov},
    {"roe", NumericalFlux::Roe},         {"hllc", NumericalFlux::Hllc},
    {"hll", NumericalFlux::Hll},         {"rusanov", NumericalFlux::Rusanov},
};

inline constexpr Spelling<Premerge> premerge_names[] = {
    {"active", Premerge::Active},
    {"all", Premerge::All},
    {"none", Premerge::None},
    {"every-step", Premerge::EveryStep},
};

inline constexpr Spelling<Update> update_names[] = {
    {"finite-volume", Update::FiniteVolume},
    {"paper-sweeps", Update::PaperSweeps},
};

inline constexpr Spelling<Stabilizer> stabilizer_names[] = {
    {"um-srd-split", Stabilizer::UmSrdSplit},
    {"um-srd", Stabilizer::UmSrd},
    {"srd", Stabilizer::Srd},
    {"flux", Stabilizer::Flux},
    {"none", Stabilizer::None},
};

inline constexpr Spelling<Weights> weights_names[] = {
    {"monotone", Weights::Monotone},
    {"merge", Weights::Merge},
    {"original", Weights::Original},
    {"weighted", Weights::Weighted},
};

inline constexpr Spelling<NeighborhoodRule> neighborhood_names[] = {
    {"normal", NeighborhoodRule::Normal},
    {"central", NeighborhoodRule::Central},
    {"left", NeighborhoodRule::Left},
    {"right", NeighborhoodRule::Right},
};

inline constexpr Spelling<Indicator> indicator_names[] = {
    {"normalized", Indicator::Normalized},
    {"unnormalized", Indicator::Unnormalized},
};

/// Whether a grid of this dimension can have a choice.
constexpr bool exists_in(int /*dimension*/, auto /*choice*/) {
  return true;
}

constexpr bool exists_in(int dimension, NeighborhoodRule rule) {
  return dimension == 1 || (rule != NeighborhoodRule::Left && rule != NeighborhoodRule::Right);
}

constexpr bool exists_in(int dimension, Update update) {
  return dimension == 2 || update != Update::PaperSweeps;
}

/// Calls visit(key, value) for each number of a scheme, and visit(key, value, table) for each
/// choice, so that the reader and the writer cannot disagree. SchemeType is Scheme, const or not.
template <class SchemeType, class Visitor>
void for_each_scheme_key(SchemeType& scheme, Visitor visit) {
  auto& options = scheme.redistribution;
  visit("order", scheme.order);
  visit("cfl", scheme.cfl);
  visit("cfl_cell", scheme.cfl_cell, cfl_cell_names);
  visit("limiter", scheme.limiter, limiter_names);
  visit("integrator", scheme.integrator, integrator_names);
  visit("flux", scheme.flux, flux_names);
  visit("low_mach", scheme.low_mach);
  visit("update", scheme.update, update_names);
  visit("stabilizer", options.stabilizer, stabilizer_names);
  visit("weights", options.weights, weights_names);
  visit("neighborhood", options.neighborhood, neighborhood_names);
  visit("target_fraction", options.target_fraction);
  visit("premerge", scheme.premerge, premerge_names);
  visit("indicator", options.indicator, indicator_names);
  visit("p", options.p);
  visit("tau", options.tau);
  visit("epsilon", options.epsilon);
}

struct BoundaryKey {
  std::string_view name;
  Boundary Boundaries::* member;
};

/// The sides of the box come in opposite pairs, axis by axis.
inline constexpr BoundaryKey boundary_keys[] = {
    {"left", &Boundaries::left}, {"right", &Boundaries::right},   {"bottom", &Boundaries::bottom},
    {"top", &Boundaries::top},   {"solids", &Boundaries::solids},
};

constexpr std::span<const BoundaryKey> boundary_keys_in(int dimension) {
  return {boundary_keys, dimension == 1 ? 2 : std::size(boundary_keys)};
}

}  // namespace umsrd

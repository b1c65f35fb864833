#include "simulation/warnings.hpp"

#include <algorithm>

#include "problem/expression/raster_expressions.hpp"
#include "problem/text.hpp"
#include "simulation/derived.hpp"
#include "simulation/gauges.hpp"

namespace umsrd {
namespace {

/// Waves that meet a volume's walls have a CFL number up to 1 / alpha times that of an uncut cell,
/// and neighborhoods make up for that only below the target. Flow along a wall is not affected.
void check_target(const Problem& problem, const Discretization& space, BoundaryFlow at_solids,
                  Warnings& found) {
  const double target = problem.scheme.redistribution.target_fraction;
  const bool meets_walls = space.mesh->dimension() == 1 || space.equation().has_momentum ||
                           (problem.boundary.solids != Boundary::Wall && at_solids.may_be_crossed);
  const auto is_too_small = [&](const CutVolume& volume) { return volume.fraction < space.cfl; };
  const auto& cut = space.mesh->cut_volumes();
  if (meets_walls && space.cfl > target && std::any_of(cut.begin(), cut.end(), is_too_small)) {
    found.push_back("scheme.cfl: a CFL number above scheme.target_fraction, " +
                    format_number(target) +
                    ", can be unstable in cut cells that waves or the flow run into. Lower the "
                    "one or raise the other");
  }
}

void check_bed_units(const Problem& problem, Warnings& found) {
  const auto bed = problem.equation.coefficients.find("bed");
  if (bed == problem.equation.coefficients.end()) return;
  const Raster* const raster = RasterExpressions::raster_of(bed->second.front());
  if (raster == nullptr) return;
  if (const auto suspicion = raster->suspicion_of_degrees())
    found.push_back("equation.bed.grid: " + *suspicion);
}

/// A table holds neither a time nor a pose.
void check_table(const Problem& problem, Warnings& found) {
  if (!problem.initial_table) return;
  if (std::any_of(problem.solids.begin(), problem.solids.end(), is_mobile)) {
    found.emplace_back(
        "initial.table: the solids start where the problem puts them, even if they had moved when "
        "the table was written");
  }
  const auto varies = [](const auto& field) { return field.second.depends_on_time(); };
  if (std::any_of(problem.exact.begin(), problem.exact.end(), varies)) {
    found.emplace_back(
        "initial.table: the clock starts at 0, so the errors hold only if the table is the exact "
        "solution at that time");
  }
}

/// Once solids move, it is no mistake that one covers a gauge.
void check_gauge_places(const Problem& problem, const Discretization& space, const RunState& now,
                        Warnings& found) {
  for (std::size_t i = 0; i < problem.gauges.size() && now.solids.empty(); ++i) {
    if (gauged_volume(*space.mesh, problem.gauges[i].position) == kNoVolume)
      found.push_back(item_path("gauges", i) + ": it is inside a solid, so it records nothing");
  }
}

/// Why a run may have diverged where there is almost no fluid.
void check_vacuum(const Problem& problem, const Discretization& space, const State& state,
                  const Divergence& divergence, Warnings& found) {
  if (problem.scheme.flux == NumericalFlux::Roe && space.equation().has_momentum) {
    found.emplace_back(
        "scheme.flux: Roe's flux can make a density, a pressure or a depth negative near a vacuum "
        "or a dry bed. Use another flux");
  }
  // The pressure is what the kinetic energy leaves of the total. Here it has under five digits.
  constexpr double kColdMach = 1e6;
  if (problem.scheme.flux == NumericalFlux::Godunov && problem.equation.type == "euler" &&
      !(derived_field(space, state, "mach")[space.numbering().ids()[divergence.cell]] <
        kColdMach)) {
    found.emplace_back(
        "scheme.flux: Godunov's flux has left a vacuum, whose pressure is lost to rounding. Use "
        "another flux");
  }
}

}  // namespace

Warnings warnings(const Problem& problem, const Discretization& space, const RunState& now,
                  WallVelocities walls, const std::array<BoundaryFlow, 5>& flows) {
  Warnings found;
  check_bed_units(problem, found);
  check_boundaries(problem, space, flows, now, found);
  check_resolution(problem, space, now, walls, found);
  check_riemann_solution(problem, space, now, walls, found);
  if (now.divergence) check_vacuum(problem, space, now.state, *now.divergence, found);
  if (!problem.exact.empty() && !problem.inputs.empty() &&
      problem.inputs.front().time <= now.inputs_until) {
    found.emplace_back(
        "inputs: they have changed the flow, so the exact solution and the errors may no longer "
        "hold");
  }
  if (space.cfl > 1) {
    found.emplace_back("scheme.cfl: above 1, the scheme is unstable even in uncut cells");
  } else {
    check_target(problem, space, flows[static_cast<std::size_t>(Side::Solids)], found);
  }
  if (now.retried_steps > 20 && now.retried_steps > now.steps / 4) {
    found.push_back("scheme.cfl: steps had to be shortened " + std::to_string(now.retried_steps) +
                    " times, which can hide an instability. Try a lower CFL number");
  }
  if (!problem.scheme.blend.empty() &&
      problem.scheme.redistribution.stabilizer == Stabilizer::UmSrdSplit) {
    found.emplace_back(
        "scheme.blend: only the stabilizer um-srd uses it, so it has no effect here");
  }
  check_table(problem, found);
  check_gauge_places(problem, space, now, found);
  const bool is_unsettled = now.status == Status::Finished && !now.is_steady;
  if (problem.force_tolerance && is_unsettled) {
    found.emplace_back(
        "steady.forces: the run ended before the forces had settled this far. Run for longer, "
        "unless their history shows that they go on swinging");
  } else if (problem.steady_tolerance && is_unsettled) {
    const bool may_quiver = problem.scheme.order == 2 && is_compressive(problem.scheme.limiter);
    const bool may_switch = problem.scheme.redistribution.stabilizer == Stabilizer::UmSrdSplit &&
                            !space.neighborhoods().empty();
    found.push_back(
        std::string("steady.tolerance: the run ended before its residual was this small. Run for "
                    "longer, if the residual is still falling") +
        (may_quiver   ? ". If it is not, try the minmod limiter"
         : may_switch ? ". If it is not, try the srd stabilizer"
                      : ""));
  }
  return found;
}

}  // namespace umsrd

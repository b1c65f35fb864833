// Flows in which the scheme's own error outweighs the physics.
#include <algorithm>
#include <cctype>
#include <cmath>

#include "equations/water_bed.hpp"
#include "problem/text.hpp"
#include "simulation/warnings.hpp"
#include "stepping/residual.hpp"

namespace umsrd {
namespace {

/// Along a passage narrower than the target fraction of a cell, all the neighborhoods merge into
/// one. That mixes its fluid if it is switched on, and otherwise slows its waves. The second
/// matters only if the passage holds as much fluid as a cell.
void check_passages(const Discretization& space, const RunState& now, Warnings& found) {
  constexpr std::ptrdiff_t kLongest = 12;  // No corner or pocket crowds so many small volumes.
  for (std::size_t j = 0; j < space.neighborhoods().size(); ++j) {
    const std::vector<int>& members = space.neighborhoods()[j].members;
    if (std::ssize(members) < kLongest) continue;
    std::ptrdiff_t cut = 0;
    double size = 0;
    double largest = 0;
    for (const int i : members) {
      const VolumeId id = space.numbering().ids()[i];
      cut += space.mesh->fraction(id) < 1 ? 1 : 0;
      size += space.mesh->fraction(id);
      for (const auto& component : now.state) largest = std::max(largest, std::abs(component[id]));
    }
    const Activity& activity = now.pass.activity[j];
    const bool has_waves = size > 1 && activity.max_update > 1e-12 * largest;  // Not rounding.
    if (cut < kLongest || (activity.s < 0.5 && !has_waves)) continue;
    const Point place = space.mesh->centroid(space.numbering().ids()[members.front()]);
    found.push_back("grid.cells: a passage at x = " + format_rounded(place.x, 4) +
                    ", y = " + format_rounded(place.y, 4) +
                    " is so narrow that its fluid is mixed along its length. Refine the grid");
    return;
  }
}

/// The flux damps a slow stream at the speed of sound, which gives a solid that turns it a false
/// drag. In sound, which it treats well, the pressure holds as much energy as the motion.
bool is_slow_stream(const Problem& problem, const Discretization& space, const State& state) {
  constexpr std::size_t kMostSamples = 4096;  // A page asks for warnings with every frame.
  const std::vector<VolumeId>& ids = space.numbering().ids();
  const std::size_t stride = 1 + ids.size() / kMostSamples;
  double count = 0;
  double kinetic = 0;
  double internal = 0;
  double squared_internal = 0;
  const auto kinetic_in = [&](VolumeId id) {
    return 0.5 * (state[1][id] * state[1][id] + state[2][id] * state[2][id]) / state[0][id];
  };
  const double reference = state[3][ids[0]] - kinetic_in(ids[0]);
  for (std::size_t i = 0; i < ids.size(); i += stride, ++count) {
    const double excess = (state[3][ids[i]] - kinetic_in(ids[i])) / reference - 1;
    kinetic += kinetic_in(ids[i]) / reference;
    internal += excess;
    squared_internal += excess * excess;
  }
  // Kinetic over internal energy is gamma (gamma - 1) M^2 / 2, and internal energy goes as p.
  const double gamma = constant_of(problem, "gamma", kDefaultGamma);
  const double mach = std::sqrt(2 * kinetic / (count + internal) / (gamma * (gamma - 1)));
  const double sound =
      std::sqrt(std::max(squared_internal / count - std::pow(internal / count, 2), 0.0)) / gamma;
  const auto is_slowed = [&](const CutVolume& volume) {
    return kinetic_in(volume.id) / reference < 0.5 * kinetic / count;
  };
  const auto& cut = space.mesh->cut_volumes();
  return !(mach > 0.3 || mach < std::max(2 * sound, 1e-8)) &&
         std::any_of(cut.begin(), cut.end(), is_slowed);
}

/// A moving solid has the same drag if the gas slips round it. It does not before a piston, nor
/// round a body that it carries along.
bool slips_slowly(const Problem& problem, const Discretization& space, const State& state,
                  WallVelocities walls) {
  const double gamma = constant_of(problem, "gamma", kDefaultGamma);
  double fastest_wall = 0;  // These two are Mach numbers.
  double fastest_slip = 0;
  for (const CutVolume& volume : space.mesh->cut_volumes()) {
    const double rho = state[0][volume.id];
    const Point u = 1 / rho * Point{state[1][volume.id], state[2][volume.id]};
    const double c = std::sqrt(gamma * (gamma - 1) * (state[3][volume.id] / rho - 0.5 * dot(u, u)));
    for (const Face& face : volume.faces) {
      if (face.side != Side::Solids) continue;
      const Point wall = velocity_of(face, walls);
      fastest_wall = std::max(fastest_wall, std::sqrt(dot(wall, wall)) / c);
      fastest_slip = std::max(fastest_slip, std::abs(cross(face.normal, u - wall)) / c);
    }
  }
  return fastest_slip < 0.3 && fastest_slip > std::max(0.5 * fastest_wall, 1e-8);
}

void check_slow_gas(const Problem& problem, const Discretization& space, const State& state,
                    WallVelocities walls, Warnings& found) {
  const bool is_cured = problem.scheme.low_mach && !needs_damping(problem.scheme);
  if (problem.equation.type != "euler" || problem.solids.empty() || is_cured) return;
  const auto is_still = [](const WallVelocity& wall) {
    return wall.velocity == Point{} && wall.spin == 0;
  };
  if (!(std::all_of(walls.begin(), walls.end(), is_still)
            ? is_slow_stream(problem, space, state)
            : slips_slowly(problem, space, state, walls)))
    return;
  const Scheme& scheme = problem.scheme;
  std::string key;
  std::string cure;
  const auto advise = [&](bool is_needed, const char* setting, const std::string& words) {
    if (!is_needed) return;
    if (cure.empty()) key = setting;
    cure += (cure.empty() ? "" : ", and ") + words;
  };
  advise(!scheme.low_mach, "scheme.low_mach", "set low_mach to true");
  advise(scheme.order == 1, "scheme.order", "use order 2");
  advise(scheme.integrator == Integrator::Hancock, "scheme.integrator", "use rk2");
  advise(scheme.limiter == Limiter::Superbee, "scheme.limiter", "use mc");
  cure[0] = static_cast<char>(std::toupper(cure[0]));
  found.push_back(key + ": below Mach 0.3, the forces are mostly the scheme's own drag. " + cure);
}

/// A flux that does not damp shear lets a strong shock that stands along the grid grow a false
/// bulge.
void check_carbuncle(const Problem& problem, const Discretization& space, const State& state,
                     Warnings& found) {
  const NumericalFlux flux = problem.scheme.flux;
  if (problem.equation.type != "euler" || problem.grid.dimension == 1 ||
      (flux != NumericalFlux::Roe && flux != NumericalFlux::Godunov))
    return;
  const Mesh& mesh = *space.mesh;
  const ByVolume<double> p = space.fields().field(state, 3);
  const ByVolume<double> mach = space.fields().field(state, 4);
  for (const VolumeId id : space.numbering().ids()) {
    for (int axis = 0; axis < 2 && mach[id] > 2; ++axis) {
      // A shock at Mach 2 raises the pressure 4.5 times, within three cells downstream.
      const int step = state[1 + axis][id] > 0 ? 3 : -3;
      const VolumeId behind =
          first_volume(mesh.cell_beside(mesh.cell_of(id), step * (1 - axis), step * axis));
      if (behind == kNoVolume || !mesh.is_fluid(behind) || mach[behind] > 1 ||
          p[behind] < 4.5 * p[id])
        continue;
      found.emplace_back(
          "scheme.flux: with this flux, a strong shock that stands in a stream can grow a false "
          "bulge, the carbuncle. Use another flux, such as hllc");
      return;
    }
  }
}

/// Superbee steepens smooth waves. On a line each stays within its range, but otherwise those that
/// stay in the box gain energy, by some percent in each crossing.
void check_superbee(const Problem& problem, const Discretization& space, const RunState& now,
                    Warnings& found) {
  const Scheme& scheme = problem.scheme;
  if (scheme.order == 2 && scheme.limiter == Limiter::Superbee && space.equation().has_momentum &&
      (problem.grid.dimension == 2 || scheme.low_mach) &&
      crossings_in(now.time.value(), *space.mesh, now.rates) > 10) {
    found.emplace_back(
        "scheme.limiter: over so long a run, superbee can feed waves that stay in the box. Use mc");
  }
}

}  // namespace

/// Level cells make a slope a flight of steps, and water feels only part of each. Friction tilts
/// the cells. Without it, a slide is short by about half the step over the depth.
Warnings warnings_at_start(const Problem& problem, const Discretization& space,
                           const State& state) {
  if (problem.scheme.order == 2 || has_friction(problem) || !has_uneven_bed(problem)) return {};
  const Mesh& mesh = *space.mesh;
  double volume = 0;
  double sliding = 0;
  for (const VolumeId id : space.numbering().ids()) {
    const double depth = state[0][id];
    const auto is_far_below = [&](const Face& face) {
      if (face.on_boundary()) return false;
      const double step = space.fields().elevation(id) - space.fields().elevation(face.neighbor);
      return std::min(step, step + depth - state[0][face.neighbor]) > kNotableStep * depth;
    };
    const std::vector<Face> faces = mesh.faces_of(id);
    volume += mesh.fraction(id) * depth;
    if (std::any_of(faces.begin(), faces.end(), is_far_below)) sliding += mesh.fraction(id) * depth;
  }
  if (sliding <= 0.5 * volume) return {};
  return {
      "scheme.order: the water starts on a slope that falls by much of its depth in one cell, "
      "so at first order it slides too slowly. Use order 2"};
}

void check_resolution(const Problem& problem, const Discretization& space, const RunState& now,
                      WallVelocities walls, Warnings& found) {
  check_slow_gas(problem, space, now.state, walls, found);
  check_carbuncle(problem, space, now.state, found);
  check_superbee(problem, space, now, found);
  if (!problem.solids.empty()) check_passages(space, now, found);
}

}  // namespace umsrd

// State redistribution for any explicit finite-volume solver. It sees volumes, adjacency and
// states, and never an equation or a grid. docs/methods.md has the formulas.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "umsrd/error.hpp"
#include "umsrd/options.hpp"
#include "umsrd/point.hpp"

namespace umsrd {

/// An open face, seen from one of its two volumes. List it from both.
struct Link {
  int neighbor = 0;
  /// The move in cells, such as {-1, 0}. Without steps, neighborhoods grow ring by ring.
  std::array<int, 2> step{};
  /// From this volume's centroid to the neighbor's, in cell widths. Needed at second order only.
  Point displacement{};
};

struct Volume {
  double fraction = 1;  ///< alpha: its size over an uncut cell's. Positive.
  std::vector<Link> links{};
  Point wall_normal{};  ///< Into the fluid, of any length. Used by NeighborhoodRule::Normal.
  /// In cell widths, walls included; 2 in 1D. The split blend takes its stable step from it. If it
  /// is 0, a generous guess is made from the links, and the volume relaxes more slowly.
  double perimeter = 0;
  /// What the first component stands on, such as the bed under a depth. The split blend flattens
  /// their sum.
  double elevation = 0;
  /// The way to its own image in each plane of symmetry that it touches. `neighbor` is not read.
  std::vector<Link> mirrors{};
};

/// The neighborhood M_j of a small volume j. Every other volume is its own neighborhood, with the
/// weight that these leave it.
struct Neighborhood {
  int owner = 0;
  std::vector<int> members;     ///< The owner comes first. After merging, several may be small.
  std::vector<double> weights;  ///< w_ij for each member i.
};

/// How far a neighborhood was switched on, and why.
struct Activity {
  double max_update = 0;  ///< The largest norm of U* - U^n among the members.
  double eta = 0;         ///< The paper's indicator.
  double change = 0;      ///< m of the split blend: how fast the neighborhood changes.
  double spread = 0;      ///< d of the split blend: how far its members are from their mean.
  double s = 0;           ///< Under the split blend, that of the first component.
};

/// A neighborhood's averages, with one entry per component.
struct Averages {
  std::vector<double> state;    ///< Q[U^n]
  std::vector<double> update;   ///< Q[U* - U^n]
  std::vector<double> updated;  ///< Q[U*]
  /// By [member * components + component], what the neighborhood would add to that member's U^n:
  std::vector<double> averaged_change;  ///< under plain SRD, and
  std::vector<double> blended_change;   ///< under the stabilizer in use.

  /// The rest is the split blend's, and empty under other stabilizers.
  std::vector<double> s_by_component{};  ///< After its guards.
  std::vector<double> stable_shares{};   ///< kappa, by member: the share of the step that it takes.
  std::vector<double> relaxation{};      ///< r, by member and component like the changes.
  /// The lesser of these two, over the CFL number, is Activity::change.
  double update_norm = 0;     ///< The norm of Q[U* - U^n].
  double aligned_change = 0;  ///< max(0, H . L) / |H|
  /// Whether the blend was set aside to keep the members admissible, as at a shore.
  bool is_overridden = false;

  /// By member and component, under any stabilizer: averaged_change is Q[U*] - U^n plus these two.
  std::vector<double> slope_terms{};  ///< What the neighborhood's slope adds, at second order.
  std::vector<double> bed_terms{};    ///< What leveling the surface adds, over an uneven bed.
};

/// What the states are, and how they vary within a neighborhood.
struct StateModel {
  int components = 1;
  int order = 1;  ///< 1 for constant neighborhood states, 2 for linear ones.
  Limiter limiter = Limiter::MonotonizedCentral;
  /// Whether the components of one state are physical. Empty if every state is.
  std::function<bool(std::span<const double>)> admissible{};
  /// Whether component 1 + axis is a momentum along that axis, which changes sign in a mirror.
  bool has_momentum = false;
  /// Whether the first component is a depth of water, which may be 0, and the others its momentum.
  bool has_depth = false;
};

/// States are stored volume by volume: component c of volume i is at [i * components + c].
class Redistribution {
 public:
  /// Chooses the neighborhoods and weights. Throws InputError.
  Redistribution(const std::vector<Volume>& volumes, const RedistributionOptions& options,
                 StateModel model = {});
  Redistribution(Redistribution&& other) noexcept;
  Redistribution& operator=(Redistribution&& other) noexcept;
  ~Redistribution();

  /// Advances `state` from U^n to U^{n+1}. `balance` holds alpha_i (U*_i - U^n_i), which is the
  /// net inflow over the step divided by an uncut cell's volume; unlike U*, it keeps its digits in
  /// a sliver. `cfl` is the step's CFL number on an uncut cell. Allocates nothing.
  void apply(std::span<double> state, std::span<const double> balance, double cfl);

  /// Averages `state` over the neighborhoods. Does nothing for Stabilizer::None and Flux.
  void premerge(std::span<double> state);

  /// The same, as far as a trial step's `balance` switches each neighborhood on.
  void premerge(std::span<double> state, std::span<const double> balance, double cfl);

  [[nodiscard]] const std::vector<Neighborhood>& neighborhoods() const;

  /// For each volume, the weight that neighborhoods() leave it on its own; 0 if it is small.
  [[nodiscard]] const std::vector<double>& own_weights() const;

  /// These describe the latest call, for each of neighborhoods().
  [[nodiscard]] const std::vector<Activity>& activity() const;
  [[nodiscard]] Averages averages(int neighborhood) const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace umsrd

// Carries a state to the mesh of the solids' new positions, after a step on the old mesh.
#pragma once

#include <optional>
#include <span>

#include "remap/graph.hpp"
#include "scheme/base_scheme.hpp"

namespace umsrd {

/// A pocket smaller than this share of a cell is only the rounding between two walls that touch.
inline constexpr double kNegligiblePocket = 1e-10;

struct RemapResult {
  enum class Fault {
    None,
    Inadmissible,  ///< A shorter step may do.
    Squeezed,      ///< Fluid has no room left.
    Void,          ///< There is room that no fluid can reach.
  };

  Fault fault = Fault::None;
  CellIndex cell{};               ///< Of the fault.
  std::vector<VolumeId> changed;  ///< The new volumes whose values it has set.
  std::vector<double> inflow;     ///< By component: what crossed an open side along with a solid.
};

/// `swept` has the whole step's parcels. `outside` is on the new mesh. After a fault, the state is
/// as it was.
RemapResult remap(const Mesh& from, const Mesh& to, const remapping::Graph& graph,
                  const BudgetEntry& swept, const Solver& solver, const Fields& outside,
                  State& state);

}  // namespace umsrd

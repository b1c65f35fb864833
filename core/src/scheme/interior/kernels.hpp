// The kernels for interior cells. kernels.cpp is compiled once for each vector width, and the
// widest that the processor has is chosen when a simulation starts.
#pragma once

#include <array>
#include <cstddef>

#include "equations/registry.hpp"
#include "scheme/axial_slopes.hpp"
#include "scheme/base_scheme.hpp"
#include "scheme/interior/tiles.hpp"

namespace umsrd {

/// What a tile asks about its cells along a side of the box. Vectors are in the grid's frame.
template <class Eq>
class SideConditions {
 public:
  virtual ~SideConditions() = default;

  /// The outward flux as the cell feels it; 0 unless the cell is interior. Tiles may ask at once.
  virtual Conserved<Eq> outflow(Side side, int position, const Primitive<Eq>& center,
                                const Primitive<Eq>& at_face) = 0;
};

/// A stage as raw arrays, all by cell.
template <class Eq>
struct InteriorStage {
  Eq equation;
  std::array<const double*, Eq::kConserved> from{};
  std::array<const double*, Eq::kConserved> mean_with{};  ///< Null unless a mean is taken.
  std::array<double*, Eq::kConserved> to{};
  const double* cell_values = nullptr;
  std::array<const double*, 2> face_velocities{};  ///< Null where the velocity is uniform.
  std::array<double, 2> uniform_velocity{};
  std::array<const double*, 3> drifts{};  ///< Likewise. See Coefficients.
  SideConditions<Eq>* sides = nullptr;
  std::array<SideSlope, 4> side_slopes{};  ///< By Side.
  int columns = 0;
  int rows = 0;
  double time_step = 0;
  HalfStep half_step{};  ///< Of no time, unless the stage is predicted.
  Point inverse_spacing{};
  Limiter limiter = Limiter::None;
  bool needs_rate = true;
};

template <class Eq>
constexpr bool is_streamed(int order) {
  return order == 1 && HasCheapFlux<Eq>;
}

template <class Eq>
struct Kernels {
  /// For order 1 and 2: advances a tile, and returns the scales of the result.
  std::array<FlowScales (*)(const InteriorStage<Eq>&, const Tile&), 2> of_order{};
};

using KernelSet = ForEachEquation<Kernels>;

template <int Width>
KernelSet kernels_of_width();

/// The widest that are available and no wider than `width`, which may be 0 for no limit.
KernelSet choose_kernels(int width);

}  // namespace umsrd

// The build sets UMSRD_WIDTH and the matching instructions. Everything that the kernels call is
// inlined into them, so no other part of the program can end up with those instructions.
#include "scheme/interior/kernels.hpp"

#include "scheme/interior/stream_kernel.hpp"
#include "scheme/interior/tile_kernel.hpp"

namespace umsrd {
namespace {

template <class Eq, int Order>
__attribute__((flatten)) FlowScales advance_tile(const InteriorStage<Eq>& stage, const Tile& tile) {
  if constexpr (is_streamed<Eq>(Order)) {
    return stream_tile<lanes::Pack<UMSRD_WIDTH>>(stage, tile);
  } else {
    return TileKernel<Eq, Order, lanes::Pack<UMSRD_WIDTH>>::advance(stage, tile);
  }
}

template <class... Equations>
UMSRD_INLINE KernelSet fill_kernels(const std::tuple<Kernels<Equations>...>* /*types*/) {
  return {Kernels<Equations>{{advance_tile<Equations, 1>, advance_tile<Equations, 2>}}...};
}

}  // namespace

template <int Width>
__attribute__((flatten)) KernelSet kernels_of_width() {
  return fill_kernels(static_cast<const KernelSet*>(nullptr));
}

template KernelSet kernels_of_width<UMSRD_WIDTH>();

}  // namespace umsrd

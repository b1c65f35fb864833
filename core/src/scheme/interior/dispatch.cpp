// Chooses the vector width for this processor.
#include "scheme/interior/kernels.hpp"
#include "umsrd/execution.hpp"

namespace umsrd {

int widest_vectors() {
#ifdef UMSRD_HAS_WIDTH_8
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) return 8;
  if (__builtin_cpu_supports("avx2")) return 4;
#endif
  return 2;
}

KernelSet choose_kernels([[maybe_unused]] int width) {
#ifdef UMSRD_HAS_WIDTH_8
  const int usable = width == 0 || width > widest_vectors() ? widest_vectors() : width;
  if (usable >= 8) return kernels_of_width<8>();
  if (usable >= 4) return kernels_of_width<4>();
#endif
#ifdef UMSRD_HAS_WIDTH_1
  if (width == 1) return kernels_of_width<1>();
#endif
  return kernels_of_width<2>();
}

}  // namespace umsrd

// Arithmetic that reads the same on one double and on a vector of them. Every operation is exact
// IEEE arithmetic lane by lane, so the width changes no bit of a result.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <immintrin.h>
#endif
#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

#define UMSRD_INLINE __attribute__((always_inline)) inline

namespace umsrd::lanes {

/// Arrays that kernels read have this many spare entries at the end, so a last pack may overhang.
inline constexpr int kPadding = 16;

template <int Width>
struct PackOf {
  // NOLINTNEXTLINE(modernize-use-using): GCC drops a dependent attribute from an alias.
  typedef double Type __attribute__((vector_size(Width * sizeof(double))));
  // NOLINTNEXTLINE(modernize-use-using)
  typedef std::uint64_t Bits __attribute__((vector_size(Width * sizeof(double))));
};

template <>
struct PackOf<1> {
  using Type = double;
  using Bits = std::uint64_t;
};

template <int Width>
using Pack = typename PackOf<Width>::Type;

template <class T>
inline constexpr int kWidth = sizeof(T) / sizeof(double);  // NOLINT(*-sizeof-expression)

template <class T>
UMSRD_INLINE T broadcast(double value) {
  return value - T{};
}

template <class T>
UMSRD_INLINE T load(const double* from) {
  T value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

template <class T>
UMSRD_INLINE void store(double* to, T value) {
  std::memcpy(to, &value, sizeof value);
}

template <class T>
UMSRD_INLINE double lane(T value, [[maybe_unused]] int index) {
  if constexpr (kWidth<T> == 1) {
    return value;
  } else {
    return value[index];
  }
}

/// Stores only the first `count` lanes. Returns the pack with its first lane in place of the rest.
template <class T>
UMSRD_INLINE T store_first(double* to, T value, int count) {
  for (int i = 0; i < count; ++i) to[i] = lane(value, i);
  if constexpr (kWidth<T> != 1) {
    T index{};
    for (int i = 0; i < kWidth<T>; ++i) index[i] = i;
    value = index < static_cast<double>(count) ? value : broadcast<T>(value[0]);
  }
  return value;
}

template <class T>
UMSRD_INLINE T min(T a, T b) {
  return a < b ? a : b;
}

template <class T>
UMSRD_INLINE T max(T a, T b) {
  return a > b ? a : b;
}

// Compilers do not see that the two above are single instructions, which have just that meaning.
#ifdef __SSE2__
UMSRD_INLINE Pack<2> min(Pack<2> a, Pack<2> b) {
  return _mm_min_pd(a, b);
}
UMSRD_INLINE Pack<2> max(Pack<2> a, Pack<2> b) {
  return _mm_max_pd(a, b);
}
#endif
#ifdef __wasm_simd128__
UMSRD_INLINE Pack<2> min(Pack<2> a, Pack<2> b) {
  return Pack<2>(wasm_f64x2_pmin(v128_t(b), v128_t(a)));
}
UMSRD_INLINE Pack<2> max(Pack<2> a, Pack<2> b) {
  return Pack<2>(wasm_f64x2_pmax(v128_t(b), v128_t(a)));
}
#endif
#ifdef __AVX2__
UMSRD_INLINE Pack<4> min(Pack<4> a, Pack<4> b) {
  return _mm256_min_pd(a, b);
}
UMSRD_INLINE Pack<4> max(Pack<4> a, Pack<4> b) {
  return _mm256_max_pd(a, b);
}
#endif
#ifdef __AVX512F__
UMSRD_INLINE Pack<8> min(Pack<8> a, Pack<8> b) {
  return _mm512_maskz_min_pd(0xFF, a, b);
}
UMSRD_INLINE Pack<8> max(Pack<8> a, Pack<8> b) {
  return _mm512_maskz_max_pd(0xFF, a, b);
}
#endif

template <class T>
UMSRD_INLINE bool any_positive(T value) {
  for (int i = 0; i < kWidth<T>; ++i) {
    if (lane(value, i) > 0) return true;
  }
  return false;
}

#ifdef __SSE2__
UMSRD_INLINE bool any_positive(Pack<2> value) {
  return _mm_movemask_pd(_mm_cmpgt_pd(value, Pack<2>{})) != 0;
}
#endif
#ifdef __wasm_simd128__
UMSRD_INLINE bool any_positive(Pack<2> value) {
  return wasm_v128_any_true(v128_t(value > 0));
}
#endif
#ifdef __AVX2__
UMSRD_INLINE bool any_positive(Pack<4> value) {
  return _mm256_movemask_pd(_mm256_cmp_pd(value, Pack<4>{}, _CMP_GT_OQ)) != 0;
}
#endif
#ifdef __AVX512F__
UMSRD_INLINE bool any_positive(Pack<8> value) {
  return _mm512_cmp_pd_mask(value, Pack<8>{}, _CMP_GT_OQ) != 0;
}
#endif

template <class T>
UMSRD_INLINE T abs(T value) {
  return max(value, -value);
}

/// The one nearer to 0, or 0 if their signs differ.
template <class T>
UMSRD_INLINE T minmod(T a, T b) {
  return max(min(a, b), T{}) + min(max(a, b), T{});
}

template <class T>
UMSRD_INLINE T sqrt(T value) {
  if constexpr (kWidth<T> == 1) {
    return std::sqrt(value);
  } else {
    T root{};
    for (int i = 0; i < kWidth<T>; ++i) root[i] = __builtin_sqrt(value[i]);
    return root;
  }
}

#ifdef __wasm_simd128__
UMSRD_INLINE Pack<2> sqrt(Pack<2> value) {
  return Pack<2>(wasm_f64x2_sqrt(v128_t(value)));
}
#endif

/// x^(-1/3) of a positive normal number, to rounding. The library's cube root takes one lane at a
/// time. A third of the bit pattern gives a start within 4%, which two corrections
/// by the series of (1 - e)^(-1/3) complete.
template <class T>
UMSRD_INLINE T inverse_cbrt(T x) {
  typename PackOf<kWidth<T>>::Bits bits;
  std::memcpy(&bits, &x, sizeof x);
  bits = (bits >> 2U) + (bits >> 4U);
  bits += bits >> 4U;
  bits += bits >> 8U;
  bits = 0x553EF0FF289DD796U - (bits + (bits >> 16U));
  T y;
  std::memcpy(&y, &bits, sizeof y);
  for (int step = 0; step < 2; ++step) {
    const T e = 1 - (x * y) * (y * y);
    y += (y * e) * ((1.0 / 3 + 2.0 / 9 * e) + 14.0 / 81 * (e * e));
  }
  return y;
}

}  // namespace umsrd::lanes

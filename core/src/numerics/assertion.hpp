#pragma once

#include <cstdio>
#include <cstdlib>

/// States an invariant. It is checked in debug, sanitizer and fuzzer builds, and only compiled in
/// the others. Unlike assert(), it stays off under a parent project that names no build type.
#ifdef UMSRD_ASSERTIONS
#define UMSRD_ASSERT(holds) \
  ((holds) ? void()         \
           : (std::fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #holds), std::abort()))
#else
#define UMSRD_ASSERT(holds) static_cast<void>(false && (holds))
#endif

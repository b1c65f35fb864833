#pragma once

#include "umsrd/diagnostics.hpp"

namespace umsrd {

/// As JSON and JavaScript spell it.
constexpr const char* status_name(Status status) {
  return std::array{"running", "finished", "diverged"}[static_cast<std::size_t>(status)];
}

}  // namespace umsrd

#pragma once

#include "umsrd/diagnostics.hpp"

namespace umsrd {

/// As JSON and JavaScript spell it.
constexpr const char* status_name(Status status) {
  switch (status) {
    case Status::Running:
      return "running";
    case Status::Finished:
      return "finished";
    case Status::Diverged:
      return "diverged";
  }
  return "";
}

}  // namespace umsrd

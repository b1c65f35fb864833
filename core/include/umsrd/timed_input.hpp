#pragma once

#include <map>
#include <optional>
#include <string>

#include "umsrd/expression.hpp"
#include "umsrd/motion.hpp"

namespace umsrd {

/// Something that is done to a run on its way. It is taken at the start of the first step that
/// begins at or after its time, so it shortens no step.
struct TimedInput {
  enum class Kind {
    Steer,    ///< As Simulation::steer(), with `solid`, `target` and `speed`.
    Release,  ///< As Simulation::release(), with `solid`.
    Add,      ///< Adds `amounts` to the fields that they name.
  };

  double time = 0;
  Kind kind = Kind::Steer;
  int solid = 0;
  Pose target{};
  std::optional<double> speed{};
  std::map<std::string, Expression> amounts{};
};

}  // namespace umsrd

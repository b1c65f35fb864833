// What an Expression holds.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>

#include "problem/expression/bytecode.hpp"
#include "problem/expression/raster.hpp"

namespace umsrd {

struct Expression::Program {
  Program(std::vector<Instruction> instructions, std::string source, std::string path)
      : code(std::move(instructions)),
        text(std::move(source)),
        key(std::move(path)),
        depends_on_time(uses(Operation::Time)),
        depends_on_space(uses(Operation::X) || uses(Operation::Y)) {}

  [[nodiscard]] bool uses(Operation operation) const {
    return std::any_of(code.begin(), code.end(),
                       [&](const Instruction& i) { return i.operation == operation; });
  }

  std::vector<Instruction> code;
  std::string text;
  std::string key;
  bool depends_on_time;
  bool depends_on_space;
  std::optional<Raster> raster;                   ///< If set, it stands in for the code.
  std::function<double(Point, double)> function;  ///< Likewise.
};

}  // namespace umsrd

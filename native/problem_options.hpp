#pragma once

#include <CLI/CLI.hpp>
#include <string>
#include <vector>

#include "problem_source.hpp"

namespace umsrd::command {

/// The arguments that name a problem and change it.
struct ProblemOptions {
  std::string source;
  std::vector<std::string> settings;

  void add_to(CLI::App& command) {
    command.add_option("problem", source, "A problem file, a preset, or - for standard input")
        ->type_name("FILE|PRESET")
        ->required();
    command.add_option("--set", settings, "Change a key of the problem; may be repeated")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
  }

  [[nodiscard]] Problem load() const { return ProblemSource(source).load(settings); }
};

}  // namespace umsrd::command

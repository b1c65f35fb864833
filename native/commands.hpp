// The subcommands, one to a file. Each throws InputError for bad input.
#pragma once

#include <CLI/CLI.hpp>

namespace umsrd::command {

enum class ExitStatus { Done = 0, CheckFailed = 1, BadInput = 2, Diverged = 3, InternalError = 70 };

/// Each adds a subcommand to `app`, which runs while `app` parses and leaves its result in
/// `status`.
void add_run(CLI::App& app, ExitStatus& status);
void add_paper(CLI::App& app, ExitStatus& status);
void add_converge(CLI::App& app, ExitStatus& status);
void add_sweep(CLI::App& app, ExitStatus& status);
void add_matrix(CLI::App& app, ExitStatus& status);
void add_trials(CLI::App& app, ExitStatus& status);
void add_verify(CLI::App& app, ExitStatus& status);
void add_presets(CLI::App& app, ExitStatus& status);

}  // namespace umsrd::command

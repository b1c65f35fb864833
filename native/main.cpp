#include <exception>
#include <iostream>
#include <new>
#include <string>

#include "commands.hpp"
#include "signals.hpp"
#include "terminal.hpp"
#include "umsrd/error.hpp"

namespace umsrd::command {
namespace {

constexpr const char* main_footer = R"(Examples:
  umsrd presets                  list the built-in problems
  umsrd run paper-5              run one of them
  umsrd paper --check            recompute the paper's experiments
  umsrd run --help               show the options of a subcommand

Exit status: 0 done, 1 a failed check, 2 bad input, 3 the solution diverged,
130 Ctrl-C.)";

ExitStatus complain(ExitStatus status, const std::string& message) {
  std::cerr << "umsrd: " << printable(message) << '\n';
  return status;
}

ExitStatus dispatch(int argc, char** argv) {
  CLI::App app("Finite volumes on cut cells, stabilized by state redistribution.", "umsrd");
  app.set_version_flag("--version", "umsrd " UMSRD_VERSION);
  app.require_subcommand(0, 1);
  app.footer(main_footer);
  ExitStatus status = ExitStatus::Done;
  add_run(app, status);
  add_paper(app, status);
  add_converge(app, status);
  add_sweep(app, status);
  add_matrix(app, status);
  add_trials(app, status);
  add_verify(app, status);
  add_presets(app, status);

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return ExitStatus::Done;
  } catch (const CLI::ParseError& error) {
    return complain(ExitStatus::BadInput, error.what() + std::string(" (see --help)"));
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return ExitStatus::BadInput;
  }
  if (!std::cout.flush()) throw InputError("standard output", "cannot be written");
  return status;
}

ExitStatus dispatch_and_report(int argc, char** argv) {
  try {
    return dispatch(argc, argv);
  } catch (const InputError& error) {
    return complain(ExitStatus::BadInput, error.what());
  } catch (const std::bad_alloc&) {
    return complain(ExitStatus::BadInput, "grid.cells: out of memory; try a coarser grid");
  } catch (const std::exception& error) {
    return complain(ExitStatus::InternalError, std::string("internal error: ") + error.what());
  }
}

}  // namespace
}  // namespace umsrd::command

int main(int argc, char** argv) {
  const auto status = umsrd::command::dispatch_and_report(argc, argv);
  umsrd::command::raise_deferred_signal();
  return static_cast<int>(status);
}

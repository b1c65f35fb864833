// umsrd run: solves one problem.
#include <algorithm>
#include <iostream>
#include <map>
#include <memory>
#include <optional>

#include "commands.hpp"
#include "files.hpp"
#include "history_file.hpp"
#include "output.hpp"
#include "problem_options.hpp"
#include "progress.hpp"
#include "signals.hpp"
#include "summary_text.hpp"
#include "umsrd/csv.hpp"

namespace umsrd::command {
namespace {

constexpr const char* run_footer = R"(Examples:
  umsrd run paper-5
  umsrd run paper-5 --set scheme.stabilizer=none
  umsrd run paper-1 --set grid.cells=320 --json
  umsrd run paper-5 --set 'grid.small_cells[0].fraction=0.003'
  umsrd run wave.json --out wave.csv --columns s,fraction --history steps.csv
  umsrd run lake --out lake.png --field surface
  umsrd run paper-5 --out wave.pvd --frames 21)";

struct RunRequest {
  ProblemOptions problem;
  bool json = false;
  Execution execution{0};
  std::vector<std::string> out;
  OutputOptions options;
  std::optional<std::string> walls;
  std::optional<std::string> history;

  /// Each file, with its flag.
  [[nodiscard]] std::vector<std::pair<std::string, std::filesystem::path>> files() const {
    std::vector<std::pair<std::string, std::filesystem::path>> all;
    for (const std::string& path : out) all.emplace_back("--out", path);
    if (walls) all.emplace_back("--walls", *walls);
    if (history) all.emplace_back("--history", *history);
    return all;
  }
};

void require_separate_files(const RunRequest& request) {
  std::map<std::filesystem::path, std::string> flags;
  for (const auto& [flag, path] : request.files()) {
    std::error_code ignored;
    const auto place = std::filesystem::absolute(path, ignored).lexically_normal();
    const auto [earlier, is_new] = flags.emplace(place, flag);
    if (is_new) continue;
    throw InputError(flag, earlier->second == flag ? "names " + path.string() + " twice"
                                                   : "needs another file than " + earlier->second);
  }
}

void print_divergence(const Divergence& divergence, int dimension) {
  std::cerr << "umsrd: diverged in step " << divergence.step << " at cell " << divergence.cell
            << " (x = " << divergence.position.x;
  if (dimension == 2) std::cerr << ", y = " << divergence.position.y;
  std::cerr << "): " << divergence.reason << '\n';
}

/// Steps until the run ends or a signal comes. A series or a history looks at every step, but
/// changes none.
void step_to_end(Simulation& simulation, std::vector<Output>& outputs,
                 std::optional<HistoryFile>& history) {
  constexpr int kCellsPerBatch = 1 << 20;
  const auto [columns, rows] = simulation.problem().grid.cells;
  const bool is_watched =
      history || std::any_of(outputs.begin(), outputs.end(), std::mem_fn(&Output::is_series));
  const int batch = is_watched ? 1 : 1 + kCellsPerBatch / (200 + columns * rows);
  ProgressBar bar;
  while (simulation.status() == Status::Running && !is_interrupted()) {
    for (Output& output : outputs) output.write_if_due();
    if (simulation.step(batch) != Status::Diverged && history && !history->append(simulation))
      break;
    bar.show(simulation.progress());
  }
}

void report_run(const RunRequest& request, const Simulation& simulation) {
  const auto files = request.files();
  const auto is_taken = [](const auto& file) { return is_standard_output(file.second); };
  std::ostream& out = std::any_of(files.begin(), files.end(), is_taken) ? std::cerr : std::cout;
  const Summary summary = simulation.summary();
  if (request.json) {
    // To the core, an interrupted run is one that could go on.
    constexpr std::string_view kRunning = "running";
    std::string json = to_json(summary);
    if (summary.status == Status::Running) {
      json.replace(json.find(kRunning), kRunning.size(), "interrupted");
    }
    out << json << '\n';
  } else {
    print_summary(out, simulation.problem(), summary);
  }
  out.flush();
  for (const std::string& warning : summary.warnings)
    std::cerr << "umsrd: warning: " << warning << '\n';
  if (summary.divergence) {
    print_divergence(*summary.divergence, simulation.problem().grid.dimension);
  }
}

ExitStatus run_problem(const RunRequest& request) {
  Problem problem = request.problem.load();
  std::vector<Output> outputs = make_outputs(request.out, request.options);
  require_separate_files(request);
  if (request.walls) {
    if (problem.solids.empty()) throw InputError("--walls", "the problem has no solids");
    check_writable(*request.walls);
  }
  if (request.history) check_writable(*request.history);
  if (request.history && problem.initial_table) {
    std::error_code ignored;
    const auto folder = std::filesystem::path(request.problem.source).parent_path();
    if (equivalent(folder / problem.initial_table->name(), *request.history, ignored))
      throw InputError("--history", "would replace the table that the run starts from");
  }
  Simulation simulation(std::move(problem), request.execution);
  for (Output& output : outputs) output.start(simulation);
  std::optional<HistoryFile> history;
  if (request.history) history.emplace(*request.history, simulation);
  defer_signals();
  step_to_end(simulation, outputs, history);
  // The files come first, since Ctrl-C may have closed the summary's pipe. Nor does a full disk
  // cost the summary.
  try {
    for (Output& output : outputs) output.finish();
    if (request.walls) {
      write_file(*request.walls, [&](std::ostream& out) {
        write_walls_csv(simulation, [&](const std::string& line) { out << line; });
      });
    }
    if (history) history->finish();
  } catch (const InputError&) {
    report_run(request, simulation);
    throw;
  }
  report_run(request, simulation);
  return simulation.status() == Status::Diverged ? ExitStatus::Diverged : ExitStatus::Done;
}

}  // namespace

void add_run(CLI::App& app, ExitStatus& status) {
  const auto request = std::make_shared<RunRequest>();
  CLI::App& command = *app.add_subcommand("run", "Solve a problem and print its summary");
  request->problem.add_to(command);
  command.add_flag("--json", request->json, "Print the summary as JSON");
  CLI::Option* out =
      command
          .add_option("--out", request->out,
                      "The last state (.csv, .vtu, .png) or a series (.pvd); may be repeated")
          ->allow_extra_args(false)
          ->type_name("FILE");
  command
      .add_option("--columns", request->options.columns,
                  "Add s, fraction or derived fields to a CSV file")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->needs(out)
      ->type_name("NAME,...");
  command
      .add_option("--frames", request->options.frames,
                  "States in a series; " + std::to_string(Output::kDefaultFrames) + " by default")
      ->check(CLI::Range(2, Output::kMostFrames).description(""))
      ->needs(out)
      ->type_name("N");
  command
      .add_option("--field", request->options.field, "The field in a picture; the first by default")
      ->needs(out)
      ->type_name("NAME");
  command.add_option("--walls", request->walls, "Write the values along the solids' walls as CSV")
      ->type_name("FILE");
  command.add_option("--history", request->history, "Write a CSV row for the start and each step")
      ->type_name("FILE");
  command.add_option("--threads", request->execution.threads, "How many; one per core by default")
      ->check(CLI::Range(1, 4096).description(""))
      ->type_name("N");
  command
      .add_option("--vector-width", request->execution.vector_width,
                  "Doubles per instruction; the widest by default")
      ->check(CLI::IsMember({1, 2, 4, 8}).description(""))
      ->type_name("1|2|4|8");
  command.footer(run_footer);
  command.callback([request, &status] { status = run_problem(*request); });
}

}  // namespace umsrd::command

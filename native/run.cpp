// umsrd run: solves one problem.
#include <iostream>
#include <memory>
#include <optional>

#include "commands.hpp"
#include "csv.hpp"
#include "files.hpp"
#include "problem_options.hpp"
#include "progress.hpp"
#include "terminal.hpp"
#include "umsrd/simulation.hpp"

namespace umsrd::command {
namespace {

constexpr const char* run_footer = R"(Examples:
  umsrd run paper-5
  umsrd run paper-5 --set scheme.stabilizer=none
  umsrd run paper-1 --set grid.cells=320 --json
  umsrd run paper-5 --set 'grid.small_cells[0].fraction=0.003'
  umsrd run wave.json --out wave.csv)";

struct RunRequest {
  ProblemOptions problem;
  bool json = false;
  Execution execution{0};
  std::optional<std::string> out;
};

std::string counted(std::int64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

Rows overview_rows(const Problem& problem, const Summary& summary) {
  const MeshSummary& mesh = summary.mesh;
  std::string cells = counted(mesh.control_volumes, "control volume");
  if (mesh.cut_cells > 0) {
    cells += ", " + std::to_string(mesh.cut_cells) + " cut, smallest fraction " +
             rounded(mesh.min_fraction);
  }
  Rows rows{
      {"status", (summary.divergence ? "diverged; the last good state is at t = "  //
                                     : "finished at t = ") +
                     rounded(summary.time) + ", after " + counted(summary.steps, "step")},
      {"mesh", cells},
      {"scheme", std::string(name_of(problem.scheme.redistribution.stabilizer)) + ", order " +
                     std::to_string(problem.scheme.order) + ", CFL " + rounded(problem.scheme.cfl)},
  };
  if (const auto& s = summary.s_range) {
    rows.push_back({"blend s", rounded((*s)[0]) + " to " + rounded((*s)[1]) + " in the last step"});
  }
  return rows;
}

Rows field_rows(const Problem& problem, const Summary& summary) {
  Rows rows{{"field", "min", "max", "drift", "variation"}};
  if (!problem.exact.empty()) rows[0].insert(rows[0].end(), {"L1 error", "max error"});
  for (const FieldSummary& field : summary.fields) {
    rows.push_back({field.name, rounded(field.min), rounded(field.max), rounded(field.drift),
                    rounded(field.total_variation)});
    for (const auto& error : {field.l1_error, field.linf_error}) {
      if (error) rows.back().push_back(rounded(*error));
    }
  }
  return rows;
}

Rows budget_rows(const Summary& summary) {
  Rows rows{{"total", "initial", "final", "inflow"}};
  for (const Budget& budget : summary.conserved) {
    rows.push_back(
        {budget.name, rounded(budget.initial), rounded(budget.current), rounded(budget.inflow)});
  }
  return rows;
}

void print_summary(const Problem& problem, const Summary& summary) {
  if (!problem.title.empty()) std::cout << printable(problem.title) << "\n\n";
  print_rows(std::cout, overview_rows(problem, summary));
  print_rows(std::cout << '\n', field_rows(problem, summary));
  print_rows(std::cout << '\n', budget_rows(summary));
}

void print_divergence(const Divergence& divergence, int dimension) {
  std::cerr << "umsrd: diverged in step " << divergence.step << " at cell " << divergence.cell
            << " (x = " << divergence.position.x;
  if (dimension == 2) std::cerr << ", y = " << divergence.position.y;
  std::cerr << "): " << divergence.reason << '\n';
}

void check_output_path(const std::filesystem::path& path) {
  if (path.extension() != ".csv" && path.extension() != ".CSV") {
    throw InputError("--out", "the file's name must end in .csv");
  }
  check_writable(path);
}

ExitStatus run_problem(const RunRequest& request) {
  const Problem problem = request.problem.load();
  if (request.out) check_output_path(*request.out);
  Simulation simulation(problem, request.execution);
  run_with_progress(simulation);

  const Summary summary = simulation.summary();
  if (request.json) {
    std::cout << to_json(summary) << '\n';
  } else {
    print_summary(problem, summary);
  }
  if (summary.divergence) print_divergence(*summary.divergence, problem.grid.dimension);
  if (request.out) write_file(*request.out, [&](std::ostream& out) { write_csv(out, simulation); });
  return summary.divergence ? ExitStatus::Diverged : ExitStatus::Done;
}

}  // namespace

void add_run(CLI::App& app, ExitStatus& status) {
  const auto request = std::make_shared<RunRequest>();
  CLI::App& command = *app.add_subcommand("run", "Solve a problem and print its summary");
  request->problem.add_to(command);
  command.add_flag("--json", request->json, "Print the summary as JSON");
  command.add_option("--out", request->out, "Write the final state, a row per control volume")
      ->type_name("FILE.csv");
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

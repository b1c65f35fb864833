// umsrd run: solves one problem.
#include <algorithm>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>

#include "commands.hpp"
#include "files.hpp"
#include "output.hpp"
#include "problem_options.hpp"
#include "progress.hpp"
#include "signals.hpp"
#include "terminal.hpp"
#include "umsrd/csv.hpp"

namespace umsrd::command {
namespace {

constexpr const char* run_footer = R"(Examples:
  umsrd run paper-5
  umsrd run paper-5 --set scheme.stabilizer=none
  umsrd run paper-1 --set grid.cells=320 --json
  umsrd run paper-5 --set 'grid.small_cells[0].fraction=0.003'
  umsrd run wave.json --out wave.csv
  umsrd run lake --out lake.png --field surface
  umsrd run paper-5 --out wave.pvd --frames 21)";

struct RunRequest {
  ProblemOptions problem;
  bool json = false;
  Execution execution{0};
  std::optional<std::string> out;
  std::optional<std::string> walls;
  std::optional<int> frames;
  std::optional<std::string> field;
};

std::string counted(std::int64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// The integrator, flux and limiter where they act and are not the defaults: ", hancock, roe".
std::string unusual_choices(const Scheme& scheme) {
  const auto keys_of = [](const Scheme& chosen) {
    Problem bare;
    bare.scheme = chosen;
    return nlohmann::json::parse(to_json(bare))["scheme"];
  };
  const nlohmann::json keys = keys_of(scheme);
  const nlohmann::json usual = keys_of({});
  std::string text;
  for (const std::string key : {"integrator", "flux", "limiter"}) {
    if (keys[key] == usual[key] || (scheme.order == 1 && key != "flux")) continue;
    text += (key == "limiter" ? ", limiter " : ", ") + keys[key].get<std::string>();
  }
  return text;
}

Rows overview_rows(const Problem& problem, const Summary& summary) {
  const MeshSummary& mesh = summary.mesh;
  std::string cells = counted(mesh.control_volumes, "control volume");
  if (mesh.cut_cells > 0) {
    cells += ", " + std::to_string(mesh.cut_cells) + " cut, smallest fraction " +
             rounded(mesh.min_fraction);
  }
  const std::string ending = summary.divergence ? "diverged; the last good state is"
                             : summary.status == Status::Running ? "interrupted"
                                                                 : "finished";
  Rows rows{
      {"status",
       ending + " at t = " + rounded(summary.time) + ", after " + counted(summary.steps, "step")},
      {"mesh", cells},
      {"scheme", std::string(name_of(problem.scheme.redistribution.stabilizer)) + ", order " +
                     std::to_string(problem.scheme.order) + ", CFL " + rounded(problem.scheme.cfl) +
                     unusual_choices(problem.scheme)},
  };
  if (problem.steady_tolerance && summary.residual) {
    rows.push_back(
        {"residual", rounded(*summary.residual) + (summary.steady ? ", steady" : ", not steady")});
  }
  if (summary.retried_steps > 0 || summary.first_order_cells > 0) {
    rows.push_back({"fallbacks", counted(summary.retried_steps, "step") + " retried, " +
                                     counted(summary.first_order_cells, "cell update") +
                                     " at first order"});
  }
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
  for (const auto& [name, member] :
       {std::pair{"walls", &Budget::walls}, {"sources", &Budget::sources}}) {
    const auto is_zero = [part = member](const Budget& budget) { return budget.*part == 0; };
    if (std::all_of(summary.conserved.begin(), summary.conserved.end(), is_zero)) continue;
    rows[0].emplace_back(name);
    for (std::size_t c = 1; c < rows.size(); ++c)
      rows[c].push_back(rounded(summary.conserved[c - 1].*member));
  }
  return rows;
}

void print_summary(std::ostream& out, const Problem& problem, const Summary& summary) {
  if (!problem.title.empty()) out << printable(problem.title) << "\n\n";
  print_rows(out, overview_rows(problem, summary));
  print_rows(out << '\n', field_rows(problem, summary));
  print_rows(out << '\n', budget_rows(summary));
  Rows forces{{"solid", "force x", "force y", "moment"}};
  for (const auto& [x, y, moment] : summary.forces) {
    forces.push_back({std::to_string(forces.size() - 1), rounded(x), rounded(y), rounded(moment)});
  }
  const auto is_felt = [](const Force& force) { return force.x != 0 || force.y != 0; };
  if (std::any_of(summary.forces.begin(), summary.forces.end(), is_felt))
    print_rows(out << '\n', forces);
  Rows bodies{{"solid", "moved x", "moved y", "angle", "u", "v", "spin"}};
  for (std::size_t i = 0; i < problem.solids.size(); ++i) {
    const BodyState& body = summary.bodies[i];
    const bool has_moved = body.x != 0 || body.y != 0 || body.angle != 0;
    if (!problem.solids[i].motion && !problem.solids[i].body && !has_moved) continue;
    std::vector<std::string>& row = bodies.emplace_back(1, std::to_string(i));
    for (const double value : {body.x, body.y, body.angle, body.u, body.v, body.spin})
      row.push_back(rounded(value));
  }
  if (bodies.size() > 1) print_rows(out << '\n', bodies);
}

void print_divergence(const Divergence& divergence, int dimension) {
  std::cerr << "umsrd: diverged in step " << divergence.step << " at cell " << divergence.cell
            << " (x = " << divergence.position.x;
  if (dimension == 2) std::cerr << ", y = " << divergence.position.y;
  std::cerr << "): " << divergence.reason << '\n';
}

/// Steps until the run ends or a signal comes. A series looks at every step, but changes none.
void step_to_end(Simulation& simulation, Output* output) {
  constexpr int kCellsPerBatch = 1 << 20;
  const auto [columns, rows] = simulation.problem().grid.cells;
  const bool is_series = output != nullptr && output->is_series();
  const int batch = is_series ? 1 : 1 + kCellsPerBatch / (200 + columns * rows);
  ProgressBar bar;
  while (simulation.status() == Status::Running && !is_interrupted()) {
    if (is_series) output->write_if_due();
    simulation.step(batch);
    bar.show(simulation.progress());
  }
}

void report_run(const RunRequest& request, const Simulation& simulation) {
  const auto is_taken = [](const auto& path) { return path && is_standard_output(*path); };
  std::ostream& out = is_taken(request.out) || is_taken(request.walls) ? std::cerr : std::cout;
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
  const auto output =
      request.out ? std::make_unique<Output>(*request.out, request.frames, request.field) : nullptr;
  if (request.walls) {
    if (problem.solids.empty()) throw InputError("--walls", "the problem has no solids");
    const auto place = [](const std::filesystem::path& path) {
      std::error_code ignored;
      return std::filesystem::absolute(path, ignored).lexically_normal();
    };
    if (request.out && place(*request.walls) == place(*request.out)) {
      throw InputError("--walls", "needs another file than --out");
    }
    check_writable(*request.walls);
  }
  Simulation simulation(std::move(problem), request.execution);
  if (output) output->start(simulation);
  defer_signals();
  step_to_end(simulation, output.get());
  // The file comes first, since Ctrl-C may have closed the summary's pipe. Nor does a full disk
  // cost the summary.
  try {
    if (output) output->finish();
    if (request.walls) {
      write_file(*request.walls, [&](std::ostream& out) {
        write_walls_csv(simulation, [&](const std::string& line) { out << line; });
      });
    }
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
                      "Write the final state (.csv, .vtu), a picture (.png) or a series (.pvd)")
          ->type_name("FILE");
  command
      .add_option("--frames", request->frames,
                  "States in a series; " + std::to_string(Output::kDefaultFrames) + " by default")
      ->check(CLI::Range(2, Output::kMostFrames).description(""))
      ->needs(out)
      ->type_name("N");
  command.add_option("--field", request->field, "The field in a picture; the first by default")
      ->needs(out)
      ->type_name("NAME");
  command.add_option("--walls", request->walls, "Write the values along the solids' walls as CSV")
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

// umsrd sweep: runs every combination of some values, and writes a CSV row for each.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdlib>
#include <future>
#include <iostream>
#include <memory>
#include <mutex>
#include <optional>
#include <sstream>
#include <thread>

#include "commands.hpp"
#include "journal.hpp"
#include "problem_options.hpp"
#include "progress.hpp"
#include "sweep_grid.hpp"
#include "terminal.hpp"
#include "umsrd/csv.hpp"

namespace umsrd::command {
namespace {

constexpr const char* sweep_footer = R"(Examples:
  umsrd sweep sliver --vary scheme.stabilizer=srd,um-srd --vary scheme.cfl=0.1:1:10
  umsrd sweep sliver --vary 'grid.small_cells[0].fraction=1e-6:0.1:6:log' --out map.csv
  umsrd sweep annulus --vary grid.cells=32,64,128 --shard 2/3 --out part-2.csv)";

struct SweepRequest {
  ProblemOptions problem;
  std::vector<std::string> variations;
  std::optional<std::string> out;
  std::string shard = "1/1";
  unsigned threads = std::max(1U, std::thread::hardware_concurrency());
};

class Sweep {
 public:
  explicit Sweep(const SweepRequest& request)
      : source_(request.problem.source),
        settings_(request.problem.settings),
        grid_(request.variations) {
    const Simulation first(problem_of(0));
    fields_ = first.field_names();
    // Of a history's columns: the residual, the solids' and the gauges'.
    for (const auto& [name, value] : first.history_row()) {
      if (name == "residual" || name.starts_with("solid") || name.find('.') != std::string::npos)
        readings_.push_back(name);
    }
  }

  [[nodiscard]] std::int64_t size() const { return grid_.size(); }

  [[nodiscard]] Problem problem_of(std::int64_t run) const {
    std::vector<std::string> settings = settings_;
    const std::vector<std::string> values = grid_.values(run);
    for (std::size_t k = 0; k < values.size(); ++k) {
      settings.push_back(grid_.keys()[k] + "=" + values[k]);
    }
    return source_.load(settings);
  }

  /// A row begins with its run's number and a hash (FNV-1a) of its whole problem.
  [[nodiscard]] std::string row_start(std::int64_t run) const {
    std::uint64_t hash = 14695981039346656037U;
    for (const unsigned char byte : to_json(problem_of(run))) hash = (hash ^ byte) * 1099511628211U;
    std::ostringstream text;
    text << run + 1 << ",p" << std::hex << hash << ',';
    return text.str();
  }

  [[nodiscard]] std::string header() const {
    CsvRow row;
    row.add("run").add("problem");
    for (const std::string& key : grid_.keys()) {
      // A run may take fewer steps than it was given, so both columns are needed.
      const bool is_taken = std::count(kRunColumns.begin(), kRunColumns.end(), key) > 0;
      row.add(is_taken ? key + "_given" : key);
    }
    row.add("status").add("message");
    for (const char* name : kRunColumns) row.add(name);
    for (const std::string& field : fields_) {
      for (const char* name : kFieldColumns) row.add(field + "_" + name);
    }
    row.add("steady");
    for (const std::string& name : readings_) row.add(name);
    return row.line();
  }

  [[nodiscard]] std::string row_of(std::int64_t run) const {
    std::string status = "invalid";
    std::string message;
    std::vector<std::optional<double>> numbers;
    try {
      Simulation simulation(problem_of(run));
      status = simulation.run() == Status::Finished ? "finished" : "diverged";
      const Summary summary = simulation.summary();
      if (summary.divergence) message = summary.divergence->reason;
      for (const std::string& warning : summary.warnings) {
        message += (message.empty() ? "" : "; ") + warning;
      }
      numbers = numbers_of(summary);
      add_readings(simulation.history_row(), numbers);
    } catch (const InputError& error) {
      status = "invalid";
      message = printable(error.what());
    }
    numbers.resize(kRunColumns.size() + fields_.size() * kFieldColumns.size() + 1 +
                   readings_.size());
    CsvRow row;
    for (const std::string& value : grid_.values(run)) row.add(value);
    row.add(status).add(message);
    for (const auto& number : numbers) number ? row.add(*number) : row.add("");
    return row_start(run) + row.line();
  }

 private:
  static constexpr std::array kRunColumns{"steps",           "time",       "stepping_seconds",
                                          "control_volumes", "cut_cells",  "min_fraction",
                                          "mass_initial",    "mass_final", "mass_inflow"};
  static constexpr std::array kFieldColumns{"min",      "max",       "drift", "total_variation",
                                            "l1_error", "linf_error"};

  [[nodiscard]] std::vector<std::optional<double>> numbers_of(const Summary& summary) const {
    const Budget& mass = summary.conserved.front();
    std::vector<std::optional<double>> numbers{summary.steps,
                                               summary.time,
                                               summary.stepping_seconds,
                                               summary.mesh.control_volumes,
                                               summary.mesh.cut_cells,
                                               summary.mesh.min_fraction,
                                               mass.initial,
                                               mass.current,
                                               mass.inflow};
    for (const std::string& name : fields_) {
      const auto field = std::find_if(summary.fields.begin(), summary.fields.end(),
                                      [&](const FieldSummary& one) { return one.name == name; });
      if (field == summary.fields.end())
        throw InputError("--vary", "every run needs the field " + name);
      numbers.insert(numbers.end(), {field->min, field->max, field->drift, field->total_variation,
                                     field->l1_error, field->linf_error});
    }
    numbers.emplace_back(summary.steady ? 1 : 0);
    return numbers;
  }

  void add_readings(const std::vector<HistoryEntry>& row,
                    std::vector<std::optional<double>>& numbers) const {
    for (const std::string& name : readings_) {
      const auto found = std::find_if(row.begin(), row.end(),
                                      [&](const HistoryEntry& one) { return one.name == name; });
      numbers.emplace_back();
      if (found != row.end() && !std::isnan(found->value)) numbers.back() = found->value;
    }
  }

  ProblemSource source_;
  std::vector<std::string> settings_;
  SweepGrid grid_;
  std::vector<std::string> fields_;
  std::vector<std::string> readings_;
};

/// The shard's runs that have no row yet. Reading each one's problem finds bad values early.
std::vector<std::int64_t> runs_to_do(const Sweep& sweep, const SweepRequest& request,
                                     const std::optional<Journal>& journal) {
  std::vector<bool> is_done(sweep.size());
  for (std::size_t k = 0; journal && k < journal->earlier_lines().size(); ++k) {
    const std::string& line = journal->earlier_lines()[k];
    const std::int64_t run = std::strtoll(line.c_str(), nullptr, 10) - 1;
    if (run < 0 || run >= sweep.size() || !line.starts_with(sweep.row_start(run))) {
      throw InputError(request.out.value_or(""), "line " + std::to_string(k + 2) +
                                                     " is from another sweep; name another file");
    }
    is_done[run] = true;
  }
  std::istringstream shard(request.shard);
  std::int64_t index = 0;
  std::int64_t count = 0;
  char slash = 0;
  if (!(shard >> index >> slash >> count) || !shard.eof() || slash != '/' || index < 1 ||
      index > count || count > std::numeric_limits<int>::max()) {
    throw InputError("--shard", "must be K/N, with K from 1 to N");
  }
  std::vector<std::int64_t> runs;
  for (std::int64_t run = index - 1; run < sweep.size(); run += count) {
    if (is_done[run]) continue;
    validate(sweep.problem_of(run));
    runs.push_back(run);
  }
  return runs;
}

void run_sweep(const SweepRequest& request) {
  const Sweep sweep(request);
  std::optional<Journal> journal;
  if (request.out) journal.emplace(*request.out, sweep.header());
  const std::vector<std::int64_t> runs = runs_to_do(sweep, request, journal);
  if (!journal) std::cout << sweep.header();

  ProgressBar bar;
  std::mutex output;
  std::atomic<std::size_t> next = 0;
  std::size_t done = 0;
  const auto work = [&] {
    for (std::size_t k = next++; k < runs.size(); k = next++) {
      const std::string row = sweep.row_of(runs[k]);
      const std::lock_guard lock(output);
      if (journal) {
        journal->append(row);
        bar.show(static_cast<double>(++done) / static_cast<double>(runs.size()));
      } else if (!(std::cout << row << std::flush)) {
        throw InputError("standard output", "cannot be written");
      }
    }
  };
  std::vector<std::future<void>> workers(std::min<std::size_t>(request.threads, runs.size()));
  for (auto& worker : workers) worker = std::async(std::launch::async, work);
  for (auto& worker : workers) worker.get();
}

}  // namespace

void add_sweep(CLI::App& app, ExitStatus& /*status*/) {
  const auto request = std::make_shared<SweepRequest>();
  CLI::App& command =
      *app.add_subcommand("sweep", "Run every combination of some values; a CSV row for each");
  request->problem.add_to(command);
  command.add_option("--vary", request->variations, "A key and its values; may be repeated")
      ->type_name("KEY=A,B,C|KEY=FIRST:LAST:COUNT[:log]")
      ->allow_extra_args(false)
      ->required();
  command.add_option("--out", request->out, "Add rows to this file, skipping runs that it has")
      ->type_name("FILE.csv");
  command.add_option("--shard", request->shard, "Do only the K-th of N shares, counted from 1")
      ->type_name("K/N");
  command.add_option("--threads", request->threads, "Runs at a time; one per core by default")
      ->check(CLI::Range(1, 4096).description(""))
      ->type_name("N");
  command.footer(sweep_footer);
  command.callback([request] { run_sweep(*request); });
}

}  // namespace umsrd::command

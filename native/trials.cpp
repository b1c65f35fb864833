// umsrd trials: which stabilizer survives, conserves and holds which case.
#include <algorithm>
#include <cmath>
#include <iostream>
#include <sstream>

#include "commands.hpp"
#include "umsrd/simulation.hpp"

namespace umsrd::command {
namespace {

struct Trial {
  const char* preset;
  std::vector<std::string> settings;
  bool is_steady = false;
};

std::string one_digit(double value) {
  std::ostringstream text;
  text.precision(0);
  text << std::scientific << value;
  return value == 0 ? "0" : text.str();
}

std::string verdict(const Trial& trial, const std::string& stabilizer) {
  constexpr double kRounding = 1e-13;
  std::vector<std::string> settings = trial.settings;
  settings.push_back("scheme.stabilizer=" + stabilizer);
  Simulation simulation(preset(trial.preset, settings));
  const Summary start = simulation.summary();
  simulation.run();
  const Summary end = simulation.summary();
  if (end.divergence) return "diverges (step " + std::to_string(end.divergence->step) + ")";

  // The mass is measured against what the box would hold at the data's largest value.
  const Budget& mass = end.conserved.front();
  const double scale = start.fields.front().max_abs * end.mesh.fluid_volume;
  const double loss = std::abs(mass.current - mass.initial - mass.inflow) / scale;
  const std::string leak = loss <= kRounding ? "" : ", leaks " + one_digit(loss);
  if (!trial.is_steady) return "survives" + leak;
  double drift = 0;
  for (const FieldSummary& field : end.fields) drift = std::max(drift, field.drift);
  return (drift <= kRounding ? "**holds**" : "drifts " + one_digit(drift)) + leak;
}

void print_trials() {
  const std::vector<std::string> stabilizers{"none", "flux", "srd", "um-srd", "um-srd-split"};
  const std::vector<Trial> trials{
      {"sliver", {}},
      {"annulus", {}},
      {"thin-plate", {}},
      {"burgers", {}},
      {"sod", {}},
      {"sod-tilted", {}},
      {"cylinder", {"grid.cells=64"}},
      {"double-mach", {"grid.cells=[72,42]"}},
      {"nozzle", {"grid.cells=[64,32]"}},
      {"steady-flow", {}, true},
      {"lake", {}, true},
      {"lake", {"scheme.order=2"}, true},
      {"layered-gas", {}, true},
      {"layered-gas", {"scheme.order=2"}, true},
  };
  std::cout << "| Preset and settings |";
  for (const std::string& stabilizer : stabilizers) std::cout << " `" << stabilizer << "` |";
  std::cout << "\n|---|---|---|---|---|---|\n";
  for (const Trial& trial : trials) {
    std::cout << "| `" << trial.preset;
    for (const std::string& setting : trial.settings) std::cout << ' ' << setting;
    std::cout << "` |";
    for (const std::string& stabilizer : stabilizers) {
      std::cout << ' ' << verdict(trial, stabilizer) << " |";
    }
    std::cout << std::endl;
  }
}

}  // namespace

void add_trials(CLI::App& app, ExitStatus& /*status*/) {
  app.add_subcommand("trials", "Try every stabilizer on a set of presets; prints Markdown")
      ->footer("Example:\n  umsrd trials > table.md")
      ->callback(print_trials);
}

}  // namespace umsrd::command

// umsrd presets: lists the built-in problems, or prints the file of one.
#include <iostream>
#include <memory>
#include <optional>

#include "commands.hpp"
#include "terminal.hpp"
#include "umsrd/problem.hpp"

namespace umsrd::command {
namespace {

constexpr const char* presets_footer = R"(Examples:
  umsrd presets
  umsrd presets paper-5 > wave.json)";

ExitStatus show_presets(const std::optional<std::string>& chosen) {
  if (chosen) {
    std::cout << preset_text(*chosen);
  } else {
    Rows rows;
    for (const std::string& name : preset_names()) rows.push_back({name, preset(name).title});
    print_rows(std::cout, rows);
  }
  return ExitStatus::Done;
}

}  // namespace

void add_presets(CLI::App& app, ExitStatus& status) {
  const auto chosen = std::make_shared<std::optional<std::string>>();
  CLI::App& command =
      *app.add_subcommand("presets", "List the built-in problems, or print the file of one");
  command.add_option("preset", *chosen, "The preset to print")->type_name("NAME");
  command.footer(presets_footer);
  command.callback([chosen, &status] { status = show_presets(*chosen); });
}

}  // namespace umsrd::command

// umsrd paper: recomputes the paper's experiments.
#include <algorithm>
#include <cctype>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>

#include "commands.hpp"
#include "files.hpp"
#include "progress.hpp"
#include "terminal.hpp"
#include "umsrd/csv.hpp"
#include "umsrd/study.hpp"

namespace umsrd::command {
namespace {

constexpr const char* paper_footer = R"(Examples:
  umsrd paper 5
  umsrd paper --check
  umsrd paper 1 4 7 --json
  umsrd paper 2 --out figures)";

struct PaperRequest {
  std::vector<int> experiments{1, 2, 3, 4, 5, 6, 7, 8, 9};
  bool json = false;
  bool check = false;
  std::optional<std::string> out;
};

/// "Figure 4: the base scheme blows up" gives "figure-4".
std::string file_stem(const Figure& figure) {
  std::string stem = figure.title.substr(0, figure.title.find(':'));
  std::transform(stem.begin(), stem.end(), stem.begin(), [](unsigned char c) {
    return std::isalnum(c) != 0 ? static_cast<char>(std::tolower(c)) : '-';
  });
  return stem;
}

void write_figures(const Report& report, const std::filesystem::path& folder, bool announce) {
  for (const Figure& figure : report.figures) {
    Rows files;
    char letter = 'a';
    for (const Panel& panel : figure.panels) {
      const std::filesystem::path path = folder / (file_stem(figure) + letter++ + ".csv");
      write_file(path, [&](std::ostream& out) {
        write_csv(panel, [&](const std::string& line) { out << line; });
      });
      files.push_back({path.string(), panel.title});
    }
    if (!announce) continue;
    std::cout << figure.title << "\n\n";
    print_rows(std::cout, files);
    std::cout << '\n';
  }
}

void print_json(const std::vector<Comparison>& comparisons) {
  const auto report = nlohmann::ordered_json::parse(to_json(Report{{}, comparisons, {}, {}}));
  std::cout << report["comparisons"].dump(2) << '\n';
}

/// Returns how many there are.
std::size_t print_mismatches(const std::vector<Comparison>& comparisons) {
  std::size_t count = 0;
  for (const Comparison& comparison : comparisons) {
    if (comparison.matches) continue;
    std::cerr << "umsrd: Experiment " << comparison.experiment << ", " << comparison.quantity
              << ": published " << comparison.published_text << ", computed "
              << comparison.computed_text << '\n';
    ++count;
  }
  return count;
}

void print_disagreements(const std::vector<Comparison>& disagreements) {
  if (disagreements.empty()) return;
  std::cout << "Known disagreements, which docs/paper.md explains\n\n";
  Rows rows{{"Experiment", "Quantity", "Published", "Computed"}};
  for (const Comparison& one : disagreements) {
    rows.push_back(
        {std::to_string(one.experiment), one.quantity, one.published_text, one.computed_text});
  }
  print_rows(std::cout, rows);
  std::cout << '\n';
}

ExitStatus run_experiments(const PaperRequest& request) {
  if (request.out) make_folder(*request.out);
  if (!request.json) std::cout << "Computed values, with the paper's in [brackets].\n" << std::endl;

  std::vector<Comparison> comparisons;
  std::vector<Comparison> known;
  for (const int experiment : request.experiments) {
    const Report report = report_with_progress(paper_study(experiment));
    comparisons.insert(comparisons.end(), report.comparisons.begin(), report.comparisons.end());
    known.insert(known.end(), report.disagreements.begin(), report.disagreements.end());
    if (!request.json) print_report(std::cout, report);
    if (request.out) write_figures(report, *request.out, !request.json);
  }

  const std::size_t mismatches = print_mismatches(comparisons);
  if (request.json) {
    print_json(comparisons);
    if (!known.empty()) {
      std::cerr << "umsrd: this list leaves out " << known.size()
                << " known disagreements; run without --json to see them\n";
    }
  } else if (!comparisons.empty()) {
    print_disagreements(known);
    std::cout << "Checked against the paper, to every printed digit: "
              << comparisons.size() - mismatches << " of " << comparisons.size() + known.size()
              << " match";
    if (!known.empty()) std::cout << "; known disagreements: " << known.size();
    std::cout << ".\n";
  }
  return request.check && mismatches > 0 ? ExitStatus::CheckFailed : ExitStatus::Done;
}

}  // namespace

void add_paper(CLI::App& app, ExitStatus& status) {
  const auto request = std::make_shared<PaperRequest>();
  CLI::App& command =
      *app.add_subcommand("paper", "Recompute the paper's experiments, beside its own numbers");
  command.add_option("experiment", request->experiments, "Which to run; all nine by default")
      ->check(CLI::Range(1, 9).description(""))
      ->type_name("1-9");
  command.add_flag("--json", request->json, "Print the published and computed values as JSON");
  command.add_flag("--check", request->check,
                   "Exit with status 1 on a mismatch that is not a known one");
  command
      .add_option("--out", request->out, "Write the data of each figure as CSV into this folder")
      ->type_name("DIR");
  command.footer(paper_footer);
  command.callback([request, &status] { status = run_experiments(*request); });
}

}  // namespace umsrd::command

// A law, and the record of one problem's trial by it.
#pragma once

#include "search/outcome.hpp"

namespace umsrd::search {

/// The runs of one trial, and the worst that was found in them.
class Trial {
 public:
  std::string breach;  ///< Empty if the law holds.
  std::vector<std::string> warnings;
  bool has_failed_run = false;        ///< Only the next excuses that.
  bool is_failure_explained = false;  ///< Some fluxes fail near a vacuum, and the run says so.

  /// Only the warnings of the first run count, since the others are there to judge it.
  Outcome run(const Recipe& recipe, bool is_watched = false) {
    Outcome outcome = run_recipe(recipe, is_watched);
    const Summary& summary = outcome.summary;
    if (runs_++ == 0) warnings = summary.warnings;
    if (summary.status != Status::Finished && !has_failed_run) {
      has_failed_run = true;
      is_failure_explained = std::any_of(
          summary.warnings.begin(), summary.warnings.end(), [](const std::string& text) {
            return text.starts_with("scheme.flux:") && text.find("vacuum") != std::string::npos;
          });
      breach = (summary.divergence ? "diverged: " + summary.divergence->reason : "stalled") +
               ", in run " + std::to_string(runs_);
    }
    return outcome;
  }

  void limit(const std::string& quantity, double value, double most) {
    if (value <= most || !breach.empty()) return;
    breach = quantity + " is " + format_number(value) + ", above " + format_number(most);
  }

 private:
  int runs_ = 0;
};

struct Law {
  std::string name;
  int weight = 1;  ///< How often it is tried.
  /// False if the recipe is of no use to this law.
  bool (*adapt)(Recipe&, Dice&);
  void (*judge)(const Recipe&, Trial&);
  /// Words of the warnings that name a true cause of a breach.
  std::vector<std::string> excuses;
};

}  // namespace umsrd::search

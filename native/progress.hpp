#pragma once

#include <chrono>

#include "umsrd/study.hpp"

namespace umsrd::command {

/// A bar on standard error, if that is a terminal and the work lasts a second. It is wiped at the
/// end.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// `done` is from 0 to 1.
  void show(double done);

 private:
  using Clock = std::chrono::steady_clock;
  bool is_terminal_;
  bool is_drawn_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_drawing_ = start_ + std::chrono::seconds(1);
};

/// Works to the end, with a bar.
Report report_with_progress(Study study);

}  // namespace umsrd::command

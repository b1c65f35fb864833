#include "progress.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <string>

namespace umsrd::command {

ProgressBar::ProgressBar() : is_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressBar::~ProgressBar() {
  if (is_drawn_) std::cerr << "\r\033[K" << std::flush;
}

void ProgressBar::show(double done) {
  constexpr int kLength = 30;
  const Clock::time_point now = Clock::now();
  if (!is_terminal_ || now < next_drawing_) return;
  next_drawing_ = now + std::chrono::milliseconds(200);
  is_drawn_ = true;
  const int filled = std::clamp(static_cast<int>(done * kLength), 0, kLength);
  std::string line = "\r[" + std::string(filled, '#') + std::string(kLength - filled, '.') + "] " +
                     std::to_string(static_cast<int>(100 * done)) + "%";
  if (done > 0) {
    const double left = std::chrono::duration<double>(now - start_).count() * (1 - done) / done;
    line += ", about " + std::to_string(std::llround(std::min(left, 1e12))) + " s left";
  }
  std::cerr << line << "\033[K" << std::flush;
}

Report report_with_progress(Study study) {
  ProgressBar bar;
  while (!study.advance(0.1)) bar.show(study.progress());
  return study.report();
}

}  // namespace umsrd::command

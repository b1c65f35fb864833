#include "signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <random>

namespace umsrd::command {
namespace {

std::atomic<bool> signals_wait = false;
std::atomic<int> deferred_signal = 0;
std::atomic<const char*> temporary_path = nullptr;

void end_by(int signal) {
  if (const char* path = temporary_path) unlink(path);
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void on_signal(int signal) {
  // timeout(1) and some schedulers send SIGTERM twice, meaning it once.
  if (!signals_wait || (deferred_signal.exchange(signal) != 0 && signal == SIGINT)) end_by(signal);
}

void catch_signals() {
  for (const int signal : {SIGINT, SIGTERM}) {
    // A shell's background jobs ignore Ctrl-C, and must go on doing so.
    if (std::signal(signal, on_signal) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  std::signal(SIGXFSZ, SIG_IGN);  // Past a limit on file size, the write fails instead.
}

}  // namespace

void defer_signals() {
  signals_wait = true;
  catch_signals();
}

bool is_interrupted() {
  return deferred_signal != 0;
}

void raise_deferred_signal() {
  if (is_interrupted()) end_by(deferred_signal);
}

TemporaryName::TemporaryName(const std::filesystem::path& folder)
    : path_(folder / (".umsrd-" + std::to_string(std::random_device()()) + ".tmp")) {
  temporary_path = path();
  catch_signals();
}

TemporaryName::~TemporaryName() {
  unlink(path());
  temporary_path = nullptr;
}

}  // namespace umsrd::command

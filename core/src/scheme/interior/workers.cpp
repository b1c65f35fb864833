#include "scheme/interior/workers.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <system_error>

#ifdef __linux__
#include <sched.h>
#endif

namespace umsrd {

int useful_threads([[maybe_unused]] int wanted, [[maybe_unused]] int cells) {
#ifdef UMSRD_THREADS
  constexpr int kLeastCellsEach = 8192;
  // Batch systems set this variable to the cores that they grant.
  const char* granted = std::getenv("OMP_NUM_THREADS");
  if (wanted == 0 && granted != nullptr)
    wanted = static_cast<int>(std::strtol(granted, nullptr, 10));
#ifdef __linux__
  cpu_set_t cores;
  if (wanted <= 0 && sched_getaffinity(0, sizeof cores, &cores) == 0) wanted = CPU_COUNT(&cores);
#endif
  if (wanted <= 0) wanted = static_cast<int>(std::thread::hardware_concurrency());
  return std::max(1, std::min(cells / kLeastCellsEach, wanted));
#else
  return 1;
#endif
}

/// Stages follow each other faster than a thread wakes, so it looks a few times before it sleeps.
template <class Condition>
void Workers::await(const Condition& holds) {
  const auto bedtime = std::chrono::steady_clock::now() + std::chrono::microseconds(200);
  while (std::chrono::steady_clock::now() < bedtime) {
    if (holds()) return;
    std::this_thread::yield();
  }
  std::unique_lock lock(mutex_);
  changed_.wait(lock, holds);
}

Workers::Workers([[maybe_unused]] int threads) {
#ifdef UMSRD_THREADS
  const auto work = [this] {
    while (!is_closing_) {
      await([this] { return waiting_ > 0 || is_closing_; });
      take_tasks();
    }
  };
  try {
    while (static_cast<int>(threads_.size()) + 1 < threads) threads_.emplace_back(work);
  } catch (const std::system_error&) {
    return;  // Fewer threads give the same result.
  }
#endif
}

Workers::~Workers() {
  {
    const std::lock_guard lock(mutex_);
    is_closing_ = true;
  }
  changed_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void Workers::start(int count, const Task& task) {
  count_ = count;
  task_ = &task;
  result_ = {};
  if (threads_.empty()) return;
  const std::lock_guard lock(mutex_);
  unfinished_ = waiting_ = count_;
  changed_.notify_all();
}

FlowScales Workers::finish() {
  if (threads_.empty()) {
    for (int index = 0; index < count_; ++index) result_.include((*task_)(index));
  } else {
    take_tasks();
    await([this] { return unfinished_ == 0; });
  }
  return result_;
}

void Workers::take_tasks() {
  std::unique_lock lock(mutex_);
  while (waiting_ > 0) {
    const int index = count_ - waiting_--;
    lock.unlock();
    const FlowScales found = (*task_)(index);
    lock.lock();
    result_.include(found);
    if (--unfinished_ == 0) changed_.notify_all();
  }
}

}  // namespace umsrd

#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "scheme/base_scheme.hpp"

namespace umsrd {

/// The threads worth starting for so many cells, if `wanted` are allowed (0 for one per core).
int useful_threads(int wanted, int cells);

/// Runs task(0) to task(count - 1) on `threads` threads including the caller's.
/// Unlike an OpenMP loop, it leaves the caller free between start() and finish(), and never waits
/// for a thread that has taken no task. A maximum does not depend on the order, so neither does the
/// result.
class Workers {
 public:
  using Task = std::function<FlowScales(int)>;  ///< It must not throw.

  explicit Workers(int threads);
  ~Workers();

  void start(int count, const Task& task);
  /// Takes the tasks that are left, and waits for those under way.
  FlowScales finish();

 private:
  void take_tasks();
  template <class Condition>
  void await(const Condition& holds);

  int count_ = 0;
  const Task* task_ = nullptr;
  std::atomic<int> waiting_ = 0;     ///< Tasks that no thread has taken.
  std::atomic<int> unfinished_ = 0;  ///< Those, and the ones under way.
  std::atomic<bool> is_closing_ = false;
  FlowScales result_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<std::thread> threads_;
};

}  // namespace umsrd

// Memory, counted by replacing the global allocator.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <new>

#include "umsrd/simulation.hpp"

namespace {

struct Heap {
  std::mutex mutex;
  std::size_t calls = 0;
  std::size_t in_use = 0;
  std::size_t peak = 0;
} heap;

constexpr std::size_t kPrefix = alignof(std::max_align_t);  // holds a block's size

void euler_memory(benchmark::State& state) {
  constexpr int kCells = 1024;
  for ([[maybe_unused]] auto iteration : state) {
    const std::size_t before = heap.peak = heap.in_use;
    umsrd::Simulation simulation(umsrd::preset(
        "cylinder", {"grid.cells=" + std::to_string(kCells),
                     state.range(0) == 1 ? "scheme.integrator=hancock" : "scheme.integrator=rk2"}));
    const std::size_t calls = heap.calls;
    simulation.step(3);
    const std::size_t calls_in_steps = heap.calls - calls;
    benchmark::DoNotOptimize(simulation.summary());
    state.counters["peak_bytes_per_cell"] =
        static_cast<double>(heap.peak - before) / kCells / kCells;
    state.counters["allocations_in_steps"] = static_cast<double>(calls_in_steps);
  }
}

BENCHMARK(euler_memory)
    ->ArgName("stages")
    ->Arg(1)
    ->Arg(2)
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t size) {
  auto* block = static_cast<char*>(std::malloc(size + kPrefix));
  if (block == nullptr) throw std::bad_alloc();
  *reinterpret_cast<std::size_t*>(block) = size;
  const std::lock_guard lock(heap.mutex);
  ++heap.calls;
  heap.in_use += size;
  heap.peak = std::max(heap.peak, heap.in_use);
  return block + kPrefix;
}

[[gnu::noinline]] void operator delete(void* pointer) noexcept {
  if (pointer == nullptr) return;
  char* block = static_cast<char*>(pointer) - kPrefix;
  const std::lock_guard lock(heap.mutex);
  heap.in_use -= *reinterpret_cast<std::size_t*>(block);
  std::free(block);
}

void operator delete(void* pointer, std::size_t /*size*/) noexcept {
  operator delete(pointer);
}

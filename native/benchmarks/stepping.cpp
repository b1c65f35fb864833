// The speed of stepping, as ratios. The two sides of each take turns, and the medians are reported,
// so that a busy machine slows both alike. Rates are in millions of cell-steps a second.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cstring>
#include <functional>
#include <memory>

#include "umsrd/simulation.hpp"

namespace umsrd {
namespace {

/// Does some work, and says how many cell-steps that was.
using Work = std::function<double()>;
using Settings = std::vector<std::string>;

Work stepping(const char* name, Settings settings, int steps, Execution execution = {}) {
  settings.emplace_back("steps=1000000000");
  const auto simulation = std::make_shared<Simulation>(preset(name, settings), execution);
  const double volumes = simulation->summary().mesh.control_volumes;
  simulation->step(steps);
  return [=] { return simulation->step(steps) == Status::Running ? steps * volumes : 0; };
}

Work cylinder(int cells, Execution execution = {}) {
  return stepping("cylinder", {"grid.cells=" + std::to_string(cells)}, cells <= 1024 ? 4 : 1,
                  execution);
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

void compare(benchmark::State& state, const Work& first, const Work& second, const char* label) {
  const auto rate_of = [](const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    const double done = work();
    return done /
           std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start)
               .count();
  };
  std::vector<double> firsts;
  std::vector<double> seconds;
  std::vector<double> ratios;
  for ([[maybe_unused]] auto iteration : state) {
    firsts.push_back(rate_of(first));
    seconds.push_back(rate_of(second));
    ratios.push_back(firsts.back() / seconds.back());
  }
  state.counters["first"] = median(firsts);
  state.counters["second"] = median(seconds);
  state.counters["ratio"] = median(ratios);
  state.SetLabel(label);
}

void euler_vectors_over_scalar(benchmark::State& state) {
  const auto width = static_cast<int>(state.range(0));
  if (width > widest_vectors()) return state.SkipWithError("this processor's vectors are narrower");
  compare(state, cylinder(512, {1, width}), cylinder(512, {1, 1}), "target for the widest: 4");
}

void euler_two_threads_over_one(benchmark::State& state) {
  compare(state, cylinder(1024, {2}), cylinder(1024), "target: 1.7");
}

void euler_512_over_2048(benchmark::State& state) {
  compare(state, cylinder(512), cylinder(2048), "target: at most 1.3");
}

void advection_over_copying(benchmark::State& state) {
  const std::vector<double> from(std::size_t{4096} * 4096, 1);
  std::vector<double> to(from.size());
  const Work copying = [&] {
    std::memcpy(to.data(), from.data(), from.size() * sizeof(double));
    benchmark::ClobberMemory();
    return static_cast<double>(from.size());
  };
  const Settings circle{"grid.cells=4096",
                        R"(solids=[{"circle":{"center":[0.5,0.5],"radius":0.15}}])",
                        "boundary=null", "boundary.solids=outflow", "exact=null"};
  compare(state, stepping("ramp", circle, 1), copying, "target: 0.6");
}

const char* shutoff_of(const benchmark::State& state) {
  return state.range(0) == 0 ? "um-srd" : "um-srd-split";
}

void srd_over_shutoff_1d(benchmark::State& state) {
  // The wave is 2 + sin, so that it cannot decay into slow subnormal numbers.
  const auto line = [](const std::string& stabilizer) {
    return stepping("paper-5", {"initial.u=2 + sin(2*pi*x)", "scheme.stabilizer=" + stabilizer},
                    50);
  };
  compare(state, line("srd"), line(shutoff_of(state)), "target: at most 1.05");
}

void srd_over_shutoff_2d(benchmark::State& state) {
  const auto plane = [](const std::string& stabilizer) {
    return stepping("cylinder", {"grid.cells=512", "scheme.stabilizer=" + stabilizer}, 1);
  };
  compare(state, plane("srd"), plane(shutoff_of(state)), "target: at most 1.02");
}

constexpr auto kUnit = benchmark::kMillisecond;
BENCHMARK(euler_vectors_over_scalar)
    ->ArgName("width")
    ->Arg(2)
    ->Arg(4)
    ->Arg(8)
    ->Iterations(11)
    ->Unit(kUnit);
BENCHMARK(euler_two_threads_over_one)->Iterations(11)->Unit(kUnit);
BENCHMARK(euler_512_over_2048)->Iterations(11)->Unit(kUnit);
BENCHMARK(advection_over_copying)->Iterations(21)->Unit(kUnit);
BENCHMARK(srd_over_shutoff_1d)->ArgName("split")->Arg(0)->Arg(1)->Iterations(401)->Unit(kUnit);
BENCHMARK(srd_over_shutoff_2d)->ArgName("split")->Arg(0)->Arg(1)->Iterations(101)->Unit(kUnit);

}  // namespace
}  // namespace umsrd

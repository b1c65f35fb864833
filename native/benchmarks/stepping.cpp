// The speed of stepping, as ratios. The two sides of each take turns, and the medians are reported,
// so that a busy machine slows both alike. Rates are in millions of cell-steps a second.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cstring>
#include <functional>
#include <future>
#include <memory>
#include <thread>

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

void compare(benchmark::State& state, const Work& first, const Work& second) {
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
}

void euler_vectors_over_scalar(benchmark::State& state) {
  const auto width = static_cast<int>(state.range(0));
  if (width > widest_vectors()) return state.SkipWithError("this processor's vectors are narrower");
  compare(state, cylinder(512, {1, width}), cylinder(512, {1, 1}));
}

void euler_one_stage_over_runge_kutta(benchmark::State& state) {
  const auto under = [cells = state.range(0)](const std::string& integrator) {
    return stepping("cylinder",
                    {"grid.cells=" + std::to_string(cells), "scheme.integrator=" + integrator},
                    cells < 512 ? 64 : 4);
  };
  compare(state, under("hancock"), under("rk2"));
}

/// It rocks, so that it stays in the box.
void euler_fixed_over_moving(benchmark::State& state) {
  const auto with = [&](const char* motion) {
    return stepping("cylinder",
                    {"grid.cells=" + std::to_string(state.range(0)), motion,
                     state.range(1) == 0 ? "scheme.integrator=rk2" : "scheme.integrator=hancock"},
                    state.range(0) < 512 ? 16 : 2);
  };
  compare(state, with("solids[0].motion=null"),
          with(R"-(solids[0].motion={"y": "0.05*sin(10*t)"})-"));
}

void euler_two_threads_over_one(benchmark::State& state) {
  compare(state, cylinder(1024, {2}), cylinder(1024));
}

void euler_512_over_2048(benchmark::State& state) {
  compare(state, cylinder(512), cylinder(2048));
}

void euler_128_over_512(benchmark::State& state) {
  compare(state, stepping("cylinder", {"grid.cells=128"}, 64), cylinder(512));
}

/// As many runs at once as there are cores, each with one thread, over each with all.
void busy_one_thread_over_default(benchmark::State& state) {
  const auto at_once = [](int threads) -> Work {
    std::vector<Work> runs;
    while (runs.size() < std::thread::hardware_concurrency()) {
      runs.push_back(stepping("cylinder", {"grid.cells=512"}, 20, {threads}));
    }
    return [runs] {
      std::vector<std::future<double>> results;
      for (const Work& run : runs) results.push_back(std::async(std::launch::async, run));
      double done = 0;
      for (std::future<double>& result : results) done += result.get();
      return done;
    };
  };
  compare(state, at_once(1), at_once(0));
}

/// Work on the unit square, between walls.
Work in_box(const std::string& equation, const std::string& initial, int order) {
  return stepping(
      "ramp",
      {"grid.cells=400", "solids=null", "exact=null", "equation=" + equation, "initial=" + initial,
       R"(boundary={"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"})",
       "scheme.order=" + std::to_string(order)},
      10);
}

void steady_over_reversing_swirl(benchmark::State& state) {
  const auto swirl = [](const std::string& factor) {
    return in_box(R"({"stream_function": ")" + factor + R"(sin(pi*x)^2*sin(pi*y)^2"})",
                  R"({"u": "2 + x"})", 1);
  };
  compare(state, swirl(""), swirl("cos(t)*"));
}

void half_dry_over_wet(benchmark::State& state) {
  const auto lake = [](const std::string& level) {
    return in_box(R"({"type": "shallow_water", "bed": "x - 0.5"})",
                  R"({"surface": ")" + level + R"-( + 0.01*sin(2*pi*y)"})-", 2);
  };
  compare(state, lake("0"), lake("0.6"));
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
  compare(state, stepping("ramp", circle, 1), copying);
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
  compare(state, line("srd"), line(shutoff_of(state)));
}

void srd_over_shutoff_2d(benchmark::State& state) {
  const auto plane = [](const std::string& stabilizer) {
    return stepping("cylinder", {"grid.cells=512", "scheme.stabilizer=" + stabilizer}, 1);
  };
  compare(state, plane("srd"), plane(shutoff_of(state)));
}

constexpr auto kUnit = benchmark::kMillisecond;
BENCHMARK(euler_vectors_over_scalar)
    ->ArgName("width")
    ->Arg(2)
    ->Arg(4)
    ->Arg(8)
    ->Iterations(11)
    ->Unit(kUnit);
BENCHMARK(euler_one_stage_over_runge_kutta)
    ->ArgName("cells")
    ->Arg(128)
    ->Arg(512)
    ->Iterations(21)
    ->Unit(kUnit);
BENCHMARK(euler_fixed_over_moving)
    ->ArgNames({"cells", "hancock"})
    ->ArgsProduct({{256, 1024}, {0, 1}})
    ->Iterations(21)
    ->Unit(kUnit);
BENCHMARK(euler_two_threads_over_one)->Iterations(11)->Unit(kUnit);
BENCHMARK(euler_512_over_2048)->Iterations(11)->Unit(kUnit);
BENCHMARK(euler_128_over_512)->Iterations(11)->Unit(kUnit);
BENCHMARK(busy_one_thread_over_default)->Iterations(11)->Unit(kUnit);
BENCHMARK(steady_over_reversing_swirl)->Iterations(21)->Unit(kUnit);
BENCHMARK(half_dry_over_wet)->Iterations(11)->Unit(kUnit);
BENCHMARK(advection_over_copying)->Iterations(21)->Unit(kUnit);
BENCHMARK(srd_over_shutoff_1d)->ArgName("split")->Arg(0)->Arg(1)->Iterations(401)->Unit(kUnit);
BENCHMARK(srd_over_shutoff_2d)->ArgName("split")->Arg(0)->Arg(1)->Iterations(101)->Unit(kUnit);

}  // namespace
}  // namespace umsrd

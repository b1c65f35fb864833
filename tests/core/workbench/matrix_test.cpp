#include "umsrd/matrix.hpp"

#include <numbers>

#include "problem/refusal.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"

namespace umsrd::testing {

TEST_CASE("on an even grid, the eigenvalues are those of von Neumann's analysis") {
  for (const double cfl : {0.3, 1.0, 1.2}) {
    const StepMatrix matrix = step_matrix(
        preset("sliver", {"grid.small_cells=null", "grid.cells=15", setting("scheme.cfl", cfl)}));
    for (int k = 0; k < 15; ++k) {
      const auto expected = 1 - cfl + std::polar(cfl, 2 * std::numbers::pi * k / 15);
      const auto is_it = [&](std::complex<double> z) { return std::abs(z - expected) < 1e-12; };
      CHECK(std::count_if(matrix.eigenvalues.begin(), matrix.eigenvalues.end(), is_it) == 1);
    }
    CHECK_THAT(matrix.least_entry, WithinAbs(std::min(0.0, 1 - cfl), 1e-15));
  }
}

TEST_CASE("a small cell's eigenvalue is 1 - CFL / alpha, and SRD brings it into the circle") {
  for (const double alpha : {0.01, 1e-6, 1e-12}) {
    const auto radius = [&](const std::string& stabilizer, std::optional<double> s = {}) {
      const Problem problem =
          preset("sliver", {"grid.cells=20", "scheme.cfl=0.9", "scheme.stabilizer=" + stabilizer,
                            setting("grid.small_cells[0].fraction", alpha)});
      return step_matrix(problem, s).spectral_radius;
    };
    CHECK_THAT(radius("none"), WithinRel(0.9 / alpha - 1, 1e-12));
    CHECK_THAT(radius("um-srd", 0), WithinRel(0.9 / alpha - 1, 1e-12));
    CHECK_THAT(radius("srd"), WithinAbs(1, 1e-12));
    CHECK_THAT(radius("um-srd", 1), WithinAbs(1, 1e-12));
  }
}

TEST_CASE("the matrix times a random state is the solver's step, and it conserves") {
  Draws draws(5);
  const std::string plane = R"json({"grid": {"cells": [7, 6]}, "steps": 1, "initial": {"u": 0},
      "solids": [{"circle": {"center": [0.52, 0.47], "radius": 0.23}}],
      "equation": {"stream_function": "max(0, hypot(x - 0.52, y - 0.47) - 0.24)"},
      "boundary": {"left": "wall", "right": "wall", "bottom": "wall", "top": "wall"}})json";
  for (const std::string& text : {std::string(preset_text("paper-5")), plane}) {
    for (const char* stabilizer : {"none", "srd", "flux", "um-srd"}) {
      for (const char* scheme : {"scheme.order=1", "scheme.integrator=rk2",
                                 "scheme.integrator=hancock", "scheme.premerge=every-step"}) {
        const Problem problem =
            parse_problem(text, {"grid.cells=7", "steps=1", "scheme.order=2", "scheme.limiter=none",
                                 "scheme.blend=0.7", "scheme.premerge=none", scheme,
                                 std::string("scheme.stabilizer=") + stabilizer});
        INFO(stabilizer << ", " << scheme);
        const StepMatrix matrix = step_matrix(problem);
        Simulation simulation(problem);
        const std::vector<double> sizes = simulation.geometry().sizes;
        std::vector<double> state(sizes.size());
        for (double& value : state) value = draws.between(-1, 1);
        simulation.set_field("u", state);
        simulation.step();
        std::vector<double> product(state.size());
        std::vector<double> masses(state.size());
        for (std::size_t k = 0; k < matrix.entries.size(); ++k) {
          product[k / state.size()] += matrix.entries[k] * state[k % state.size()];
          masses[k % state.size()] += matrix.entries[k] * sizes[k / state.size()];
        }
        CHECK(largest_difference(product, simulation.field("u")) < 1e-11);
        CHECK(largest_difference(masses, sizes) < 1e-13);
      }
    }
  }
}

TEST_CASE("the split blend's matrix runs from its relaxation to SRD, whatever flows in") {
  const auto entries = [](const Settings& settings, std::optional<double> s = {}) {
    Settings all{"grid.cells=8", "boundary.left=initial", "boundary.right=outflow"};
    all.insert(all.end(), settings.begin(), settings.end());
    return step_matrix(preset("sliver", all), s).entries;
  };
  const std::vector<double> off = entries({}, 0);
  std::vector<double> mean = entries({"scheme.stabilizer=srd"});
  CHECK(largest_difference(entries({"initial.u=1e30"}, 1), mean) < 1e-14);
  for (std::size_t k = 0; k < mean.size(); ++k) mean[k] = 0.25 * mean[k] + 0.75 * off[k];
  CHECK(largest_difference(entries({}, 0.25), mean) < 1e-14);
}

TEST_CASE("a matrix is refused where the step is not linear, or the grid is too large") {
  const auto key_of = [](const char* name, const Settings& settings, std::optional<double> s = {}) {
    return refusal_of([&] { step_matrix(preset(name, settings), s); }).key();
  };
  CHECK(key_of("sod", {}) == "equation.type");
  CHECK(key_of("sliver", {"scheme.order=2"}) == "scheme.limiter");
  CHECK(key_of("sliver", {"grid.cells=2001"}) == "grid.cells");
  CHECK(key_of("sliver", {}, 1.5) == "s");
  CHECK(key_of("sliver", {"scheme.stabilizer=srd"}, 0.5) == "s");
}

}  // namespace umsrd::testing

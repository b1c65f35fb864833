// What the core's inner interfaces promise to whoever extends them.
#include <type_traits>

#include "scheme/finite_volume_solver.hpp"
#include "scheme/interior/tile_kernel.hpp"
#include "stepping/stepper.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

/// Advection with decay at a rate k(x, y), taken implicitly.
struct DecayingAdvection : Advection<2> {
  static constexpr bool kHasCheapFlux = false;

  explicit DecayingAdvection(EquationSetup& setup) : Advection<2>(setup) {
    setup.cell_value = setup.expression({"decay"});
  }

  template <class T>
  static std::array<T, 1> source(const std::array<T, 1>& /*state*/, const std::array<T, 1>& updated,
                                 T decay, double time_step, double filled) {
    return {filled * (updated[0] / (1 + decay * time_step) - updated[0])};
  }
};

static_assert(ConservationLaw<DecayingAdvection> && HasSource<DecayingAdvection>);
static_assert(!HasSource<Advection<2>> && !HasMomentum<Burgers<2>> && HasMomentum<Euler<1>>);
static_assert(!ConservationLaw<ScalarEquation>, "it has no flux");

static_assert(!std::is_convertible_v<int, VolumeId> && !std::is_convertible_v<VolumeId, int>);
static_assert(std::is_invocable_v<decltype(&Mesh::fraction), Mesh, VolumeId>);
static_assert(!std::is_invocable_v<decltype(&Mesh::fraction), Mesh, CellIndex>);
static_assert(!std::is_invocable_v<decltype(&Mesh::fraction), Mesh, BandIndex>);

}  // namespace

TEST_CASE("a source acts alike on the interior and on cut cells") {
  const Problem problem = parse_problem(R"json({"grid": {"cells": [16, 16]},
    "solids": [{"circle": {"center": [0.31, 0.33], "radius": 0.12}}], "initial": {"u": "1 + y"},
    "equation": {"velocity": [0, 0], "decay": "3 + x"}, "steps": 1})json");
  const Mesh mesh = mesh_plane(problem);
  using Kernel = TileKernel<DecayingAdvection, 1, double>;
  FiniteVolumeSolver<DecayingAdvection> solver(problem, mesh, {{Kernel::advance}}, 1);
  const std::unique_ptr<BaseScheme> made = solver.on(mesh, nullptr);
  BaseScheme& scheme = *made;
  const State before = scheme.initial_state();
  State after = before;
  std::vector<double> balance(scheme.band().size());
  BudgetEntry entry(1);
  const Stage stage{before, after, 0, 0.1};
  scheme.start_interior(stage);
  scheme.finish_interior();
  scheme.balance_band(stage, balance, entry);
  for (const BandIndex i : scheme.band().indices()) {
    after[0][scheme.band()[i]] += balance[value_of(i)] / mesh.fraction(scheme.band()[i]);
  }
  for (const VolumeId id : mesh.ids()) {
    if (!mesh.is_fluid(id)) continue;
    const auto [x, y] = mesh.centroid(id);
    CHECK_THAT(after[0][id], WithinRel((1 + y) / (1 + 0.1 * (3 + x)), 1e-14));
  }
}

TEST_CASE("the geometry can be built again between steps, under the same solver") {
  const Problem problem = GENERATE(
      preset("cylinder", {"grid.cells=24"}), preset("harbor", {"grid.cells=[30, 24]"}),
      preset("paper-7"),
      preset("annulus", {"grid.cells=20", "equation.stream_function=cos(9*t)*(x^2 + y^2)"}));
  const std::unique_ptr<Solver> solver = make_solver(problem, *make_mesh(problem), {.threads = 2});
  const auto space = std::make_shared<Discretization>(problem, *solver, make_mesh(problem));
  Discretization& rebuilt = *space;
  Stepper stepper(problem, space, nullptr);
  for (int step = 0; step < 3; ++step) {
    stepper.step();
    rebuilt = Discretization(problem, *solver, make_mesh(problem));
  }
  Simulation reference(problem);
  reference.step(3);
  CHECK(stepper.now().time.value() == reference.time());
  CHECK(rebuilt.numbering().compact(stepper.now().state[0]) ==
        reference.field(reference.field_names()[0]));
}

TEST_CASE("no result depends on the time that was last asked about") {
  const Problem problem = parse_problem(R"json({"grid": {"cells": [12, 12]},
    "solids": [{"circle": {"center": [0.5, 0.5], "radius": 0.2}}], "equation": {"type": "euler"},
    "initial": {"rho": 1, "p": 1}, "exact": {"rho": 1, "u": "t", "v": 0, "p": "1 + t*x"},
    "boundary": {"solids": "exact", "left": "exact", "right": "exact"}, "steps": 1})json");
  const std::unique_ptr<Solver> solver = make_solver(problem, *make_mesh(problem), {});
  Discretization space(problem, *solver, make_mesh(problem));
  const State before = space.fields().initial_state();
  const auto results_after_asking_about = [&](double other_time) {
    State after = before;
    const Stage stage{before, after, 0.5, 0.01};
    std::vector<double> balance(space.band().size() * before.size());
    BudgetEntry entry(before.size());
    space.data().scales_at(other_time);
    space.update().start_interior(stage);
    space.update().finish_interior();
    space.data().scales_at(other_time);
    space.update().balance_band(stage, balance, entry);
    space.data().scales_at(other_time);
    return std::tuple(after, balance, space.probes().walls(before, 0.5, {}).at(0).force.x);
  };
  CHECK((results_after_asking_about(0.5) == results_after_asking_about(3)));
}

TEST_CASE("the paper's indicator is reported under a stabilizer that does not compute it") {
  const auto indicator = [](const std::string& stabilizer) {
    Simulation simulation(preset("paper-5", {"scheme.stabilizer=" + stabilizer}));
    simulation.step();
    return simulation.activity().at(0).max_update;
  };
  CHECK(indicator("um-srd") > 0);
  for (const char* other : {"srd", "none", "flux"}) CHECK(indicator(other) == indicator("um-srd"));
}

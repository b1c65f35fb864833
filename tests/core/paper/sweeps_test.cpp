#include "model.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

Problem swept_problem(std::array<int, 2> cells, std::array<int, 2> small) {
  Problem problem = preset("paper-7", {"initial.u=sin(37*x + 91*y*x)"});
  problem.grid.cells = cells;
  problem.grid.small_cells = {{small, {}, 0.2}};
  return problem;
}

}  // namespace

TEST_CASE("The sweeps follow their formula wherever the small cell sits") {
  const int columns = GENERATE(3, 8);
  const int rows = 7;
  for (int small = 0; small < columns * rows; ++small) {
    CAPTURE(columns, small);
    Problem problem = swept_problem({columns, rows}, {small % columns, small / columns});
    problem.scheme.redistribution.stabilizer = Stabilizer::None;
    Simulation simulation(problem);
    const Values u = simulation.field("u");
    simulation.step();
    const double dt = 0.4 / (columns + 0.5 * rows);
    const auto south = [&](int i) { return (i + (rows - 1) * columns) % (rows * columns); };
    const auto swept = [&](int i) {
      return u[i] - dt * columns * (u[i] - u[i % columns == 0 ? i + columns - 1 : i - 1]);
    };
    Values expected(u.size());
    for (int i = 0; i < columns * rows; ++i) {
      const double height = (i == small ? 0.2 : 1) / rows;
      expected[i] = swept(i) - 0.5 * dt / height * (swept(i) - swept(south(i)));
    }
    CHECK(largest_difference(simulation.field("u"), expected) < 1e-14);
    CHECK(simulation.neighborhoods().at(0).members == std::vector{small, south(small)});
  }
}

TEST_CASE("The sweeps' recorded fluxes add up to their update") {
  Simulation simulation(swept_problem({8, 6}, {4, 3}));
  simulation.step_recorded();
  for (int volume = 0; volume < 8 * 6; ++volume) {
    const VolumeRecord record = simulation.inspect(volume);
    double outflow = 0;
    for (const FaceRecord& face : record.faces) outflow += face.length * face.flux[0];
    CHECK_THAT(record.star[0] - record.before[0],
               WithinAbs(-simulation.record().time_step / record.size * outflow, 1e-13));
  }
}

TEST_CASE("The sweeps refuse what they cannot do, and name the key") {
  const auto refuses = [](const std::string& key, const std::vector<std::string>& settings) {
    CAPTURE(settings);
    CHECK_THROWS_WITH(Simulation(preset("paper-7", settings)), ContainsSubstring(key));
  };
  refuses("equation.velocity[0]", {"equation.velocity=[-1, 0.5]"});
  refuses("equation.velocity[1]", {R"(equation.velocity=[1, "x"])"});
  refuses("equation.velocity[1]", {R"(equation.velocity=[1, "1 + t"])"});
  refuses("equation.stream_function", {"equation.stream_function=x"});
  refuses("equation.type", {"equation.type=burgers"});
  refuses("solids", {R"(solids=[{"circle": {"center": [0.2, 0.2], "radius": 0.1}}])"});
  refuses("boundary.left", {"boundary.left=outflow", "boundary.right=outflow"});
  refuses("boundary.bottom", {"boundary.bottom=wall", "boundary.top=wall"});
  refuses("scheme.order", {"scheme.order=2"});
  refuses("initial.v", {"initial.v=1"});
  refuses("exact.v", {"exact.v=1"});
}

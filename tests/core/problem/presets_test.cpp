#include <string>

#include "refusal.hpp"
#include "support/catch.hpp"
#include "umsrd/problem.hpp"

using namespace umsrd;

TEST_CASE("Every preset is described, and survives writing and reading") {
  REQUIRE(preset_names().size() >= 9);
  for (const std::string& name : preset_names()) {
    INFO(name);
    const Problem problem = preset(name);
    CHECK_FALSE(problem.title.empty());
    CHECK_FALSE(problem.description.empty());
    CHECK(to_json(parse_problem(to_json(problem))) == to_json(problem));
  }
}

TEST_CASE("The paper's presets use the paper's method, with cell N/2 small on any grid") {
  for (int experiment = 1; experiment <= 9; ++experiment) {
    for (const int cells : {7, 40, 50, 98, 320}) {
      INFO("Experiment " << experiment << ", N = " << cells);
      const Problem problem =
          preset("paper-" + std::to_string(experiment), {"grid.cells=" + std::to_string(cells)});
      CHECK(problem.scheme.redistribution.stabilizer == Stabilizer::UmSrd);
      CHECK(problem.scheme.redistribution.weights == Weights::Merge);
      CHECK(problem.scheme.premerge == Premerge::None);
      if (experiment == 9) continue;
      CHECK(problem.grid.locate(problem.grid.small_cells.at(0)) ==
            std::array{cells / 2, experiment == 7 ? cells / 2 : 0});
    }
  }
}

TEST_CASE("Experiment 6 has 1.5 and 2.5 in its neighborhood, and 0 elsewhere") {
  const Expression u = preset("paper-6").initial.at("u");
  for (int i = 0; i < 50; ++i) {
    CHECK(u({(i + 0.5) / 50, 0}) == (i == 24 ? 1.5 : (i == 25 ? 2.5 : 0)));
  }
}

TEST_CASE("An unknown preset is refused with the nearest name") {
  CHECK_THAT(refusal_of([] { return preset("paper5"); }).what(),
             ContainsSubstring("\"paper5\"; did you mean \"paper-5\"?"));
}

#include "support/catch.hpp"
#include "support/runs.hpp"

using namespace umsrd;
using namespace umsrd::testing;

namespace {

void check_same_bits(const Problem& problem, const std::vector<Execution>& executions) {
  Simulation reference(problem, {1, 1});
  REQUIRE(reference.run() == Status::Finished);
  for (const Execution& execution : executions) {
    Simulation other(problem, execution);
    other.run();
    CAPTURE(problem.title, problem.scheme.order, execution.threads, execution.vector_width);
    CHECK(other.time() == reference.time());
    for (const std::string& name : reference.field_names()) {
      CHECK((other.field(name) == reference.field(name)));
    }
  }
}

}  // namespace

TEST_CASE("the vector width changes no bit") {
  const std::string name = GENERATE("sliver", "steady-flow", "burgers", "sod", "annulus", "ramp",
                                    "lake-ripple", "cylinder");
  const std::string order = GENERATE("scheme.order=1", "scheme.order=2");
  check_same_bits(preset(name, {"grid.cells=37", order, "steps=12"}), {{1, 2}, {1, 4}, {1, 8}});
}

TEST_CASE("the number of threads changes no bit", "[slow]") {
  const std::string name = GENERATE("annulus", "lake-ripple", "cylinder");
  check_same_bits(preset(name, {"grid.cells=[300,141]", "steps=10"}), {{2, 0}, {3, 2}, {0, 0}});
}

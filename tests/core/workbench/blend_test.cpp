// A user's own shut-off.
#include "problem/refusal.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"

namespace umsrd::testing {
namespace {

Problem blended(const std::string& name, const std::string& formula, Settings settings = {}) {
  settings.insert(settings.begin(), {"scheme.stabilizer=um-srd", "scheme.blend=" + formula});
  return preset(name, settings);
}

std::vector<double> first_field_after(const Problem& problem) {
  Simulation simulation(problem);
  simulation.run();
  return simulation.field(simulation.field_names().front());
}

}  // namespace

TEST_CASE("a blend of 1 is SRD, one of 0 is the base scheme, and the paper's formula is UM-SRD") {
  for (const char* name : {"paper-5", "cylinder", "piston"}) {
    for (const auto& [formula, stabilizer] :
         {std::pair{"1", "srd"}, {"0", "none"}, {"eta^p/(eta^p + tau^p)", "um-srd"}}) {
      Settings settings{"grid.cells=20", "steps=3", "scheme.tau=0.3", "scheme.p=3"};
      const std::vector<double> own = first_field_after(blended(name, formula, settings));
      settings.push_back(std::string("scheme.stabilizer=") + stabilizer);
      CHECK(largest_difference(own, first_field_after(preset(name, settings))) < 1e-9);
    }
  }
}

TEST_CASE("a blend sees the update, the small cell's fraction and the parameters") {
  Simulation simulation(blended("sliver", "k*alpha + min(0.5, update/100)",
                                {"parameters.k=7", "parameters.alpha=9", "scheme.premerge=none"}));
  simulation.step();
  const Activity& activity = simulation.activity().at(0);
  CHECK_THAT(activity.s, WithinRel(0.007 + activity.max_update / 100, 1e-14));
}

TEST_CASE("a blend that reaches 1 stays bounded in slivers that break the paper's") {
  for (const double alpha : {1e-3, 1e-6, 1e-9}) {
    const Settings sliver{setting("grid.small_cells[0].fraction", alpha)};
    CHECK(run_to_end(blended("sliver", "min(1, eta/tau)", sliver)).fields[0].max_abs < 1);
    CHECK(run_to_end(blended("sliver", "paper", sliver)).status == Status::Diverged);
  }
}

TEST_CASE("a blend that leaves its range is refused, before the run or in it") {
  for (const auto& [formula, words] : {std::pair{"eta/tau", "must be from 0 to 1"},
                                       {"-alpha", "at update = 0"},
                                       {"update/update", "not a number"},
                                       {"min(1, x)", "unknown name \"x\""},
                                       {"min(1, etta)", "eta"}}) {
    const InputError error = refusal_of([text = formula] { Simulation{blended("sliver", text)}; });
    CHECK(error.key() == "scheme.blend");
    CHECK_THAT(error.reason(), ContainsSubstring(words));
  }
  // It is wrong only between the updates that are tried at the start.
  Simulation simulation(blended("sliver", "1 + (update > 11 && update < 31)"));
  CHECK(refusal_of([&] { simulation.run(); }).key() == "scheme.blend");
  CHECK_THAT(run_to_end(preset("sliver", {"scheme.blend=1", "steps=1"})).warnings.at(0),
             StartsWith("scheme.blend"));
}

}  // namespace umsrd::testing

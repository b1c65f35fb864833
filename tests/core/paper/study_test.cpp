#include "model.hpp"

using namespace umsrd;
using namespace umsrd::testing;

TEST_CASE("A study shows each step to its observer, and assembles its report once") {
  std::vector<std::int64_t> seen;
  std::vector<Status> endings;
  int assembled = 0;
  const auto observe = [&](const Simulation& simulation) { seen.push_back(simulation.steps()); };
  const auto conclude = [&](const Simulation& simulation) {
    endings.push_back(simulation.status());
  };
  Study study({{preset("paper-5", {"scheme.stabilizer=none"}), {}, conclude},
               {preset("paper-5", {"steps=3"}), observe, conclude}},
              [&] { return Report{std::to_string(++assembled), {}, {}, {}}; });
  CHECK(study.report().title == "1");
  CHECK(study.report().title == "1");
  CHECK(study.advance(0));
  CHECK(seen == std::vector<std::int64_t>{0, 1, 2, 3});
  CHECK(endings == std::vector{Status::Diverged, Status::Finished});
}

TEST_CASE("Slices raise the progress from 0 to 1, and change no result", "[slow]") {
  Study study = paper_study(8);
  Values progress{study.progress()};
  while (!study.advance(0)) progress.push_back(study.progress());
  CHECK(progress.size() > 20);
  CHECK(progress.front() == 0);
  CHECK(std::adjacent_find(progress.begin(), progress.end(), std::greater_equal<>()) ==
        progress.end());
  CHECK(progress.back() < 1);
  CHECK(study.progress() == 1);
  CHECK(to_json(study.report()) == to_json(paper_study(8).report()));
}

TEST_CASE("Progress is weighted by work") {
  Study study({{preset("paper-5", {"steps=1"}), {}, {}}, {preset("paper-5"), {}, {}}}, {});
  study.advance(0);
  CHECK_THAT(study.progress(), WithinAbs(0.01, 0.005));
}

TEST_CASE("An error table has orders for any refinement, and none across a failed run") {
  const std::vector<GridError> errors{
      {10, 0.1, 0.09, 0.3}, {30, 0.1 / 3, 0.01, 0.1}, {60, 0.1 / 6, {}, {}}, {100, 0.01, 0.0, 0.0}};
  const Table table = error_table(errors);
  CHECK(table.rows[0][kL1Column].text == "9.000e-02");
  CHECK(table.rows[1][kL1OrderColumn].text == "2.00");
  CHECK(table.rows[1][kLinfOrderColumn].text == "1.00");
  for (const int row : {0, 2, 3}) CHECK_FALSE(table.rows[row][kL1OrderColumn].value);
}

TEST_CASE("Thinning keeps the ends and the extremes, in order") {
  Draws draws(11);
  for (int count = 1; count < 300; ++count) {
    Series series;
    for (int i = 0; i < count; ++i) {
      series.x.push_back(i);
      series.y.push_back(draws.between(-1, 1));
    }
    const Series thin = thinned(series, 21);
    CHECK(thin.x.size() <= 21);
    CHECK(std::adjacent_find(thin.x.begin(), thin.x.end(), std::greater_equal<>()) == thin.x.end());
    CHECK(thin.x.front() == 0);
    CHECK(thin.x.back() == count - 1);
    const auto [lowest, highest] = std::minmax_element(series.y.begin(), series.y.end());
    CHECK(*std::min_element(thin.y.begin(), thin.y.end()) == *lowest);
    CHECK(*std::max_element(thin.y.begin(), thin.y.end()) == *highest);
  }
}

// The short way to a cell's fluid gives just what the general one does.
#include "geometry/regions.hpp"
#include "support/catch.hpp"
#include "support/draws.hpp"

TEST_CASE("a cell that one wall crosses has the same region by either way") {
  using namespace umsrd::meshing;
  constexpr Ticks kSize = 1'000'000;
  umsrd::testing::Draws draws(1);
  const auto on_side = [&] {
    Spot spot{draws.below(kSize), draws.below(kSize)};
    spot[draws.below(2)] = kSize * draws.below(2);
    return spot;
  };
  int compared = 0;
  for (int trial = 0; trial < 600; ++trial) {
    std::vector<Segment> segments{{on_side(), on_side()}};
    for (int bends = draws.below(3); bends > 0; --bends) {
      const Spot bend{draws.below(kSize), draws.below(kSize)};
      segments.push_back({bend, segments.back().to});
      segments[segments.size() - 2].to = bend;
    }
    const Winding entering = draws.below(2) == 0 ? Winding{} : Winding{{0, 1}};
    const auto is_fluid = [is_inverted = draws.below(2) == 0](const Winding& winding) {
      return (!winding.empty() && winding.begin()->second > 0) == is_inverted;
    };
    const std::optional<Region> quick =
        region_of_one_wall(segments, {kSize, kSize}, entering, is_fluid);
    if (!quick) continue;
    ++compared;
    const std::vector<Region> regions =
        fluid_regions(arrange(segments, {kSize, kSize}, entering), {kSize, kSize}, is_fluid);
    const auto is_same = [](const Border& a, const Border& b) {
      return a.from == b.from && a.to == b.to && a.side == b.side && a.on_outline == b.on_outline;
    };
    const Loop& expected = regions.at(0).loops.at(0);
    if (regions.size() != 1 || regions[0].fraction != quick->fraction ||
        !std::equal(expected.begin(), expected.end(), quick->loops[0].begin(),
                    quick->loops[0].end(), is_same))
      FAIL("trial " << trial);
  }
  CHECK(compared > 80);
}

// A short seeded run of the fuzz targets. ./run fuzz does long ones, guided by coverage.
#include <random>

#include "fuzz/targets.hpp"
#include "support/catch.hpp"

namespace umsrd::fuzz {
namespace {

/// One of the seeds, with a few stretches cut out, or replaced by a byte or by part of another
/// seed.
std::string mutated_seed(const std::vector<std::string>& seeds, std::mt19937& random) {
  std::string bytes = seeds[random() % seeds.size()];
  for (auto edits = 1 + random() % 3; edits > 0; --edits) {
    const std::string& donor = seeds[random() % seeds.size()];
    std::string piece = donor.substr(random() % donor.size());
    piece = piece.substr(0, random() % 8);
    if (random() % 3 == 0) piece = std::string(1, static_cast<char>(random()));
    const std::size_t place = random() % (bytes.size() + 1);
    bytes.replace(place, random() % 4, piece);
  }
  return bytes;
}

TEST_CASE("Each fuzz target accepts its seeds, and survives their mutations", "[fuzz]") {
  for (const Target& target : targets()) {
    CAPTURE(target.name);
    for (const std::string& seed : target.seeds) {
      CAPTURE(seed);
      CHECK_THAT(target.check(seed), Equals(""));
    }
    std::mt19937 random(1);
    for (int run = 0; run < (target.name == "mesher" || target.name == "svg" ? 200 : 1000); ++run) {
      const std::string bytes = mutated_seed(target.seeds, random);
      CAPTURE(run, bytes);
      REQUIRE_THAT(target.fault(bytes), Equals(""));
    }
  }
}

}  // namespace
}  // namespace umsrd::fuzz

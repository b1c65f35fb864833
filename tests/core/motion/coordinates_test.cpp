#include "motion/coordinates.hpp"

#include "support/catch.hpp"

TEST_CASE("a matrix of masses is inverted among any of its coordinates") {
  const int choice = GENERATE(range(0, 8));
  const umsrd::Freedom free{(choice & 1) != 0, (choice & 2) != 0, (choice & 4) != 0};
  umsrd::Symmetric masses;
  for (const umsrd::Coordinates& lever : {umsrd::Coordinates{1, 0, 0.1}, {0.8, -0.6, 2}, {0, 1, 3}})
    masses.add_square(2, lever);
  umsrd::Coordinates rates{1, 2, 3};
  for (int k = 0; k < 3; ++k) {
    if (!free[k]) rates[k] = 0;
  }
  const umsrd::Coordinates found = masses.inverse_among(free)(masses(rates));
  for (int k = 0; k < 3; ++k) CHECK_THAT(found[k], WithinAbs(rates[k], 1e-12));
}

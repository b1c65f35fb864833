// Another solver borrows umsrd's redistribution: upwind advection on a ring of cells, one of them
// a millionth the size of the rest, at the time step of the large ones.
#include <algorithm>
#include <cstdio>
#include <umsrd/redistribution.hpp>
#include <vector>

int main() {
  constexpr int kCells = 40;
  constexpr double kCfl = 0.9;

  // Describe the mesh: each volume's size relative to an uncut cell, its open faces, and its
  // perimeter, which in 1D is two ends.
  std::vector<umsrd::Volume> volumes(kCells);
  for (int i = 0; i < kCells; ++i) {
    volumes[i].links = {{(i + kCells - 1) % kCells, {-1, 0}}, {(i + 1) % kCells, {1, 0}}};
    volumes[i].perimeter = 2;
  }
  volumes[kCells / 2].fraction = 1e-6;

  umsrd::RedistributionOptions options;  // um-srd-split with monotone weights
  options.neighborhood = umsrd::NeighborhoodRule::Left;
  options.target_fraction = 1;
  umsrd::Redistribution redistribution(volumes, options);

  std::vector<double> u(kCells);
  std::fill(u.begin(), u.begin() + kCells / 2, 1);
  const auto mass = [&] {
    double total = 0;
    for (int i = 0; i < kCells; ++i) total += volumes[i].fraction * u[i];
    return total;
  };
  const double initial_mass = mass();

  // The solver's part: what flows into each volume in a step, over an uncut cell's size.
  std::vector<double> balance(kCells);
  const auto take_balance = [&] {
    for (int i = 0; i < kCells; ++i) balance[i] = kCfl * (u[(i + kCells - 1) % kCells] - u[i]);
  };

  take_balance();
  redistribution.premerge(u, balance, kCfl);
  for (int step = 0; step < 100; ++step) {
    take_balance();
    redistribution.apply(u, balance, kCfl);  // in place of u[i] += balance[i] / fraction
  }

  const auto [low, high] = std::minmax_element(u.begin(), u.end());
  const double gain = mass() - initial_mass;
  std::printf("u lies in [%.4f, %.4f], and the mass changed by %.1e\n", *low, *high, gain);
  return *low >= 0 && *high <= 1 && gain < 1e-13 && gain > -1e-13 ? 0 : 1;
}

// The textbook's fluxes, against the properties that define them.
#include "equations/textbook_fluxes.hpp"
#include "support/catch.hpp"
#include "support/runs.hpp"

namespace {

using umsrd::NumericalFlux;

std::array<double, 4> flux_of_gas(const std::array<double, 4>& W) {
  const auto [rho, u, v, p] = W;
  return {rho * u, rho * u * u + p, rho * u * v, u * (3.5 * p + 0.5 * rho * (u * u + v * v))};
}

template <std::size_t Count>
double distance_between(const std::array<double, Count>& a, const std::array<double, Count>& b) {
  return umsrd::testing::largest_difference({a.begin(), a.end()}, {b.begin(), b.end()});
}

}  // namespace

TEST_CASE("each flux is consistent, and the same in a mirror") {
  const NumericalFlux choice = GENERATE(NumericalFlux::Godunov, NumericalFlux::Roe,
                                        NumericalFlux::Hll, NumericalFlux::Rusanov);
  const NumericalFlux for_water = choice == NumericalFlux::Hll ? NumericalFlux::Hllc : choice;
  umsrd::testing::Draws draws(7);
  const auto draw = [&] {
    return std::array{draws.between(0.1, 2), draws.between(-3, 3), draws.between(-3, 3),
                      draws.between(0.1, 2)};
  };
  for (int trial = 0; trial < 30; ++trial) {
    const auto L = draw();
    const auto R = draw();
    CHECK(distance_between(umsrd::gas_flux(choice, L, L, 1.4), flux_of_gas(L)) < 1e-13);
    const auto F = umsrd::gas_flux(choice, L, R, 1.4);
    CHECK(distance_between(
              umsrd::gas_flux(choice, {R[0], -R[1], R[2], R[3]}, {L[0], -L[1], L[2], L[3]}, 1.4),
              {-F[0], F[1], -F[2], -F[3]}) < 1e-12);
    const auto [h, u, v, unused] = L;
    CHECK(distance_between(umsrd::water_flux(for_water, {h, u, v}, {h, u, v}, 2),
                           {h * u, h * u * u + h * h, h * u * v}) < 1e-13);
    const auto G = umsrd::water_flux(for_water, {h, u, v}, {R[0], R[1], R[2]}, 2);
    CHECK(distance_between(umsrd::water_flux(for_water, {R[0], -R[1], R[2]}, {h, -u, v}, 2),
                           {-G[0], G[1], -G[2]}) < 1e-12);
  }
}

TEST_CASE("in a supersonic stream, all but Rusanov's flux are upwind") {
  const NumericalFlux choice =
      GENERATE(NumericalFlux::Godunov, NumericalFlux::Roe, NumericalFlux::Hll);
  CHECK(distance_between(umsrd::gas_flux(choice, {1, 5, 1, 1}, {2, 4.5, -1, 0.7}, 1.4),
                         flux_of_gas({1, 5, 1, 1})) < 1e-12);
  CHECK(distance_between(
            umsrd::water_flux(choice == NumericalFlux::Hll ? NumericalFlux::Hllc : choice,
                              {1, 5, 1}, {2, 4.5, -1}, 1),
            {5, 25.5, 5}) < 1e-12);
}

TEST_CASE(
    "Godunov's and Roe's fluxes hold a standing shock and a contact, which the others smear") {
  const std::array<double, 4> ahead{1.4, 2, 0, 1};  // Mach 2
  const std::array<double, 4> behind{1.4 * 8 / 3, 0.75, 0, 4.5};
  for (const NumericalFlux choice :
       {NumericalFlux::Godunov, NumericalFlux::Roe, NumericalFlux::Hll, NumericalFlux::Rusanov}) {
    const bool is_sharp = choice == NumericalFlux::Godunov || choice == NumericalFlux::Roe;
    CHECK((distance_between(umsrd::gas_flux(choice, ahead, behind, 1.4), flux_of_gas(ahead)) <
           1e-12) == is_sharp);
    CHECK((distance_between(umsrd::gas_flux(choice, {1, 0, 1, 1}, {3, 0, -1, 1}, 1.4),
                            {0, 1, 0, 0}) < 1e-12) == is_sharp);
  }
  // (f_L + f_R) / 2 - S (u_R - u_L) / 2, with S = 2.
  CHECK(umsrd::burgers_flux(NumericalFlux::Rusanov, 2, -1) == 1.25 + 3);
}

TEST_CASE("no flux leaves a jump in a fan that crosses the sonic point") {
  const std::string flux = GENERATE("godunov", "roe", "hll", "rusanov");
  const std::string data = GENERATE(
      R"("equation": {"type": "burgers"}, "riemann": {"left": {"u": -1}, "right": {"u": 1}})",
      R"("equation": {"type": "shallow_water", "gravity": 1}, "riemann": {"left": {"h": 2, "u": 0.866025}, "right": {"h": 1, "u": 1.732051}})",
      R"("equation": {"type": "euler"}, "riemann": {"left": {"rho": 3.733333, "u": 0.75, "p": 4.5}, "right": {"rho": 1.4, "u": 2, "p": 1}})");
  const auto error = [&](int cells) {
    return umsrd::testing::run_to_end(
               umsrd::parse_problem(
                   "{" + data + R"(, "grid": {"cells": [1]}, "end_time": 0.15})",
                   {"scheme.flux=" + flux, umsrd::testing::setting("grid.cells", cells)}))
        .fields[0]
        .l1_error.value();
  };
  CAPTURE(flux, data);
  CHECK(error(200) < 0.55 * error(50));
}

TEST_CASE("Godunov's flux names the vacuum that it leaves, if the run then diverges") {
  const std::string limiter = GENERATE("mc", "van-leer");
  const umsrd::Summary emptied = umsrd::testing::run_to_end(umsrd::parse_problem(
      R"({"grid": {"cells": [37]}, "equation": {"type": "euler"}, "end_time": 3,
          "initial": {"rho": 1.4, "u": 7.7, "p": 1}, "boundary": {"left": "wall", "right": "initial"},
          "scheme": {"order": 2, "flux": "godunov"}})",
      {"scheme.limiter=" + limiter}));
  REQUIRE(emptied.status == umsrd::Status::Diverged);
  CHECK_THAT(emptied.warnings.at(0), ContainsSubstring("has left a vacuum"));
  const umsrd::Summary unstable = umsrd::testing::run_to_end(
      umsrd::preset("sod", {"scheme.flux=godunov", "scheme.stabilizer=none"}));
  REQUIRE(unstable.status == umsrd::Status::Diverged);
  CHECK(unstable.warnings.empty());
}

TEST_CASE("Roe's flux says that it fails near a vacuum, and warns of the carbuncle") {
  const umsrd::Summary torn = umsrd::testing::run_to_end(
      umsrd::preset("sod", {"scheme.flux=roe", R"(riemann.left={"rho": 1, "u": -2, "p": 0.4})",
                            R"(riemann.right={"rho": 1, "u": 2, "p": 0.4})"}));
  CHECK(torn.status == umsrd::Status::Diverged);
  CHECK_THAT(torn.warnings.at(0), StartsWith("scheme.flux: Roe's flux"));
  const auto warnings = [](const std::string& flux) {
    return umsrd::testing::run_to_end(
               umsrd::preset("cylinder",
                             {"grid.cells=40", R"(initial={"rho": 1.4, "u": 6, "p": 1})",
                              "parameters.cx=1", "end_time=0.06", "scheme.flux=" + flux}))
        .warnings;
  };
  CHECK_THAT(warnings("roe").back(), ContainsSubstring("carbuncle"));
  CHECK(warnings("roe").size() == warnings("hllc").size() + 1);
}

TEST_CASE("Roe's flux does not drain the cell by a wall that water leaves") {
  const umsrd::Summary summary =
      umsrd::testing::run_to_end(umsrd::parse_problem(R"json({"grid": {"cells": [70]},
    "equation": {"type": "shallow_water", "gravity": 1}, "initial": {"h": 1, "u": 0.9}, "end_time": 0.18,
    "boundary": {"left": "wall", "right": "initial"}, "scheme": {"order": 2, "integrator": "hancock", "flux": "roe", "cfl": 0.3}})json"));
  CHECK(summary.fields[0].min > 0.5 * 0.55 * 0.55);  // The depth there is (1 - u / 2)^2.
}

TEST_CASE("hllc keeps a shear layer in water, and a scalar has no such flux") {
  const char* text = R"json({"grid": {"cells": [8, 8]}, "equation": {"type": "shallow_water"},
    "initial": {"h": 1, "u": "y < 0.5"}, "scheme": {"flux": "hllc"}, "steps": 10})json";
  CHECK(umsrd::testing::run_to_end(umsrd::parse_problem(text)).fields[1].drift == 0);
  CHECK_THROWS_WITH(umsrd::Simulation(umsrd::preset("burgers", {"scheme.flux=hllc"})),
                    ContainsSubstring("does not fit burgers; use godunov, roe, hll or rusanov"));
}

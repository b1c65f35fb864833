// Shock tubes for the Euler equations.
#include "riemann.hpp"
#include "tube.hpp"

namespace umsrd::verification {
namespace {

Tube riemann_tube(Gas left, Gas right, double diaphragm, double end_time, double gamma = 1.4) {
  const auto jump = [&](double Gas::* field) {
    return "if($ < " + digits(diaphragm, 17) + ", " + digits(left.*field, 17) + ", " +
           digits(right.*field, 17) + ")";
  };
  return {.equation = R"({"type": "euler", "gamma": )" + digits(gamma, 17) + "}",
          .initial = {{"rho", jump(&Gas::rho)}, {"u", jump(&Gas::u)}, {"p", jump(&Gas::p)}},
          .end_time = end_time,
          .exact = [=, solution = RiemannSolution(left, right, gamma)](double x) {
            return solution.density((x - diaphragm) / end_time);
          }};
}

Case tube_case(std::string name, std::string title, const Tube& tube, Cost cost = Cost::Fast) {
  return {std::move(name), std::move(title), cost,
          [tube](Effort effort) { return check_tube(tube, effort); }};
}

}  // namespace

std::vector<Case> tube_cases() {
  const std::string air = R"({"type": "euler"})";
  Tube two_fans = riemann_tube({1, -2, 0.4}, {1, 2, 0.4}, 0.5, 0.15);
  two_fans.sliver_miss = {"a sliver beside the diaphragm lags while the gas is torn apart", 1.4};
  Tube noh = riemann_tube({1, 1, 1e-6}, {1, -1, 1e-6}, 0.5, 1, 5.0 / 3);
  if (chosen_integrator == Integrator::Hancock) {
    const char* cause = "this integrator halves the uncut error, but gains less among cut cells";
    noh.sliver_miss = {cause, 1.15};
    noh.channel_miss = {cause, 1.5};
  }
  return {
      tube_case("toro-1", "Sod's tube with a sonic point",
                riemann_tube({1, 0.75, 1}, {0.125, 0, 0.1}, 0.3, 0.2)),
      tube_case("toro-2", "two fans and a near vacuum", two_fans),
      tube_case("toro-3", "a pressure ratio of 1e5",
                riemann_tube({1, 0, 1000}, {1, 0, 0.01}, 0.5, 0.012)),
      tube_case("toro-4", "two shocks collide",
                riemann_tube({5.99924, 19.5975, 460.894}, {5.99242, -6.19633, 46.095}, 0.4, 0.035)),
      tube_case("toro-5", "a strong shock and a still contact",
                riemann_tube({1, -19.59745, 1000}, {1, -19.59745, 0.01}, 0.8, 0.012)),
      tube_case("leblanc", "a pressure ratio of 1e9",
                riemann_tube({1, 0, 0.2 / 3}, {1e-3, 0, 2e-10 / 3}, 1.0 / 3, 0.6, 5.0 / 3)),
      tube_case("noh", "two cold streams collide", noh),
      tube_case("sedov", "a plane blast in a cold gas",
                {air, {{"rho", "1"}, {"p", "1e-9 + 20*exp(-(($ - 0.5)/0.015)^2)"}}, 0.2},
                Cost::Slow),
      tube_case(
          "woodward-colella", "two blast waves between walls",
          {air, {{"rho", "1"}, {"p", "if($ < 0.1, 1000, if($ < 0.9, 0.01, 100))"}}, 0.038, "wall"},
          Cost::Slow),
      tube_case("shu-osher", "a shock meets an entropy wave",
                {air,
                 {{"rho", "if($ < 0.1, 3.857143, 1 + 0.2*sin(50*$ - 25))"},
                  {"u", "if($ < 0.1, 2.629369, 0)"},
                  {"p", "if($ < 0.1, 31/3, 1)"}},
                 0.18},
                Cost::Slow)};
}

}  // namespace umsrd::verification

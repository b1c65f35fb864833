#include "problem/riemann_problem.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "geometry/affine.hpp"
#include "problem/expression/function_expressions.hpp"
#include "problem/queries.hpp"
#include "problem/text.hpp"
#include "riemann/gas.hpp"
#include "riemann/water.hpp"

namespace umsrd {
namespace {

/// The scheme needs some gas everywhere, so a vacuum holds this share of the denser side.
constexpr double kTraceOfGas = 1e-12;

/// The density, depth or scalar; the velocity across the jump and along it; and the pressure.
using RiemannState = std::array<double, 4>;

/// The fields that hold those. A name is empty where the equation has none.
std::array<std::string, 4> riemann_fields(const Problem& problem) {
  const std::string v = problem.grid.dimension == 2 ? "v" : "";
  if (problem.equation.type == "euler") return {"rho", "u", v, "p"};
  if (problem.equation.type == "shallow_water") return {"h", "u", v, ""};
  const bool is_scalar = problem.equation.type == "advection" || problem.equation.type == "burgers";
  return {is_scalar ? "u" : "", "", "", ""};
}

RiemannState read_state(const Problem& problem, const std::map<std::string, double>& given,
                        const std::string& key) {
  const std::array<std::string, 4> fields = riemann_fields(problem);
  Names known(fields.begin(), fields.end());
  std::erase(known, "");
  for (const auto& [name, value] : given) {
    if (std::count(known.begin(), known.end(), name) > 0) continue;
    throw InputError(member_path(key, name),
                     "unknown field for " + problem.equation.type + "; " + suggest(name, known));
  }
  RiemannState state{};
  for (std::size_t k = 0; k < fields.size(); ++k) {
    if (fields[k].empty()) continue;
    const std::string path = member_path(key, fields[k]);
    const bool is_velocity = k == 1 || k == 2;
    const auto found = given.find(fields[k]);
    if (found == given.end() && !is_velocity) throw InputError(path, "is missing");
    if (found != given.end()) state[k] = found->second;
    if (!std::isfinite(state[k])) throw InputError(path, "must be finite");
    if (state[k] < 0 && !is_velocity && !fields[1].empty())
      throw InputError(path, "cannot be negative, but is " + format_number(state[k]));
  }
  if (!fields[3].empty() && (state[0] == 0) != (state[3] == 0))
    throw InputError(key, "rho and p must both be positive, or both be 0 for a vacuum");
  return state;
}

std::array<RiemannState, 2> read_states(const Problem& problem, const RiemannProblem& riemann) {
  const std::array states{read_state(problem, riemann.left, "riemann.left"),
                          read_state(problem, riemann.right, "riemann.right")};
  if (!riemann_fields(problem)[1].empty() && states[0][0] == 0 && states[1][0] == 0)
    throw InputError("riemann", "both sides are empty");
  return states;
}

/// The state at each x / t, and the waves between.
struct SimilaritySolution {
  std::function<RiemannState(double)> at;
  std::vector<Wave> waves;
};

/// For u_t + f(u)_x = 0, from the speeds f'(u) of the two sides. Both fluxes are at most quadratic.
SimilaritySolution scalar_solution(double left, double right, double s_L, double s_R) {
  const double jump = 0.5 * (s_L + s_R);
  const Wave wave = s_L < s_R ? Wave{WaveKind::Rarefaction, s_L, s_R}
                              : Wave{s_L > s_R ? WaveKind::Shock : WaveKind::Contact, jump, jump};
  const auto at = [=](double speed) -> RiemannState {
    if (speed < wave.slowest) return {left};
    return {speed >= wave.fastest ? right : left + (right - left) * (speed - s_L) / (s_R - s_L)};
  };
  return {at, left == right ? std::vector<Wave>() : std::vector{wave}};
}

SimilaritySolution solve(const Problem& problem, const RiemannProblem& riemann) {
  const std::array<RiemannState, 2> states = read_states(problem, riemann);
  const RiemannState& L = states[0];
  const RiemannState& R = states[1];
  const auto v_at = [states](double speed, double u) { return states[speed < u ? 0 : 1][2]; };
  if (problem.equation.type == "euler") {
    const GasRiemannSolution gas({L[0], L[1], L[3]}, {R[0], R[1], R[3]},
                                 constant_of(problem, "gamma", kDefaultGamma));
    const auto at = [=](double speed) -> RiemannState {
      const auto [rho, u, p] = gas.at(speed);
      return {rho, u, v_at(speed, u), p};
    };
    return {at, gas.waves(/*has_shear=*/L[2] != R[2])};
  }
  if (problem.equation.type == "shallow_water") {
    const WaterRiemannSolution water({L[0], L[1]}, {R[0], R[1]},
                                     constant_of(problem, "gravity", kDefaultGravity));
    const auto at = [=](double speed) -> RiemannState {
      const auto [h, u] = water.at(speed);
      return {h, u, h > 0 ? v_at(speed, u) : 0};
    };
    return {at, water.waves(/*has_shear=*/L[2] != R[2])};
  }
  const Point normal = normal_of(riemann);
  if (problem.equation.type == "burgers")
    return scalar_solution(L[0], R[0], (normal.x + normal.y) * L[0], (normal.x + normal.y) * R[0]);
  Point velocity{1, 0};
  const auto given = problem.equation.coefficients.find("velocity");
  if (given != problem.equation.coefficients.end() && !given->second.empty())
    velocity = {given->second.front()({}), given->second.back()({})};
  return scalar_solution(L[0], R[0], dot(normal, velocity), dot(normal, velocity));
}

/// In the grid's frame, and with this share of the denser side in any vacuum.
RiemannState as_fields(RiemannState state, const std::array<RiemannState, 2>& sides, Point normal,
                       double trace) {
  const Point velocity = state[1] * normal + state[2] * Point{-normal.y, normal.x};
  const RiemannState& denser = sides[sides[0][0] > sides[1][0] ? 0 : 1];
  if (denser[3] > 0 && !(state[0] > 0 && state[3] > 0))
    state = {trace * denser[0], 0, 0, trace * denser[3]};
  return {state[0], velocity.x, velocity.y, state[3]};
}

FieldData initial_formulas(const Problem& problem, const RiemannProblem& riemann) {
  const Point normal = normal_of(riemann);
  const std::array<RiemannState, 2> sides = read_states(problem, riemann);
  const RiemannState left = as_fields(sides[0], sides, normal, kTraceOfGas);
  const RiemannState right = as_fields(sides[1], sides, normal, kTraceOfGas);
  const std::string across = riemann.angle == 0 ? "x"
                                                : format_number(normal.x) + "*x + " + "(" +
                                                      format_number(normal.y) + ")*y";
  const std::string is_left = across + " < " + format_number(dot(normal, riemann.position));
  FieldData data;
  const std::array<std::string, 4> fields = riemann_fields(problem);
  for (std::size_t k = 0; k < fields.size(); ++k) {
    const std::string values = format_number(left[k]) + ", " + format_number(right[k]);
    if (fields[k].empty()) continue;
    data[fields[k]] = left[k] == right[k]
                          ? Expression(left[k], "riemann")
                          : Expression("if(" + is_left + ", " + values + ")", {}, "riemann");
  }
  return data;
}

FieldData exact_functions(const Problem& problem, const RiemannProblem& riemann, double trace) {
  if (!has_exact_waves(problem)) return {};
  const Point normal = normal_of(riemann);
  const auto state_at = [at = solve(problem, riemann).at, sides = read_states(problem, riemann),
                         jump = dot(normal, riemann.position), normal,
                         trace](Point place, double time) {
    const double distance = dot(normal, place) - jump;
    return as_fields(time > 0 ? at(distance / time) : sides[distance < 0 ? 0 : 1], sides, normal,
                     trace);
  };
  FieldData data;
  const std::array<std::string, 4> fields = riemann_fields(problem);
  for (std::size_t k = 0; k < fields.size(); ++k) {
    if (fields[k].empty()) continue;
    data[fields[k]] = FunctionExpressions::of(
        [state_at, k](Point place, double time) { return state_at(place, time)[k]; }, "riemann");
  }
  return data;
}

}  // namespace

Point normal_of(const RiemannProblem& riemann) {
  return Affine::rotation(riemann.angle).x;
}

bool has_exact_waves(const Problem& problem) {
  for (const auto& [name, values] : problem.equation.coefficients) {
    const auto varies = [](const Expression& value) { return !value.is_constant(); };
    if (values.empty() || name == "stream_function" ||
        std::any_of(values.begin(), values.end(), varies))
      return false;
  }
  return !has_friction(problem) && !riemann_fields(problem)[0].empty();
}

Problem with_riemann_data(Problem problem) {
  if (!problem.riemann) return problem;
  const auto is_derived = [](const auto& field) { return field.second.key() == "riemann"; };
  if (!std::all_of(problem.initial.begin(), problem.initial.end(), is_derived) ||
      !std::all_of(problem.exact.begin(), problem.exact.end(), is_derived)) {
    std::erase_if(problem.exact, is_derived);
    problem.riemann.reset();
    return problem;
  }
  if (riemann_fields(problem)[0].empty()) return problem;  // The solver will name the equation.
  const RiemannProblem& riemann = *problem.riemann;
  if (!std::isfinite(riemann.angle)) throw InputError("riemann.angle", "must be finite");
  if (riemann.angle != 0 && problem.grid.dimension == 1)
    throw InputError("riemann.angle", "needs a 2D grid");
  if (!std::isfinite(riemann.position.x + riemann.position.y))
    throw InputError("riemann.position", "must be finite");
  problem.initial = initial_formulas(problem, riemann);
  problem.exact = exact_functions(problem, riemann, 0);
  return problem;
}

FieldData exact_boundary_data(const Problem& problem) {
  return problem.riemann ? exact_functions(problem, *problem.riemann, kTraceOfGas) : problem.exact;
}

std::vector<Wave> exact_waves(const Problem& problem) {
  if (!problem.riemann || !has_exact_waves(problem)) return {};
  return solve(problem, *problem.riemann).waves;
}

}  // namespace umsrd

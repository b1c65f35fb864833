// The search for wrong answers: a seed picks a law and a problem, and the law judges the result.
#pragma once

#include <functional>

#include "search/moving_laws.hpp"

namespace umsrd::search {

/// The first three obey their law. A warning on those was needless if taking its advice changes
/// little.
enum class Verdict { Right, WarnedWithCause, WarnedNeedlessly, Excused, Wrong };

/// Whether taking a warning's advice changes a pressure, a depth or a body's velocity by 3%, or a
/// force by 10%.
inline bool has_cause(const Recipe& recipe, const std::string& warning) {
  const auto says = [&](const char* words) { return warning.find(words) != std::string::npos; };
  if (says("inputs: they have changed")) return true;  // It is of the errors, and has no advice.
  Recipe advised = says("further away") ? laws::enlarged(recipe) : recipe;
  if (says("outflow boundary")) {
    const bool is_river = recipe.fill == Fill::Sheet && recipe.drop > 0 && recipe.manning > 0;
    std::replace(advised.sides.begin(), advised.sides.end(), Boundary::Outflow, Boundary::FarField);
    if (is_river && recipe.sides[1] == Boundary::Outflow) advised.sides[1] = Boundary::NormalDepth;
  }
  if (says("Refine the grid")) advised.refinement *= 2;
  if (says("Use another flux")) advised.flux = "default";
  const bool is_of_forces = says("own drag");
  if (is_of_forces) advised.low_mach = true;
  if (says("se rk2")) advised.integrator = "rk2";
  if (says("se mc")) advised.limiter = "mc";
  if (is_of_forces || says("Use order 2")) advised.order = 2;
  const Outcome before = run_recipe(recipe, false);
  const Outcome after = run_recipe(advised, false);
  if (says("has passed")) {
    const BodyState& a = before.summary.bodies.front();
    const BodyState& b = after.summary.bodies.front();
    return std::hypot(a.u - b.u, a.v - b.v) > 0.03 * std::hypot(b.u, b.v);
  }
  if (!is_of_forces) return notable_change(recipe, before.last, after.last) > 0.03;
  const View& view = recipe.view;
  const double speed = recipe.speed * view.length / view.time;
  double change = 0;
  for (std::size_t k = 0; k < before.summary.forces.size(); ++k) {
    const Force& a = before.summary.forces[k];
    const Force& b = after.summary.forces[k];
    change += std::hypot(a.x - b.x, a.y - b.y) / (2 * recipe.obstacles[k].size * view.length);
  }
  return change > 0.1 * 0.7 * view.amount * speed * speed;
}

struct Case {
  const Law* law = nullptr;
  Recipe recipe;
  Trial trial;
  Verdict verdict = Verdict::Right;

  void judge() {
    trial = {};
    try {
      law->judge(recipe, trial);
    } catch (const InputError& error) {
      // A solid can cover all of a puddle.
      trial.has_failed_run =
          error.reason().find("no water") == std::string::npos || recipe.fill != Fill::Dry;
      if (trial.has_failed_run) trial.breach = std::string("refused: ") + error.what();
    }
    if (trial.breach.empty()) {
      const auto is_caused = [&](const std::string& warning) { return has_cause(recipe, warning); };
      verdict = trial.warnings.empty() ? Verdict::Right
                : std::any_of(trial.warnings.begin(), trial.warnings.end(), is_caused)
                    ? Verdict::WarnedWithCause
                    : Verdict::WarnedNeedlessly;
      return;
    }
    verdict = Verdict::Wrong;
    if (trial.has_failed_run && trial.is_failure_explained) verdict = Verdict::Excused;
    for (const std::string& warning : trial.warnings) {
      for (const std::string& words : law->excuses) {
        if (!trial.has_failed_run && warning.find(words) != std::string::npos)
          verdict = Verdict::Excused;
      }
    }
  }

  [[nodiscard]] std::string report() const {
    return law->name + ": " + trial.breach + "\n" + problem_file(recipe);
  }
};

inline Case draw_case(std::uint64_t seed) {
  Dice dice(seed);
  std::vector<const Law*> lots;
  // One seed in sixteen has a solid that moves.
  for (const Law& law : seed % 16 == 15 ? moving_laws() : fixed_laws())
    lots.insert(lots.end(), law.weight, &law);
  Case drawn;
  drawn.law = lots[dice.below(static_cast<int>(lots.size()))];
  do {
    drawn.recipe = draw_recipe(dice);
  } while (!drawn.law->adapt(drawn.recipe, dice));
  return drawn;
}

/// Takes out one feature after another, for as long as the answer stays wrong.
inline Case shrunk(Case wrong) {
  const std::vector<std::function<void(Recipe&)>> simplifications{
      [](Recipe& recipe) { recipe.view = {}; },
      [](Recipe& recipe) { recipe.slivers.resize(recipe.slivers.size() / 2); },
      [](Recipe& recipe) { recipe.slivers.clear(); },
      [](Recipe& recipe) {
        recipe.obstacles.resize(recipe.has_motion() ? 1 : recipe.obstacles.size() / 2);
      },
      [](Recipe& recipe) {
        if (!recipe.has_motion()) recipe.obstacles.clear();
      },
      [](Recipe& recipe) { recipe.low_mach = false; },
      [](Recipe& recipe) { recipe.flux = "default"; },
      [](Recipe& recipe) { recipe.integrator = "rk2"; },
      [](Recipe& recipe) { recipe.limiter = "mc"; },
      [](Recipe& recipe) { recipe.bumps = 0; },
      [](Recipe& recipe) { recipe.aspect = 1; },
      [](Recipe& recipe) { recipe.cfl = 0.5; },
      [](Recipe& recipe) { recipe.disturbance = Disturbance::None; }};
  for (const auto& simplify : simplifications) {
    Case simpler = wrong;
    simplify(simpler.recipe);
    if (problem_file(simpler.recipe) == problem_file(wrong.recipe)) continue;
    simpler.judge();
    const bool is_alike = simpler.trial.breach.substr(0, 12) == wrong.trial.breach.substr(0, 12);
    if (simpler.verdict == Verdict::Wrong && is_alike) wrong = simpler;
  }
  return wrong;
}

}  // namespace umsrd::search

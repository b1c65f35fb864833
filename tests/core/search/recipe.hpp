// A random problem, described with no units. The box runs from X = 0 to 1, and the undisturbed
// fluid has a wave speed of 1: gas has rho = 1.4 and p = 1, and water has h = g = 1.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <initializer_list>
#include <numbers>
#include <optional>
#include <string>
#include <vector>

#include "support/draws.hpp"
#include "umsrd/problem.hpp"

namespace umsrd::search {

enum class Fluid { Gas, Water, Tracer, Burgers };
/// Water starts level, or at one depth over the bed, or only where the disturbance is.
enum class Fill { Lake, Sheet, Dry };
enum class Disturbance { None, Pulse, Slab };
/// How what the left side admits varies along it.
enum class Opening { Whole, Slot, Jet, Parabola };

struct Obstacle {
  /// A bank is a half-plane, and a fin is a plate. Both lie along the stream.
  enum class Shape { Disc, Plate, Ramp, Bank, Fin };
  Shape shape = Shape::Disc;
  Point place;
  double size = 0;
  double angle = 0;
  double thickness = 0;
  Point velocity{};
  double spin = 0;     ///< In radians per unit time.
  double swing = 0;    ///< If it is not 0, the motion is a sine of this angular frequency.
  double density = 0;  ///< If it is not 0, the fluid moves it, and the motion is only its start.
  bool is_steered = false;  ///< A timed input gives it its velocity, in place of a motion.

  [[nodiscard]] bool moves() const { return velocity != Point{} || spin != 0 || density > 0; }
};

struct Sliver {
  double position = 0;
  double fraction = 1;
};

/// Ways to write one problem down, none of which may change its solution.
struct View {
  double length = 1;
  double time = 1;
  double amount = 1;  ///< The unit of density, of depth or of a tracer.
  bool is_mirrored = false;
  bool is_turned = false;
};

struct Recipe {
  Fluid fluid = Fluid::Gas;
  int dimension = 1;
  std::array<int, 2> cells{};
  double aspect = 1;             ///< A cell's height over its width.
  int refinement = 1;            ///< Divides each cell.
  std::array<int, 4> margins{};  ///< Further cells beyond each side.
  std::vector<Sliver> slivers;
  std::vector<Obstacle> obstacles;
  std::array<Boundary, 4> sides{};

  double speed = 0;  ///< The stream's Mach or Froude number.
  double heading = 0;
  Disturbance disturbance = Disturbance::None;
  double amplitude = 0;
  Point source;
  bool is_planar = true;  ///< Whether the disturbance and the bumps depend on X alone.
  /// If set, the data are a Riemann problem at the source. It is the state beyond the jump, as an
  /// amount, a velocity along the stream and a pressure.
  std::optional<std::array<double, 3>> jump;
  double splash = 0;  ///< The amount that a timed input adds around the source, halfway through.
  double layers = 0;  ///< The amplitude of layers of density.

  Fill fill = Fill::Lake;
  double first_depth = 1;  ///< Of a sheet, whatever its sides are given.
  bool starts_still = false;
  double drop = 0;  ///< Of the bed, over a unit length along the stream.
  double bumps = 0;
  double manning = 0;

  Opening opening = Opening::Whole;
  double opening_center = 0;
  double opening_width = 0;
  bool opens_gradually = false;

  int order = 1;
  std::string limiter = "mc";
  std::string integrator = "rk2";
  std::string flux = "default";
  std::string stabilizer = "um-srd-split";
  double cfl = 0.5;
  bool low_mach = false;
  double end_time = 1;
  double steady_tolerance = 0;
  View view;

  [[nodiscard]] Point spacing() const { return {1.0 / cells[0], aspect / cells[0]}; }
  [[nodiscard]] double width() const { return cells[1] * spacing().y; }
  [[nodiscard]] Point direction() const { return {std::cos(heading), std::sin(heading)}; }
  [[nodiscard]] bool has_motion() const {
    return std::any_of(obstacles.begin(), obstacles.end(), std::mem_fn(&Obstacle::moves));
  }
  [[nodiscard]] bool has_momentum() const { return fluid == Fluid::Gas || fluid == Fluid::Water; }
  /// The stream's direction along the inward normal of a side.
  [[nodiscard]] double entry(int side) const {
    const Point way = fluid == Fluid::Burgers ? Point{1, 1} : direction();
    return (side % 2 == 0 ? 1 : -1) * (side < 2 ? way.x : way.y);
  }
};

class Dice : public testing::Draws {
 public:
  using Draws::Draws;

  bool chance(double probability) { return between(0, 1) < probability; }
  double decades(double low, double high) { return low * std::pow(high / low, between(0, 1)); }
  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return choices.begin()[below(static_cast<int>(choices.size()))];
  }
};

inline View draw_view(Dice& dice) {
  return {dice.decades(1e-3, 1e6), dice.decades(1e-4, 1e5), dice.decades(1e-5, 1e4),
          dice.chance(0.5), dice.chance(0.5)};
}

inline std::vector<Sliver> draw_slivers(Dice& dice) {
  std::vector<Sliver> slivers;
  const int count = 1 + dice.below(3);
  for (int k = 0; k < count; ++k) {
    const double within = dice.chance(0.2) ? dice.one_of({0.0, 1.0}) : dice.between(0, 1);
    slivers.push_back({(k + 0.05 + 0.9 * within) / count,
                       dice.chance(0.5) ? dice.between(0.01, 0.9) : dice.decades(1e-10, 0.01)});
  }
  if (dice.chance(0.2)) slivers.back().position = 0.999;
  if (dice.chance(0.1)) slivers.front().position = 0.001;
  return slivers;
}

/// A bank or a fin. Either often leaves a row of slivers, or a thin gap beside the top.
inline Obstacle draw_streamlined(const Recipe& recipe, Dice& dice) {
  const double dy = recipe.spacing().y;
  const bool is_fin = dice.chance(0.4);
  const int row = dice.below(recipe.cells[1] / (is_fin ? 1 : 3));
  const double y = recipe.width() - (row + dice.decades(1e-6, 1)) * dy;
  return {is_fin ? Obstacle::Shape::Fin : Obstacle::Shape::Bank,
          {dice.between(0.2, 0.8), y},
          9,
          recipe.heading,
          dice.decades(1e-6, 2) * dy};
}

inline Obstacle draw_obstacle(const Recipe& recipe, Dice& dice) {
  using Shape = Obstacle::Shape;
  const double width = recipe.width();
  const Shape shape =
      dice.one_of({Shape::Disc, Shape::Disc, Shape::Plate, Shape::Ramp, Shape::Bank});
  if (shape == Shape::Bank) return draw_streamlined(recipe, dice);
  Obstacle obstacle{shape,
                    {dice.between(0.25, 0.75), width * dice.between(0.25, 0.75)},
                    std::min(1.0, width) * dice.between(0.08, 0.22),
                    dice.between(0, shape == Shape::Ramp ? 0.35 : std::numbers::pi),
                    dice.decades(1e-6, 1) * recipe.spacing().x};
  if (shape == Shape::Disc && dice.chance(0.4)) {  // It nearly touches a side, or just crosses it.
    const int side = dice.below(4);
    const double distance = obstacle.size + dice.one_of({1, 1, -1}) * obstacle.thickness;
    (side < 2 ? obstacle.place.x : obstacle.place.y) =
        side % 2 == 0 ? distance : (side < 2 ? 1 : width) - distance;
  }
  return obstacle;
}

/// A condition that the undisturbed fluid satisfies. A plain outflow is seldom drawn where the
/// manual says that it does not suit.
inline Boundary draw_fitting_side(const Recipe& recipe, int side, Dice& dice) {
  using enum Boundary;
  const double entry = recipe.speed * recipe.entry(side);
  std::vector<Boundary> choices{Initial, Exact, State, FarField, FarField};
  if (entry == 0) choices.insert(choices.end(), {Wall, Wall, Wall});
  if (recipe.has_momentum() ? entry < -1 || (entry <= 0 && dice.chance(0.15)) : entry <= 0) {
    choices.insert(choices.end(), {Outflow, Outflow});
  }
  const bool is_square = recipe.heading == 0 || recipe.speed == 0;
  if (recipe.fluid == Fluid::Gas) {
    if (entry <= 0) choices.insert(choices.end(), {Pressure, Pressure});
    if (is_square && side == 0 && entry < 1) choices.insert(choices.end(), {Total, Total});
  }
  if (recipe.fluid == Fluid::Water) {
    if (entry <= 0) choices.insert(choices.end(), {Depth, Depth});
    if (is_square && entry >= 0) choices.insert(choices.end(), {Discharge, Discharge});
    if (entry < 0 && recipe.fill == Fill::Sheet && recipe.drop > 0 && recipe.bumps == 0) {
      choices.insert(choices.end(), {NormalDepth, NormalDepth});
    }
  }
  return choices[dice.below(static_cast<int>(choices.size()))];
}

inline void draw_fitting_sides(Recipe& recipe, Dice& dice) {
  for (int side = 0; side < 4; ++side) recipe.sides[side] = draw_fitting_side(recipe, side, dice);
  if (recipe.drop > 0 || recipe.bumps > 0) return;
  for (int axis = 0; axis < 2; ++axis) {
    if (recipe.heading == 0 && recipe.obstacles.empty() && dice.chance(0.15)) {
      recipe.sides[2 * axis] = recipe.sides[2 * axis + 1] = Boundary::Periodic;
    }
  }
}

/// A sheet whose friction balances its slope. Above a Froude number of 1.5 it would break into roll
/// waves.
inline void draw_river(Recipe& recipe, Dice& dice) {
  recipe.fill = Fill::Sheet;
  recipe.speed = dice.decades(0.03, 1.45);
  recipe.drop = dice.decades(0.01, 1000);
  recipe.manning = std::sqrt(recipe.drop) / recipe.speed;
  recipe.stabilizer = "um-srd-split";
}

inline void draw_water(Recipe& recipe, Dice& dice) {
  recipe.fill = dice.one_of({Fill::Lake, Fill::Lake, Fill::Sheet, Fill::Dry});
  if (recipe.fill == Fill::Sheet) {
    draw_river(recipe, dice);
    if (dice.chance(0.3)) recipe.bumps = recipe.drop * dice.decades(0.003, 0.1);
    return;
  }
  const bool is_dry = recipe.fill == Fill::Dry;
  if (dice.chance(0.6)) recipe.drop = dice.decades(0.01, is_dry ? 50 : 2);
  if (dice.chance(0.5)) recipe.bumps = dice.decades(0.03, 1.2);
  if (dice.chance(0.4)) recipe.manning = dice.decades(0.1, 100);
  if (is_dry) recipe.disturbance = Disturbance::Slab;
  if (is_dry) recipe.amplitude = 1;
  if (is_dry || recipe.drop > 0.3 || recipe.bumps > 0.3) recipe.speed = 0;
  // SRD is known to stir a lake over an uneven bed, and has no rules for a shoreline.
  if (is_dry || recipe.drop > 0 || recipe.bumps > 0) recipe.stabilizer = "um-srd-split";
}

/// Every feature is drawn here, so that it meets all the others.
inline Recipe draw_recipe(Dice& dice) {
  using enum Fluid;
  Recipe recipe;
  recipe.fluid = dice.one_of({Gas, Gas, Gas, Water, Water, Water, Water, Tracer, Burgers});
  recipe.dimension = 1 + dice.below(2);
  const bool is_plane = recipe.dimension == 2;
  recipe.cells = {is_plane ? 16 + dice.below(9) : 30 + dice.below(50),
                  is_plane ? 10 + dice.below(9) : 1};
  if (is_plane && dice.chance(0.3)) recipe.aspect = dice.decades(0.6, 1.6);

  recipe.order = 1 + dice.below(2);
  recipe.limiter = dice.one_of({"mc", "mc", "mc", "minmod", "superbee", "van-leer"});
  recipe.integrator = dice.one_of({"rk2", "hancock"});
  if (dice.chance(0.4)) {
    recipe.flux =
        dice.one_of({"godunov", "roe", "rusanov", recipe.fluid == Water ? "hllc" : "hll"});
  }
  recipe.stabilizer = dice.one_of({"um-srd-split", "um-srd-split", "um-srd-split", "srd"});
  recipe.cfl = dice.one_of({0.5, 0.5, 0.3, 0.8});
  recipe.speed = dice.chance(0.15) ? 0 : dice.decades(dice.chance(0.5) ? 0.01 : 0.3, 10);
  recipe.low_mach = recipe.fluid == Gas && dice.chance(recipe.speed < 0.3 ? 0.7 : 0.1);
  if (!recipe.has_momentum()) recipe.speed = 1;
  if (is_plane && dice.chance(0.3)) recipe.heading = dice.between(-0.7, 0.7);

  recipe.disturbance = dice.one_of({Disturbance::None, Disturbance::Pulse, Disturbance::Slab});
  recipe.amplitude = dice.decades(dice.chance(0.5) ? 1e-6 : 0.1, 3);
  recipe.source = {dice.between(0.35, 0.65), recipe.width() * dice.between(0.4, 0.6)};
  recipe.is_planar = !is_plane || dice.chance(0.3);
  if (recipe.fluid == Water) draw_water(recipe, dice);

  if (!is_plane && dice.chance(0.7)) recipe.slivers = draw_slivers(dice);
  for (int k = is_plane ? dice.below(3) : 0; k > 0; --k) {
    recipe.obstacles.push_back(draw_obstacle(recipe, dice));
  }
  draw_fitting_sides(recipe, dice);
  const double fall = recipe.fill == Fill::Dry ? std::sqrt(recipe.drop) : 0;
  recipe.end_time = dice.decades(0.3, is_plane ? 3 : 10) / (1 + recipe.speed + fall);
  recipe.view = draw_view(dice);
  return recipe;
}

}  // namespace umsrd::search

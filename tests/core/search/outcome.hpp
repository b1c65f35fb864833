// Runs a recipe, and gives what happened without units, in the recipe's own axes.
#pragma once

#include <algorithm>

#include "search/problem_file.hpp"
#include "umsrd/simulation.hpp"

namespace umsrd::search {

struct Parcel {
  Point place;
  double size = 0;
  double amount = 0;  ///< Density, depth or u.
  double level = 0;   ///< Pressure, surface or u.
  Point velocity;
};

using Parcels = std::vector<Parcel>;

/// Over all the states that were looked at.
struct Extremes {
  double least_amount = std::numeric_limits<double>::infinity();
  double amount = -std::numeric_limits<double>::infinity();
  double level = -std::numeric_limits<double>::infinity();
  double speed = 0;
  double water_energy = -std::numeric_limits<double>::infinity();

  void include(const Parcels& parcels) {
    double energy = 0;
    for (const Parcel& parcel : parcels) {
      const double squared = dot(parcel.velocity, parcel.velocity);
      least_amount = std::min(least_amount, parcel.amount);
      amount = std::max(amount, parcel.amount);
      level = std::max(level, parcel.level);
      speed = std::max(speed, std::sqrt(squared));
      energy += parcel.size * parcel.amount * (0.5 * squared + parcel.level - 0.5 * parcel.amount);
    }
    water_energy = std::max(water_energy, energy);
  }
};

struct Outcome {
  Summary summary;
  Parcels first;
  Parcels last;
  Extremes at_first;
  Extremes ever;
  Extremes after_start;  ///< A shock overshoots until it has crossed a few cells.
  double inflow = 0;     ///< Of the first component.
};

inline double amount_unit(const Recipe& recipe) {
  const View& view = recipe.view;
  return recipe.fluid != Fluid::Burgers ? view.amount
                                        : view.length / view.time * viewed(recipe, {1, 0}).x;
}

inline Parcels parcels_of(const Recipe& recipe, const Simulation& run, const Geometry& geometry) {
  const View& view = recipe.view;
  const double speed = view.length / view.time;
  const double unit = amount_unit(recipe);
  const double level_unit = recipe.fluid == Fluid::Gas ? unit * speed * speed : unit;
  const double size_unit = std::pow(view.length, recipe.dimension);
  const std::vector<double> amounts = run.field(run.field_names().front());
  const std::vector<double> levels = run.field(run.field_names().back());
  const std::vector<double> none(amounts.size());
  const std::vector<double> u = recipe.has_momentum() ? run.field("u") : none;
  const std::vector<double> v =
      recipe.has_momentum() && recipe.dimension == 2 ? run.field("v") : none;
  const Point x_axis = viewed(recipe, {1, 0});
  const Point y_axis = viewed(recipe, {0, 1});
  Parcels parcels(amounts.size());
  for (std::size_t i = 0; i < parcels.size(); ++i) {
    const Point center = geometry.centers[i];
    parcels[i] = {{dot(x_axis, center) / view.length, dot(y_axis, center) / view.length},
                  geometry.sizes[i] / size_unit,
                  amounts[i] / unit,
                  levels[i] / level_unit,
                  {dot(x_axis, {u[i], v[i]}) / speed, dot(y_axis, {u[i], v[i]}) / speed}};
  }
  return parcels;
}

/// A run that takes far more steps than its speeds call for is left unfinished. If `is_watched`,
/// the extremes take in every tenth step.
inline Outcome run_recipe(const Recipe& recipe, bool is_watched) {
  Simulation run(parse_problem(problem_file(recipe)));
  Geometry geometry = run.geometry();
  Outcome outcome;
  outcome.first = outcome.last = parcels_of(recipe, run, geometry);
  outcome.at_first.include(outcome.first);
  outcome.ever = outcome.at_first;
  double fastest = 3 + std::abs(recipe.speed) + std::sqrt(2 * recipe.drop + 4 * recipe.bumps);
  for (const Obstacle& obstacle : recipe.obstacles)
    fastest += std::hypot(obstacle.velocity.x, obstacle.velocity.y);
  const double usual_steps = recipe.end_time * fastest * recipe.cells[0] * recipe.refinement *
                             recipe.dimension / recipe.cfl;
  const auto most_steps = static_cast<std::int64_t>(100 + 10 * usual_steps);
  while (run.status() == Status::Running && run.steps() < most_steps) {
    // The wave that a sudden start makes is highest in the first steps.
    run.step(!is_watched ? most_steps : run.steps() < 10 ? 1 : 10);
    if (recipe.has_motion()) geometry = run.geometry();
    outcome.last = parcels_of(recipe, run, geometry);
    outcome.ever.include(outcome.last);
    if (run.time() > 5 * recipe.spacing().x * recipe.view.time)
      outcome.after_start.include(outcome.last);
  }
  outcome.summary = run.summary();
  outcome.inflow = outcome.summary.conserved[0].inflow /
                   (amount_unit(recipe) * std::pow(recipe.view.length, recipe.dimension));
  return outcome;
}

/// The mean of a quantity in each of the recipe's unrefined cells, without its margins. A cell that
/// holds no fluid has a size of 0.
struct CellMeans {
  std::vector<double> sizes;
  std::vector<double> values;

  CellMeans(const Recipe& recipe, const Parcels& parcels, double Parcel::* quantity)
      : sizes(static_cast<std::size_t>(recipe.cells[0]) * recipe.cells[1]), values(sizes) {
    const Point h = recipe.spacing();
    const auto add = [&](int column, int row, double size, double value) {
      if (column < 0 || column >= recipe.cells[0] || row < 0 || row >= recipe.cells[1]) return;
      sizes[row * recipe.cells[0] + column] += size;
      values[row * recipe.cells[0] + column] += size * value;
    };
    for (const Parcel& parcel : parcels) {
      const int column = static_cast<int>(std::floor(parcel.place.x / h.x));
      if (recipe.dimension == 2) {
        add(column, static_cast<int>(std::floor(parcel.place.y / h.y)), parcel.size,
            parcel.*quantity);
        continue;
      }
      for (int near = column - 1; near <= column + 1; ++near) {  // Slivers shift a 1D grid.
        const double overlap = std::min(parcel.place.x + parcel.size / 2, (near + 1) * h.x) -
                               std::max(parcel.place.x - parcel.size / 2, near * h.x);
        add(near, 0, std::max(overlap, 0.0), parcel.*quantity);
      }
    }
    for (std::size_t i = 0; i < sizes.size(); ++i) values[i] /= sizes[i] > 0 ? sizes[i] : 1;
  }
};

/// The mean absolute difference, over the cells that hold fluid in both.
inline double distance(const CellMeans& a, const CellMeans& b) {
  double sum = 0;
  double size = 0;
  for (std::size_t i = 0; i < a.sizes.size(); ++i) {
    const double shared = std::min(a.sizes[i], b.sizes[i]);
    sum += shared * std::abs(a.values[i] - b.values[i]);
    size += shared;
  }
  return sum / size;
}

}  // namespace umsrd::search

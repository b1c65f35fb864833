#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "umsrd/diagnostics.hpp"
#include "umsrd/execution.hpp"
#include "umsrd/problem.hpp"
#include "umsrd/record.hpp"
#include "umsrd/redistribution.hpp"

namespace umsrd {

/// A control volume that is not a plain grid cell.
struct CutCell {
  int volume = 0;
  double fraction = 1;
  /// Closed loops: counterclockwise round the fluid, clockwise round holes. Empty in 1D.
  std::vector<std::vector<Point>> outline;
};

/// The mesh, for drawing and for output files.
struct Geometry {
  int dimension = 1;
  std::array<int, 2> cells{};
  std::array<std::vector<double>, 2> edges;  ///< The grid lines of each axis; in 1D, cell ends.
  /// For each control volume:
  std::vector<Point> centers;  ///< where data are taken: the centroid, but for Layout::Nominal;
  std::vector<double> sizes;   ///< its length or area;
  std::vector<int> cell;       ///< its grid cell, row * cells[0] + column.
  std::vector<CutCell> cut_cells;
  std::vector<std::array<Point, 2>> walls;  ///< The surface of the solids.
  std::vector<int> wall_solids{};           ///< The solid of each of those.
};

/// A moment of a simulation, to return to bit for bit.
class Snapshot {
 private:
  friend class Simulation;
  struct Contents;
  std::shared_ptr<const Contents> contents_;
};

/// One run of a problem. Control volumes are numbered row by row, skipping solid cells; the further
/// pieces of divided cells come last. While a solid moves, every step numbers them anew.
class Simulation {
 public:
  /// Meshes the problem and sets the initial data. Throws InputError.
  explicit Simulation(Problem problem, const Execution& execution = {});
  Simulation(Simulation&& other) noexcept;
  Simulation& operator=(Simulation&& other) noexcept;
  ~Simulation();

  /// Takes up to `count` steps; fewer if the run finishes or diverges.
  Status step(std::int64_t count = 1);
  Status run();
  /// Runs no further than `time`, and shortens a step to land on it.
  Status run_until(double time);

  /// From now on, a solid goes straight to `target` and stays there, whatever its motion or the
  /// fluid. No part of it goes faster than `speed`, which is by default that of the fastest wave at
  /// the start. Walls and other solids stop it, and it waits while a move would stop the run.
  /// Throws InputError if solids cannot move here.
  void steer(int solid, const Pose& target, std::optional<double> speed = {});
  /// Ends steer(). The solid's motion, or the fluid, moves it on from where it is.
  void release(int solid);
  /// Whether steer() would be accepted now.
  [[nodiscard]] bool can_steer() const;
  /// Appends an input to problem().inputs, in place of any later ones, so that the problem repeats
  /// this run. Throws InputError if it is bad, or if a step has begun at or after its time.
  void add_input(const TimedInput& input);
  /// Gives one of the first fields, which are as many as the components, a value per control
  /// volume. The others keep theirs, and the budgets count the change among the sources. Throws
  /// InputError, and changes nothing, if the state would not be physical.
  void set_field(std::string_view name, const std::vector<double>& values);

  /// Takes one step as step() does, and keeps its stages, even if it diverges.
  Status step_recorded();
  /// The latest recorded step. It has no stages before the first, and after restore(). Its
  /// volumes and neighborhoods are those from before that step.
  [[nodiscard]] const StepRecord& record() const;
  /// The arithmetic of one volume in a stage of record(). Throws InputError if there is none.
  [[nodiscard]] VolumeRecord inspect(int volume, int stage = 0) const;

  [[nodiscard]] Status status() const;
  [[nodiscard]] std::int64_t steps() const;
  [[nodiscard]] double time() const;
  [[nodiscard]] double time_step() const;  ///< The length of a full step from here.
  [[nodiscard]] double progress() const;   ///< From 0 to 1.
  [[nodiscard]] Summary summary() const;
  /// Summary::bodies, without the cost of the rest.
  [[nodiscard]] std::vector<BodyState> bodies() const;
  /// The row that `umsrd run --history` writes for the present step. Its names stay the same.
  [[nodiscard]] std::vector<HistoryEntry> history_row() const;

  /// The equation's fields, such as rho, u, v and p.
  [[nodiscard]] const std::vector<std::string>& field_names() const;
  /// Further names that field() takes, such as mach and schlieren.
  [[nodiscard]] std::vector<std::string> derived_field_names() const;
  /// The conserved variables, in the order of records and budgets.
  [[nodiscard]] const std::vector<std::string>& component_names() const;
  /// A value per control volume. These throw InputError for an unknown name.
  [[nodiscard]] std::vector<double> field(std::string_view name) const;
  [[nodiscard]] std::vector<double> initial_field(std::string_view name) const;
  /// At the current time. Empty if the problem has no exact solution for the field.
  [[nodiscard]] std::vector<double> exact_field(std::string_view name) const;
  /// Those of Problem::riemann's exact solution, from left to right. Empty if it has none.
  [[nodiscard]] std::vector<Wave> waves() const;

  /// By solid, and in order along each wall.
  [[nodiscard]] std::vector<WallFace> walls() const;

  [[nodiscard]] const Problem& problem() const;
  [[nodiscard]] Geometry geometry() const;
  /// Those of the small cells. They are listed for every stabilizer, used or not.
  [[nodiscard]] const std::vector<Neighborhood>& neighborhoods() const;
  /// For each neighborhood, in the latest step. All zero before the first, and for one that a
  /// moving wall has just made.
  [[nodiscard]] const std::vector<Activity>& activity() const;

  [[nodiscard]] Snapshot snapshot() const;
  /// Throws InputError unless the snapshot is of the same mesh and variables. The scheme may
  /// differ.
  void restore(const Snapshot& snapshot);

 private:
  friend struct SimulationInternals;
  struct Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace umsrd

// Where a problem's solids go in each step: by their motions, by the fluid, or by steering.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "mesh/mesher.hpp"
#include "motion/contacts.hpp"

namespace umsrd {

struct Steering {
  Coordinates target;
  double speed = 0;
};

/// All of a solid that changes as a run goes on.
struct SolidState {
  bool is_loose = false;   ///< It has a motion or a body, or has been steered.
  bool has_moved = false;  ///< Until it has, a steered solid is meshed as a fixed one.
  Coordinates pose;
  Coordinates rates;
  Coordinates offset;    ///< What steering has added to its motion.
  Coordinates momentum;  ///< Of a body.
  std::optional<Steering> steering;
};

/// By solid.
using SolidStates = std::vector<SolidState>;

inline bool any_has_moved(const SolidStates& states) {
  return std::any_of(states.begin(), states.end(),
                     [](const auto& state) { return state.has_moved; });
}

/// Why a run cannot go on.
struct Halt {
  std::string reason;
  Point place;
};

/// What the solids do in one step.
struct Moves {
  std::vector<Move> by_solid;
  std::vector<WallVelocity> velocities;
  double travel = 0;  ///< The most that any wall moves, in cells along both axes together.
  int fastest = 0;    ///< Its solid.
  std::optional<Halt> halt;
};

/// It refers to a 2D problem, holds nothing of a run, and throws InputError for a bad shape or
/// motion.
class MovingSolids {
 public:
  explicit MovingSolids(const Problem& problem);
  MovingSolids(const MovingSolids&) = delete;
  MovingSolids& operator=(const MovingSolids&) = delete;

  /// With no rates yet.
  [[nodiscard]] SolidStates first_poses() const;
  /// Whether these could be the states of its solids. They are empty where none has been loose.
  [[nodiscard]] bool can_take(const SolidStates& states) const;
  /// Gives them their rates and momenta, once the lengths of a step and of the run are known.
  void set_off(SolidStates& states, double time_step, double duration);

  PlacedShape placed(int solid, const Coordinates& pose) { return shape(solid).placed(pose); }
  Mesh mesh(const SolidStates& states);
  std::vector<WallVelocity> velocities(const SolidStates& states);

  /// `time_step` is from `start` to `end`, but for rounding. Steered solids stay where they are if
  /// `is_held`.
  Moves plan(const SolidStates& states, std::span<const FluidAtWall> fluid, double start,
             double end, double time_step, bool is_held);
  /// The states after a step, in which the fluid gave the walls these parcels' impulses.
  SolidStates after(SolidStates states, const Moves& moves, std::span<const Parcel> parcels,
                    double end, double time_step);

  /// Whether a body has reached beyond a side of the box, either now or at the start.
  bool has_passed(int solid, const SolidState& state, Side side);
  /// About the fastest that a motion goes in a run of this length, in cells per unit time.
  double usual_rate(double duration);
  /// Whether a motion gives another pose at the later time.
  [[nodiscard]] bool moves_between(double time, double later) const;

 private:
  RigidShape& shape(int solid);
  const FreeBody& body(int solid);
  [[nodiscard]] Motion motion_of(int solid) const;
  [[nodiscard]] bool is_free(int solid, int coordinate) const;
  /// The part of some bounds that can touch the fluid.
  [[nodiscard]] Box near_box(Box bounds) const;
  [[nodiscard]] double travel(const PlacedShape& start, const Box& bounds,
                              const Coordinates& change) const;
  [[nodiscard]] double radius_of(const PlacedShape& placed) const;
  void follow_motion(int solid, const SolidState& state, double start, double end, Moves& moves);
  void follow_steering(const SolidState& state, double time_step, Move& move) const;
  void keep_apart(const SolidStates& states, double start, double time_step, bool is_held,
                  Moves& moves);

  const Problem& problem_;
  Mesher mesher_;
  Contacts contacts_;
  std::vector<std::optional<RigidShape>> shapes_;  ///< These two are made when they are needed.
  std::vector<std::optional<FreeBody>> bodies_;
};

/// For a message: " at t = 0.25".
std::string at_time(double time);

}  // namespace umsrd

// What the time stepper asks of a discretization in space.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "mesh/mesh.hpp"
#include "umsrd/execution.hpp"
#include "umsrd/record.hpp"

namespace umsrd {

/// Conserved variables by [component][control volume id].
using State = std::vector<std::vector<double>>;

/// One forward Euler stage from `from` to `to`.
struct Stage {
  const State& from;
  State& to;
  /// If set, `to` gets the mean of this state and the stage's result (Runge-Kutta's last stage).
  const State* mean_with = nullptr;
  double time = 0;
  double time_step = 0;
  bool needs_rate = true;  ///< Whether the result sets a time step.
};

/// What a pass over some states found.
struct Survey {
  /// The largest sum over the axes of speed / spacing; 0 if speeds do not depend on the state.
  double rate = 0;
  /// The largest magnitude of the first component; infinite if a state is inadmissible.
  double magnitude = 0;

  void include(const Survey& other) {
    if (other.rate > rate) rate = other.rate;
    if (other.magnitude > magnitude) magnitude = other.magnitude;
  }
};

/// The unstabilized scheme. It updates the plain cells itself. For the *listed* volumes, which
/// include all that are within two cells of a cut one, it hands the flux balance to the stabilizer.
class BaseScheme {
 public:
  virtual ~BaseScheme() = default;

  [[nodiscard]] virtual const std::vector<std::string>& field_names() const = 0;
  [[nodiscard]] virtual const std::vector<std::string>& component_names() const = 0;

  /// The initial data of every control volume. Throws InputError where it is not admissible.
  [[nodiscard]] virtual State initial_state() const = 0;
  /// One field of a state, by id.
  [[nodiscard]] virtual std::vector<double> field(const State& state, int field) const = 0;
  /// Why one volume's conserved variables are not physical, or null if they are.
  [[nodiscard]] virtual const char* fault(std::span<const double> conserved) const = 0;

  /// Ids, ascending.
  [[nodiscard]] virtual const std::vector<int>& listed() const = 0;

  /// Writes alpha (U* - U^n) of the listed volumes to `balance`, by [position in listed() *
  /// components + component], and adds what crosses the boundary to `inflow`, by component.
  virtual void balance_listed(const Stage& stage, std::span<double> balance,
                              std::span<double> inflow) = 0;
  /// Writes the result of every volume that is not listed, and runs `meanwhile`, perhaps at the
  /// same
  /// time. Returns the survey of both.
  virtual Survey advance_plain(const Stage& stage, const std::function<Survey()>& meanwhile) = 0;

  /// Surveys the given volumes.
  [[nodiscard]] virtual Survey survey(const State& state, std::span<const int> ids) const = 0;
  /// Surveys what is prescribed at a time: boundary data, and a velocity field.
  virtual Survey survey_prescribed(double time) = 0;
  /// Whether survey_prescribed() can give another rate at another time.
  [[nodiscard]] virtual bool prescribed_rate_varies() const = 0;

  /// The fluxes out of one volume, with neighbors as ids, and the rate there.
  struct Fluxes {
    std::vector<FaceRecord> faces;
    double rate = 0;
  };
  virtual Fluxes fluxes_of(int id, const State& state, double time, double time_step) = 0;
};

/// A mesh and the scheme that refers to it.
struct Discretization {
  std::unique_ptr<const Mesh> mesh;
  std::unique_ptr<BaseScheme> scheme;
};

/// The general solver, for the problem's equation. Throws InputError.
std::unique_ptr<BaseScheme> make_finite_volume(const Problem& problem, const Mesh& mesh,
                                               const Execution& execution);

}  // namespace umsrd

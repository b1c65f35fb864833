// What a Simulation holds.
#pragma once

#include <algorithm>
#include <chrono>
#include <utility>

#include "problem/text.hpp"
#include "simulation/bodies.hpp"
#include "simulation/derived.hpp"
#include "simulation/measures.hpp"
#include "simulation/recorder.hpp"
#include "simulation/warnings.hpp"

namespace umsrd {

struct Simulation::Implementation {
  Implementation(Problem given, const Execution& execution)
      : problem(std::move(given)),
        solids(solids_of(problem)),
        stepper(problem, first_space(execution), solids.get()),
        first_warnings(warnings_at_start(problem, space(), stepper.now().state)),
        first_kinds(solids ? space().mesh->kinds() : ByVolume<CellKind>()),
        surroundings(surroundings_of(problem.solids.size(), space(), stepper.now().state)) {
    const State& initial = stepper.now().state;
    for (const auto& component : initial)
      initial_totals.push_back(integral(*space().mesh, component));
    for (int k = 0; k < static_cast<int>(fields().size()); ++k) {
      initial_fields.push_back(space().fields().field(initial, k));
    }
  }

  static std::unique_ptr<MovingSolids> solids_of(const Problem& problem) {
    validate(problem);
    const bool has_solids =
        !problem.solids.empty() && problem.scheme.update == Update::FiniteVolume;
    return has_solids ? std::make_unique<MovingSolids>(problem) : nullptr;
  }

  /// Also makes the solver.
  std::shared_ptr<Discretization> first_space(const Execution& execution) {
    std::unique_ptr<const Mesh> mesh =
        solids ? std::make_unique<Mesh>(solids->mesh(solids->first_poses())) : make_mesh(problem);
    solver = make_solver(problem, *mesh, execution);
    return std::make_shared<Discretization>(problem, *solver, std::move(mesh));
  }

  [[nodiscard]] Discretization& space() const { return *stepper.space(); }

  /// The initial data on the present mesh. Where a solid hid bad data, they are the present values.
  [[nodiscard]] std::vector<ByVolume<double>> initial_fields_here() const {
    const Mesh& mesh = *space().mesh;
    std::vector<ByVolume<double>> found = initial_fields;
    if (stepper.now().solids.empty()) return found;
    std::vector<ByVolume<double>> present;
    for (ByVolume<double>& values : found) values.resize(mesh.id_count());
    for (const VolumeId id : space().numbering().ids()) {
      if (mesh.is_full(id) && first_kinds[id] == CellKind::Full) continue;
      try {
        const std::vector<double> given = space().fields().initial_values(id)[1];
        for (std::size_t k = 0; k < found.size(); ++k) found[k][id] = given[k];
      } catch (const InputError&) {
        for (int k = 0; k < std::ssize(found); ++k) {
          if (std::ssize(present) == k)
            present.push_back(space().fields().field(stepper.now().state, k));
          found[k][id] = present[k][id];
        }
      }
    }
    return found;
  }

  void check_solid(int solid) const {
    if (solid < 0 || solid >= std::ssize(problem.solids))
      throw InputError("solid",
                       "there is no " + std::string("solids[") + std::to_string(solid) + "]");
  }

  [[nodiscard]] const std::vector<std::string>& fields() const { return space().equation().fields; }

  [[nodiscard]] int field_index(std::string_view name) const {
    const auto found = std::find(fields().begin(), fields().end(), name);
    if (found != fields().end()) return static_cast<int>(found - fields().begin());
    std::vector<std::string> known = fields();
    for (const std::string& derived : derived_names(space())) known.push_back(derived);
    throw InputError("field", "there is no field " + in_quotes(name) + "; " + suggest(name, known));
  }

  [[nodiscard]] bool is_derived(std::string_view name) const {
    const std::vector<std::string> names = derived_names(space());
    return std::find(names.begin(), names.end(), name) != names.end();
  }

  [[nodiscard]] const Expression* exact(int field) const {
    const auto found = problem.exact.find(fields()[field]);
    return found == problem.exact.end() ? nullptr : &found->second;
  }

  [[nodiscard]] Budget budget(std::size_t c) const;
  /// The summary, but for its warnings.
  Summary measure();

  std::vector<Wall> walls() {
    return space().probes().walls(stepper.now().state, stepper.now().data_time,
                                  stepper.wall_velocities());
  }

  Status take_steps(std::int64_t count, std::vector<StageInput>* inputs = nullptr,
                    double until = kNever) {
    const auto start = std::chrono::steady_clock::now();
    const RunState& now = stepper.now();
    for (; count > 0 && now.status == Status::Running && now.time.value() < until; --count)
      stepper.step(inputs, until);
    stepping_time += std::chrono::steady_clock::now() - start;
    return stepper.now().status;
  }

  Problem problem;
  std::unique_ptr<MovingSolids> solids;  ///< Null if there are none.
  std::unique_ptr<Solver> solver;
  Stepper stepper;
  Recorder recorder;
  Warnings first_warnings;
  ByVolume<CellKind> first_kinds;
  std::vector<Surroundings> surroundings;
  std::vector<ByVolume<double>> initial_fields;
  std::vector<double> initial_totals;
  std::chrono::duration<double> stepping_time{};
};

}  // namespace umsrd

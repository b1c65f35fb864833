#include "umsrd/simulation.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>
#include <utility>

#include "problem/limits.hpp"
#include "problem/queries.hpp"
#include "problem/riemann_problem.hpp"
#include "problem/text.hpp"
#include "simulation/bodies.hpp"
#include "simulation/derived.hpp"
#include "simulation/internals.hpp"
#include "simulation/measures.hpp"
#include "simulation/recorder.hpp"
#include "simulation/walls.hpp"
#include "simulation/warnings.hpp"

namespace umsrd {

struct Snapshot::Contents {
  RunState run;
  std::vector<std::string> components;
  std::size_t mesh = 0;  ///< Its fingerprint.
};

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

  [[nodiscard]] Budget budget(std::size_t c) const {
    const RunState& now = stepper.now();
    const EquationDescription& equation = space().equation();
    Budget budget{
        equation.components[c], initial_totals[c],           integral(*space().mesh, now.state[c]),
        now.inflow[c].value(),  now.wall_impulse[c].value(), now.added[c].value()};
    // The tiles fold a bed's force into their fluxes, so its total is what the boundary leaves.
    if (std::count(equation.sourced.begin(), equation.sourced.end(), budget.name) > 0) {
      budget.sources = budget.current - budget.initial - budget.inflow - budget.walls;
    }
    return budget;
  }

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

SimulationInternals::SimulationInternals(const Simulation& simulation)
    : space(simulation.implementation_->space()),
      state(simulation.implementation_->stepper.now().state) {}

std::vector<Wall> SimulationInternals::walls_of(const Simulation& simulation) {
  return simulation.implementation_->walls();
}

Simulation::Simulation(Problem problem, const Execution& execution)
    : implementation_(
          std::make_unique<Implementation>(with_riemann_data(std::move(problem)), execution)) {}
Simulation::Simulation(Simulation&& other) noexcept = default;
Simulation& Simulation::operator=(Simulation&& other) noexcept = default;
Simulation::~Simulation() = default;

Status Simulation::step(std::int64_t count) {
  return implementation_->take_steps(count);
}

Status Simulation::run() {
  return step(std::numeric_limits<std::int64_t>::max());
}

Status Simulation::run_until(double time) {
  return implementation_->take_steps(std::numeric_limits<std::int64_t>::max(), nullptr, time);
}

double Simulation::time_step() const {
  return implementation_->stepper.full_time_step();
}

void Simulation::steer(int solid, const Pose& target, std::optional<double> speed) {
  implementation_->check_solid(solid);
  if (!std::isfinite(target.x + target.y + target.angle))
    throw InputError("target", "must be finite");
  if (speed && !(*speed > 0 && std::isfinite(*speed)))
    throw InputError("speed", "must be positive");
  implementation_->stepper.require_steerable(item_path("solids", solid));
  implementation_->stepper.steer(solid, target, speed);
}

void Simulation::release(int solid) {
  implementation_->check_solid(solid);
  implementation_->stepper.release(solid);
}

bool Simulation::can_steer() const {
  try {
    implementation_->stepper.require_steerable({});
    return implementation_->solids != nullptr;
  } catch (const InputError&) {
    return false;
  }
}

void Simulation::add_input(const TimedInput& input) {
  Implementation& self = *implementation_;
  validate_input(self.problem, input, "input");
  self.stepper.check_input(input, "input");
  if (input.time <= self.stepper.now().inputs_until)
    throw InputError("input.time", "is too early, since a step has begun at or after it");
  std::vector<TimedInput>& inputs = self.problem.inputs;
  while (!inputs.empty() && inputs.back().time > input.time) inputs.pop_back();
  limits::enforce(inputs.size() + 1, limits::inputs, "inputs", "inputs");
  inputs.push_back(input);
  self.stepper.resume_for_inputs();
}

Status Simulation::step_recorded() {
  if (status() != Status::Running) return status();
  const std::int64_t number = steps() + 1;
  const double start = time();
  std::vector<StageInput> inputs;
  std::shared_ptr<Discretization> space = implementation_->stepper.space();
  implementation_->take_steps(1, &inputs);
  implementation_->recorder.keep(std::move(space), number, start, std::move(inputs));
  return status();
}

const StepRecord& Simulation::record() const {
  return implementation_->recorder.record();
}

VolumeRecord Simulation::inspect(int volume, int stage) const {
  return implementation_->recorder.inspect(volume, stage);
}

Status Simulation::status() const {
  return implementation_->stepper.now().status;
}

std::int64_t Simulation::steps() const {
  return implementation_->stepper.now().steps;
}

double Simulation::time() const {
  return implementation_->stepper.now().time.value();
}

double Simulation::progress() const {
  if (status() == Status::Finished) return 1;
  const Problem& given = problem();
  if (given.end_time) return time() / *given.end_time;
  return static_cast<double>(steps()) / static_cast<double>(given.steps.value_or(1));
}

Summary Simulation::summary() const {
  Implementation& self = *implementation_;
  const RunState& now = self.stepper.now();
  Summary summary;
  summary.status = now.status;
  summary.steps = now.steps;
  summary.time = time();
  summary.time_step = self.stepper.full_time_step();
  summary.stepping_seconds = self.stepping_time.count();
  summary.mesh = summarize_mesh(*self.space().mesh, self.space().numbering());
  summary.divergence = now.divergence;
  summary.retried_steps = now.retried_steps;
  summary.first_order_cells = now.first_order_cells;
  summary.residual = self.stepper.residual();
  summary.steady = now.is_steady;
  if (!self.problem.solids.empty()) {
    summary.forces = forces_on(self.problem.solids.size(), self.walls());
  }
  summary.bodies = bodies();
  self.stepper.activity();  // explains the pass, for the warnings
  const std::vector<WallVelocity> velocities = self.stepper.wall_velocities();
  summary.warnings =
      warnings(self.problem, self.space(), now, velocities,
               self.space().probes().boundary_flows(now.state, now.data_time, velocities));
  if (self.solids) check_bodies(self.problem, *self.solids, now.solids, summary.warnings);
  summary.warnings.insert(summary.warnings.end(), self.first_warnings.begin(),
                          self.first_warnings.end());
  for (std::size_t c = 0; c < now.state.size(); ++c) summary.conserved.push_back(self.budget(c));
  const std::vector<ByVolume<double>> moved =
      now.solids.empty() ? std::vector<ByVolume<double>>() : self.initial_fields_here();
  for (int k = 0; k < static_cast<int>(field_names().size()); ++k) {
    summary.fields.push_back(
        summarize_field(*self.space().mesh, self.space().fields().field(now.state, k),
                        (moved.empty() ? self.initial_fields : moved)[k], self.exact(k), time()));
    summary.fields.back().name = field_names()[k];
  }
  summary.s_range = self.stepper.s_range();
  return summary;
}

std::vector<BodyState> Simulation::bodies() const {
  return bodies_of(implementation_->stepper.now().solids, implementation_->surroundings);
}

const std::vector<std::string>& Simulation::field_names() const {
  return implementation_->fields();
}

std::vector<std::string> Simulation::derived_field_names() const {
  return derived_names(implementation_->space());
}

const std::vector<std::string>& Simulation::component_names() const {
  return implementation_->space().equation().components;
}

std::vector<double> Simulation::field(std::string_view name) const {
  const Implementation& self = *implementation_;
  const State& state = self.stepper.now().state;
  return self.space().numbering().compact(
      self.is_derived(name) ? derived_field(self.space(), state, name)
                            : self.space().fields().field(state, self.field_index(name)));
}

std::vector<double> Simulation::initial_field(std::string_view name) const {
  const Implementation& self = *implementation_;
  return self.space().numbering().compact(
      self.is_derived(name)
          ? derived_field(self.space(), self.space().fields().initial_state(), name)
          : self.initial_fields_here()[self.field_index(name)]);
}

std::vector<double> Simulation::exact_field(std::string_view name) const {
  const Implementation& self = *implementation_;
  std::vector<double> values;
  if (self.is_derived(name)) return values;
  if (const Expression* exact = self.exact(self.field_index(name))) {
    for (const VolumeId id : self.space().numbering().ids()) {
      values.push_back(exact->finite_at(self.space().mesh->sample_point(id), time()));
    }
  }
  return values;
}

std::vector<Wave> Simulation::waves() const {
  return exact_waves(problem());
}

std::vector<WallFace> Simulation::walls() const {
  return in_order(implementation_->walls());
}

const Problem& Simulation::problem() const {
  return implementation_->problem;
}

Geometry Simulation::geometry() const {
  return describe(*implementation_->space().mesh, implementation_->space().numbering());
}

const std::vector<Neighborhood>& Simulation::neighborhoods() const {
  return implementation_->space().neighborhoods();
}

const std::vector<Activity>& Simulation::activity() const {
  return implementation_->stepper.activity();
}

Snapshot Simulation::snapshot() const {
  implementation_->stepper.activity();  // explains the pass, while its band is at hand
  implementation_->stepper.residual();
  Snapshot snapshot;
  snapshot.contents_ = std::make_shared<Snapshot::Contents>(
      Snapshot::Contents{implementation_->stepper.now(), component_names(),
                         implementation_->space().mesh->fingerprint()});
  return snapshot;
}

void Simulation::restore(const Snapshot& snapshot) {
  const Snapshot::Contents* then = snapshot.contents_.get();
  Implementation& self = *implementation_;
  std::shared_ptr<Discretization> space = self.stepper.space();
  bool fits = then != nullptr && then->components == component_names();
  if (fits && !(then->run.solids.empty() && self.stepper.now().solids.empty())) {
    fits = self.solids && self.solids->can_take(then->run.solids);
    if (fits) {
      space = std::make_shared<Discretization>(
          self.problem, *self.solver, std::make_unique<Mesh>(self.solids->mesh(then->run.solids)),
          any_has_moved(then->run.solids) ? space.get() : nullptr);
    }
  }
  if (!fits || then->mesh != space->mesh->fingerprint()) {
    throw InputError(
        "snapshot",
        "it was not taken of a simulation like this one, with the same mesh and variables");
  }
  self.stepper.return_to(then->run, std::move(space));
  self.recorder.keep({}, 0, 0, {});
}

}  // namespace umsrd

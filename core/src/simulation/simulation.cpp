#include "umsrd/simulation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "problem/limits.hpp"
#include "problem/queries.hpp"
#include "problem/riemann_problem.hpp"
#include "simulation/implementation.hpp"
#include "simulation/internals.hpp"
#include "simulation/walls.hpp"

namespace umsrd {

struct Snapshot::Contents {
  RunState run;
  std::vector<std::string> components;
  std::size_t mesh = 0;  ///< Its fingerprint.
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

void Simulation::set_field(std::string_view name, const std::vector<double>& values) {
  const Names settable(field_names().begin(),
                       field_names().begin() + std::ssize(component_names()));
  const auto found = std::find(settable.begin(), settable.end(), name);
  if (found == settable.end())
    throw InputError("field", in_quotes(name) + " cannot be set; " + suggest(name, settable));
  implementation_->stepper.set_field(found - settable.begin(), values);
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

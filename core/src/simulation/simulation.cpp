#include "umsrd/simulation.hpp"

#include <algorithm>
#include <chrono>
#include <limits>
#include <utility>

#include "equations/setup.hpp"
#include "scheme/discretize.hpp"
#include "simulation/measures.hpp"
#include "simulation/recorder.hpp"
#include "stepping/stepper.hpp"

namespace umsrd {

struct Snapshot::Contents {
  Moment moment;
};

struct Simulation::Implementation {
  Implementation(Problem given, const Execution& execution)
      : problem(std::move(given)),
        discretization(discretize(problem, execution)),
        mesh(*discretization.mesh),
        base(*discretization.scheme),
        numbering(mesh),
        stepper(problem, mesh, base, numbering),
        recorder(problem, mesh, base, numbering, stepper.scheme()) {
    const State& initial = stepper.moment().state;
    for (const auto& component : initial) initial_totals.push_back(integral(mesh, component));
    for (int k = 0; k < static_cast<int>(base.field_names().size()); ++k) {
      initial_fields.push_back(base.field(initial, k));
    }
  }

  [[nodiscard]] int field_index(std::string_view name) const {
    const std::vector<std::string>& names = base.field_names();
    const auto found = std::find(names.begin(), names.end(), name);
    if (found != names.end()) return static_cast<int>(found - names.begin());
    throw InputError(
        "field", "there is no field \"" + std::string(name) + "\"; there are " + listing(names));
  }

  [[nodiscard]] const Expression* exact(int field) const {
    const auto found = problem.exact.find(base.field_names()[field]);
    return found == problem.exact.end() ? nullptr : &found->second;
  }

  Status take_steps(std::int64_t count, const Stepper::Observer& observe) {
    const auto start = std::chrono::steady_clock::now();
    for (; count > 0 && stepper.moment().status == Status::Running; --count) stepper.step(observe);
    stepping_time += std::chrono::steady_clock::now() - start;
    return stepper.moment().status;
  }

  Problem problem;
  Discretization discretization;
  const Mesh& mesh;
  BaseScheme& base;
  Numbering numbering;
  Stepper stepper;
  Recorder recorder;
  std::vector<std::vector<double>> initial_fields;  ///< By id.
  std::vector<double> initial_totals;
  std::chrono::duration<double> stepping_time{};
};

Simulation::Simulation(Problem problem, const Execution& execution)
    : implementation_(std::make_unique<Implementation>(std::move(problem), execution)) {}
Simulation::Simulation(Simulation&& other) noexcept = default;
Simulation& Simulation::operator=(Simulation&& other) noexcept = default;
Simulation::~Simulation() = default;

Status Simulation::step(std::int64_t count) {
  return implementation_->take_steps(count, {});
}

Status Simulation::run() {
  return step(std::numeric_limits<std::int64_t>::max());
}

Status Simulation::step_recorded() {
  if (status() != Status::Running) return status();
  Recorder& recorder = implementation_->recorder;
  recorder.start(steps() + 1, time());
  return implementation_->take_steps(1, [&](const Stage& stage) { recorder.add(stage); });
}

const StepRecord& Simulation::record() const {
  return implementation_->recorder.record();
}

VolumeRecord Simulation::inspect(int volume, int stage) const {
  return implementation_->recorder.inspect(volume, stage);
}

Status Simulation::status() const {
  return implementation_->stepper.moment().status;
}

std::int64_t Simulation::steps() const {
  return implementation_->stepper.moment().steps;
}

double Simulation::time() const {
  return implementation_->stepper.moment().time.value();
}

double Simulation::progress() const {
  if (status() == Status::Finished) return 1;
  const Problem& given = problem();
  if (given.end_time) return time() / *given.end_time;
  return static_cast<double>(steps()) / static_cast<double>(given.steps.value_or(1));
}

Summary Simulation::summary() const {
  const Implementation& self = *implementation_;
  const Moment& now = self.stepper.moment();
  Summary summary;
  summary.status = now.status;
  summary.steps = now.steps;
  summary.time = time();
  summary.time_step = self.stepper.full_time_step();
  summary.stepping_seconds = self.stepping_time.count();
  summary.mesh = summarize_mesh(self.mesh, self.numbering);
  summary.divergence = now.divergence;
  for (std::size_t c = 0; c < now.state.size(); ++c) {
    summary.conserved.push_back({component_names()[c], self.initial_totals[c],
                                 integral(self.mesh, now.state[c]), now.inflow[c].value()});
  }
  for (int k = 0; k < static_cast<int>(field_names().size()); ++k) {
    summary.fields.push_back(summarize_field(self.mesh, self.base.field(now.state, k),
                                             self.initial_fields[k], self.exact(k), time()));
    summary.fields.back().name = field_names()[k];
  }
  if (now.steps > 0 && !now.activity.empty()) {
    const auto by_s = [](const Activity& a, const Activity& b) { return a.s < b.s; };
    const auto [least, most] = std::minmax_element(now.activity.begin(), now.activity.end(), by_s);
    summary.s_range = {least->s, most->s};
  }
  return summary;
}

const std::vector<std::string>& Simulation::field_names() const {
  return implementation_->base.field_names();
}

const std::vector<std::string>& Simulation::component_names() const {
  return implementation_->base.component_names();
}

std::vector<double> Simulation::field(std::string_view name) const {
  const Implementation& self = *implementation_;
  return self.numbering.compact(
      self.base.field(self.stepper.moment().state, self.field_index(name)));
}

std::vector<double> Simulation::initial_field(std::string_view name) const {
  const Implementation& self = *implementation_;
  return self.numbering.compact(self.initial_fields[self.field_index(name)]);
}

std::vector<double> Simulation::exact_field(std::string_view name) const {
  const Implementation& self = *implementation_;
  std::vector<double> values;
  if (const Expression* exact = self.exact(self.field_index(name))) {
    for (const int id : self.numbering.ids()) {
      values.push_back(exact->finite_at(self.mesh.sample_point(id), time()));
    }
  }
  return values;
}

const Problem& Simulation::problem() const {
  return implementation_->problem;
}

Geometry Simulation::geometry() const {
  return describe(implementation_->mesh, implementation_->numbering);
}

const std::vector<Neighborhood>& Simulation::neighborhoods() const {
  return implementation_->recorder.neighborhoods();
}

const std::vector<Activity>& Simulation::activity() const {
  return implementation_->stepper.moment().activity;
}

Snapshot Simulation::snapshot() const {
  Snapshot snapshot;
  snapshot.contents_ =
      std::make_shared<Snapshot::Contents>(Snapshot::Contents{implementation_->stepper.moment()});
  return snapshot;
}

void Simulation::restore(const Snapshot& snapshot) {
  const Moment& now = implementation_->stepper.moment();
  const Moment* then = snapshot.contents_ ? &snapshot.contents_->moment : nullptr;
  if (then == nullptr || then->state.size() != now.state.size() ||
      then->state.front().size() != now.state.front().size() ||
      then->activity.size() != now.activity.size()) {
    throw InputError("snapshot", "it was not taken of a simulation like this one");
  }
  implementation_->stepper.return_to(*then);
  implementation_->recorder.start(0, 0);
}

}  // namespace umsrd

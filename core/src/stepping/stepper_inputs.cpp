// The Stepper's side of what is done to a run from outside.
#include <algorithm>
#include <utility>

#include "problem/text.hpp"
#include "stepping/stepper.hpp"

namespace umsrd {
namespace {

std::span<const TimedInput> inputs_after(double time, const Problem& problem) {
  const std::span<const TimedInput> all(problem.inputs);
  const auto is_past = [time](const TimedInput& input) { return input.time <= time; };
  return all.subspan(std::partition_point(all.begin(), all.end(), is_past) - all.begin());
}

std::string path_of(const TimedInput& input, const Problem& problem) {
  return item_path("inputs", &input - problem.inputs.data());
}

}  // namespace

void Stepper::check_input(const TimedInput& input, const std::string& key) const {
  if (input.kind == TimedInput::Kind::Steer) require_steerable(key + ".steer");
  const EquationDescription& equation = space_->equation();
  const Names known(equation.fields.begin(),
                    equation.fields.begin() + std::ssize(equation.components));
  for (const auto& [name, amount] : input.amounts) {
    if (std::count(known.begin(), known.end(), name) > 0) continue;
    throw InputError(member_path(key + ".add", name), "unknown field; " + suggest(name, known));
  }
}

void Stepper::check_inputs() const {
  bool has_steered = false;  // Looking for dry land takes a pass over the mesh.
  for (const TimedInput& input : problem_.inputs) {
    if (input.kind != TimedInput::Kind::Steer || !std::exchange(has_steered, true))
      check_input(input, path_of(input, problem_));
  }
}

bool Stepper::awaits_inputs() const {
  const std::span<const TimedInput> waiting = inputs_after(now_.inputs_until, problem_);
  return !waiting.empty() && waiting.front().time < problem_.end_time.value_or(kNever);
}

/// It would not have stopped, had it known of them.
void Stepper::resume_for_inputs() {
  if (now_.is_steady && awaits_inputs()) resume();
}

void Stepper::resume() {
  now_.is_steady = false;
  now_.status = Status::Running;
  check_end();
}

void Stepper::take_inputs() {
  const double time = now_.time.value();
  for (const TimedInput& input : inputs_after(now_.inputs_until, problem_)) {
    if (input.time > time) break;
    if (input.kind == TimedInput::Kind::Add) add_to_fields(input);
    if (input.kind == TimedInput::Kind::Release) release(input.solid);
    if (input.kind == TimedInput::Kind::Steer) steer(input.solid, input.target, input.speed);
  }
  now_.inputs_until = time;
}

void Stepper::add_to_fields(const TimedInput& input) {
  const std::vector<std::string>& names = space_->equation().fields;
  std::vector<const Expression*> amounts(now_.state.size());
  for (const auto& [name, amount] : input.amounts)
    amounts[std::find(names.begin(), names.end(), name) - names.begin()] = &amount;
  change_fields(path_of(input, problem_) + ".add", [&](VolumeId id, std::size_t k, double value) {
    if (amounts[k] == nullptr) return value;
    return value + amounts[k]->finite_at(space_->mesh->sample_point(id), now_.time.value());
  });
}

void Stepper::set_field(std::size_t field, const std::vector<double>& values) {
  const Numbering& numbering = space_->numbering();
  if (std::ssize(values) != numbering.count()) {
    throw InputError("values", "there are " + std::to_string(values.size()) +
                                   ", but the mesh has " + std::to_string(numbering.count()) +
                                   " control volumes");
  }
  change_fields("values", [&](VolumeId id, std::size_t k, double value) {
    return k == field ? values[numbering.number_of(id)] : value;
  });
  if (now_.is_steady) resume();
}

void Stepper::change_fields(const std::string& key, const FieldChange& change) {
  const std::size_t count = now_.state.size();
  std::vector<ByVolume<double>> before;
  for (std::size_t k = 0; k < count; ++k)
    before.push_back(space_->fields().field(now_.state, static_cast<int>(k)));
  State state = now_.state;
  std::vector<Sum> added = now_.added;
  std::vector<double> values(count);
  for (const VolumeId id : space_->numbering().ids()) {
    bool differs = false;  // The way through the fields and back would round the others.
    for (std::size_t k = 0; k < count; ++k) {
      values[k] = change(id, k, before[k][id]);
      differs = differs || values[k] != before[k][id];
    }
    if (!differs) continue;
    space_->solver->to_conserved(values);
    if (!space_->solver->is_admissible(values)) {
      throw InputError(
          key, space_->solver->fault(values) + " at " + format_point(space_->mesh->centroid(id)));
    }
    for (std::size_t c = 0; c < count; ++c) {
      added[c].add(space_->mesh->size(id) * (values[c] - state[c][id]));
      state[c][id] = values[c];
    }
  }
  residual();  // That of the latest step, while its result is at hand.
  now_.state = std::move(state);
  now_.added = std::move(added);
  now_.forces = {};
  const FlowScales scales = space_->fields().scales_of(now_.state, space_->numbering().ids(), true);
  now_.rates.state_rate = scales.rate;
  now_.rates.all_data.include(scales);
}

}  // namespace umsrd

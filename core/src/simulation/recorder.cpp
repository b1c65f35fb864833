#include "simulation/recorder.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

namespace umsrd {
namespace {

/// What is left of a sum whose terms have this total magnitude, unless that is only rounding.
double beyond_rounding(double rest, double scale) {
  return std::abs(rest) > 4e-15 * scale ? rest : 0;
}

/// The spill is what the shares leave of the result.
void add_spill(VolumeRecord& record) {
  for (std::size_t c = 0; c < record.after.size(); ++c) {
    double rest = record.after[c];
    double scale = std::abs(record.before[c]);
    for (const ShareRecord& share : record.shares) {
      rest -= share.weight * share.value[c];
      scale += std::abs(share.weight * share.value[c]);
    }
    record.spill[c] = beyond_rounding(rest, scale);
    for (ShareRecord& share : record.shares) share.value[c] += record.spill[c];
  }
}

/// The source is what the fluxes leave of U* - U^n. Of that and their sum, the update is the one
/// that has kept more of its digits.
void add_update(VolumeRecord& record, double time_step) {
  const double ratio = time_step / record.size;
  for (std::size_t c = 0; c < record.before.size(); ++c) {
    double inflow = 0;
    double traffic = 0;
    for (const FaceRecord& face : record.faces) {
      inflow -= face.length * face.flux[c];
      traffic += std::abs(face.length * face.flux[c]);
    }
    const double change = record.star[c] - record.before[c];
    const double size = std::abs(record.before[c]);
    const double source = beyond_rounding(change - ratio * inflow, size + ratio * traffic);
    record.source.push_back(source);
    record.update.push_back(ratio * traffic > size ? change : ratio * inflow + source);
  }
}

}  // namespace

void Recorder::keep(std::shared_ptr<Discretization> space, std::int64_t step, double time,
                    std::vector<StageInput> inputs) {
  space_ = std::move(space);
  inputs_ = std::move(inputs);
  record_ = {};
  block_means_.clear();
  if (inputs_.empty()) return;
  record_ = {step, time, inputs_.front().time_step.length, {}};
  for (const StageInput& input : inputs_) record_.stages.push_back(repeat(input));
}

/// Runge-Kutta's mean is left out, so that the result is the stabilizer's own.
StageRecord Recorder::repeat(const StageInput& input) {
  State result = input.state;
  const Stage stage{input.state, result,  input.time,        input.time_step.length,
                    true,        nullptr, input.first_order, input.is_predicted,
                    input.walls};
  Redistributor& redistributor = space_->redistributor;
  Pass pass = redistributor.make_pass();
  prepare(pass, input.time_step, *space_);
  pass.has_slopes = input.has_slopes;
  if (redistributor.stabilizer() == Stabilizer::Flux) pass.block_means = pass.balance;
  BudgetEntry entry(result.size());
  space_->update().start_interior(stage);
  space_->update().finish_interior();
  space_->redo_at_first_order(stage, pass, entry);
  redistributor.explain(pass);

  StageRecord record;
  record.before = space_->numbering().compact(input.state);
  record.star = record.averaged = record.after = space_->numbering().compact(result);
  record.activity = pass.activity;
  record.cfl = pass.cfl;
  record.conversions = pass.conversions;
  block_means_.push_back(pass.block_means);
  const std::size_t n = result.size();
  const ByBand<VolumeId>& band = space_->band();
  for (const BandIndex i : band.indices()) {
    const int volume = space_->numbering().number_of(band[i]);
    const double own_weight = redistributor.averaging().own_weights[value_of(i)];
    for (std::size_t c = 0; c < n; ++c) {
      const double update = pass.balance(value_of(i), c) / space_->mesh->fraction(band[i]);
      record.star[c][volume] = record.before[c][volume] + update;
      record.averaged[c][volume] = record.before[c][volume] + own_weight * update;
    }
  }
  for (const Neighborhood& neighborhood : space_->neighborhoods()) {
    const Averages& averages =
        record.averages.emplace_back(redistributor.averages(record.averages.size()));
    for (std::size_t k = 0; k < averages.averaged_change.size(); ++k) {
      record.averaged[k % n][neighborhood.members[k / n]] +=
          neighborhood.weights[k / n] * averages.averaged_change[k];
    }
  }
  return record;
}

VolumeRecord Recorder::inspect(int volume, int stage) {
  if (record_.stages.empty()) throw InputError("stage", "no step has been recorded");
  if (stage < 0 || stage >= static_cast<int>(record_.stages.size())) {
    throw InputError("stage", "must be from 0 to " + std::to_string(record_.stages.size() - 1));
  }
  if (volume < 0 || volume >= space_->numbering().count()) {
    throw InputError("volume",
                     "must be from 0 to " + std::to_string(space_->numbering().count() - 1));
  }
  const VolumeId id = space_->numbering().ids()[volume];
  const StageRecord& states = record_.stages[stage];
  const StageInput& input = inputs_[stage];
  State no_result;
  const VolumeFluxes fluxes =
      space_->probes().fluxes_of(id, {input.state, no_result, input.time, record_.time_step, true,
                                      nullptr, input.first_order, input.is_predicted, input.walls});

  VolumeRecord record;
  record.volume = volume;
  record.size = space_->mesh->size(id);
  record.fraction = space_->mesh->fraction(id);
  record.center = space_->mesh->centroid(id);
  for (const Face& face : fluxes.faces) {
    const std::size_t f = record.faces.size();
    record.local_cfl += record_.time_step * face.length * fluxes.speeds[f] / (2 * record.size);
    FaceRecord shown{{}, {}, face.length, face.center(), face.normal, fluxes.values[f]};
    if (face.on_boundary()) shown.boundary = face.side;
    if (!face.on_boundary()) shown.neighbor = space_->numbering().number_of(face.neighbor);
    record.faces.push_back(std::move(shown));
  }
  for (std::size_t c = 0; c < states.before.size(); ++c) {
    record.before.push_back(states.before[c][volume]);
    record.star.push_back(states.star[c][volume]);
    record.after.push_back(states.after[c][volume]);
  }
  add_update(record, record_.time_step);
  if (space_->redistributor.stabilizer() == Stabilizer::Flux) add_block(record, stage);
  if (space_->redistributor.averages_states()) record.shares = shares(record, states);
  record.spill.resize(record.after.size());
  if (!record.shares.empty()) add_spill(record);
  return record;
}

std::size_t Recorder::place_in_band(int volume) const {
  const ByBand<VolumeId>& band = space_->band();
  return std::find(band.begin(), band.end(), space_->numbering().ids()[volume]) - band.begin();
}

void Recorder::add_block(VolumeRecord& record, int stage) const {
  const double alpha = record.fraction;
  for (std::size_t c = 0; c < record.before.size(); ++c) {
    const double mean =
        alpha < 1 ? block_means_[stage](place_in_band(record.volume), c) : record.update[c];
    const double own = alpha * record.update[c];
    const double rest = record.after[c] - record.before[c] - own - (1 - alpha) * mean;
    record.block_mean.push_back(mean);
    record.received.push_back(
        beyond_rounding(rest, std::abs(record.before[c]) + std::abs(own) + std::abs(mean)));
  }
}

std::vector<ShareRecord> Recorder::shares(const VolumeRecord& volume,
                                          const StageRecord& stage) const {
  std::vector<ShareRecord> shares;
  for (int j = 0; j < static_cast<int>(space_->neighborhoods().size()); ++j) {
    const std::vector<int>& members = space_->neighborhoods()[j].members;
    const std::size_t m =
        std::find(members.begin(), members.end(), volume.volume) - members.begin();
    if (m == members.size()) continue;
    ShareRecord& share =
        shares.emplace_back(ShareRecord{j, space_->neighborhoods()[j].weights[m], {}});
    const std::size_t n = volume.before.size();
    for (std::size_t c = 0; c < n; ++c) {
      share.value.push_back(volume.before[c] + stage.averages[j].blended_change[m * n + c]);
    }
  }
  const std::vector<double>& own_weights = space_->redistributor.averaging().own_weights;
  const std::size_t place = place_in_band(volume.volume);
  const double own_weight = place < own_weights.size() ? own_weights[place] : 1;
  if (own_weight > 0) shares.push_back({std::nullopt, own_weight, volume.star});
  return shares;
}

}  // namespace umsrd

#include "simulation/recorder.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace umsrd {

Recorder::Recorder(const Problem& problem, const Mesh& mesh, BaseScheme& base,
                   const Numbering& numbering, const StabilizedScheme& scheme)
    : problem_(problem),
      mesh_(mesh),
      base_(base),
      numbering_(numbering),
      scheme_(scheme),
      neighborhoods_(scheme.redistribution().neighborhoods()) {
  for (Neighborhood& neighborhood : neighborhoods_) {
    for (int& member : neighborhood.members) member = numbering.number_of(scheme.listed()[member]);
    neighborhood.owner = neighborhood.members.front();
  }
}

void Recorder::start(std::int64_t step, double time) {
  record_ = {step, time, 0, {}};
  inputs_.clear();
}

void Recorder::add(const Stage& stage) {
  record_.time_step = stage.time_step;
  inputs_.push_back({stage.from, stage.time});
  StageRecord& record = record_.stages.emplace_back();
  record.before = numbering_.compact(stage.from);
  record.after = numbering_.compact(stage.to);
  record.activity = scheme_.redistribution().activity();

  const std::size_t n = stage.from.size();
  record.star = record.averaged = record.after;
  for (std::size_t k = 0; k < scheme_.listed().size(); ++k) {
    const int id = scheme_.listed()[k];
    const int volume = numbering_.number_of(id);
    for (std::size_t c = 0; c < n; ++c) {
      const double update = scheme_.balance()[k * n + c] / mesh_.fraction(id);
      record.star[c][volume] = stage.from[c][id] + update;
      record.averaged[c][volume] =
          stage.from[c][id] + scheme_.redistribution().own_weights()[k] * update;
    }
  }
  for (const Neighborhood& neighborhood : neighborhoods_) {
    const int j = static_cast<int>(record.averages.size());
    const Averages& averages = record.averages.emplace_back(scheme_.redistribution().averages(j));
    for (std::size_t k = 0; k < averages.averaged_change.size(); ++k) {
      record.averaged[k % n][neighborhood.members[k / n]] +=
          neighborhood.weights[k / n] * averages.averaged_change[k];
    }
  }
}

VolumeRecord Recorder::inspect(int volume, int stage) const {
  if (record_.stages.empty()) throw InputError("stage", "no step has been recorded");
  if (stage < 0 || stage >= static_cast<int>(record_.stages.size())) {
    throw InputError("stage", "must be from 0 to " + std::to_string(record_.stages.size() - 1));
  }
  if (volume < 0 || volume >= numbering_.count()) {
    throw InputError("volume", "must be from 0 to " + std::to_string(numbering_.count() - 1));
  }
  const int id = numbering_.ids()[volume];
  const StageRecord& states = record_.stages[stage];
  BaseScheme::Fluxes fluxes =
      base_.fluxes_of(id, inputs_[stage].state, inputs_[stage].time, record_.time_step);

  VolumeRecord record;
  record.volume = volume;
  record.size = mesh_.size(id);
  record.fraction = mesh_.fraction(id);
  record.local_cfl = record_.time_step * fluxes.rate / record.fraction;
  record.center = mesh_.centroid(id);
  record.faces = std::move(fluxes.faces);
  for (FaceRecord& face : record.faces) {
    if (face.neighbor) face.neighbor = numbering_.number_of(*face.neighbor);
  }
  for (std::size_t c = 0; c < states.before.size(); ++c) {
    record.before.push_back(states.before[c][volume]);
    record.star.push_back(states.star[c][volume]);
    record.update.push_back(record.star.back() - record.before.back());
    record.after.push_back(states.after[c][volume]);
  }
  const Stabilizer stabilizer = problem_.scheme.redistribution.stabilizer;
  if (stabilizer != Stabilizer::None && stabilizer != Stabilizer::Flux) {
    record.shares = shares(record, states);
  }
  return record;
}

std::vector<ShareRecord> Recorder::shares(const VolumeRecord& volume,
                                          const StageRecord& stage) const {
  std::vector<ShareRecord> shares;

  for (int j = 0; j < static_cast<int>(neighborhoods_.size()); ++j) {
    const std::vector<int>& members = neighborhoods_[j].members;
    const std::size_t m =
        std::find(members.begin(), members.end(), volume.volume) - members.begin();
    if (m == members.size()) continue;
    ShareRecord& share = shares.emplace_back(ShareRecord{j, neighborhoods_[j].weights[m], {}});
    const std::size_t n = volume.before.size();
    for (std::size_t c = 0; c < n; ++c) {
      share.value.push_back(volume.before[c] + stage.averages[j].blended_change[m * n + c]);
    }
  }
  const std::vector<int>& listed = scheme_.listed();
  const auto place = std::find(listed.begin(), listed.end(), numbering_.ids()[volume.volume]);
  const double own_weight =
      place == listed.end() ? 1 : scheme_.redistribution().own_weights()[place - listed.begin()];
  if (own_weight > 0) shares.push_back({std::nullopt, own_weight, volume.star});
  return shares;
}

}  // namespace umsrd

#pragma once

#include <algorithm>
#include <vector>

#include "scheme/base_scheme.hpp"
#include "umsrd/record.hpp"

namespace umsrd {

/// Between the mesh's ids, which have gaps at solid cells, and the numbers that users see.
class Numbering {
 public:
  explicit Numbering(const Mesh& mesh) {
    for (const VolumeId id : mesh.ids()) {
      if (mesh.is_fluid(id)) ids_.push_back(id);
    }
    ids_.shrink_to_fit();
  }

  [[nodiscard]] const std::vector<VolumeId>& ids() const { return ids_; }
  [[nodiscard]] int count() const { return static_cast<int>(ids_.size()); }
  [[nodiscard]] int number_of(VolumeId id) const {
    return static_cast<int>(std::lower_bound(ids_.begin(), ids_.end(), id) - ids_.begin());
  }

  /// Turns values by id into values by number.
  [[nodiscard]] std::vector<double> compact(ByVolume<double> values) const {
    auto next = values.begin();
    for (const VolumeId id : ids_) *next++ = values[id];
    values.resize(count());
    return static_cast<std::vector<double>&&>(values);
  }

  [[nodiscard]] Components compact(const State& state) const {
    Components components;
    for (const ByVolume<double>& component : state) components.push_back(compact(component));
    return components;
  }

 private:
  std::vector<VolumeId> ids_;
};

}  // namespace umsrd

#pragma once

#include <algorithm>
#include <vector>

#include "scheme/base_scheme.hpp"

namespace umsrd {

/// Between the mesh's ids, which have gaps at solid cells, and the numbers that users see.
class Numbering {
 public:
  explicit Numbering(const Mesh& mesh) {
    for (int id = 0; id < mesh.id_count(); ++id) {
      if (mesh.is_fluid(id)) ids_.push_back(id);
    }
    ids_.shrink_to_fit();
  }

  [[nodiscard]] const std::vector<int>& ids() const { return ids_; }
  [[nodiscard]] int count() const { return static_cast<int>(ids_.size()); }
  [[nodiscard]] int number_of(int id) const {
    return static_cast<int>(std::lower_bound(ids_.begin(), ids_.end(), id) - ids_.begin());
  }

  /// Turns values by id into values by number.
  [[nodiscard]] std::vector<double> compact(std::vector<double> values) const {
    for (int number = 0; number < count(); ++number) values[number] = values[ids_[number]];
    values.resize(count());
    return values;
  }

  [[nodiscard]] Components compact(State state) const {
    for (std::vector<double>& component : state) component = compact(std::move(component));
    return state;
  }

 private:
  std::vector<int> ids_;
};

}  // namespace umsrd

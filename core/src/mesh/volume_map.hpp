#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "mesh/indices.hpp"

namespace umsrd {

/// Numbers some of a mesh's volumes in the order in which they are added. Beside a moving wall such
/// tables are built in every step, and std::unordered_map would allocate for each entry.
class VolumeMap {
 public:
  static constexpr int kAbsent = -1;

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] int find(VolumeId id) const { return slots_[slot_of(id)].second; }

  /// Its number, which is the old count() if it is new.
  int add(VolumeId id) {
    if (2 * static_cast<std::size_t>(count_) >= slots_.size()) reserve(2 * slots_.size());
    Slot& slot = slots_[slot_of(id)];
    if (slot.second == kAbsent) slot = {id, count_++};
    return slot.second;
  }

  void reserve(std::size_t count) {
    if (2 * count <= slots_.size()) return;
    const std::vector<Slot> old =
        std::exchange(slots_, std::vector<Slot>(std::bit_ceil(2 * count), {kNoVolume, kAbsent}));
    for (const Slot& slot : old) {
      if (slot.second != kAbsent) slots_[slot_of(slot.first)] = slot;
    }
  }

 private:
  using Slot = std::pair<VolumeId, int>;

  [[nodiscard]] std::size_t slot_of(VolumeId id) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t k = (static_cast<std::uint64_t>(value_of(id)) * 0x9E3779B97F4A7C15U >> 32U) & mask;
    while (slots_[k].second != kAbsent && slots_[k].first != id) k = (k + 1) & mask;
    return k;
  }

  std::vector<Slot> slots_{16, {kNoVolume, kAbsent}};
  int count_ = 0;
};

}  // namespace umsrd

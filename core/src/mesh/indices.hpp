// The four ways to count cells and control volumes. Three have a type of their own, so that the
// compiler refuses one in place of another. The fourth is a volume's *number*, the plain int of the
// public interface, which skips solid cells; Numbering converts to it.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace umsrd {

/// A cell of the background grid: row * columns + column.
enum class CellIndex : int {};
/// A control volume's place in the state arrays. A cell's first volume has the cell's own index,
/// and the further volumes of divided cells follow the last cell. Ids of solid cells go unused.
enum class VolumeId : int {};
/// A control volume's place in the band, and so in redistribution.
enum class BandIndex : int {};

inline constexpr CellIndex kNoCell{-1};
inline constexpr VolumeId kNoVolume{-1};

constexpr VolumeId first_volume(CellIndex cell) {
  return static_cast<VolumeId>(cell);
}

template <class Index>
constexpr int value_of(Index index) {
  return static_cast<int>(index);
}

/// The indices below `count`, for a range-based loop.
template <class Index>
struct IndexRange {
  struct Iterator {
    int value;
    Index operator*() const { return Index{value}; }
    void operator++() { ++value; }
    bool operator==(const Iterator&) const = default;
  };
  int count;
  [[nodiscard]] Iterator begin() const { return {0}; }
  [[nodiscard]] Iterator end() const { return {count}; }
};

/// A vector that takes one kind of index.
template <class Index, class T>
struct IndexedVector : std::vector<T> {
  using std::vector<T>::vector;
  IndexedVector() = default;
  explicit IndexedVector(std::vector<T> values) : std::vector<T>(std::move(values)) {}

  decltype(auto) operator[](Index i) { return std::vector<T>::operator[](value_of(i)); }
  decltype(auto) operator[](Index i) const { return std::vector<T>::operator[](value_of(i)); }
  [[nodiscard]] int count() const { return static_cast<int>(this->size()); }
  [[nodiscard]] IndexRange<Index> indices() const { return {count()}; }
};

template <class T>
using ByCell = IndexedVector<CellIndex, T>;
template <class T>
using ByVolume = IndexedVector<VolumeId, T>;
template <class T>
using ByBand = IndexedVector<BandIndex, T>;

}  // namespace umsrd

// The combinations of values that a sweep runs.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace umsrd::command {

class SweepGrid {
 public:
  /// Each is KEY=A,B,C, or KEY=FIRST:LAST:COUNT with an optional :log. Throws InputError.
  explicit SweepGrid(const std::vector<std::string>& variations);

  [[nodiscard]] std::int64_t size() const { return size_; }
  [[nodiscard]] const std::vector<std::string>& keys() const { return keys_; }
  /// Of a run, counted from 0. The last key changes fastest.
  [[nodiscard]] std::vector<std::string> values(std::int64_t run) const;

 private:
  std::vector<std::string> keys_;
  std::vector<std::vector<std::string>> values_;
  std::int64_t size_ = 1;
};

}  // namespace umsrd::command

#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace umsrd {

/// Input that cannot be used. what() reads "key: reason".
class InputError : public std::runtime_error {
 public:
  InputError(std::string key, std::string reason)
      : std::runtime_error(key.empty() ? reason : key + ": " + reason),
        key_(std::move(key)),
        reason_(std::move(reason)) {}

  /// The path of the offending value, such as "grid.small_cells[0].fraction". May be empty.
  [[nodiscard]] const std::string& key() const { return key_; }
  [[nodiscard]] const std::string& reason() const { return reason_; }

 private:
  std::string key_;
  std::string reason_;
};

}  // namespace umsrd

#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace umsrd {

/// A state as write_csv() gives it, for a run to start from. Immutable, and cheap to copy.
class StateTable {
 public:
  /// Throws InputError, which names the line. Messages also give any `name`, such as the file's.
  explicit StateTable(std::string_view bytes, std::string name = {});

  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] const std::string& name() const;

  struct Contents;
  [[nodiscard]] const Contents& contents() const { return *contents_; }

 private:
  std::shared_ptr<const Contents> contents_;
};

}  // namespace umsrd

// As much of XML as a drawing needs. A document type is skipped, so no entity of the file's own is
// expanded, and nothing outside the file is read.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace umsrd {

struct XmlElement {
  std::string_view name;  ///< Without the prefix "svg:".
  std::size_t line = 0;
  std::vector<std::pair<std::string_view, std::string>> attributes{};
  std::vector<XmlElement> children{};
  std::string text{};

  /// Empty if it is absent.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const {
    for (const auto& [key, value] : attributes) {
      if (key == attribute) return value;
    }
    return {};
  }
};

/// The root element, which refers to `text`. Throws InputError with the line of a fault.
XmlElement parse_xml(std::string_view text);

}  // namespace umsrd

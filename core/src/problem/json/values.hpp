// The simple values of a problem file.
#pragma once

#include "problem/json/document.hpp"

namespace umsrd {

inline void read_value(const Node& node, std::string& value) {
  value = node.text();
}

inline void read_value(const Node& node, bool& value) {
  value = node.boolean();
}

inline void read_value(const Node& node, int& value) {
  value = node.integer();
}

inline void read_value(const Node& node, double& value) {
  value = node.number();
}

inline void read_value(const Node& node, std::optional<double>& value) {
  value = node.number();
}

inline void read_value(const Node& node, Expression& value) {
  value = node.expression();
}

template <class Enum, std::size_t Count>
void read_value(const Node& node, Enum& value, const Spelling<Enum> (&table)[Count]) {
  value = node.choice(table);
}

/// Leaves `value` at its default if the key is absent.
template <class Value, class... Table>
void read_optional(const Node& parent, std::string_view key, Value& value, const Table&... table) {
  if (const auto node = parent.find(key)) read_value(*node, value, table...);
}

inline std::vector<Node> one_per_axis(const Node& node, int dimension) {
  std::vector<Node> entries = node.one_or_more();
  if (static_cast<int>(entries.size()) != dimension) {
    node.fail(dimension == 1 ? "expected one number, since grid.cells has one axis"
                             : "expected a pair of numbers, [x, y]");
  }
  return entries;
}

inline Point read_point(const Node& node, int dimension, Point point = {}) {
  const std::vector<Node> entries = one_per_axis(node, dimension);
  point.x = entries[0].number();
  if (dimension == 2) point.y = entries[1].number();
  return point;
}

}  // namespace umsrd

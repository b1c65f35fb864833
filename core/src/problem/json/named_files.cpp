#include "problem/json/named_files.hpp"

#include "problem/encoding.hpp"
#include "problem/formats.hpp"

namespace umsrd {

const NamedFiles::Outline& NamedFiles::outline(const std::string& name) {
  const std::lock_guard lock(mutex_);
  if (const auto known = outlines_.find(name); known != outlines_.end()) return known->second;
  const std::string bytes = read_file_(name);
  return outlines_.emplace(name, Outline{parse_loops(bytes), bytes.size()}).first->second;
}

const Expression& NamedFiles::bed(const std::string& given, const std::string& key) {
  const std::lock_guard lock(mutex_);
  if (const auto known = beds_.find(given); known != beds_.end()) return known->second;
  const std::string bytes = is_name(given) ? read_file_(given) : given;
  const auto parse = [&] { return Expression::from_raster(decode_text(bytes), key); };
  return beds_.emplace(given, read_as(FileKind::Bed, bytes, parse)).first->second;
}

const StateTable& NamedFiles::table(const std::string& given) {
  const std::lock_guard lock(mutex_);
  if (const auto known = tables_.find(given); known != tables_.end()) return known->second;
  const std::string bytes = is_name(given) ? read_file_(given) : given;
  const auto parse = [&] { return StateTable(bytes, is_name(given) ? given : ""); };
  return tables_.emplace(given, read_as(FileKind::State, bytes, parse)).first->second;
}

}  // namespace umsrd

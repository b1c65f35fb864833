// The problem files of core/presets, which the build turns into presets.inc.
#include "problem/text.hpp"
#include "umsrd/problem.hpp"

namespace umsrd {
namespace {

struct PresetFile {
  std::string_view name;
  std::string_view text;
};

constexpr PresetFile preset_files[] = {
#include "presets.inc"
};

}  // namespace

std::vector<std::string> preset_names() {
  std::vector<std::string> names;
  for (const PresetFile& file : preset_files) names.emplace_back(file.name);
  return names;
}

std::string_view preset_text(std::string_view name) {
  Names names;
  for (const PresetFile& file : preset_files) {
    if (file.name == name) return file.text;
    names.push_back(file.name);
  }
  throw InputError("preset", "unknown name " + in_quotes(name) + "; " + suggest(name, names));
}

}  // namespace umsrd

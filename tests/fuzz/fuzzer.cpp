// libFuzzer's entry points. The environment names the target, and a folder for its seeds.
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "fuzz/targets.hpp"

namespace {

umsrd::fuzz::Target chosen;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  const char* name = std::getenv("UMSRD_FUZZ_TARGET");
  for (const umsrd::fuzz::Target& target : umsrd::fuzz::targets()) {
    if (name != nullptr && target.name == name) chosen = target;
  }
  if (chosen.name.empty()) {
    std::fputs("UMSRD_FUZZ_TARGET must name a target in tests/fuzz/targets.hpp\n", stderr);
    std::exit(2);
  }
  const char* corpus = std::getenv("UMSRD_FUZZ_CORPUS");
  for (std::size_t i = 0; corpus != nullptr && i < chosen.seeds.size(); ++i) {
    std::ofstream(corpus + ("/seed-" + std::to_string(i)), std::ios::binary) << chosen.seeds[i];
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string fault = chosen.fault({reinterpret_cast<const char*>(data), size});
  if (fault.empty()) return 0;
  std::fprintf(stderr, "Fault: %s\n", fault.c_str());
  std::abort();
}

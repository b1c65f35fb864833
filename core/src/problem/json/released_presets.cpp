// Sod's presets were released with formulas where they now have `riemann`. Settings that were
// written for those formulas still find them.
#include <nlohmann/json.hpp>

#include "problem/json/document.hpp"

namespace umsrd {
namespace {

constexpr const char* kSodParameters = R"json({
  "p_star": "0.30313017805064707", "c": "sqrt(1.4)", "u_star": "5*c*(1 - p_star^(1/7))",
  "rho_shocked": "0.125*(6*p_star + 0.1)/(p_star + 0.6)",
  "shock": "u_star/(1 - 0.125/rho_shocked)", "tail": "1.2*u_star - c"})json";

/// `d` is the distance past the jump.
Document sod_solution(const std::string& d, bool is_tilted) {
  const auto piecewise = [&](const std::array<std::string, 5>& states) {
    constexpr std::array kWaves{"-c", "tail", "u_star", "shock"};
    std::string text;
    for (std::size_t k = 0; k < kWaves.size(); ++k)
      text += "if(" + d + " < " + kWaves[k] + "*t, " + states[k] + ", ";
    return text + states.back() + "))))";
  };
  const std::string sound = "(5/6 - " + d + "/(6*c*t))";
  const std::string speed = piecewise({"0", "(c + " + d + "/t)/1.2", "u_star", "u_star", "0"});
  Document exact;
  exact["rho"] = piecewise({"1", sound + "^5", "p_star^(1/1.4)", "rho_shocked", "0.125"});
  exact["u"] = is_tilted ? "cos(pi/6)*" + speed : speed;
  if (is_tilted) exact["v"] = "0.5*" + speed;
  exact["p"] = piecewise({"1", sound + "^7", "p_star", "p_star", "0.1"});
  return exact;
}

}  // namespace

void restore_released_formulas(Document& document) {
  for (const bool is_tilted : {false, true}) {
    Document sod = Document::parse(preset_text(is_tilted ? "sod-tilted" : "sod"));
    if (!document.contains("description") || document["description"] != sod["description"] ||
        document["riemann"] != sod["riemann"])
      continue;
    Document parameters = Document::parse(kSodParameters);
    if (document["parameters"].is_object()) parameters.update(document["parameters"]);
    document["parameters"] = parameters;
    document["exact"] = sod_solution(is_tilted ? "(x*cos(pi/6) + y/2)" : "(x - 0.5)", is_tilted);
  }
}

}  // namespace umsrd

// What the keys of a timed input mean.
#include <nlohmann/json.hpp>

#include "problem/json/document.hpp"
#include "problem/json/inputs.hpp"

namespace umsrd {

TimedInput read_input(const Node& node) {
  TimedInput input;
  if (const auto steered = node.find("steer")) {
    node.allow_only({"time", "steer", "x", "y", "angle", "speed"});
    input.solid = steered->integer();
    const auto part = [&](const char* key) { return node.find(key) ? node.at(key).number() : 0; };
    input.target = {part("x"), part("y"), part("angle")};
    if (const auto speed = node.find("speed")) input.speed = speed->number();
  } else if (const auto released = node.find("release")) {
    node.allow_only({"time", "release"});
    input.kind = TimedInput::Kind::Release;
    input.solid = released->integer();
  } else if (const auto amounts = node.find("add")) {
    node.allow_only({"time", "add"});
    input.kind = TimedInput::Kind::Add;
    for (const auto& [name, amount] : amounts->members())
      input.amounts.emplace(name, amount.expression());
  } else {
    node.allow_only({"time", "steer", "x", "y", "angle", "speed", "release", "add"});
    node.fail("needs one of steer, release and add");
  }
  input.time = node.at("time").number();
  return input;
}

TimedInput parse_input(std::string_view text, const Parameters& parameters) {
  DocumentSize size;
  const Document document = parse_document(text, size);
  return read_input(Node(document, parameters, "input"));
}

}  // namespace umsrd

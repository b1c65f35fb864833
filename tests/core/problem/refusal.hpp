#pragma once

#include <string>

#include "umsrd/error.hpp"

/// The InputError that `action` throws. If it throws none, the key says so.
template <class Action>
umsrd::InputError refusal_of(const Action& action) {
  try {
    action();
  } catch (const umsrd::InputError& error) {
    return error;
  }
  return {"(accepted)", "(accepted)"};
}

inline std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

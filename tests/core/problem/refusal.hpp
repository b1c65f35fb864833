#pragma once

#include "umsrd/error.hpp"

/// The InputError that `action` throws. If it throws none, the key says so.
template <class Action>
umsrd::InputError refusal_of(Action action) {
  try {
    action();
  } catch (const umsrd::InputError& error) {
    return error;
  }
  return {"(accepted)", "(accepted)"};
}

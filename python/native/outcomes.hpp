// What became of each word of a batch, as the one number that Python gets.
#pragma once

#include <alternant/status.hpp>

#include <cstring>

namespace alternant::python {

// Writes an int32 for each: the symbols changed, −2 for an erased page, and −1 for any other failure.
inline void write_changed(std::span<const Outcome> outcomes, std::uint8_t* to) {
  for (const Outcome& outcome : outcomes) {
    const std::int32_t failure = outcome.status == Status::erased ? -2 : -1;
    const std::int32_t changed = ok(outcome.status) ? static_cast<std::int32_t>(outcome.changed) : failure;
    std::memcpy(to, &changed, sizeof changed);
    to += sizeof changed;
  }
}

}  // namespace alternant::python

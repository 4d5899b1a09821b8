// What became of each word of a batch, in the forms that Python gets.
#pragma once

#include <alternant/status.hpp>

#include <cstring>

#include "memory.hpp"

namespace alternant::python {

// The symbols changed, −2 for blank flash, −8 for a bad block, and −1 for a failure.
inline std::int32_t changed_or_failure(const Outcome& outcome) {
  if (outcome.status >= Status::clean) return static_cast<std::int32_t>(outcome.changed);
  return ok(outcome.status) ? static_cast<std::int32_t>(outcome.status) : -1;
}

// Writes that for each.
inline void write_changed(std::span<const Outcome> outcomes, std::uint8_t* to) {
  for (const Outcome& outcome : outcomes) {
    const std::int32_t changed = changed_or_failure(outcome);
    std::memcpy(to, &changed, sizeof changed);
    to += sizeof changed;
  }
}

// Runs locate(first, outcomes, corrections) on a few of the `count` words at a time, a multiple of `step`.
// Gives each word's errors by ascending position, or None where it failed or lies in a bad block.
template <std::invocable<std::size_t, std::span<Outcome>, Corrections> Locate>
py::list errors_of_each(std::size_t count, std::size_t step, std::size_t most_errors, Locate locate) {
  constexpr std::size_t kPlaces = std::size_t{1} << 16;
  const std::size_t at_once = std::max<std::size_t>(kPlaces / most_errors / step, 1) * step;
  std::vector<Outcome> outcomes;
  std::vector<std::uint32_t> positions;
  std::vector<Element> values;
  std::vector<std::pair<std::uint32_t, Element>> sorted;
  py::list all;
  for (std::size_t first = 0; first < count; first += outcomes.size()) {
    outcomes.assign(std::min(at_once, count - first), {Status::bad_argument});
    positions.resize(outcomes.size() * most_errors);
    values.resize(positions.size());
    const Status status = run_unlocked(kLongWork, [&] {
      return locate(first, outcomes, Corrections{positions, values}).status;
    });
    // A bad symbol in a word fails that word, and no other.
    if (outcomes[0].status == Status::bad_argument) refuse_mistake(status);
    for (std::size_t word = 0; word < outcomes.size(); ++word) {
      sorted.clear();
      for (std::size_t at = word * most_errors; sorted.size() < outcomes[word].changed; ++at)
        sorted.emplace_back(positions[at], values[at]);
      std::ranges::sort(sorted);
      const py::dict errors;
      for (const auto& [position, value] : sorted) errors[py::int_(position)] = value;
      const bool was_read = ok(outcomes[word].status) && outcomes[word].status != Status::bad_block;
      all.append(was_read ? py::object(errors) : py::none());
    }
  }
  return all;
}

}  // namespace alternant::python

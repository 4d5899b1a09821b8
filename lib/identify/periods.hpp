// For a stream: guesses how long its frames are, and where one starts.
#pragma once

#include <atomic>

#include "lib/identify/fields.hpp"
#include "lib/identify/sample.hpp"

namespace alternant::detail {

struct Period {
  std::size_t bytes = 0;
  std::size_t start = 0;  // Below `bytes`.
  double rarity = 1;
};

// From bits that are the same in every frame: a marker, filler, padding, or the top bit of text.
std::vector<Period> periods_of_constant_bits(const Capture& capture);

// A way of finding a period where nothing is constant. Each round looks at another part of the stream.
struct PeriodFinder {
  std::function<std::optional<Period>(std::span<const std::uint8_t>, std::size_t round,
                                      const std::atomic<bool>& stop)>
      find;
  double cost = 0;
  double rarity = 1;
  std::size_t rounds = 0;
  bool at_any_bit = false;  // A search could find such frames, so their bytes need not be the stream's.
};

// The fields must outlive them.
std::vector<PeriodFinder> period_finders(const IdentifyOptions& options, SearchFields& fields);

// From the roots of Reed-Solomon words over GF(256), interleaved to this depth, with nothing between frames.
// They have at least `shortest` symbols.
std::optional<Period> period_of_roots(std::span<const std::uint8_t> stream, std::size_t depth,
                                      std::size_t shortest, std::size_t round, const SearchField& field,
                                      const std::atomic<bool>& stop);

}  // namespace alternant::detail

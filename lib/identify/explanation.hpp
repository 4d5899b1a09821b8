// What every proposer makes: a whole account of the capture, which decode could run as it stands.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace alternant::detail {

using ByteString = std::vector<std::uint8_t>;

struct Explanation {
  std::string spec;
  std::size_t skip = 0;
  bool search = false;
  bool shortened = false;
  // Roughly the bits that it takes to state. A standard takes next to none.
  double complexity = 0;
  // log₂ of the number of explanations that its proposer might have made instead. This is the catalogue's.
  double log2_search_size = 11;
  bool fitted_mask = false;  // It was read off the frames, so the first of them proves nothing.
  std::string standard{};    // The one that it starts from.
  // Where the frames lie that its proposer saw: a bit in the middle of each, in rising order.
  std::vector<std::uint64_t> seen{};
  std::vector<std::string> doubts{};
  std::string missing{};  // What the proposer knows to be there, and could not work out.
};

using Explanations = std::vector<Explanation>;

}  // namespace alternant::detail

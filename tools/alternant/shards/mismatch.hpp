// Tells bit rot from intact files that were given in the wrong order, or with the wrong code or header.
//
// The decoder cannot: two swapped files are two wrong shards to it. But rot is unrelated to the other shards,
// and a misplaced shard is made of them.
#pragma once

#include "shards/shard_buffer.hpp"
#include "shards/shard_set.hpp"

#include <map>
#include <string>
#include <vector>

namespace alternant::tool {

/// A few hundred words of a buffer, of which some were not codewords.
struct Window {
  const ShardBuffer& received;
  const ShardBuffer& decoded;
  std::size_t begin;
  std::size_t end;
  Erasures lost;
  std::span<const std::size_t> bad_words;  ///< Their offsets in the buffer.
  std::span<const std::uint32_t> changed;  ///< The shards that the decoder corrected.
  bool is_first;                           ///< Whether the shards start here.
};

class MismatchFinder {
 public:
  explicit MismatchFinder(const ShardSet& set) : set_(set) {}

  /// The likely mistake in words, or nothing if the window shows none.
  std::string search(const Window& window);
  /// The files that no window showed to be either rotten or misplaced, for lack of varied data.
  std::vector<std::size_t> unclear_files() const;

 private:
  const ShardSet& set_;
  std::map<std::size_t, bool> shows_rot_;
};

}  // namespace alternant::tool

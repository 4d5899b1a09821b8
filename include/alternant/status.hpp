// What encoding and decoding report.
#pragma once

#include <alternant/galois_field.hpp>

#include <cstddef>
#include <cstdint>
#include <span>

namespace alternant {

/// The negative values are those of the C interface. A word that fails is as it was, except in
/// SoftDecoder::decode(); others in its batch may have been written.
enum class [[nodiscard]] Status : int{
    clean = 0,           ///< The word is a codeword. This is also how encoding reports success.
    corrected = 1,       ///< Symbols were wrong, and the word is a codeword once they are changed.
    uncorrectable = -1,  ///< No codeword lies within the radius.
    erased = -2,  ///< Flash that was never written, and is now all ones. No failure: see DecoderOptions.
    bad_argument = -3,  ///< A null pointer, or a value that the function does not take.
    bad_size = -4,      ///< A buffer too long, too short, or not a whole number of symbols.
    bad_erasure = -5,   ///< An erasure, or a lost shard, outside the word.
    bad_symbol = -6,    ///< A symbol or a syndrome outside its field.
    unsupported = -7,   ///< The code has no such operation.
    bad_block = -8,     ///< Flash that is marked as bad, and is left as it was. No failure.
};

/// Whether the word is now as it was written: a codeword, or flash that holds no data.
constexpr bool ok(Status status) noexcept {
  return status >= Status::clean || status == Status::erased || status == Status::bad_block;
}

/// The enumerator's name with spaces, such as "clean" or "bad size".
ALTERNANT_API const char* to_string(Status status) noexcept;

/// What became of one word. The spans are valid until the decoder is next used.
struct [[nodiscard]] Result {
  Status status = Status::clean;
  /// Where the word was wrong, ascending: symbols of the caller's buffer, or its bits for a binary code.
  /// An erased symbol that held the right value is not listed.
  std::span<const std::uint32_t> positions{};
  /// The error at each position, received minus sent, as a symbol.
  std::span<const Element> values{};
  /// Whether joint or soft decoding went past the radius within which the answer is unique.
  bool beyond_radius = false;
  /// Whether nothing was left to check the answer with, so that any other damage went unseen: after n − k
  /// erasures or lost shards, and after rebuild_shards().
  bool unchecked = false;

  bool ok() const noexcept { return alternant::ok(status); }
};

/// How well an answer fits the soft input, in that input's own units. Both are 0 for a word that failed.
struct SoftScore {
  float cost = 0;  ///< The confidence in all that the answer contradicts.
  /// How much more every other codeword costs at least, as far as the search can tell. Given natural
  /// logarithms, the odds on the answer are e^margin to 1. It may be far too modest, unless the options name
  /// osd or trials or have a min_margin.
  float margin = 0;
  bool operator==(const SoftScore&) const = default;
};

/// What became of one word of a batch.
struct Outcome {
  Status status = Status::clean;
  std::uint32_t changed = 0;  ///< Symbols.
  bool beyond_radius = false;
  bool wrong_marker = false;  ///< It is uncorrectable because its frame does not start with the marker.
  /// Its frame is of an alternative that has no check, and is clean for all one knows.
  bool unchecked = false;
  std::uint8_t alternative = 0;  ///< The one that a page of flash was read as.
  bool operator==(const Outcome&) const = default;
};

/// Room for a batch to list its errors in, as Result has them but in no order. Each word has an equal share
/// of the places, and fills the first Outcome::changed of them, or as many as there are. Code::r() for each
/// word is enough, or n for soft decoding.
struct Corrections {
  std::span<std::uint32_t> positions{};
  std::span<Element> values{};  ///< As long as `positions`, or empty.
};

/// What became of a batch.
struct [[nodiscard]] Summary {
  /// The first failure if there is one, else corrected if any word was, else clean if any was, else erased.
  Status status = Status::clean;
  std::size_t clean = 0;          ///< Words.
  std::size_t corrected = 0;      ///< Words.
  std::size_t failed = 0;         ///< Words.
  std::size_t changed = 0;        ///< Symbols.
  std::size_t beyond_radius = 0;  ///< Words, among the corrected.
  std::size_t erased = 0;         ///< Words of flash that was never written.
  /// Words that end up all zeros, as a gap in a recording does. Only FrameDecoder counts them.
  std::size_t zeros = 0;
  std::size_t unchecked = 0;  ///< Words, among the clean.
  std::size_t bad = 0;        ///< Words in bad blocks.

  bool ok() const noexcept { return alternant::ok(status); }
};

}  // namespace alternant

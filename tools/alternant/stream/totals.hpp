// What became of the words of a stream.
#pragma once

#include <alternant/status.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace alternant::tool {

struct Totals {
  /// More uncorrectable words than this are counted but not listed.
  static constexpr std::size_t kListed = 10;

  void count(Outcome outcome);
  /// For words that are all clean or corrected.
  void count(const Summary& summary);
  /// Keeps the `sentence` about a word that failed, and looks for the cause in its frame. `raw` is its batch,
  /// or empty in text.
  void list_failure(std::string sentence, std::string_view frame, std::string_view raw);
  /// Adds a later part of the stream, and reports its uncorrectable words.
  void merge(const Totals& part);
  std::uint64_t all() const { return clean + corrected + uncorrectable + blank + bad + unchecked; }
  /// "9 words: 7 clean, 1 corrected (3 symbols), 1 uncorrectable"
  std::string summary(bool only_checked) const;

  std::string_view noun = "word";
  std::uint64_t clean = 0;
  std::uint64_t unchecked = 0;  ///< Frames with no parity, which do not count as clean.
  std::uint64_t corrected = 0;
  std::uint64_t uncorrectable = 0;
  std::uint64_t blank = 0;
  std::uint64_t bad = 0;              ///< In bad blocks.
  std::uint64_t zeros = 0;            ///< Of any of those.
  std::uint64_t wrong_marker = 0;     ///< Of the uncorrectable.
  std::uint64_t changed = 0;          ///< Symbols.
  std::uint64_t beyond_radius = 0;    ///< Of the corrected.
  std::uint64_t undecoded_bytes = 0;  ///< At the end, and less than a frame.
  bool negative_llr = false;          ///< Whether soft input had one.
  bool failed_as_ones = false;        ///< Whether a frame that failed looks like blank flash.
  bool failed_as_text = false;        ///< Whether a raw frame that failed looks like hex.
  std::vector<std::string> failures;  ///< Where the first uncorrectable words are.
};

}  // namespace alternant::tool

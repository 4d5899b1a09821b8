// Views of the caller's memory.
//
// A symbol is a byte for q ≤ 256 and a native uint16_t above, at any alignment. Binary words are packed:
// the message is padded on the left and the parity on the right to whole bytes. Padding is written as zero
// and ignored when read. A buffer shorter than the code's is a shortened word, whose missing leading
// symbols are zero. With Bch::nand_mask those symbols, and the parity's padding, are ones.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <ranges>
#include <span>
#include <type_traits>

namespace alternant {

/// std::uint8_t, or const std::uint8_t for a view that only reads.
template <class Byte>
concept ViewByte = std::same_as<std::remove_const_t<Byte>, std::uint8_t>;

template <class From, class To>
concept ReadableAs = std::convertible_to<From*, To*>;

template <class Symbol>
concept StoredSymbol = sizeof(Symbol) == 1 || std::same_as<Symbol, std::uint16_t>;

/// Its final NUL would be taken for a symbol.
template <class Range>
concept StringLiteral =
    std::is_array_v<std::remove_reference_t<Range>> && std::same_as < std::ranges::range_reference_t<Range>,
const char& > ;

/// A vector, array, span or string of bytes or 16-bit integers, which can be viewed as `Byte`s.
template <class Range, class Byte>
concept SymbolRange = std::ranges::contiguous_range<Range> && std::ranges::sized_range<Range> &&
                      StoredSymbol<std::ranges::range_value_t<Range>> && !StringLiteral<Range> &&
                      (std::is_const_v<Byte> ||
                       !std::is_const_v<std::remove_reference_t<std::ranges::range_reference_t<Range>>>);

/// One run of symbols. Any SymbolRange converts to it.
template <ViewByte Byte>
struct BasicBuffer {
  using Void = std::conditional_t<std::is_const_v<Byte>, const void, void>;

  BasicBuffer() = default;
  BasicBuffer(Void* start, std::size_t size) noexcept : data(static_cast<Byte*>(start)), bytes(size) {}
  template <SymbolRange<Byte> Range>
  BasicBuffer(Range&& range) noexcept  // NOLINT(bugprone-forwarding-reference-overload): a buffer is no range
      : BasicBuffer(std::ranges::data(range), std::span(range).size_bytes()) {
    wide = sizeof(std::ranges::range_value_t<Range>) == 2;
  }
  template <std::same_as<std::uint8_t> Mutable>
  BasicBuffer(const BasicBuffer<Mutable>& other) noexcept
      : data(other.data), bytes(other.bytes), wide(other.wide) {}

  Byte* data = nullptr;
  std::size_t bytes = 0;
  bool wide = false;  ///< Known to hold uint16_t, so that a code of bytes can refuse it.
};

/// A word in one buffer, or in two that do not overlap: `decode(word)` or `decode({message, parity})`.
/// Two buffers mean the same as one that holds both, the second being exactly Code::parity_bytes() long.
template <ViewByte Byte>
struct BasicWord {
  template <ReadableAs<Byte> Other>
  BasicWord(BasicBuffer<Other> whole) noexcept : first(whole) {}
  template <SymbolRange<Byte> Range>
  BasicWord(Range&& whole) noexcept  // NOLINT(bugprone-forwarding-reference-overload): a word is no range
      : first(whole) {}
  BasicWord(BasicBuffer<Byte> message, BasicBuffer<Byte> parity) noexcept
      : first(message), second(parity), split(true) {}
  template <std::same_as<std::uint8_t> Mutable>
  BasicWord(const BasicWord<Mutable>& other) noexcept
      : first(other.first), second(other.second), split(other.split) {}

  BasicBuffer<Byte> first;
  BasicBuffer<Byte> second;
  bool split = false;
};

using Buffer = BasicBuffer<std::uint8_t>;
using ConstBuffer = BasicBuffer<const std::uint8_t>;
using Word = BasicWord<std::uint8_t>;
using ConstWord = BasicWord<const std::uint8_t>;

/// Positions in the caller's word, or numbers of shards, in any order. A repeated one counts once, and
/// one in the padding not at all.
using Erasures = std::span<const std::uint32_t>;

/// Buffers of one length that do not overlap, at any alignment. Shard j holds symbol j of every word.
using Shards = std::span<void* const>;

}  // namespace alternant

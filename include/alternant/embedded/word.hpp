// How a word lies in memory, which is as <alternant/word.hpp> says. A unit is a symbol, or a byte of a binary
// word. The first position has the highest degree, and shortening drops units from the front:
//
//     | padding | message ............ | parity ............. | padding |
//                 x^(n−1)      x^(n−k)   x^(n−k−1)        x^0
//
// Only binary words have padding.
#pragma once

#include <alternant/embedded/parameters.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

namespace alternant::embedded::detail {

using std::size_t;

// Compilers turn a loop of plain stores into memset or memcpy, and there may be no library to supply them.
template <std::unsigned_integral T>
constexpr void store(T& place, std::type_identity_t<T> value) {
  if (std::is_constant_evaluated()) {
    place = value;
  } else {
    volatile T* const pointer = &place;
    *pointer = value;
  }
}

template <std::unsigned_integral T>
constexpr void clear(T* array, size_t size) {
  for (size_t i = 0; i < size; ++i) store(array[i], 0);
}

// A linear map of bytes, which is the sum of what it makes of each nibble.
struct ByteMap {
  std::uint8_t low[16];
  std::uint8_t high[16];

  constexpr std::uint8_t operator()(uint32_t byte) const { return low[byte & 15] ^ high[byte >> 4]; }

  template <std::invocable<uint32_t> Map>
  static constexpr ByteMap of(Map map) {
    ByteMap result{};
    for (uint32_t nibble = 0; nibble < 16; ++nibble) {
      result.low[nibble] = static_cast<std::uint8_t>(map(nibble));
      result.high[nibble] = static_cast<std::uint8_t>(map(nibble << 4));
    }
    return result;
  }

  constexpr ByteMap inverse() const {
    return of([this](uint32_t image) {
      uint32_t byte = 0;
      while ((*this)(byte) != image) ++byte;
      return byte;
    });
  }
};

constexpr uint32_t reverse_bits(uint32_t byte) {
  uint32_t reversed = 0;
  for (int i = 0; i < 8; ++i) reversed = reversed << 1 | (byte >> i & 1);
  return reversed;
}

// CCSDS 131.0-B sends z as the bits Tr(z·α^(117·i)) for i < 8, where Tr(z) = z + z² + z⁴ + ... + z^128.
constexpr uint32_t to_dual_basis(uint32_t z) {
  constexpr uint32_t kPoly = 0x187;
  constexpr uint32_t kBase = power(2, 117, kPoly);
  uint32_t bits = 0;
  for (int i = 0; i < 8; ++i, z = product(z, kBase, kPoly)) {
    bits <<= 1;
    for (uint32_t j = 0, square = z; j < 8; ++j, square = product(square, square, kPoly)) bits ^= square;
  }
  return bits;
}

template <Description kCode>
struct Form {
  using Unit = std::conditional_t<kCode.binary || kCode.m() <= 8, std::uint8_t, std::uint16_t>;

  static constexpr uint32_t kPerUnit = kCode.binary ? 8 : 1;  // Positions.
  static constexpr uint32_t kChecks = kCode.n - kCode.k;
  static constexpr size_t kMessageSize = (kCode.k + kPerUnit - 1) / kPerUnit;
  static constexpr size_t kRemainderSize = (kChecks + kPerUnit - 1) / kPerUnit;
  static constexpr size_t kParitySize = kCode.parity_size;

  // The bits that are no padding, in the first unit of a whole message and in the last of a remainder.
  static constexpr Unit kAll = static_cast<Unit>(kCode.binary ? 0xff : kCode.order());
  static constexpr Unit kFirstBits = kAll >> (kMessageSize * kPerUnit - kCode.k);
  static constexpr Unit kLastBits = static_cast<Unit>(kAll << (kRemainderSize * kPerUnit - kChecks));

  // Arithmetic is in the polynomial basis, top bit first. A stored unit is a linear map of that, plus kMask.
  static constexpr bool kMapped = kCode.dual || kCode.reversed;
  static constexpr Unit kMask = kCode.complemented ? kAll : 0;
  static constexpr ByteMap kToStored = ByteMap::of(kCode.dual ? to_dual_basis : reverse_bits);
  static constexpr ByteMap kFromStored = kToStored.inverse();

  static constexpr Unit map(Unit value) {
    if constexpr (kMapped) value = kToStored(value);
    return value;
  }
  static constexpr Unit write(Unit value) { return map(value) ^ kMask; }
  static constexpr Unit read(Unit stored) {
    if constexpr (kMapped) stored = kFromStored(stored);
    return stored ^ kMask;
  }
  static constexpr Unit read(std::span<const Unit> message, size_t i) {
    const bool padded = kFirstBits != kAll && i == 0 && message.size() == kMessageSize;
    return padded ? read(message[i]) & kFirstBits : read(message[i]);
  }

  static constexpr bool in_field(std::span<const Unit> units) {
    if constexpr (kAll != static_cast<Unit>(~Unit{})) {
      for (const Unit unit : units) {
        if (unit > kAll) return false;
      }
    }
    return true;
  }

  // Whether the parity of this message can go there.
  static constexpr bool fits(std::span<const Unit> message, std::span<const Unit> parity) {
    return message.data() != nullptr && !message.empty() && message.size() <= kMessageSize &&
           parity.data() != nullptr && parity.size() == kParitySize && in_field(message);
  }

  // The position of x^0, after a message of so many units.
  static constexpr uint32_t last(size_t size) { return kPerUnit * static_cast<uint32_t>(size) + kChecks - 1; }
  // The positions of that word, without the padding.
  static constexpr uint32_t length(size_t size) {
    return kFirstBits != kAll && last(size) >= kCode.n ? kCode.n : last(size) + 1;
  }

  struct Word {
    std::span<Unit> message;
    std::span<Unit> parity;

    constexpr Word(std::span<Unit> first, std::span<Unit> second) : message(first), parity(second) {}
    constexpr Word(Unit* whole, size_t size) {
      if (whole == nullptr || size < kParitySize) return;
      message = {whole, size - kParitySize};
      parity = {whole + message.size(), kParitySize};
    }
    template <std::convertible_to<std::span<Unit>> Range>
    constexpr Word(Range&& whole)  // NOLINT(bugprone-forwarding-reference-overload): a word is no range
        : Word(std::span<Unit>(whole).data(), std::span<Unit>(whole).size()) {}

    // With the padding.
    constexpr uint32_t positions() const {
      return kPerUnit * static_cast<uint32_t>(message.size() + kParitySize);
    }
    constexpr uint32_t last() const { return Form::last(message.size()); }
    constexpr uint32_t length() const { return Form::length(message.size()); }

    // How many bits of a binary word are stored as 0, or any number above `most`.
    constexpr uint32_t zeros(uint32_t most) const {
      uint32_t count = 0;
      const size_t size = message.size();
      for (size_t i = 0; i < size + kRemainderSize && count <= most; ++i) {
        uint32_t bits = map(static_cast<Unit>(~(i < size ? message[i] : parity[i - size])));
        if (i == 0 && size == kMessageSize) bits &= kFirstBits;
        if (i + 1 == size + kRemainderSize) bits &= kLastBits;
        for (; bits != 0; bits &= bits - 1) ++count;
      }
      return count;
    }

    // Adds value·x^degree.
    constexpr void add(uint32_t degree, uint32_t value) const {
      const uint32_t position = last() - degree;
      const auto i = static_cast<size_t>(position / kPerUnit);
      Unit& unit = i < message.size() ? message[i] : parity[i - message.size()];
      unit ^= map(static_cast<Unit>(value << (kPerUnit - 1 - position % kPerUnit)));
    }
  };
};

}  // namespace alternant::embedded::detail

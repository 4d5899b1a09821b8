#include "lib/streams/bit_window.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "lib/field/integers.hpp"

namespace alternant::detail {
namespace {

// Of the new bits that fit beside the old: few enough to stay in the cache.
constexpr std::size_t kFreshBits = std::size_t{1} << 20;
// Of a piece that must first be packed.
constexpr std::size_t kPackedAtOnce = std::size_t{1} << 14;
using Packed = std::array<std::uint8_t, kPackedAtOnce / 8>;

void copy_padded(const std::uint8_t* from, std::size_t at, std::size_t bits, Bits to, bool inverted) {
  const std::size_t bytes = divide_up(bits, 8);
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  const std::uint64_t flip = inverted ? ~std::uint64_t{0} : 0;
  // The usual case goes in one pass, which the compiler vectorises. Masks keep each byte's bits apart.
  const std::size_t whole = to.order == Order::msb ? bits / 64 * 8 : 0;
  const std::size_t shift = at % 8;
  const std::uint64_t of_second = kEachByte * ((1U << shift) - 1);
  for (std::size_t i = 0; i < whole; i += 8) {
    std::uint64_t first = 0;
    std::uint64_t second = 0;
    std::memcpy(&first, from + at / 8 + i, 8);
    std::memcpy(&second, from + at / 8 + i + 1, 8);
    first = ((first << shift & ~of_second) | (second >> (8 - shift) & of_second)) ^ flip;
    std::memcpy(to.bytes + i, &first, 8);
  }
  copy_bits({from, Order::msb}, at + 8 * whole, to, 8 * whole, bits - 8 * whole);
  for (std::size_t i = whole; inverted && i < bytes; ++i) to.bytes[i] ^= 0xff;
  for (std::size_t bit = bits; bit % 8 != 0; ++bit) to.set(bit, false);
}

}  // namespace

BitWindow::BitWindow(std::size_t kept, bool is_soft, const Kernels& kernels)
    : kernels_(&kernels),
      kept_(kept),
      capacity_(round_up(kept + std::max(kept, kFreshBits) + 8, 8)),
      bits_(capacity_ / 8 + kSpareBytes),
      erased_(bits_.size()),
      confidences_(is_soft ? capacity_ : 0) {}

void BitWindow::restart() {
  if (erasures_end_ > base_) std::fill_n(erased_.begin(), index(erasures_end_) / 8 + 1, 0);
  base_ = end_ = erasures_end_ = wanted_ = 0;
  is_closed_ = false;
}

std::size_t BitWindow::make_room(std::size_t bits) {
  if (index(end_) + 8 > capacity_) {
    const std::size_t dropped = (index(end_) - kept_) / 8;
    const auto drop = [](auto& buffer, std::size_t count) {
      return std::copy(buffer.data() + count, buffer.data() + buffer.size(), buffer.data());
    };
    drop(bits_, dropped);
    if (erasures_end_ > base_) std::fill_n(drop(erased_, dropped), dropped, 0);
    if (!confidences_.empty()) drop(confidences_, 8 * dropped);
    base_ += 8 * dropped;
  }
  return std::min(bits, capacity_ - index(end_));
}

void BitWindow::append(const std::uint8_t* packed, const std::uint8_t* erased, std::size_t bits) {
  copy_bits({packed, Order::msb}, 0, {bits_.data(), Order::msb}, index(end_), bits);
  if (erased != nullptr && std::any_of(erased, erased + divide_up(bits, 8), std::identity{})) {
    copy_bits({erased, Order::msb}, 0, {erased_.data(), Order::msb}, index(end_), bits);
    erasures_end_ = end_ + bits;
  }
  end_ += bits;
}

void BitWindow::append_hard(const std::uint8_t* packed, const std::uint8_t* erased, std::size_t bits) {
  for (std::size_t bit = 0; !confidences_.empty() && bit < bits; ++bit)
    confidences_[index(end_) + bit] = erased != nullptr && Bits(erased, Order::msb).get(bit) ? 0 : 1;
  append(packed, erased, bits);
}

std::size_t BitWindow::append_packed(ConstBuffer bytes, const std::uint8_t* erased) {
  const std::size_t count = make_room(8 * std::min(bytes.bytes, capacity_ / 8)) / 8;
  append_hard(bytes.data, erased, 8 * count);
  return count;
}

std::size_t BitWindow::append_bits(ConstBuffer bits, const std::uint8_t* erased) {
  const std::size_t count = make_room(std::min(bits.bytes, kPackedAtOnce));
  Packed packed;
  Packed flags;
  pack_lowest_bits(bits.data, count, packed.data());
  if (erased != nullptr) {
    std::array<std::uint8_t, kPackedAtOnce> is_set;
    std::transform(erased, erased + count, is_set.begin(), [](std::uint8_t flag) { return flag != 0; });
    pack_lowest_bits(is_set.data(), count, flags.data());
  }
  append_hard(packed.data(), erased != nullptr ? flags.data() : nullptr, count);
  return count;
}

template <std::totally_ordered Value>
std::size_t BitWindow::append_values(std::span<const Value> values,
                                     std::size_t (*signs)(const Value*, std::size_t, std::uint8_t*)) {
  const std::size_t count = make_room(std::min(values.size(), kPackedAtOnce));
  std::array<std::uint8_t, kPackedAtOnce> bits;
  signs(values.data(), count, bits.data());
  if (!confidences_.empty()) {
    // NaN fails the comparison.
    std::transform(values.data(), values.data() + count, &confidences_[index(end_)], [](Value value) {
      const float size = std::abs(static_cast<float>(value));
      return size > 0 ? size : 0;
    });
  }
  Packed packed;
  pack_lowest_bits(bits.data(), count, packed.data());
  append(packed.data(), nullptr, count);
  return count;
}

std::size_t BitWindow::append_soft(std::span<const float> values) {
  return append_values(values, kernels_->float_signs);
}

std::size_t BitWindow::append_soft(std::span<const std::int8_t> values) {
  return append_values(values, kernels_->byte_signs);
}

void BitWindow::copy(std::uint64_t at, std::size_t bits, bool inverted, Bits to) const {
  copy_padded(bits_.data(), index(at), bits, to, inverted);
}

void BitWindow::copy_erasures(std::uint64_t at, std::size_t bits, Bits to) const {
  copy_padded(erased_.data(), index(at), bits, to, false);
}

}  // namespace alternant::detail

#include "lib/encoding/cyclic_divider.hpp"

#include <array>
#include <bit>

#include "lib/compiler.hpp"
#include "lib/field/integers.hpp"

namespace alternant::detail {
namespace {

// Between 64 coefficients and the eight bytes that a word stores them in, either way.
std::uint64_t reorder(std::uint64_t v, bool low_bit_first) {
  if (std::endian::native == std::endian::little) v = reverse_bytes(v);
  return low_bit_first ? reverse_bits_in_bytes(v) : v;
}

// To two words.
void add_shifted(std::uint64_t word, unsigned shift, std::uint64_t* sum) {
  sum[0] ^= word << shift;
  sum[1] ^= word >> 1 >> (63 - shift);
}

}  // namespace

CyclicDivider::CyclicDivider(std::span<const Element> generator, BitOrder order, bool complemented,
                             std::size_t message_bytes, const Kernels& kernels)
    : kernels_(&kernels), modulus_(divide_up(generator.size(), 64)) {
  const std::size_t degree = generator.size();
  for (std::size_t i = 0, at = 64 * modulus_.size() - degree; i < degree; ++i, ++at) {
    modulus_[at / 64] |= std::uint64_t{generator[i]} << at % 64;
  }
  division_.words = modulus_.size();
  division_.modulus = modulus_.data();
  division_.low_bit_first = order == BitOrder::lsb;
  division_.flip = complemented ? 0xff : 0;
  if (kernels.divide != nullptr) {
    tabulate_powers(message_bytes);
  } else {
    tabulate_bytes();
  }
}

bool CyclicDivider::step(std::vector<std::uint64_t>& remainder) const {
  const std::uint64_t overflow = remainder.back() >> 63;
  for (std::size_t w = remainder.size(); w-- > 0;) {
    remainder[w] = (remainder[w] << 1 | (w > 0 ? remainder[w - 1] >> 63 : 0)) ^ (modulus_[w] & -overflow);
  }
  return overflow != 0;
}

// For kernels/generic/division.hpp: the remainder that each 64-bit chunk of a message would leave if it were
// 1.
void CyclicDivider::tabulate_powers(std::size_t message_bytes) {
  const std::size_t stride = padded(message_bytes) / 8;
  const std::size_t words = modulus_.size();
  table_.resize((words + 1) * (stride + stride / 2 + 1));
  division_.powers = table_.data();
  division_.stride = stride;
  std::vector<std::uint64_t> power = modulus_;
  for (std::size_t chunk = 0; chunk < stride; ++chunk) {
    for (std::size_t w = 0; w < words; ++w) table_[division_.place(w, chunk)] = power[w];
    // The bits that overflow are the quotient.
    std::uint64_t quotient = 0;
    for (int i = 0; i < 64; ++i) quotient = quotient << 1 | std::uint64_t{step(power)};
    if (chunk == 0) division_.reciprocal = quotient;
  }
  std::uint64_t* surplus = &table_[(words + 1) * stride];
  division_.surpluses = surplus;
  for (std::size_t chunk = 0; chunk < stride; chunk += 2) {
    surplus = std::copy_n(surplus, words + 1, surplus + words + 1) - (words + 1);
    for (std::size_t w = 0; w < words; ++w) {
      for (std::uint64_t bits = table_[division_.place(w, chunk)]; bits != 0; bits &= bits - 1)
        add_shifted(table_[division_.place(w, chunk + 1)], std::countr_zero(bits), surplus + w);
    }
  }
}

// For each byte of a 64-bit chunk and each value of it, the remainder that it leaves.
void CyclicDivider::tabulate_bytes() {
  const std::size_t words = modulus_.size();
  table_.resize(8 * 256 * words);
  std::vector<std::uint64_t> power = modulus_;
  for (std::size_t bit = 0; bit < 64; ++bit, step(power)) {
    std::uint64_t* rows = &table_[bit / 8 * 256 * words];
    const std::size_t below = words << bit % 8;
    for (std::size_t i = 0; i < below; ++i) rows[below + i] = rows[i] ^ power[i % words];
  }
}

// Long division, 64 bits a step, as a CRC is computed by slicing-by-8. The register moves up a word, and what
// falls out, plus the next chunk of the message, looks up a remainder for each of its bytes.
void CyclicDivider::divide_by_table(const std::uint8_t* message, std::size_t bytes, std::uint8_t first_byte,
                                    std::uint64_t* remainder) const {
  const std::size_t words = division_.words;
  const std::uint64_t flip = division_.flip * 0x0101010101010101ULL;  // In all eight bytes.
  const auto shift_in = [&, table = table_.data(),
                         low_bit_first = division_.low_bit_first](std::uint64_t stored) {
    const std::uint64_t top = remainder[words - 1] ^ reorder(stored, low_bit_first);
    std::array<const std::uint64_t*, 8> rows;
    for (std::size_t i = 0; i < 8; ++i) rows[i] = table + (256 * i + (top >> 8 * i & 0xff)) * words;
    for (std::size_t w = words; w-- > 0;) {
      std::uint64_t sum = w > 0 ? remainder[w - 1] : 0;
      for (const std::uint64_t* row : rows) sum ^= row[w];
      remainder[w] = sum;
    }
  };

  std::fill_n(remainder, words, 0);
  const std::size_t head_bytes = (bytes - 1) % 8 + 1;
  std::array<std::uint8_t, 8> head{};
  for (std::size_t i = 0; i < 8; ++i)
    head[i] = i + head_bytes < 8 ? 0 : message[i + head_bytes - 8] ^ division_.flip;
  head[8 - head_bytes] &= first_byte;
  shift_in(std::bit_cast<std::uint64_t>(head));
  for (std::size_t at = head_bytes; at < bytes; at += 8) {
    std::uint64_t stored = 0;
    std::memcpy(&stored, message + at, 8);
    shift_in(stored ^ flip);
  }
}

void CyclicDivider::divide(const std::uint8_t* message, std::size_t bytes, std::uint8_t first_byte,
                           std::uint64_t* parity) const {
  const std::size_t words = division_.words;
  if (bytes == 0) {
    std::fill_n(parity, words, 0);
  } else if (kernels_->divide != nullptr) {
    kernels_->divide(division_, message, bytes, first_byte, parity);
  } else {
    divide_by_table(message, bytes, first_byte, parity);
  }
  to_stored_order(parity);
}

void CyclicDivider::divide_bits(std::span<const std::uint32_t> positions, std::size_t bits,
                                std::uint64_t* parity) const {
  const Division division = division_;
  std::fill_n(parity, division.words + 1, 0);
  for (const std::uint32_t position : positions) {
    if (position >= bits) continue;
    const std::size_t after = bits - 1 - position;
    for (std::size_t w = 0; w < division.words; ++w)
      add_shifted(division.powers[division.place(w, after / 64)], after % 64, parity + w);
  }
  kernels_->reduce(division_, parity[division.words], parity);
  to_stored_order(parity);
}

inline void CyclicDivider::to_stored_order(std::uint64_t* parity) const {
  for (std::size_t low = 0, high = division_.words; low < high--; ++low) {
    const std::uint64_t first = reorder(parity[high], division_.low_bit_first);
    parity[high] = reorder(parity[low], division_.low_bit_first);
    parity[low] = first;
  }
}

}  // namespace alternant::detail

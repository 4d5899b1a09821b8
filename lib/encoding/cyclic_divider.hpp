// The parity of a binary cyclic code: message(x)·x^(deg g) modulo g(x).
#pragma once

#include "lib/words/vector_units.hpp"
#include "lib/words/word_form.hpp"

namespace alternant::detail {

// The modulus is g times the power of x that fills whole 64-bit words, which leaves the remainder aligned as
// the parity is stored.
class CyclicDivider {
 public:
  CyclicDivider(const Description& code, const WordForm& form, const Kernels& kernels)
      : CyclicDivider(std::span(code.generator).first(code.n() - code.k), code.bit_order, code.complemented,
                      form.message_bytes(), kernels) {}
  // For any g, given from its lowest degree and without its top term, and for messages of up to so many
  // bytes.
  CyclicDivider(std::span<const Element> generator, BitOrder order, bool complemented,
                std::size_t message_bytes, const Kernels& kernels);
  CyclicDivider(const CyclicDivider&) = delete;
  CyclicDivider& operator=(const CyclicDivider&) = delete;

  // Writes the parity bits as a word packs them, and zeros to the end of their last 64-bit word.
  // `first_byte` masks the message's first byte.
  void divide(const std::uint8_t* message, std::size_t bytes, std::uint8_t first_byte,
              std::uint64_t* parity) const;
  // The same for a message of so many bits that are zeros but at these positions. It needs a carry-less
  // multiply, and room for one more word.
  void divide_bits(std::span<const std::uint32_t> positions, std::size_t bits, std::uint64_t* parity) const;
  std::size_t table_bytes() const { return bytes_of(modulus_) + bytes_of(table_); }

 private:
  // Multiplies by x modulo the modulus, and returns the bit that overflowed.
  bool step(std::vector<std::uint64_t>& remainder) const;
  void tabulate_powers(std::size_t message_bytes);
  void tabulate_bytes();
  void to_stored_order(std::uint64_t* parity) const;
  void divide_by_table(const std::uint8_t* message, std::size_t bytes, std::uint8_t first_byte,
                       std::uint64_t* remainder) const;

  const Kernels* kernels_;
  std::vector<std::uint64_t> modulus_;
  Aligned<std::uint64_t> table_;
  Division division_{};
};

}  // namespace alternant::detail

// The encoder is systematic: it keeps k symbols of a word, and fills in the rest. The precoder adapts that to
// the two kinds of word whose first symbols are not their message:
//
// - The message lies at other positions, as in some Goppa codes. It is only moved there.
// - The word is c(x) = m(x)·g(x), under encoding=product. That is a codeword like any other, so its first k
//   symbols fix the rest, and only those need multiplying out. Counting from the highest degree, with g_0 =
//   1:
//
//       c_i = m_i + g_1·m_(i−1) + g_2·m_(i−2) + ...
//
//   Solving that for m_0, m_1 and so on is long division, and gives the message back.
#pragma once

#include "lib/frames/frame_tables.hpp"

namespace alternant::detail {

// It works on one word of an unmasked frame, in place.
class Precoder {
 public:
  // The tables must outlive this.
  explicit Precoder(const FrameTables& frames);

  bool is_needed() const { return is_product() || !frames_->tables.code.message_first(); }
  // From a message in the word's first symbols to what the encoder takes, and back. Both leave alone a word
  // with a value outside the alphabet.
  void to_word(std::uint8_t* frame, std::size_t word);
  void to_message(std::uint8_t* frame, std::size_t word);
  // As to_message(), for a frame of erasure flags. In a product, an erasure spoils all the message after it.
  void erasures_to_message(std::uint8_t* flags, std::size_t word) const;

 private:
  bool is_product() const { return !elements_.empty(); }
  std::size_t message_symbols(std::size_t word) const;
  void move_message_first(std::uint8_t* frame, std::size_t word) const;
  enum class Operation { multiply, divide };
  void apply_generator(std::uint8_t* frame, std::size_t word, Operation operation);
  void apply_to_bits(std::uint8_t* frame, std::size_t word, Operation operation);

  const FrameTables* frames_;
  std::vector<Element> elements_;  // Scratch, for a product only.
  // For a binary one of up to 64 parity bits: g_1, g_2, ... from the lowest bit, and room for a word.
  std::uint64_t taps_ = 0;
  std::vector<std::uint8_t> word_;
  std::vector<std::uint8_t> scratch_;
};

}  // namespace alternant::detail

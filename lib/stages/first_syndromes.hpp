// The first few syndromes of a binary cyclic code, from a word's remainder.
//
// They are all the syndromes of a weaker code, whose generator divides this one's. So the remainder is
// divided again by that, which leaves far fewer bits to add up:
//
//     │ message │ parity │   →   │ remainder │ 0 ... 0 │   →   │ weaker remainder │   →   syndromes
#pragma once

#include "lib/encoding/binary_encoder.hpp"
#include "lib/words/cyclic_roots.hpp"

namespace alternant::detail {

class FirstSyndromes {
 public:
  // For the weaker code with these roots. The kernels must outlive this.
  FirstSyndromes(const Description& code, const WordForm& form, const Kernels& kernels,
                 const CyclicRoots& roots);

  std::size_t count() const { return count_; }
  // Writes zeros after the remainder, and after the syndromes, each up to a whole vector.
  void compute(BinaryEncoder::Parity& remainder, Element* syndromes) const;
  std::size_t table_bytes() const { return divider_.table_bytes() + bytes_of(columns_); }

 private:
  const Kernels* kernels_;
  std::size_t words_;
  std::size_t remainder_words_;
  std::size_t divided_bytes_;
  std::size_t count_;
  CyclicDivider divider_;
  std::size_t width_;
  Aligned<Element> columns_;  // The syndromes of each bit of the weaker remainder, `width_` apart.
};

}  // namespace alternant::detail

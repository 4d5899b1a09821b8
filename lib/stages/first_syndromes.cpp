#include "lib/stages/first_syndromes.hpp"

#include <bit>

namespace alternant::detail {

FirstSyndromes::FirstSyndromes(const Description& code, const WordForm& form, const Kernels& kernels,
                               const CyclicRoots& roots)
    : kernels_(&kernels),
      words_(divide_up(roots.roots.size(), 64)),
      remainder_words_(divide_up(code.n() - code.k, 64)),
      divided_bytes_(round_up(8 * remainder_words_, kernels.vector_bytes)),
      count_(roots.syndromes),
      divider_(roots.binary_polynomial(code.field), code.bit_order, false, divided_bytes_, kernels),
      width_(round_up(count_, kernels.vector_bytes / sizeof(Element))),
      columns_(64 * words_ * width_) {
  for (std::size_t p = 0; p < 64 * words_; ++p) {
    add_cyclic_column(code, code.k + 8 * divided_bytes_ + p,
                      {&columns_[(p / 8 * 8 + std::countr_zero(form.bit(p))) * width_], count_});
  }
}

void FirstSyndromes::compute(BinaryEncoder::Parity& remainder, Element* syndromes) const {
  std::fill_n(remainder.words.data() + remainder_words_, divided_bytes_ / 8 - remainder_words_, 0);
  BinaryEncoder::Parity weaker;
  divider_.divide(remainder.bytes(), divided_bytes_, 0xff, weaker.words.data());
  std::fill_n(syndromes, width_, 0);
  kernels_->add_rows(reinterpret_cast<const std::uint8_t*>(columns_.data()), width_ * sizeof(Element),
                     weaker.bytes(), 8 * words_, reinterpret_cast<std::uint8_t*>(syndromes));
}

}  // namespace alternant::detail

// The systematic encoder of binary codes, on packed words.
#pragma once

#include <optional>

#include "lib/encoding/address_folder.hpp"
#include "lib/encoding/cyclic_divider.hpp"
#include "lib/plan/plan.hpp"

namespace alternant::detail {

class BinaryEncoder {
 public:
  // Room for any code's parity, in whole vectors.
  struct alignas(kMaxLanes) Parity {
    std::uint8_t* bytes() { return reinterpret_cast<std::uint8_t*>(words.data()); }
    std::array<std::uint64_t, GaloisField::kMaxSize / 64> words;
  };

  // The arguments must outlive this.
  BinaryEncoder(const Description& code, const WordForm& form, const Kernels& kernels, Route route);

  void encode(const WordView& word) const;
  // The word's parity plus the parity that its message calls for, packed as parity is. That is a word with
  // the same syndromes and far fewer bits. Returns whether any is set, so false for a codeword.
  bool remainder(const WordView& word, Parity& remainder) const;
  // Whether errors at these positions of a buffer leave just that remainder. Only with a LightPlan.
  bool explains(std::span<const std::uint32_t> positions, std::ptrdiff_t origin,
                const Parity& remainder) const;

  // The bytes that hold parity bits, which may be fewer than the word has.
  std::size_t used_bytes() const { return used_bytes_; }
  std::size_t table_bytes() const { return rows_.size() + (divider_ ? divider_->table_bytes() : 0); }

 private:
  void sum_rows(const WordView& word, Parity& sum) const;
  std::uint8_t first_byte(const WordView& word) const { return form_->bits_from(word.first() - word.origin); }

  const Description* code_;
  const WordForm* form_;
  const Kernels* kernels_;
  std::size_t used_bytes_;
  std::uint8_t last_byte_;  // Its bits that are parity.
  std::uint8_t flip_;
  std::optional<CyclicDivider> divider_;
  std::optional<AddressFolder> folder_;  // Shortened words still take the rows.
  // For a code that is not cyclic: what each bit of a whole word's buffer adds to the remainder.
  std::size_t row_bytes_ = 0;
  Aligned<std::uint8_t> rows_;
};

}  // namespace alternant::detail

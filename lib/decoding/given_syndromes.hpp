// The sources for hardware that has done the first stage, or a part of it. There is then no word to correct.
#pragma once

#include "lib/decoding/pipeline.hpp"

namespace alternant::detail {

// Each call takes something that has been checked, and writes syndromes into room for padded(r). It returns
// them as Pipeline::syndromes() does.
class GivenSyndromes {
 public:
  // The pipeline must outlive this.
  explicit GivenSyndromes(Pipeline& pipeline)
      : pipeline_(&pipeline),
        code_(&pipeline.tables().code),
        odd_count_(code_->has_square_syndromes() ? (code_->r + 1) / 2 : code_->r) {}

  // Whether so many values are a word's syndromes, or its odd ones.
  bool takes(std::size_t count) const { return count == code_->r || count == odd_count_; }
  // Any odd ones are those of some binary word, as far as the key equation can tell. All r need not be.
  Damage::Source source_of(std::size_t count) const {
    return count == code_->r && code_->is_binary() ? Damage::Source::unknown : Damage::Source::word;
  }

  std::span<const Element> from_values(std::span<const Element> values, Element* room) const {
    if (values.size() == code_->r) {
      std::ranges::copy(values, room);
    } else {
      // Syndrome i is c(α^(i+1)), and over GF(2), c(x²) = c(x)².
      for (std::size_t i = 0; i < code_->r; ++i)
        room[i] = i % 2 == 0 ? values[i / 2] : code_->field.multiply(room[i / 2], room[i / 2]);
    }
    return {room, pipeline_->tables().syndromes.any(room) ? code_->r : 0};
  }

  // The remainder differs from the word by a codeword, and is itself a word that is shortened to its parity.
  std::span<const Element> from_remainder(const std::uint8_t* remainder, Element* room) const {
    const SyndromeStage& stage = pipeline_->tables().syndromes;
    if (is_all(0, remainder, pipeline_->tables().form.parity_bytes())) return {};
    if (code_->is_binary()) {
      stage.from_parity(remainder, room);
      return {room, stage.any(room) ? code_->r : 0};
    }
    auto* parity = const_cast<std::uint8_t*>(remainder);
    const WordView word{parity, 0, parity, static_cast<std::ptrdiff_t>(code_->k)};
    return {room, pipeline_->write_syndromes(word, room) ? code_->r : 0};
  }

 private:
  Pipeline* pipeline_;
  const Description* code_;
  std::size_t odd_count_;
};

}  // namespace alternant::detail

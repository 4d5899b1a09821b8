// Soft decoding of frames. Each word gathers its LLRs through a table, and bits that are not stored are
// certain.
#include <bit>
#include <limits>

#include "lib/frames/frame_decoding.hpp"

namespace alternant::detail {

void FrameDecoding::map_llrs() {
  const FrameTables& tables = *frames_;
  if (!std::has_single_bit(tables.code.q())) throw Error("soft decoding needs symbols that are made of bits");
  const WordForm& form = tables.tables.form;
  const WordView word = form.contiguous(spare_word_.data(), bytes_);
  const std::size_t bits = std::countr_zero(tables.code.q());
  llrs_.resize((tables.code.n() - word.first()) * bits);
  sources_.resize(tables.layout.words * llrs_.size());
  for (std::size_t w = 0; w < tables.layout.words; ++w) {
    // The word of a frame of zeros shows what is not stored, and what is masked.
    placement_->gather(spare_frame_.data(), w, spare_word_.data(), scratch_.data());
    tables.toggle_mask(spare_word_.data(), w);
    std::uint32_t* sources = &sources_[w * llrs_.size()];
    const auto source = [&](std::size_t j, std::size_t bit) -> std::uint32_t& {
      return sources[(j - word.first()) * bits + bits - 1 - bit];
    };
    for (std::size_t j = word.first(); j < tables.code.n(); ++j) {
      for (std::size_t bit = 0; bit < bits; ++bit)
        source(j, bit) = (form.read(word, j) >> bit & 1) != 0 ? kOne : kZero;
    }
    const std::span<const std::uint32_t> positions = placement_->positions(w);
    for (std::size_t i = 0; i < positions.size(); ++i) {
      for (std::size_t bit = 0; bit < placement_->symbol_bits(w, i); ++bit) {
        std::uint32_t& entry = source(positions[i], bit);
        entry = static_cast<std::uint32_t>(2 * placement_->place(w, i, bit)) + entry % 2;
      }
    }
  }
}

// The hard decisions, which stay in the frame wherever no word is decoded.
void FrameDecoding::write_signs(const float* llrs, std::uint8_t* frame) {
  std::uint8_t* low_first = spare_frame_.data();
  const std::size_t bytes = spare_frame_.size();
  for (std::size_t at = 0; at < bytes; ++at) {
    unsigned signs = 0;
    for (std::size_t bit = 0; bit < 8; ++bit) signs |= static_cast<unsigned>(llrs[8 * at + bit] < 0) << bit;
    low_first[at] = static_cast<std::uint8_t>(signs);
  }
  copy_bits({low_first, Order::lsb}, 0, {frame, frames_->resolved.order}, 0, 8 * bytes);
}

void FrameDecoding::decode_soft(const float* llrs, std::uint8_t* frames, std::size_t count, Tally& tally,
                                std::span<SoftScore> scores) {
  const FrameTables& tables = *frames_;
  const std::size_t frame_bytes = tables.frame_bytes();
  for (std::size_t i = 0; soft_ && i < count; ++i, llrs += 8 * frame_bytes) {
    std::uint8_t* frame = frames + i * frame_bytes;
    write_signs(llrs, frame);

    const std::uint32_t* source = sources_.data();
    for (std::size_t word = 0; word < tables.layout.words; ++word) {
      for (float& llr : llrs_) {
        // The source's lowest bit flips the LLR's sign.
        const float given = *source >= kZero ? std::numeric_limits<float>::infinity() : llrs[*source / 2];
        llr = std::bit_cast<float>(std::bit_cast<std::uint32_t>(given) ^ *source++ << 31);
      }
      const Result result = soft_->decode(llrs_, spare_word_);
      // The decoder reads a zero as 0 where the mask would make it 1, so even a clean word is written back.
      if (result.ok()) {
        tables.toggle_mask(spare_word_.data(), word);
        placement_->scatter(spare_word_.data(), word, frame, scratch_.data());
      }
      if (!scores.empty()) scores[i * tables.layout.words + word] = soft_->score();
      tally.record(i * tables.layout.words + word, result.status, result.positions.size(),
                   result.beyond_radius);
    }
  }
}

}  // namespace alternant::detail

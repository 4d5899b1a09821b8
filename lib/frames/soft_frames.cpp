#include "lib/frames/soft_frames.hpp"

#include <bit>
#include <cmath>
#include <limits>

namespace alternant::detail {

SoftFrames::SoftFrames(const FrameTables& frames, const SoftOptions& options)
    : frames_(&frames),
      decoder_(frames.code, options),
      differences_(frames.tables, frames.code.n()),
      word_(frames.placement.word_bytes()),
      signs_(frames.frame_bytes()) {
  if (!std::has_single_bit(frames.code.q())) throw Error("soft decoding needs symbols that are made of bits");
  map_llrs();
}

void SoftFrames::map_llrs() {
  const FrameTables& tables = *frames_;
  const Placement& placement = tables.placement;
  const WordForm& form = tables.tables.form;
  const WordView word = form.contiguous(word_.data(), word_.size());
  const std::size_t bits = std::countr_zero(tables.code.q());
  const std::vector<std::uint8_t> zeros(tables.frame_bytes());
  std::vector<std::uint8_t> scratch(placement.scratch_bytes());
  llrs_.resize((tables.code.n() - word.first()) * bits);
  sources_.resize(tables.layout.words * llrs_.size());
  for (std::size_t w = 0; w < tables.layout.words; ++w) {
    // The word of a frame of zeros shows what is not stored, and what is masked.
    placement.gather(zeros.data(), w, word_.data(), scratch.data());
    tables.toggle_mask(word_.data(), w);
    std::uint32_t* sources = &sources_[w * llrs_.size()];
    const auto source = [&](std::size_t j, std::size_t bit) -> std::uint32_t& {
      return sources[(j - word.first()) * bits + bits - 1 - bit];
    };
    for (std::size_t j = word.first(); j < tables.code.n(); ++j) {
      for (std::size_t bit = 0; bit < bits; ++bit)
        source(j, bit) = (form.read(word, j) >> bit & 1) != 0 ? kOne : kZero;
    }
    const std::span<const std::uint32_t> positions = placement.positions(w);
    for (std::size_t i = 0; i < positions.size(); ++i) {
      for (std::size_t bit = 0; bit < placement.symbol_bits(w, i); ++bit) {
        std::uint32_t& entry = source(positions[i], bit);
        entry = static_cast<std::uint32_t>(2 * placement.place(w, i, bit)) + entry % 2;
      }
    }
  }
}

void SoftFrames::write_signs(const float* llrs, std::uint8_t* frame) {
  for (std::size_t at = 0; at < signs_.size(); ++at) {
    unsigned signs = 0;
    for (std::size_t bit = 0; bit < 8; ++bit) signs |= static_cast<unsigned>(llrs[8 * at + bit] < 0) << bit;
    signs_[at] = static_cast<std::uint8_t>(signs);
  }
  copy_bits({signs_.data(), Order::lsb}, 0, {frame, frames_->resolved.order}, 0, 8 * signs_.size());
}

Result SoftFrames::decode_word(FrameWords& store, const QueuedWord& word, const float* llrs) {
  const std::size_t number = word.index % frames_->layout.words;
  const WordView signs = store.read(word);
  const std::optional<Result> overruled = store.overrule(word, signs);
  if (overruled && (overruled->status == Status::erased || !overruled->ok())) return *overruled;

  const std::uint32_t* source = &sources_[number * llrs_.size()];
  for (float& llr : llrs_) {
    // The source's lowest bit flips the LLR's sign.
    const float given = *source >= kZero ? std::numeric_limits<float>::infinity() : llrs[*source / 2];
    llr = std::bit_cast<float>(std::bit_cast<std::uint32_t>(given) ^ *source++ << 31);
  }
  const Result answer = decoder_.decode(llrs_, word_);
  if (!answer.ok()) return {answer.status};
  // Blank flash with too many flips to be recognised is still the better explanation, if it is the nearer.
  if (answer.beyond_radius && store.detects_blank() && !answer.positions.empty() &&
      differences_.between(signs, store.blank_word(number), answer.positions.size() - 1))
    return {Status::uncorrectable};

  // The decoder reads an LLR of zero as 0 where the mask would make it 1, so its own errors will not do.
  const WordView decoded = frames_->tables.form.contiguous(word_.data(), word_.size());
  Result errors = differences_.between(signs, decoded, frames_->code.n()).value_or(Result{});
  errors.beyond_radius = answer.beyond_radius;
  return errors;
}

void SoftFrames::decode(FrameWords& store, const float* llrs, std::uint8_t* frames, std::size_t count,
                        Tally& tally, std::span<SoftScore> scores) {
  const std::size_t words = frames_->layout.words;
  const Corrector corrector{&store, &tally};
  store.open(frames, nullptr);
  std::ranges::fill(scores, SoftScore{});
  for (std::size_t i = 0; i < count; ++i, llrs += 8 * signs_.size()) {
    write_signs(llrs, frames + i * signs_.size());
    const auto confidence = [llrs](std::size_t bit) {
      return std::fmin(std::abs(llrs[bit]), std::numeric_limits<float>::max());
    };
    if (!store.admit(i, confidence, tally)) continue;
    for (std::size_t index = i * words; index < (i + 1) * words; ++index) {
      const QueuedWord word = store.find(index);
      const Result errors = decode_word(store, word, llrs);
      corrector(word, errors);
      if (!scores.empty() && errors.ok() && errors.status != Status::erased) scores[index] = decoder_.score();
    }
  }
}

}  // namespace alternant::detail

#include "lib/streams/word_probe.hpp"

#include <tuple>

#include "lib/interface/access.hpp"

namespace alternant::detail {
namespace {

bool interleaves_bytes(const FrameTables& frames) {
  const auto moves_by_a_byte = [](const Range& range) { return !range.start || range.word_step == 8; };
  const WordGroup& words = frames.resolved.groups.front();
  return frames.resolved.groups.size() == 1 && frames.mask.empty() &&
         std::ranges::all_of(words.data.ranges, moves_by_a_byte) &&
         std::ranges::all_of(words.ecc.ranges, moves_by_a_byte);
}

}  // namespace

WordProbe::WordProbe(const Framing& framing, const DecoderOptions& options, std::size_t most_bytes)
    : frames_(Access::tables(framing).get()),
      decoder_(framing.code(), {.solver = options.solver, .radius = options.radius}),
      step_(interleaves_bytes(*frames_) ? framing.words() : 1),
      shifted_(most_bytes + step_ + framing.frame_bytes()),
      words_(frames_->batch_words() * frames_->placement.word_bytes()),
      scratch_(frames_->placement.scratch_bytes()),
      outcomes_(frames_->batch_words()) {}

void WordProbe::mark(const BitWindow& window, std::uint64_t first, std::span<std::uint8_t> marks) {
  const Placement& placement = frames_->placement;
  const std::size_t bytes = placement.word_bytes();
  // Probes keep to multiples of the step, however the stream is cut.
  const auto early = static_cast<std::size_t>(first % step_);
  const std::size_t starts = early + marks.size();
  for (unsigned reading = 0; reading < 16; ++reading) {
    const std::uint64_t from = 8 * (first - early) + reading / 2;
    const auto bits = static_cast<std::size_t>(
        std::min<std::uint64_t>(window.end() - from, 8 * (starts - 1) + frames_->resolved.frame_bits));
    if (bits < frames_->resolved.frame_bits) return;
    window.copy(from, bits, reading % 2 != 0, {shifted_.data(), frames_->resolved.order});
    const std::size_t probes = (bits - frames_->resolved.frame_bits) / 8 / step_ + 1;
    for (std::size_t done = 0; done < probes; done += outcomes_.size()) {
      const std::size_t count = std::min(outcomes_.size(), probes - done);
      for (std::size_t i = 0; i < count; ++i) {
        placement.gather(&shifted_[(done + i) * step_], step_ - 1, &words_[i * bytes], scratch_.data());
        frames_->toggle_mask(&words_[i * bytes], step_ - 1);
      }
      std::ignore =
          decoder_.decode_many({words_.data(), count * bytes}, bytes, std::span(outcomes_).first(count));
      for (std::size_t i = 0; i < count; ++i) {
        // Silence is a codeword at every start.
        if (!ok(outcomes_[i].status) || is_all(0, &words_[i * bytes], bytes)) continue;
        for (std::size_t at = std::max((done + i) * step_, early);
             at < std::min((done + i + 1) * step_, starts); ++at)
          marks[at - early] |= static_cast<std::uint8_t>(0x80 >> reading / 2);
      }
    }
  }
}

}  // namespace alternant::detail

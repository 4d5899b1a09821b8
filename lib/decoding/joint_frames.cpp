#include "lib/decoding/joint_frames.hpp"

namespace alternant::detail {

JointFrames::JointFrames(const CodeTables& tables, const DecoderOptions& options)
    : locator_(tables, options),
      pipeline_(tables, {.solver = options.solver, .radius = 0}),
      word_(tables.layout.word_bytes()) {
  erasures_.reserve(tables.code.r);
}

void JointFrames::begin(std::uint8_t* frames, std::size_t frame_bytes, std::size_t depth) {
  frames_ = frames;
  frame_bytes_ = frame_bytes;
  depth_ = depth;
}

void JointFrames::note(std::size_t index, const Element* syndromes, bool failed, Tally& tally) {
  if (index / depth_ != frame_) finish(tally);
  frame_ = index / depth_;
  failed_ |= failed;
  locator_.add(syndromes, failed);
}

void JointFrames::finish(Tally& tally) {
  if (!std::exchange(failed_, false)) return locator_.clear();
  const std::span<const std::uint32_t> positions = locator_.locate();
  const Layout& layout = pipeline_.tables().layout;
  const FrameLayout frame(layout, frame_bytes_, depth_);
  std::uint8_t* start = frames_ + frame_ * frame_bytes_;

  // With the positions known, each word that is still no codeword is a matter of erasures.
  for (std::size_t w = 0; w < depth_; ++w) {
    frame.gather(start, w, word_.data());
    const WordView word = layout.contiguous(word_.data(), frame.word_bytes(w));
    erasures_.clear();
    for (const std::uint32_t j : positions) {
      if (j >= word.first()) erasures_.push_back(static_cast<std::uint32_t>(j - word.origin));
    }
    const Result errors = pipeline_.locate(word, erasures_);
    if (errors.status == Status::clean || errors.status == Status::bad_symbol) continue;
    layout.subtract(word, errors);
    frame.scatter(word_.data(), 0, start, w);
    tally.record(frame_ * depth_ + w, errors.status, errors.positions.size(), errors.ok());
  }
  locator_.clear();
}

}  // namespace alternant::detail

#include "lib/decoding/joint_frames.hpp"

namespace alternant::detail {
namespace {
constexpr std::size_t kMostAnswers = 64;
constexpr std::size_t kMostErrors = 4096;
}  // namespace

JointFrames::JointFrames(const CodeTables& tables, const DecoderOptions& options)
    : locator_(tables, options),
      pipeline_(tables, {.solver = options.solver, .radius = options.radius}),
      word_(tables.form.word_bytes()),
      flagged_(tables.reach) {
  erasures_.reserve(tables.code.r);
  answers_.reserve(kMostAnswers);
  positions_.reserve(std::min(kMostAnswers * pipeline_.radius(), kMostErrors));
  values_.reserve(positions_.capacity());
}

void JointFrames::begin(std::uint8_t* frames, std::size_t frame_bytes, std::size_t depth,
                        const ErasureFlags& erased) {
  frames_ = frames;
  frame_bytes_ = frame_bytes;
  depth_ = depth;
  erased_ = erased;
}

void JointFrames::add(const DamagedWord& word, const Result& errors, const Element* syndromes, Tally& tally) {
  if (word.index / depth_ != frame_) finish(tally);
  frame_ = word.index / depth_;
  failed_ |= !errors.ok();
  locator_.add(syndromes, !errors.ok());
  overflowed_ |=
      answers_.size() == kMostAnswers || positions_.size() + errors.positions.size() > positions_.capacity();
  if (failed_ || overflowed_) return;
  answers_.push_back({word, errors.positions.size()});
  positions_.insert(positions_.end(), errors.positions.begin(), errors.positions.end());
  values_.insert(values_.end(), errors.values.begin(), errors.values.end());
}

void JointFrames::finish(Tally& tally) {
  if (failed_ || overflowed_) {
    decode_again(failed_ ? locator_.locate() : std::span<const std::uint32_t>(), tally);
  } else {
    std::size_t at = 0;
    for (const auto& [word, errors] : answers_) {
      pipeline_.tables().form.subtract(word.start, depth_, {&positions_[at], errors}, &values_[at]);
      tally.record(word.index, Status::corrected, errors);
      at += errors;
    }
  }
  failed_ = overflowed_ = false;
  locator_.clear();
  answers_.clear();
  positions_.clear();
  values_.clear();
}

void JointFrames::decode_again(std::span<const std::uint32_t> burst, Tally& tally) {
  const WordForm& form = pipeline_.tables().form;
  const Interleaving frame(form, frame_bytes_, depth_);
  for (std::size_t w = 0; w < depth_; ++w) {
    std::uint8_t* start = frames_ + frame_ * frame_bytes_ + frame.offset(w);
    const std::size_t bytes = frame.word_bytes(w);
    if (erased_.list(start, bytes, flagged_.data()) != 0) continue;
    frame.gather(start, bytes, word_.data());
    const Result errors = locate(form.contiguous(word_.data(), bytes), burst);
    // The batch has recorded those.
    if (errors.status == Status::clean || errors.status == Status::bad_symbol) continue;
    form.subtract(start, depth_, errors.positions, errors.values.data());
    tally.record(frame_ * depth_ + w, errors.status, errors.positions.size(), errors.beyond_radius);
  }
}

// The errors that lie within the burst if there are such, and otherwise what the word gets alone.
Result JointFrames::locate(const WordView& word, std::span<const std::uint32_t> burst) {
  erasures_.clear();
  for (const std::uint32_t j : burst) {
    if (j >= word.first()) erasures_.push_back(static_cast<std::uint32_t>(j - word.origin));
  }
  if (erasures_.empty()) return pipeline_.locate(word, {});
  Result joint = pipeline_.locate(word, erasures_);
  joint.beyond_radius = joint.positions.size() > pipeline_.radius();
  const std::size_t outside = std::ranges::count_if(
      joint.positions, [&](std::uint32_t i) { return !std::ranges::binary_search(erasures_, i); });
  if (joint.ok() && outside == 0) return joint;

  // A word's own answer is not to be trusted if the burst and a few more errors explain it with fewer checks.
  const Result alone = pipeline_.locate(word, {});
  const bool is_disputed = joint.beyond_radius && erasures_.size() + 2 * outside < 2 * alone.positions.size();
  return is_disputed ? Result{Status::uncorrectable} : alone;
}

}  // namespace alternant::detail

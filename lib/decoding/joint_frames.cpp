#include "lib/decoding/joint_frames.hpp"

#include "lib/decoding/differences.hpp"

namespace alternant::detail {
namespace {
constexpr std::size_t kMostAnswers = 64;
constexpr std::size_t kMostErrors = 4096;
}  // namespace

JointFrames::JointFrames(const CodeTables& tables, const DecoderOptions& options)
    : locator_(tables, options), pipeline_(tables, options), flagged_(tables.reach) {
  answers_.reserve(kMostAnswers);
  positions_.reserve(std::min(kMostAnswers * pipeline_.radius(), kMostErrors));
  values_.reserve(positions_.capacity());
}

void JointFrames::add(const QueuedWord& word, const Result& errors, const Element* syndromes) {
  if (word.index / depth_ != frame_) finish();
  frame_ = word.index / depth_;
  ++damaged_;
  failed_ |= !errors.ok();
  locator_.add({syndromes, pipeline_.tables().code.r}, errors.status);
  overflowed_ |=
      answers_.size() == kMostAnswers || positions_.size() + errors.positions.size() > positions_.capacity();
  if (failed_ || overflowed_) return;
  answers_.push_back({word, errors.positions.size()});
  positions_.insert(positions_.end(), errors.positions.begin(), errors.positions.end());
  values_.insert(values_.end(), errors.values.begin(), errors.values.end());
}

void JointFrames::finish() {
  if (failed_ || overflowed_) {
    decode_again(failed_ ? locator_.locate() : std::span<const std::uint32_t>());
  } else {
    std::size_t at = 0;
    for (const auto& [word, errors] : answers_) {
      corrector_(word, {Status::corrected, {&positions_[at], errors}, {&values_[at], errors}});
      at += errors;
    }
  }
  damaged_ = 0;
  failed_ = overflowed_ = false;
  locator_.clear();
  answers_.clear();
  positions_.clear();
  values_.clear();
}

// It passes over the words that were never added, which the batch has recorded.
void JointFrames::decode_again(std::span<const std::uint32_t> burst) {
  WordStore& store = *corrector_.store;
  Neighbours neighbours = damaged_ == depth_ ? Neighbours::in_burst : Neighbours::elsewhere;
  for (std::size_t index = frame_ * depth_; index < (frame_ + 1) * depth_; ++index) {
    const QueuedWord word = store.find(index);
    if (store.has_erasures() && store.list_erasures(word, flagged_.data()) != 0) continue;
    const WordView view = store.read(word);
    if (!pipeline_.tables().form.holds_symbols(view) || store.overrule(word, view)) continue;
    const Result errors = locate(view, burst, neighbours);
    const bool is_in_burst = errors.ok() && count_unerased(errors, view.origin, burst) == 0;
    neighbours = damaged_ == depth_ && is_in_burst ? Neighbours::in_burst : Neighbours::elsewhere;
    if (errors.status != Status::clean) corrector_(word, errors);
  }
}

// The errors that lie within the burst if there are such, and otherwise what the word gets alone.
Result JointFrames::locate(const WordView& word, std::span<const std::uint32_t> burst,
                           Neighbours neighbours) {
  const std::span<const Element> syndromes = pipeline_.syndromes(word);
  const Erasures erased(std::ranges::lower_bound(burst, word.first()), burst.end());
  if (syndromes.empty() || erased.empty()) return pipeline_.locate({syndromes, {}, word.origin});
  // With few checks left over, the burst may fit a word by chance. Only its neighbours can speak for that
  // reading.
  const bool has_own_reading =
      neighbours == Neighbours::elsewhere && pipeline_.locate({syndromes, {}, word.origin}).ok();
  Result joint = pipeline_.locate({syndromes, erased, word.origin});
  joint.beyond_radius = joint.positions.size() > pipeline_.radius();
  const std::size_t outside = count_unerased(joint, word.origin, erased);
  if (joint.ok() && outside == 0)
    return joint.beyond_radius && has_own_reading ? Result{Status::uncorrectable} : joint;

  // A word's own answer is not to be trusted if the burst and a few more errors explain it with fewer checks.
  const Result alone = pipeline_.locate({syndromes, {}, word.origin});
  const bool is_disputed = joint.beyond_radius && erased.size() + 2 * outside < 2 * alone.positions.size();
  return is_disputed ? Result{Status::uncorrectable} : alone;
}

}  // namespace alternant::detail

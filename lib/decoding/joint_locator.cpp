#include "lib/decoding/joint_locator.hpp"

namespace alternant::detail {

JointLocator::JointLocator(const CodeTables& tables, const DecoderOptions& options)
    : tables_(&tables),
      radius_(options.joint_radius.value_or(tables.code.r)),
      synthesis_(tables.code.field, kMaxWords, tables.code.r),
      syndromes_((kMaxWords + 1) * tables.code.r),
      locator_(tables.code.r + 1),
      positions_(tables.code.r + kSpareZeros),
      scratch_(tables.code, tables.evaluator) {
  sequences_.reserve(kMaxWords);
  failures_.reserve(kMaxWords);
}

void JointLocator::add(std::span<const Element> syndromes, Status alone, std::span<const Element> erased) {
  const GaloisField& field = tables_->code.field;
  const std::size_t r = tables_->code.r;
  const std::span<Element> copy(&syndromes_[sequences_.size() * r], syndromes.size());
  std::ranges::copy(syndromes, copy.begin());
  const std::span<const Element> sequence = forney_syndromes(field, copy, erased);
  if (!is_full()) {
    sequences_.push_back(sequence);
    if (!ok(alone)) failures_.push_back(sequence);
  } else if (!ok(alone)) {
    // The sum of two words is wrong wherever either is, so later words can share the places of earlier ones.
    Element* sum = &syndromes_[shared_++ % kMaxWords * r];
    for (std::size_t i = 0; i < sequence.size(); ++i) sum[i] = field.add(sum[i], sequence[i]);
  }
}

std::span<const std::uint32_t> JointLocator::locate() {
  // Words that decoded alone add equations if the same burst hit them, and only unknowns if something else
  // did.
  const std::span<const std::uint32_t> positions = locate(sequences_);
  return positions.empty() && failures_.size() < sequences_.size() ? locate(failures_) : positions;
}

std::span<const std::uint32_t> JointLocator::locate(std::span<const std::span<const Element>> sequences) {
  return sequences.size() < 2 ? std::span<const std::uint32_t>() : find_roots(sequences, radius_);
}

bool JointLocator::is_near_codeword(std::span<const Element> syndromes, std::span<const Element> erased) {
  clear();
  add(syndromes, Status::corrected, erased);
  return !find_roots(sequences_, tables_->code.r).empty();
}

std::span<const std::uint32_t> JointLocator::find_roots(std::span<const std::span<const Element>> sequences,
                                                        std::size_t radius) {
  const Polynomial<GaloisField>& locator = synthesis_.solve(sequences);
  const std::size_t degree = locator.degree();
  if (degree > std::min(radius, sequences.size() * sequences[0].size() / (sequences.size() + 1))) return {};
  std::ranges::reverse_copy(locator.coefficients(), locator_.begin());
  if (!tables_->root_search.find({locator_.data(), degree + 1}, positions_.data(), scratch_)) return {};
  return {positions_.data(), degree};
}

}  // namespace alternant::detail

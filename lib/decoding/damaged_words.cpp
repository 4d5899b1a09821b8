#include "lib/decoding/damaged_words.hpp"

namespace alternant::detail {

DamagedWords::DamagedWords(Pipeline& pipeline, Solver solver, std::size_t spare_bytes)
    : pipeline_(&pipeline),
      lanes_(pipeline.tables().lanes.get()),
      r_(pipeline.tables().code.r),
      reach_(pipeline.tables().reach),
      stride_(round_up(reach_ + 1, kPiece)),
      fewest_for_lanes_(pipeline.tables().plan.lanes.solver_from),
      words_(lanes_ != nullptr ? lanes_->kernels.lanes : 1),
      // The transposition writes every lane, so one more slot takes those that fill_slots() does not want.
      syndromes_(words_.size() * stride_ + padded(stride_)),
      positions_(stride_),
      counts_(2 * kMaxLanes) {
  const std::size_t slots = words_.size() * stride_;
  if (lanes_ == nullptr) {
    scratch_.resize(std::max(slots, divide_up(spare_bytes, sizeof(Element))));
    return;
  }
  const LaneKernels& kernels = lanes_->kernels;
  const std::size_t cosets = lanes_->fft ? lanes_->fft->tables().cosets : 0;
  const std::size_t sums_at = 3 * slots * sizeof(Element);
  const std::size_t work_at = sums_at + lanes_->syndromes.output_bytes();
  const std::size_t work_bytes = std::max(lanes_->syndromes.tile_bytes(),
                                          lane_scratch_rows(stride_, kernels.planes, cosets) * kernels.lanes);
  scratch_.resize(divide_up(std::max(work_at + work_bytes, spare_bytes), sizeof(Element)));
  sums_ = spare() + sums_at;
  work_ = spare() + work_at;

  const Description& code = pipeline.tables().code;
  job_ = {.solver = solver,
          .r = r_,
          .radius = pipeline.radius(),
          .stride = stride_,
          .syndromes = syndromes_.data(),
          .erased = &scratch_[2 * slots],  // They are read before the errors are written.
          .erasures = counts_.data(),
          .errors_are_ones = code.errors_are_ones,
          .squares = code.has_square_syndromes(),
          .beyond_symbols = static_cast<Element>(~(code.alphabet.q() - 1)),
          .search_from = pipeline.tables().plan.lanes.roots_from,
          .closed_forms_to = cosets > 0 ? pipeline.tables().plan.lanes.closed_forms_to : 0,
          .scratch = work_,
          .positions = &scratch_[slots],
          .errors = &scratch_[2 * slots],
          .degrees = &counts_[kMaxLanes]};
}

void DamagedWords::use(const BatchKernels& kernels) {
  if (lanes_ != nullptr) decode_lanes_ = kernels.decoder_for_degree(pipeline_->tables().code.field.m());
}

// Moves the syndromes of as many lanes as there are free slots into those. Returns the other lanes.
LaneMask DamagedWords::fill_slots(LaneMask lanes) {
  const auto slot_at = [&](std::size_t slot) {
    return reinterpret_cast<std::uint8_t*>(&syndromes_[slot * stride_]);
  };
  std::array<std::uint8_t*, kMaxLanes> targets;
  targets.fill(slot_at(words_.size()));
  for (std::size_t slot = count_, end = words_.size(); lanes != 0 && slot < end; ++slot, lanes &= lanes - 1)
    targets[std::countr_zero(lanes)] = slot_at(slot);
  lanes_->kernels.to_elements(sums_, r_, targets.data());
  return lanes;
}

Result DamagedWords::pipeline_errors(std::size_t slot) {
  const QueuedWord& word = words_[slot];
  std::copy_n(erased(slot), word.erasures, positions_.begin());
  return pipeline_->locate(
      {{&syndromes_[slot * stride_], r_}, {positions_.data(), word.erasures}, word.origin});
}

BulkErrors DamagedWords::solve_in_lanes(std::size_t count) {
  const Element* support = pipeline_->tables().code.support.data();
  std::fill_n(counts_.begin(), kMaxLanes, 0);
  job_.words = count;
  job_.most_erasures = 0;
  LaneMask bulk = first_lanes(count);
  for (std::size_t slot = 0; slot < count; ++slot) {
    const std::size_t erasures = words_[slot].erasures;
    if (erasures == 0 && words_[slot].origin == 0) continue;
    bulk ^= LaneMask{1} << slot;
    if (erasures == 0 || erasures > r_) continue;
    counts_[slot] = static_cast<std::uint8_t>(erasures);
    job_.most_erasures = std::max(job_.most_erasures, erasures);
    std::transform(erased(slot), erased(slot) + erasures, job_.errors + slot * stride_,
                   [support](Element j) { return support[j]; });
  }
  decode_lanes_(lanes_->field.tables(), lanes_->fft ? lanes_->fft->tables() : FftTables{}, job_);
  const Plan& plan = pipeline_->tables().plan;
  plan.took(Task::lane_solver, Route::lanes);
  if (job_.searched) plan.took(Task::lane_roots, job_.by_closed_form ? Route::closed_form : Route::fft);
  return {.slots = job_.searched ? bulk & job_.solved : 0,
          .words = words_.data(),
          .counts = job_.degrees,
          .positions = job_.positions,
          .values = job_.errors,
          .stride = stride_};
}

Result DamagedWords::lane_errors(std::size_t slot) {
  if ((job_.solved >> slot & 1) == 0) return {Status::uncorrectable};
  const QueuedWord& word = words_[slot];
  const std::size_t degree = job_.degrees[slot];
  const Element* positions = job_.positions + slot * stride_;
  Element* errors = job_.errors + slot * stride_;
  if (!job_.searched) {
    const std::size_t zeros = job_.top - degree;
    return pipeline_->find_errors({{positions + zeros, degree + 1}, {errors + zeros, degree}}, word.origin,
                                  word.erasures == 0 ? RootsAre::errors : RootsAre::suspects);
  }

  // Whole pieces, which the compiler takes as vectors.
  std::uint32_t* found = positions_.data();
  const auto origin = static_cast<std::uint32_t>(word.origin);
  for (std::size_t at = 0; at < degree; at += kPiece) {
    for (std::size_t i = at; i < at + kPiece; ++i) found[i] = positions[i] - origin;
  }
  if (word.origin > 0) {
    // An error in the part that a shortened word lacks has wrapped around, and so has its top bit set.
    std::uint32_t all = 0;
    for (std::size_t i = 0; i < degree; ++i) all |= found[i];
    if (all >> 31 != 0) return {Status::uncorrectable};
  }
  // An erased symbol may have been right, and then it is left out.
  std::size_t count = word.erasures == 0 ? degree : 0;
  for (std::size_t i = count; i < degree; ++i) {
    found[count] = found[i];
    errors[count] = errors[i];
    count += errors[i] != 0 ? 1 : 0;
  }
  return {count == 0 ? Status::clean : Status::corrected, {found, count}, {errors, count}};
}

}  // namespace alternant::detail

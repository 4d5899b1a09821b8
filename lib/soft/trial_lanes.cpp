#include "lib/soft/trial_lanes.hpp"

namespace alternant::detail {

TrialLanes::TrialLanes(const CodeTables& tables, std::size_t capacity)
    : tables_(tables.lanes && tables.lanes->fft && !tables.coset_table ? tables.lanes.get() : nullptr),
      counts_(kMaxLanes) {
  job_.r = tables.code.r;
  job_.words = tables_ != nullptr ? tables_->kernels.lanes : 1;
  job_.stride = round_up(std::max(capacity, tables.code.r + 1), kPiece);
  syndromes_.resize(job_.words * job_.stride);
  erased_.resize(job_.words * job_.stride);
  if (tables_ == nullptr) return;

  decode_ = tables.units.choice().part<BatchKernels>().decoder_for_degree(tables.code.field.m());
  scratch_.resize(job_.words *
                  lane_scratch_rows(job_.stride, tables_->kernels.planes, tables_->fft->tables().cosets));
  job_.solver = Solver::bm;
  job_.radius = job_.r / 2;
  job_.syndromes = syndromes_.data();
  job_.erased = erased_.data();
  job_.erasures = counts_.data();
  job_.scratch = scratch_.data();
  job_.only_sift = true;
}

LaneMask TrialLanes::sift() {
  if (tables_ == nullptr) return 1;
  job_.most_erasures = std::ranges::max(counts_);
  decode_(tables_->field.tables(), tables_->fft->tables(), job_);
  return job_.solved | job_.stragglers;
}

}  // namespace alternant::detail

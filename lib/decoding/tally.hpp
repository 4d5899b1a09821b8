// Keeps a batch's summary, and its outcomes if the caller wants them.
#pragma once

#include <alternant/status.hpp>

namespace alternant::detail {

class Tally {
 public:
  explicit Tally(std::span<Outcome> outcomes) : outcomes_(outcomes) {}

  // Once for each word, in any order.
  void record(std::size_t word, Status status, std::size_t changed = 0, bool beyond_radius = false) {
    if (!outcomes_.empty()) outcomes_[word] = {status, static_cast<std::uint32_t>(changed), beyond_radius};
    summary_.changed += changed;
    summary_.beyond_radius += beyond_radius ? 1 : 0;
    ++(status == Status::clean ? summary_.clean : ok(status) ? summary_.corrected : summary_.failed);
    if (ok(status) || word > first_failure_) return;
    first_failure_ = word;
    summary_.status = status;
  }
  Summary summary() const {
    Summary summary = summary_;
    if (summary.failed == 0 && summary.corrected > 0) summary.status = Status::corrected;
    return summary;
  }

 private:
  std::span<Outcome> outcomes_;
  Summary summary_;
  std::size_t first_failure_ = ~std::size_t{0};
};

}  // namespace alternant::detail

// Keeps a batch's summary, and as much about each word as the caller wants.
#pragma once

#include <alternant/status.hpp>

#include <algorithm>
#include <concepts>

namespace alternant::detail {

class Tally {
 public:
  explicit Tally(std::span<Outcome> outcomes, Corrections corrections = {})
      : outcomes_(outcomes), corrections_(corrections) {}
  // As C has them: the symbols changed, or the status. Null, or with a place for every word.
  explicit Tally(int* results, Corrections corrections = {}) : results_(results), corrections_(corrections) {}

  // Returns whether the caller's lists suit so many words.
  bool begin(std::size_t words) {
    const std::size_t places = corrections_.positions.size();
    share_ = places == 0 || words == 0 ? 0 : places / words;
    return (outcomes_.empty() || outcomes_.size() == words) && share_ * words == places &&
           (corrections_.values.empty() || corrections_.values.size() == places);
  }

  // Once for each word, in any order.
  void record(std::size_t word, const Outcome& outcome) {
    const Status status = outcome.status;
    if (!outcomes_.empty()) outcomes_[word] = outcome;
    if (results_ != nullptr)
      results_[word] =
          status == Status::corrected ? static_cast<int>(outcome.changed) : static_cast<int>(status);
    summary_.changed += outcome.changed;
    summary_.beyond_radius += outcome.beyond_radius ? 1 : 0;
    summary_.unchecked += outcome.unchecked ? 1 : 0;
    ++(status == Status::corrected   ? summary_.corrected
       : status == Status::clean     ? summary_.clean
       : status == Status::erased    ? summary_.erased
       : status == Status::bad_block ? summary_.bad
                                     : summary_.failed);
    if (ok(status) || word > first_failure_) return;
    first_failure_ = word;
    summary_.status = status;
  }
  // The same, and lists its errors. Returns the positions as listed.
  std::span<std::uint32_t> record(std::size_t word, const Result& errors) {
    const auto changed = static_cast<std::uint32_t>(errors.positions.size());
    record(word, Outcome{.status = errors.status, .changed = changed, .beyond_radius = errors.beyond_radius});
    return list(word, errors.positions.data(), errors.values.data(), changed);
  }
  // For a run of words that are clean, but for so many `others`, which are to be recorded after this.
  void record_clean(std::size_t first, std::size_t words, std::size_t others) {
    if (!outcomes_.empty()) std::ranges::fill(outcomes_.subspan(first, words), Outcome{});
    if (results_ != nullptr) std::fill_n(results_ + first, words, 0);
    summary_.clean += words - others;
  }

  bool lists() const { return share_ != 0; }
  template <std::unsigned_integral Position>
  std::span<std::uint32_t> list(std::size_t word, const Position* positions, const Element* values,
                                std::size_t count) const {
    if (!lists()) return {};
    const std::span<std::uint32_t> listed =
        corrections_.positions.subspan(word * share_, std::min(count, share_));
    std::copy_n(positions, listed.size(), listed.begin());
    if (!corrections_.values.empty()) std::copy_n(values, listed.size(), &corrections_.values[word * share_]);
    return listed;
  }
  // The same for one error, after `listed` others of its word.
  void list_one(std::size_t word, std::size_t listed, std::uint32_t position, Element value) const {
    if (listed >= share_) return;
    corrections_.positions[word * share_ + listed] = position;
    if (!corrections_.values.empty()) corrections_.values[word * share_ + listed] = value;
  }

  Summary summary() const {
    Summary summary = summary_;
    if (summary.failed > 0) return summary;
    if (summary.erased + summary.bad > 0 && summary.clean == 0) summary.status = Status::erased;
    if (summary.corrected > 0) summary.status = Status::corrected;
    return summary;
  }

 private:
  std::span<Outcome> outcomes_;
  int* results_ = nullptr;
  Corrections corrections_;
  std::size_t share_ = 0;  // Each word's places in those.
  Summary summary_;
  std::size_t first_failure_ = ~std::size_t{0};
};

}  // namespace alternant::detail

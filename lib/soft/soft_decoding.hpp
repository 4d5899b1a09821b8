// Soft decoding of one word. Start reading this folder here.
//
//     LLRs or likelihoods → hard decisions → syndromes → a search → candidates → the cheapest, or failure
//                         └─→ costs (soft_input.hpp) ────────┘
//
// The searches are in chase_and_gmd.hpp, ordered_statistics.hpp and random_trials.hpp.
#pragma once

#include <memory>

#include "lib/soft/chase_and_gmd.hpp"

namespace alternant::detail {

template <class T>
concept Llr = std::same_as<T, float> || std::same_as<T, std::int8_t>;

// The members refer to each other, so this is never copied or moved. SoftDecoder says what the calls do.
class SoftDecoding {
 public:
  // The tables must outlive this.
  SoftDecoding(const CodeTables& tables, const SoftOptions& options);

  template <Llr T>
  Result from_llrs(std::span<const T> llrs, const WordView& word);
  Result with_reliabilities(std::span<const float> reliabilities, const WordView& word);
  Result from_likelihoods(std::span<const float> values, std::optional<std::span<const Element>> listed,
                          const WordView& word);

  // Only a search that succeeds sets it.
  SoftScore score() const { return score_; }
  void forget_score() { score_ = {}; }

 private:
  SoftSearch& method() { return search_ ? *search_ : gmd_; }
  std::size_t symbols_in(const WordView& word) const { return tables_->code.n() - word.first(); }
  bool is_ambiguous(std::size_t unknown, std::size_t per_symbol) const;
  template <Llr T>
  std::optional<std::size_t> store_signs(std::span<const T> llrs);
  void write_signs(WordView word, std::size_t count) const;
  void write_likeliest(const Likelihoods& likelihoods, const WordView& word) const;
  bool needs_search(const WordView& word, const SoftSearch& search);
  Result repair(const WordView& word, const SoftInput& input, SoftSearch& search);

  const CodeTables* tables_;
  std::size_t bits_;  // In a symbol; 0 where q is odd.
  bool has_min_margin_;
  Pipeline pipeline_;
  CandidateList candidates_;
  ChaseAndGmd gmd_;  // with_reliabilities() uses it whatever the method, and may not allocate.
  std::unique_ptr<SoftSearch> search_;      // The method, unless that is gmd.
  std::optional<Likelihoods> likelihoods_;  // Only for trials.
  std::vector<std::uint8_t> signs_;         // A byte for each LLR: 1 if it is negative.
  std::vector<float> magnitudes_;
  SoftScore score_;
};

}  // namespace alternant::detail

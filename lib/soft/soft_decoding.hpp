// Soft decoding of one word. Start reading this folder here.
//
//     LLRs or likelihoods → hard decisions → syndromes → a search → candidates → the cheapest, or failure
//                         └─→ costs (soft_input.hpp) ────────┘
//
// The searches are in chase_and_gmd.hpp, ordered_statistics.hpp and random_trials.hpp. What they find
// is judged in candidate_list.hpp, by the one rule of noise_rule.hpp.
#pragma once

#include <memory>

#include "lib/soft/chase_and_gmd.hpp"
#include "lib/soft/free_codewords.hpp"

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
  // The confidences that are zero, and how much they leave open, in whole symbols.
  struct Unknown {
    std::size_t zeros;
    double symbols;
  };

  std::size_t symbols_in(const WordView& word) const { return tables_->code.n() - word.first(); }
  template <Llr T>
  std::optional<std::size_t> store_signs(std::span<const T> llrs);
  void write_signs(WordView word, std::size_t count) const;
  void write_likeliest(const Likelihoods& likelihoods, const WordView& word) const;
  template <std::invocable MakeInput>
  Result repair(const WordView& word, Unknown unknown, SoftSearch& search, MakeInput make_input);

  const CodeTables* tables_;
  std::size_t bits_;  // In a symbol; 0 where q is odd.
  Pipeline pipeline_;
  CandidateList candidates_;
  FreeCodewords free_codewords_;
  ChaseAndGmd gmd_;                         // For reliabilities, whatever the method.
  std::unique_ptr<SoftSearch> trials_;      // For likelihoods, if the method and the code allow.
  std::optional<Likelihoods> likelihoods_;  // Likewise.
  std::unique_ptr<SoftSearch> chase_or_osd_;
  SoftSearch* for_llrs_ = &gmd_;  // One of the three.
  Aligned<Element> syndromes_;
  std::vector<std::uint8_t> signs_;  // A byte for each LLR: 1 if it is negative.
  std::vector<float> magnitudes_;
  SoftScore score_;
};

}  // namespace alternant::detail

// The one decoder. Each stage has a file in lib/stages/, headed by its formula:
//
//     syndromes      r sums over the word, which depend on its errors alone
//     key equation   from those, the locator: a polynomial with a root for each error
//     root search    where the errors are
//     Forney         what they are
//     verify         whether taking them off gives a codeword
//
// Single words, batches, shards, and joint and soft decoding all go through these calls. Start at locate().
//
//     erasure   a position that the caller knows to be unreliable. It costs one check, and an error two
//     radius    the most errors that this decoder will correct
//     origin    the code's position of a buffer's first symbol, which is above 0 in a shortened word
//     slot      room for one word's syndromes. There are kBatchWords, whose key equations can run together
#pragma once

#include "lib/decoding/code_tables.hpp"
#include "lib/stages/key_equation.hpp"

namespace alternant::detail {

class Pipeline {
 public:
  // The tables must outlive this. Throws Error if the options do not suit the code.
  Pipeline(const CodeTables& tables, const DecoderOptions& options);

  const CodeTables& tables() const { return *tables_; }
  std::size_t radius() const { return radius_; }

  // Lets solve() take all the slots at once, which is faster.
  void use(const BatchKernels& kernels) { key_equation_.use(kernels); }

  // All the stages, writing nothing.
  Result locate(const WordView& word, Erasures erasures) {
    if (const Status status = set_erasures(erasures, word.origin); !ok(status)) return {status};
    if (!tables_->form.holds_symbols(word)) return {Status::bad_symbol};
    if (too_many_erasures()) return {Status::uncorrectable};
    if (!compute_syndromes(word, syndromes(0))) return {.unchecked = is_unchecked()};
    solve(1);
    // Not by way of a variable: copying a result that was only just written would stall on it.
    if (!detect_erased_) return finish(0, word.origin);
    Result result = finish(0, word.origin);
    prefer_erased(word, result);
    return result;
  }

  // The same in steps. Erasures hold until they are set again.
  Status set_erasures(Erasures erasures, std::ptrdiff_t origin) {
    erased_.clear();
    erased_points_.clear();
    return erasures.empty() ? Status::clean : collect_erasures(erasures, origin);
  }
  // The code's positions, each once.
  std::span<const std::uint32_t> erased() const { return erased_; }
  std::span<const Element> erased_points() const { return erased_points_; }
  bool too_many_erasures() const { return erased_.size() > tables_->reach; }
  bool is_unchecked() const { return erased_.size() == tables_->code.n() - tables_->code.k; }
  Element* syndromes(std::size_t slot) { return key_equation_.syndromes(slot); }
  // Returns whether any is not zero. If none is, they may not have been written.
  bool compute_syndromes(const WordView& word, Element* syndromes) {
    return tables_->syndromes.compute(word, syndromes, scratch_.work.data());
  }
  // The key equations of the first `count` slots, at most kBatchWords.
  void solve(std::size_t count, bool of_words = true) {
    if (!tables_->coset_table)
      key_equation_.solve(count, erased_points_, radius_, of_words && tables_->code.errors_are_ones);
  }
  // The remaining stages for one slot.
  Result finish(std::size_t slot, std::ptrdiff_t origin, bool of_word = true) {
    return tables_->coset_table ? look_up(slot, origin)
                                : find_errors(key_equation_.errata(slot), origin, of_word);
  }
  // For flash: whether the options ask to recognise pages that were never written. If so, prefer_erased()
  // must see every damaged word's result, and may replace it.
  bool detects_erased() const { return detect_erased_; }
  void prefer_erased(const WordView& word, Result& result);

  // From the syndromes in slot 0 and the erasures that are set. Here and above, `of_word` vouches that some
  // word over the alphabet has these syndromes, which lets most binary codes skip Forney's formula.
  Result locate_from_syndromes(std::ptrdiff_t origin, bool of_word);
  // The same for syndromes that are not all zero, but without Forney's formula: where the errors and erasures
  // seem to be, or nothing.
  std::span<const std::uint32_t> guess_positions();
  // The stages after the key equation, for a solution from anywhere. `within_radius` vouches that it is the
  // minimal one for a word's syndromes. Then, unless something is erased, none of its errors can be zero.
  Result find_errors(const Errata& errata, std::ptrdiff_t origin, bool within_radius);

 private:
  Status collect_erasures(Erasures erasures, std::ptrdiff_t origin);
  Result look_up(std::size_t slot, std::ptrdiff_t origin);
  Result verified(std::ptrdiff_t origin, std::size_t located, bool may_be_zero);

  const CodeTables* tables_;
  std::size_t radius_;
  bool detect_erased_;
  KeyEquationStage key_equation_;
  EvaluationScratch scratch_;
  std::vector<std::uint8_t> is_erased_;
  std::vector<std::uint32_t> erased_;
  std::vector<Element> erased_points_;
  std::vector<std::uint32_t> positions_;
  Aligned<Element> errors_;
};

}  // namespace alternant::detail

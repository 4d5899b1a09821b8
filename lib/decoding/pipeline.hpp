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
//     reach     the most checks that errors and erasures may cost together
//     radius    the most errors that this decoder will correct
//     origin    the code's position of a buffer's first symbol, which is above 0 in a shortened word
#pragma once

#include "lib/decoding/code_tables.hpp"
#include "lib/stages/key_equation.hpp"
#include "lib/stages/verify.hpp"

namespace alternant::detail {

// All that the later stages need to know of a word.
struct Damage {
  // Some word over the alphabet has the syndromes of a `word`. That lets most binary codes skip Forney's
  // formula.
  enum class Source { word, unknown };

  std::span<const Element> syndromes;  // Empty, or all zeros, for a codeword.
  Erasures erased{};                   // The code's positions, each once.
  std::ptrdiff_t origin = 0;
  Source source = Source::word;
};

// What a call returns lies in the pipeline's scratch, and lasts until the same stage runs again.
class Pipeline {
 public:
  // The tables must outlive this. Throws Error if the options do not suit the code.
  Pipeline(const CodeTables& tables, const DecoderOptions& options);

  const CodeTables& tables() const { return *tables_; }
  std::size_t radius() const { return radius_; }

  // All the stages, writing nothing. The erasures are the caller's.
  Result locate(const WordView& word, Erasures erasures) {
    const std::optional<Erasures> erased = erased_positions(erasures, word.origin);
    if (!erased) return {Status::bad_erasure};
    if (!tables_->form.holds_symbols(word)) return {Status::bad_symbol};
    if (!expects_light_damage() || !erased->empty()) return locate({syndromes(word), *erased, word.origin});
    const std::optional<Result> errors = locate_light(word, room());
    return errors ? *errors : locate({{room(), tables_->code.r}, {}, word.origin});
  }

  // Flash mostly has a few errors under a code that corrects dozens. A few syndromes will find those, and the
  // remainder confirms them. Where the last words had more, it is not worth trying.
  bool expects_light_damage() const { return expected_errors_ < light_below_; }
  // For a word without erasures. If it has no answer, all the syndromes have been written.
  std::optional<Result> locate_light(const WordView& word, Element* syndromes);

  // The caller's erasures as the code's positions, each once. Nothing if one lies outside the word.
  std::optional<Erasures> erased_positions(Erasures erasures, std::ptrdiff_t origin) {
    return erasures.empty() ? erasures : collect_erasures(erasures, origin);
  }
  // The support at such positions.
  std::span<const Element> points(Erasures erased);

  // Stage 1. Empty for a codeword. They stay as they are until locate() is given others.
  std::span<const Element> syndromes(const WordView& word) {
    return {room(), write_syndromes(word, room()) ? tables_->code.r : 0};
  }
  // For padded(r) syndromes from elsewhere, which locate() then need not copy.
  Element* room() { return key_equation_.room_for_syndromes(); }
  // The same into room for padded(r). Returns false for a codeword, whose zeros may not have been written.
  bool write_syndromes(const WordView& word, Element* syndromes) {
    return tables_->syndromes.compute(word, syndromes, scratch_.work.data());
  }

  // Stages 2 to 5.
  Result locate(const Damage& damage) {
    // With too many erasures, other codewords fit as well.
    Result errors = damage.erased.size() > tables_->reach ? Result{Status::uncorrectable}
                    : damage.syndromes.empty()            ? Result{}
                                                          : solve_and_find(damage);
    if (damage.erased.size() == tables_->code.n() - tables_->code.k) errors.unchecked = errors.ok();
    return errors;
  }
  // Stages 2 and 3 alone: where the errors and erasures seem to be, or nothing.
  std::span<const std::uint32_t> guess_positions(const Damage& damage);
  // Stages 3 to 5, for a locator from anywhere.
  Result find_errors(const Errata& errata, std::ptrdiff_t origin, RootsAre roots);

 private:
  std::optional<Erasures> collect_erasures(Erasures erasures, std::ptrdiff_t origin);
  Result solve_and_find(const Damage& damage);
  Result look_up(const Damage& damage);
  Result verified(std::ptrdiff_t origin, std::size_t located, RootsAre roots);

  const CodeTables* tables_;
  std::size_t radius_;
  std::size_t expected_errors_ = 0;
  std::size_t light_below_ = 0;
  KeyEquationStage key_equation_;
  EvaluationScratch scratch_;
  std::vector<std::uint8_t> is_erased_;
  std::vector<std::uint32_t> erased_;
  std::vector<Element> points_;
  std::vector<std::uint32_t> positions_;
  Aligned<Element> errors_;
};

}  // namespace alternant::detail

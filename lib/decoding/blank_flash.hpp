// Flash that was never written is blank: it reads as ones, with no parity and no mask, and a few of its bits
// may have flipped. The public names for it say "erased", which in the source is only a known loss.
#pragma once

#include "lib/decoding/differences.hpp"
#include "lib/decoding/pipeline.hpp"

namespace alternant::detail {

struct BlankWord {
  WordView view;              // No shorter than the words that are held to it.
  std::size_t clearance = 0;  // No codeword is nearer to it. Under some masks it is one.
};

class BlankFlash {
 public:
  // The tables must outlive this.
  BlankFlash(const CodeTables& tables, const DecoderOptions& options)
      : pipeline_(tables, options), differences_(tables, tables.reach) {}

  // The blank word counts as one more codeword. Returns nothing if it is too far from `word`, and otherwise
  // the nearer of it and any real codeword. A tie is far likelier to be blank.
  std::optional<Result> judge(const WordView& word, const BlankWord& blank, Erasures erased) {
    const CodeTables& tables = pipeline_.tables();
    if (erased.size() > tables.reach) return std::nullopt;
    const std::size_t radius = std::min(pipeline_.radius(), (tables.reach - erased.size()) / 2);
    const std::optional<Result> flips = differences_.between(word, blank.view, radius, erased);
    if (!flips) return std::nullopt;
    const std::size_t count = flips->positions.size();
    if (blank.clearance >= std::max<std::size_t>(2 * count, 1) && (count == 0 || erased.empty()))
      return Result{Status::erased, flips->positions, flips->values};
    return nearer(word, *flips, erased);
  }

  std::size_t clearance(const WordView& blank) {
    const Damage damage{pipeline_.syndromes(blank), {}, blank.origin};
    if (damage.syndromes.empty()) return 0;
    const Result nearest = pipeline_.locate(damage);
    return nearest.ok() ? nearest.positions.size() : pipeline_.radius() + 1;
  }

 private:
  [[gnu::noinline]] std::optional<Result> nearer(const WordView& word, const Result& flips, Erasures erased) {
    if (!pipeline_.tables().form.holds_symbols(word)) return std::nullopt;
    const Damage damage{pipeline_.syndromes(word), erased, word.origin};
    if (damage.syndromes.empty()) return Result{};
    const Result nearest = flips.positions.empty() ? Result{Status::uncorrectable} : pipeline_.locate(damage);
    const bool is_the_same = std::ranges::equal(nearest.positions, flips.positions) &&
                             std::ranges::equal(nearest.values, flips.values);
    if (nearest.ok() && (is_the_same || count_unerased(nearest, word.origin, erased) <
                                            count_unerased(flips, word.origin, erased)))
      return nearest;
    return Result{Status::erased, flips.positions, flips.values};
  }

  Pipeline pipeline_;  // The batch's own may be in the middle of another word.
  Differences differences_;
};

}  // namespace alternant::detail

#include "lib/identify/hypotheses.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "codes/extension.hpp"

namespace alternant::detail {
namespace {

// How far a word reaches over the constant symbols beside it.
enum class Start { as_found, whole_bytes, first_word_fully, all_words_fully };
enum class End { as_found, whole_bytes, fully };
// What fills the gap between two segments: unsent zeros alone, or first the constant symbols on that side.
enum class Gap { zeros, after_first_part, before_second_part };

// One answer to each question that the sums leave open.
struct Choice {
  Start start = Start::as_found;
  End end = End::as_found;
  Gap gap = Gap::zeros;
  bool swapped = false;   // The second segment comes first.
  bool reversed = false;  // The lowest degree comes first.
  bool flipped = false;   // So does a symbol's lowest bit, in the field of the reciprocal polynomial.
  Extension extension = Extension::none;
  std::size_t most_before =
      1 << 16;  // The constant symbols, or bytes of a packed word, that `start` may take in.
};

// Symbols of a view, or so many zeros.
struct Run {
  std::optional<std::size_t> first;
  std::size_t size;
};
using Runs = std::vector<Run>;

Ranges to_ranges(const View& view, const Runs& runs) {
  Ranges ranges;
  for (const auto& [first, size] : runs) {
    if (size > 0 && !first) ranges.push_back({static_cast<std::uint32_t>(size * view.width)});
    for (std::size_t at = first.value_or(0), end = at + size; first && at < end;) {
      const std::size_t piece =
          view.depth == 1 ? size : std::min<std::size_t>(end - at, view.piece - at % view.piece);
      const std::size_t count = view.depth > 1 && piece == view.piece ? (end - at) / piece : 1;
      ranges.push_back({static_cast<std::uint32_t>(piece * view.width), view.first_bit(at), 0,
                        static_cast<std::uint32_t>(count),
                        count == 1 ? 0 : std::int64_t{view.depth} * view.piece * view.width});
      at += piece * count;
    }
  }
  return ranges;
}

class HypothesisBuilder {
 public:
  HypothesisBuilder(const Structure& structure, const Sample& sample, const SearchField& field)
      : structure_(structure),
        view_(structure.words[0].view),
        sample_(sample),
        field_(field),
        order_(field.order(structure.roots.step)) {
    std::set<std::uint32_t> roots;
    for (std::uint32_t i = 0; i < structure.roots.length; ++i) {
      const std::uint32_t root =
          (structure.roots.first + field.times(i, structure.roots.step)) % field.group_order;
      for (const std::uint32_t each : view_.binary ? field.conjugates(root) : std::vector{root})
        roots.insert(each);
    }
    parity_ = roots.size();
    // A single frame was compared with a blank one. And where data is sparse, the sums miss a word's first
    // symbols.
    varying_ = varying_bits(sample.frames.size() == 1 ? structure.trial : sample.frames, sample.bytes,
                            sample.frames.size() < 16 ? 24 : 5);
  }

  std::optional<Hypothesis> build(const Choice& choice) const {
    Hypothesis hypothesis{.complexity = (choice.reversed ? 2 : 0) + (choice.swapped ? 1 : 0) +
                                        (choice.flipped ? 0.5 : 0.0)};
    const std::size_t extra = extra_symbols(choice.extension);
    std::vector<Ranges> data;
    std::vector<Ranges> ecc;
    std::size_t longest = 0;
    double most_complex = 0;
    for (std::size_t w = 0; w < structure_.words.size(); ++w) {
      const View view = rebased(w);
      Runs runs = runs_of(w, choice, hypothesis);
      // The parity is at one end, and the extension follows it.
      Run& end = choice.reversed ? runs.front() : runs.back();
      const std::size_t first = end.first.value_or(0);
      if (end.size < parity_ || (choice.reversed && extra > first)) return std::nullopt;
      end.size -= parity_;
      if (choice.reversed) end.first = first + parity_;
      const Run parity{choice.reversed ? first - extra : first + end.size, parity_ + extra};
      std::size_t message = 0;
      for (const Run& run : runs) message += run.size;
      if (message == 0 || message + parity_ > order_) return std::nullopt;
      // A word that is turned round should not have its parity in the middle of the frame.
      most_complex = std::max(most_complex, complexity_of(view, runs, parity, message) +
                                                (choice.swapped && end.size > 0 ? 6 : 0));
      longest = std::max(longest, message);
      data.push_back(to_ranges(view, runs));
      ecc.push_back(to_ranges(view, {parity}));
    }
    hypothesis.complexity += most_complex;
    set_code(choice, longest, extra, hypothesis);
    Layout& layout = hypothesis.spec.layout;
    generalise(data, layout.data, layout.data_of);
    generalise(ecc, layout.ecc, layout.ecc_of);
    set_orders(choice, layout);
    return hypothesis;
  }

 private:
  // The whole symbols of the frame before a word's view starts. rebased() starts it so much earlier, so that
  // the word may grow backwards.
  std::size_t lead(std::size_t w) const {
    const View& view = structure_.words[w].view;
    return view.offset <= 0
               ? 0
               : static_cast<std::size_t>(view.offset) / (view.width * view.depth * view.piece) * view.piece;
  }
  View rebased(std::size_t w) const {
    View view = structure_.words[w].view;
    view.offset -= static_cast<std::int64_t>(lead(w) * view.width * view.depth);
    return view;
  }

  // How many of the symbols from `first` on, or before it, are in the frame and constant.
  std::size_t constant_symbols(const View& view, std::size_t first, bool backwards, std::size_t most) const {
    std::size_t count = 0;
    for (; count < most && (!backwards || count < first); ++count) {
      const std::size_t symbol = backwards ? first - 1 - count : first + count;
      if (!view.holds(symbol, sample_.bits) || view.read(varying_.data(), symbol) != 0) break;
    }
    return count;
  }

  // A word's runs in the order of its positions, once it has taken in the constant symbols that the choice
  // gives it.
  Runs runs_of(std::size_t w, const Choice& choice, Hypothesis& hypothesis) const {
    const View view = rebased(w);
    std::vector<Segment> parts = structure_.words[w].segments;
    for (Segment& part : parts) part = {part.first + lead(w), part.end + lead(w), part.shift};
    Segment& head = parts.front();
    Segment& tail = parts.back();
    std::size_t gap = parts.size() == 1 ? 0 : (tail.first + tail.shift + order_ - head.end % order_) % order_;
    const auto symbols = [&] { return head.size() + gap + (parts.size() == 1 ? 0 : tail.size()); };
    // The code is cyclic, so the word may as well start at its second segment.
    if (choice.swapped)
      return {
          {tail.first, tail.size()}, {{}, (order_ - symbols() % order_) % order_}, {head.first, head.size()}};

    const auto room = [&] { return order_ - std::min(order_, symbols()); };
    const bool fully = choice.start == Start::all_words_fully ||
                       (choice.start == Start::first_word_fully && (w == 0 || view.depth > 1));
    std::size_t before = constant_symbols(view, head.first, true, room());
    // Words that take turns are equally long.
    for (std::size_t other = 0; view.depth > 1 && other < structure_.words.size(); ++other) {
      const std::size_t first = structure_.words[other].segments[0].first + lead(other);
      before = std::max(before, constant_symbols(rebased(other), first, true, std::min(room(), head.first)));
    }
    while (before > 0 && !view.holds(head.first - before, sample_.bits)) --before;
    const bool is_packed = view.binary && view.width == 1;
    const auto past_byte = static_cast<std::size_t>(view.first_bit(head.first) % 8);
    before = std::min(before, is_packed ? past_byte + 8 * choice.most_before : choice.most_before);
    if (!fully) before = choice.start == Start::as_found || !is_packed ? 0 : std::min(before, past_byte);
    if (is_packed && before > past_byte) before -= (before - past_byte) % 8;
    head.first -= before;
    for (std::size_t i = 0; i < before; ++i)
      hypothesis.covers_constant_start |= view.read(sample_.frames[0], head.first + i) != 0;
    const std::size_t after =
        choice.end == End::as_found ? 0 : constant_symbols(view, tail.end, false, room());
    tail.end += choice.end == End::fully ? after
                : is_packed              ? std::min(after, -(symbols() - parity_) % 8)
                                         : 0;
    if (parts.size() == 1) return {{head.first, head.size()}};

    for (const bool after_head : {choice.gap == Gap::after_first_part, choice.gap != Gap::after_first_part}) {
      if (choice.gap == Gap::zeros) break;
      const std::size_t covered = constant_symbols(view, after_head ? head.end : tail.first, !after_head,
                                                   std::min(gap, tail.first - head.end));
      after_head ? head.end += covered : tail.first -= covered;
      gap -= covered;
    }
    if (gap == 0 && head.end == tail.first) return {{head.first, head.size() + tail.size()}};
    return {{head.first, head.size()}, {{}, gap}, {tail.first, tail.size()}};
  }

  static double complexity_of(const View& view, const Runs& data, const Run& parity, std::size_t message) {
    double complexity = view.binary && message % 8 != 0 ? 2 : 0;
    complexity +=
        view.binary && view.first_bit(std::min(data[0].first.value_or(0), parity.first.value_or(0))) % 8 != 0
            ? 1.5
            : 0;
    for (const Run& run : data) complexity += !run.first && run.size > 0 ? 5 : 0;
    return complexity;
  }

  void set_code(const Choice& choice, std::size_t k, std::size_t extra, Hypothesis& hypothesis) const {
    RootProgression roots = structure_.roots;
    // Reversing a word inverts its roots.
    if (choice.reversed) roots = {field_.minus(roots.first), field_.minus(roots.step), roots.length};
    const std::uint32_t gamma =
        choice.flipped ? field_.minus(structure_.basis.gamma) : structure_.basis.gamma;
    hypothesis.spec.code =
        code_with_roots(roots, view_, gamma, structure_.basis.dual, field_, hypothesis.complexity);
    hypothesis.complexity += extra > 0 ? 4 : 0;
    if (auto* bch = std::get_if<Bch>(&hypothesis.spec.code)) {
      bch->k = static_cast<std::uint32_t>(k);
      bch->extended = extra > 0;
      bch->d += static_cast<std::uint32_t>(extra);
      bch->bits = view_.order == FrameBits::lsb ? BitOrder::lsb : BitOrder::msb;
    } else if (auto* rs = std::get_if<ReedSolomon>(&hypothesis.spec.code)) {
      rs->k = static_cast<std::uint32_t>(k);
      rs->n = static_cast<std::uint32_t>(k + parity_ + extra);
      rs->extended = choice.extension;
    }
  }

  void set_orders(const Choice& choice, Layout& layout) const {
    layout.frame_bits = static_cast<std::uint32_t>(sample_.bits);
    layout.words = static_cast<std::uint32_t>(structure_.words.size());
    layout.data_width = layout.ecc_width = view_.width;
    layout.reverse_data = layout.reverse_ecc = choice.reversed;
    layout.bits = view_.binary && view_.order == FrameBits::lsb ? FrameBits::msb : view_.order;
    layout.symbols = view_.low_first != choice.flipped ? BitOrder::lsb : BitOrder::msb;
    // For whole bytes, the two orders are one.
    if (view_.width == 8 && !view_.binary && layout.symbols == BitOrder::lsb &&
        layout.bits != FrameBits::nibbles) {
      layout.bits = layout.bits == FrameBits::msb ? FrameBits::lsb : FrameBits::msb;
      layout.symbols = BitOrder::msb;
    }
  }

  const Structure& structure_;
  const View& view_;
  const Sample& sample_;
  const SearchField& field_;
  std::size_t order_;   // The longest word.
  std::size_t parity_;  // In symbols.
  ByteString varying_;
};

// Every combination that makes sense for the structure.
std::vector<Choice> choices_for(const Structure& structure) {
  const View& view = structure.words[0].view;
  const bool has_gap = structure.words[0].segments.size() == 2;
  std::vector<Choice> choices{{}};
  const auto vary = [&]<class Value>(Value Choice::*member, std::initializer_list<Value> others,
                                     auto allowed) {
    for (std::size_t i = 0, count = choices.size(); i < count; ++i) {
      for (const Value value : others) {
        Choice choice = choices[i];
        choice.*member = value;
        if (allowed(choice)) choices.push_back(choice);
      }
    }
  };
  const auto always = [](const Choice&) { return true; };
  vary(&Choice::start, {Start::whole_bytes, Start::first_word_fully, Start::all_words_fully}, always);
  vary(&Choice::end, {End::whole_bytes, End::fully}, always);
  vary(&Choice::gap, {Gap::after_first_part, Gap::before_second_part},
       [&](const Choice&) { return has_gap; });
  if (has_gap) choices.push_back({.swapped = true});
  vary(&Choice::reversed, {true}, always);
  vary(&Choice::flipped, {true},
       [&](const Choice&) { return !view.binary && view.width == view.m && !structure.basis.dual; });
  vary(&Choice::extension, {Extension::low, Extension::high, Extension::both}, [&](const Choice& choice) {
    return choice.end == End::as_found && (!view.binary || choice.extension == Extension::low);
  });
  // A marker may be followed by a constant header, which the word covers.
  vary(&Choice::most_before, std::initializer_list<std::size_t>{1, 2, 3, 4, 5, 6}, [](const Choice& choice) {
    return choice.start == Start::first_word_fully && choice.end != End::fully && choice.gap == Gap::zeros &&
           !choice.reversed && choice.extension == Extension::none;
  });
  return choices;
}

// How many words the search was free to put anywhere: all but those whose ends continue the step between the
// two words before.
std::size_t freely_placed(const std::vector<FoundWord>& words) {
  const auto ends = [&](std::size_t w) {
    return std::pair(words[w].view.first_bit(words[w].segments.front().first),
                     words[w].view.first_bit(words[w].segments.back().end));
  };
  std::size_t count = std::min<std::size_t>(words.size(), 2);
  for (std::size_t w = 2; w < words.size(); ++w) {
    const bool keeps_pace = ends(w).first + ends(w - 2).first == 2 * ends(w - 1).first &&
                            ends(w).second + ends(w - 2).second == 2 * ends(w - 1).second;
    count += keeps_pace ? 0 : 1;
  }
  return count;
}

// Each choice that the search made multiplies the ways in which it might have found a code in noise.
double log2_search_size(const Structure& structure, const Sample& sample) {
  const FoundWord& word = structure.words[0];
  const double m = word.view.m;
  const double polynomial = m - std::log2(m);
  const double roots = (word.view.binary ? m : 2 * m - 1) + std::log2(structure.roots.length);
  const double place = std::log2(static_cast<double>(word.view.symbols(sample.bits) + 1));
  const bool is_whole_line = structure.words.size() == 1 && word.segments.size() == 1 &&
                             word.segments[0].size() * word.view.width + 16 >= sample.bits;
  constexpr double kViewsAndHypotheses = 10;
  return polynomial + roots + kViewsAndHypotheses + (word.segments.size() == 2 ? m + 2 * place : 0) +
         (is_whole_line ? 0 : 2 * place * static_cast<double>(freely_placed(structure.words)));
}

}  // namespace

void generalise(const std::vector<Ranges>& words, Ranges& usual, std::map<std::uint32_t, Ranges>& own) {
  const auto last = static_cast<std::int64_t>(words.size() - 1);
  usual = words.back();
  for (std::size_t i = 0; last > 0 && i < usual.size(); ++i) {
    const Ranges& before = words[words.size() - 2];
    Range& range = usual[i];
    if (!range.start || before.size() != usual.size()) continue;
    range.word_step = *range.start + range.bits - (before[i].start.value_or(0) + before[i].bits);
    range.start = *range.start - last * range.word_step;
  }
  for (std::uint32_t w = 0; w < words.size(); ++w) {
    Ranges expected = usual;
    for (Range& range : expected) {
      if (range.start) range.start = *range.start + w * std::exchange(range.word_step, 0);
    }
    if (expected != words[w]) own[w] = words[w];
  }
}

std::vector<Hypothesis> hypotheses_for(const Structure& structure, const Sample& sample,
                                       const SearchField& field) {
  const HypothesisBuilder builder(structure, sample, field);
  std::vector<Hypothesis> hypotheses;
  for (const Choice& choice : choices_for(structure)) {
    std::optional<Hypothesis> hypothesis = builder.build(choice);
    if (!hypothesis || std::ranges::count(hypotheses, hypothesis->spec, &Hypothesis::spec) > 0) continue;
    hypothesis->log2_search_size = log2_search_size(structure, sample);
    hypotheses.push_back(*hypothesis);
  }
  return hypotheses;
}

}  // namespace alternant::detail

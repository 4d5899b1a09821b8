// Finds the frame's other words, beside the one that is known.
//
// With the roots known, a guess at another word costs little. Count the pairs of frames that agree at two
// roots. Leave out those that also agree at two other points, since they just have the same data there.
#include <algorithm>

#include "lib/identify/complete.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kFramesTested = 24;
// A word that is one bit out of place gets half the agreement of one that is right, and most get none.
constexpr double kSure = 0.3;
// The most bytes between two words, and by which their lengths may differ.
constexpr std::size_t kLongestFiller = 128;
constexpr std::size_t kLongestExtra = 64;
// Short words lie everywhere in noise, so only a few may be out of step.
constexpr std::size_t kMostGuesses = 5;

class Neighbours {
 public:
  Neighbours(const Structure& structure, const Seed& seed, const std::vector<std::uint32_t>& roots,
             const Sample& sample, const SearchField& field)
      : basis_(structure.basis), sample_(sample), field_(field), frames_(frames_to_test(seed.trial, sample)) {
    frames_.resize(std::min(frames_.size(), kFramesTested));
    const RootProgression& run = structure.roots;
    points_ = {seed.root, (run.first + (run.length - 1) * run.step) % field.group_order, 0, 0};
    for (std::size_t i = 2; i < 4; ++i) {
      points_[i] = i == 2 ? 1 : (points_[2] + 1) % field.group_order;
      while (std::ranges::count(roots, points_[i]) > 0) points_[i] = (points_[i] + 1) % field.group_order;
    }
  }

  // The turns in a row that hold the most words; of equals, the last. A word that never changes shows
  // nothing, and is taken on trust.
  std::vector<FoundWord> interleaved(const FoundWord& known) const {
    const std::int64_t depth = known.view.depth;
    std::vector<std::optional<FoundWord>> turns;
    for (std::int64_t turn = 1 - depth; turn < depth; ++turn) {
      FoundWord word = known;
      word.view.offset += turn * known.view.piece * known.view.width;
      turns.push_back(turn == 0 || is_word(word) || never_changes(word) ? std::optional(word) : std::nullopt);
    }
    std::vector<FoundWord> best;
    for (std::int64_t first = 0; first < depth; ++first) {
      std::vector<FoundWord> words;
      for (const std::optional<FoundWord>& word : std::span(turns).subspan(first, depth)) {
        if (word) words.push_back(*word);
      }
      if (words.size() >= best.size()) best = words;
    }
    return best;
  }

  // Words that follow each other, perhaps with filler between. It first tries the step between the last two.
  std::vector<FoundWord> in_a_row(FoundWord known) const {
    Segment& only = known.segments[0];
    known.view.offset = known.view.first_bit(only.first);
    only = {0, only.size(), 0};
    std::vector<FoundWord> words{known};
    // The first word may have had errors in the trial.
    if (known.view.offset >= static_cast<std::int64_t>(only.size() * known.view.width / 2)) {
      if (const auto first = next_word(known, 0); first && first->view.offset < known.view.offset)
        words = {*first};
    }
    for (std::size_t guesses = 0; guesses <= kMostGuesses;) {
      FoundWord next = words.back();
      if (words.size() > 1) next.view.offset += next.view.offset - words[words.size() - 2].view.offset;
      const bool keeps_step = words.size() > 1 && is_word(next);
      const auto found =
          keeps_step ? next
                     : next_word(words.back(), words.back().view.first_bit(words.back().segments[0].end));
      if (!found) break;
      words.push_back(*found);
      guesses += keeps_step ? 0 : 1;
    }
    return words;
  }

 private:
  // For each frame, its sums at the four points.
  using Sums = std::vector<std::array<Element, 4>>;

  void add(Sums& sums, const View& view, std::size_t symbol, std::uint32_t shift) const {
    std::array<Element, 4> weights{};
    for (std::size_t p = 0; p < 4; ++p) weights[p] = weight(field_, symbol + shift, points_[p]);
    for (std::size_t f = 0; f < frames_.size(); ++f) {
      const Element value = basis_.element(view.read(frames_[f], symbol));
      for (std::size_t p = 0; value != 0 && p < 4; ++p)
        sums[f][p] ^= field_.field.multiply(value, weights[p]);
    }
  }

  // The share of the pairs of frames that agree.
  static double agreement(const Sums& sums) {
    std::size_t agreeing = 0;
    std::size_t differing = 0;
    for (std::size_t f = 0; f < sums.size(); ++f) {
      for (std::size_t g = 0; g < f; ++g) {
        if (sums[f] == sums[g]) continue;
        ++differing;
        agreeing += sums[f][0] == sums[g][0] && sums[f][1] == sums[g][1] ? 1 : 0;
      }
    }
    return static_cast<double>(agreeing) / static_cast<double>(std::max<std::size_t>(differing, 1));
  }

  // Two sums agree by chance in a small field.
  double enough() const { return field_.m > 6 ? 0.04 : 0.12; }
  bool is_word(const FoundWord& word) const { return agreement(word) >= enough(); }

  double agreement(const FoundWord& word) const {
    Sums sums(frames_.size());
    for (const Segment& segment : word.segments) {
      if (!word.view.holds(segment.first, sample_.bits) || !word.view.holds(segment.end - 1, sample_.bits))
        return 0;
      for (std::size_t i = segment.first; i < segment.end; ++i) add(sums, word.view, i, segment.shift);
    }
    return agreement(sums);
  }

  // A word that starts at that bit or at a byte soon after, and is about as long as `like`, or best just so.
  std::optional<FoundWord> next_word(const FoundWord& like, std::int64_t from) const {
    const std::size_t length = like.segments[0].size();
    const std::size_t grain = like.view.binary ? 8 : 1;
    const std::size_t extra = std::min(kLongestExtra * grain, length / 4);
    std::optional<FoundWord> found;
    double best = enough();
    for (std::int64_t start = from; start <= from + std::int64_t{8 * kLongestFiller};
         start = start / 8 * 8 + 8) {
      View view = like.view;
      view.offset = start;
      // A later start may do as well without the filler.
      const bool is_settled =
          best >= kSure && (found && (found->segments[0].size() == length || !is_constant(found->view)));
      if (!view.holds(length - extra - 1, sample_.bits) || is_settled) break;
      // Beyond that lies the word after.
      if (found && start > found->view.first_bit(length / 2)) break;
      Sums sums(frames_.size());
      for (std::size_t size = 1; size <= length + extra && view.holds(size - 1, sample_.bits); ++size) {
        add(sums, view, size - 1, 0);
        if (size + extra < length || size % grain != length % grain) continue;
        const double share = agreement(sums);
        if (share < best ||
            (share == best && found &&
             (found->segments[0].size() == length || (found->view.offset == start && size != length))))
          continue;
        best = share;
        found = FoundWord{view, {{0, size, 0}}};
      }
    }
    return found;
  }

  bool never_changes(const FoundWord& word) const {
    const Segment& last = word.segments.back();
    if (!word.view.holds(word.segments[0].first, sample_.bits) ||
        !word.view.holds(last.end - 1, sample_.bits))
      return false;
    std::size_t varying = 0;
    for (std::size_t i = last.first; i < last.end; ++i)
      varying += word.view.read(sample_.varying.data(), i) != 0 ? 1 : 0;
    // Errors make a few symbols seem to.
    return !word.view.binary && frames_.size() >= 8 && 12 * varying <= last.size() &&
           word.view.read(sample_.varying.data(), last.end - 1) == 0;
  }

  bool is_constant(const View& view) const { return view.read(sample_.varying.data(), 0) == 0; }

  const SymbolBasis& basis_;
  const Sample& sample_;
  const SearchField& field_;
  std::vector<FramePointer> frames_;
  std::array<std::uint32_t, 4> points_{};  // Two roots, and two that are none.
};

}  // namespace

void find_other_words(Structure& structure, const Seed& seed, const std::vector<std::uint32_t>& roots,
                      const Sample& sample, const SearchField& field) {
  const Neighbours neighbours(structure, seed, roots, sample, field);
  const FoundWord known = structure.words[0];
  structure.words = known.view.depth > 1         ? neighbours.interleaved(known)
                    : known.segments.size() == 1 ? neighbours.in_a_row(known)
                                                 : std::vector{known};
}

}  // namespace alternant::detail

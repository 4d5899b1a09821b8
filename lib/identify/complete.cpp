// Frames agree at a point if their words have the same sum there. At a root all clean frames do, whatever the
// mask; at any other point, hardly two.
#include "lib/identify/complete.hpp"

#include <algorithm>

namespace alternant::detail {
namespace {

// How far a word may go on through symbols that the trial's frames happen to share.
constexpr std::size_t kLongestShared = 4096;

class Completion {
 public:
  Completion(const Seed& seed, const Sample& sample, const SearchField& field)
      : seed_(seed),
        view_(seed.view),
        sample_(sample),
        field_(field),
        segments_(seed.segments),
        frames_(frames_to_test(seed.trial, sample)) {}

  // The trial shows nothing about symbols that its frames share, so the word is first cut back to those that
  // differ. The other frames then say how far it goes.
  std::optional<Structure> run() {
    for (Segment& segment : segments_) {
      while (segment.size() > 0 && is_shared(segment.first)) ++segment.first;
      while (segment.size() > 0 && is_shared(segment.end - 1)) --segment.end;
      if (segment.size() == 0) return std::nullopt;
    }
    sums_ = sums_at(seed_.root);
    const std::size_t others = frames_.size() - seed_.trial.size();
    if (agreeing(sums_) < seed_.trial.size() + std::min<std::size_t>(others / 6, 2)) return std::nullopt;
    while (stretch_best_end()) continue;
    if (agreeing(sums_) < seed_.trial.size() + others / 8) return std::nullopt;

    std::size_t symbols = 0;
    for (const Segment& segment : segments_) symbols += segment.size();
    const std::vector<std::uint32_t> roots = all_roots(symbols);
    Structure structure{
        seed_.basis, longest_progression(roots, field_, symbols), {{view_, segments_}}, seed_.trial};
    if (structure.roots.length < 2) return std::nullopt;
    find_other_words(structure, seed_, roots, sample_, field_);
    return structure;
  }

 private:
  bool is_shared(std::size_t symbol) const {
    return std::ranges::all_of(seed_.trial, [&](FramePointer frame) {
      return view_.read(frame, symbol) == view_.read(frames_[0], symbol);
    });
  }

  // A frame's difference from the first: the position and the logarithm of each symbol that is not zero.
  using Terms = std::vector<std::pair<std::uint32_t, std::uint32_t>>;
  Terms terms_of(FramePointer frame) const {
    Terms terms;
    for (const Segment& segment : segments_) {
      for (std::size_t i = segment.first; i < segment.end; ++i) {
        const Element symbol = view_.read(frame, i) ^ view_.read(frames_[0], i);
        if (symbol != 0)
          terms.emplace_back((i + segment.shift) % field_.group_order,
                             field_.field.log(seed_.basis.element(symbol)));
      }
    }
    return terms;
  }

  Element sum_of(const Terms& terms, std::uint32_t point) const {
    Element sum = 0;
    for (const auto& [position, logarithm] : terms)
      sum ^= field_.field.exp(logarithm + field_.fold((field_.group_order - point) * position));
    return sum;
  }

  std::vector<Element> sums_at(std::uint32_t point) const {
    std::vector<Element> sums;
    for (const FramePointer frame : frames_) sums.push_back(sum_of(terms_of(frame), point));
    return sums;
  }

  static std::size_t agreeing(const std::vector<Element>& sums) { return std::ranges::count(sums, 0); }

  // Moves the one end outwards that makes the most frames agree, if any makes more.
  bool stretch_best_end() {
    const std::vector<Segment> before = segments_;
    const std::vector<Element> sums_before = sums_;
    for (std::size_t end = 0; end < 2 * before.size(); ++end) {
      const std::size_t which = end / 2;
      const bool backwards = end % 2 == 0;
      const std::size_t least = which > 0 ? before[which - 1].end : 0;
      const std::size_t most =
          which + 1 < before.size() ? before[which + 1].first : view_.symbols(sample_.bits);
      std::vector<Element> sums = sums_before;
      Segment longer = before[which];
      for (std::size_t step = 0;
           step < kLongestShared && (backwards ? longer.first > least : longer.end < most); ++step) {
        const std::size_t symbol = backwards ? --longer.first : longer.end++;
        if (!is_shared(symbol)) break;
        const Element factor = weight(field_, symbol + longer.shift, seed_.root);
        for (std::size_t f = 0; f < frames_.size(); ++f)
          sums[f] ^= field_.field.multiply(
              factor, seed_.basis.element(view_.read(frames_[f], symbol) ^ view_.read(frames_[0], symbol)));
        if (agreeing(sums) <= agreeing(sums_)) continue;
        sums_ = sums;
        segments_ = before;
        segments_[which] = longer;
      }
    }
    return sums_ != sums_before;
  }

  // The points at which nearly all frames agree that do at the seed's root. Conjugates are roots of a binary
  // code together, so one of each coset is tested.
  std::vector<std::uint32_t> all_roots(std::size_t symbols) const {
    std::vector<Terms> clean;
    for (std::size_t f = 1; f < frames_.size() && clean.size() < 24; ++f) {
      if (sums_[f] == 0) clean.push_back(terms_of(frames_[f]));
      if (!clean.empty() && clean.back().empty()) clean.pop_back();
    }
    std::vector<std::uint32_t> roots;
    for (std::size_t i = 0;
         !clean.empty() && i < (view_.binary ? field_.coset_leaders.size() : field_.group_order); ++i) {
      const std::uint32_t point = view_.binary ? field_.coset_leaders[i] : static_cast<std::uint32_t>(i);
      if (sum_of(clean[0], point) != 0) continue;
      const std::size_t zeros =
          std::ranges::count_if(clean, [&](const Terms& terms) { return sum_of(terms, point) == 0; });
      if (5 * zeros < 4 * clean.size()) continue;
      for (const std::uint32_t root : view_.binary ? field_.conjugates(point) : std::vector{point})
        roots.push_back(root);
    }
    // A word with as many roots as symbols is zero.
    return roots.size() < symbols ? roots : std::vector<std::uint32_t>{};
  }

  const Seed& seed_;
  const View& view_;
  const Sample& sample_;
  const SearchField& field_;
  std::vector<Segment> segments_;
  std::vector<FramePointer> frames_;
  std::vector<Element> sums_;  // Of each frame's difference from the first, at the seed's root.
};

}  // namespace

std::vector<FramePointer> frames_to_test(const Trial& trial, const Sample& sample) {
  std::vector<FramePointer> frames = trial;
  std::ranges::copy_if(sample.frames, std::back_inserter(frames),
                       [&](FramePointer frame) { return std::ranges::count(trial, frame) == 0; });
  return frames;
}

RootProgression longest_progression(const std::vector<std::uint32_t>& roots, const SearchField& field,
                                    std::size_t least_order) {
  std::vector<bool> is_root(field.group_order);
  for (const std::uint32_t root : roots) is_root[root] = true;
  const auto merit = [](const RootProgression& run) {
    return std::pair(run.length, run.first == 0 || run.first == run.step);
  };
  RootProgression best;
  for (const std::uint32_t first : roots) {
    for (const std::uint32_t second : roots) {
      RootProgression run{first, (second + field.group_order - first) % field.group_order, 1};
      if (run.step == 0 || is_root[(first + field.group_order - run.step) % field.group_order]) continue;
      for (std::uint32_t next = second; is_root[next]; next = (next + run.step) % field.group_order)
        ++run.length;
      if (merit(run) > merit(best) && field.order(run.step) >= least_order && field.quotient(first, run.step))
        best = run;
    }
  }
  return best;
}

std::optional<Structure> complete(const Seed& seed, const Sample& sample, const SearchField& field) {
  return Completion(seed, sample, field).run();
}

}  // namespace alternant::detail

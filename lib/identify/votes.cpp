#include "lib/identify/votes.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace alternant::detail {
namespace {

constexpr std::size_t kMostSeeds = 12;
// The chunks at a binary word's two ends may each have 7 bits that lie outside it.
constexpr std::uint32_t kSpareBits = 14;

// The fewest votes that fewer than `allowed` of so many words get by chance, where each expects `mean`. By
// Poisson's law, at most words·mean^v/v! of them get v.
std::size_t votes_needed(double words, double mean, double allowed) {
  std::size_t votes = 1;
  for (double expected = words * mean; expected > allowed; expected *= mean / static_cast<double>(votes))
    ++votes;
  return votes;
}

}  // namespace

void Votes::add_word(std::uint32_t from, std::uint32_t to, std::uint32_t root) {
  if (from + 3 > to || chunks_.span(from, to) > field_.group_order + (view_.binary ? kSpareBits : 0)) return;
  if (!view_.binary || chunks_.span(from, to) > view_.m) votes_.push_back({from, 0, to, 0, root});
}

void Votes::add_split_word(std::uint32_t split, std::uint32_t root, Element a, Element b) {
  const auto end = static_cast<std::uint32_t>(chunks_.size());
  // With a shift to choose, a tiny part could stand in for an error.
  if (std::min(chunks_.span(0, split), chunks_.span(split, end)) < (view_.binary ? view_.m : 2)) return;
  const std::uint32_t order = field_.order(root);
  if (a == 0 || b == 0 || 5 * order < field_.group_order) return;
  // λ = a/b is β^−shift.
  const auto least = field_.quotient(field_.field.log(field_.field.divide(b, a)), root);
  for (std::uint32_t shift = least.value_or(field_.group_order); shift < field_.group_order; shift += order) {
    if (shift != 0) votes_.push_back({split, split, end, shift, root});
  }
}

void Votes::count(const SymbolBasis& basis, std::size_t roots, double allowed) {
  const auto chunks = static_cast<double>(chunks_.size());
  // Two sums collide by chance once in 2^m for each difference.
  const double mean = static_cast<double>(roots) / std::pow(field_.group_order + 1, chunks_.differences());
  const double gaps = static_cast<double>(chunks_.splits().size()) * field_.group_order;
  const std::size_t for_word =
      votes_needed(chunks_.differences() == 1 ? 2 * chunks : chunks * chunks / 2, mean, allowed);
  const std::size_t for_gap = votes_needed(gaps, mean, allowed);

  std::ranges::sort(votes_, {}, &Vote::word);
  for (auto first = votes_.begin(), end = first; first != votes_.end(); first = end) {
    end = std::find_if(first, votes_.end(), [&](const Vote& vote) { return vote.word() != first->word(); });
    const auto votes = static_cast<std::size_t>(end - first);
    const bool is_whole_line = first->from == 0 && first->to == chunks_.size();
    if (votes < (first->split > 0 ? for_gap : is_whole_line ? std::min<std::size_t>(for_word, 4) : for_word))
      continue;
    const Vote& best =
        *std::ranges::max_element(first, end, {}, [&](const Vote& vote) { return field_.order(vote.root); });
    std::vector<Segment> segments{{chunks_[best.from].first, chunks_[best.to - 1].end, best.shift}};
    if (best.split > 0) segments.insert(segments.begin(), {chunks_[0].first, chunks_[best.split - 1].end, 0});
    // The roots of a word's repeated stretches have small orders.
    if (field_.order(best.root) + (view_.binary ? kSpareBits : 0) < segments[0].size() ||
        found_.size() > 1000)
      continue;
    found_.push_back({votes, {view_, basis, segments, best.root, trial_}});
  }
  votes_.clear();
}

std::vector<Seed> Votes::best_seeds() {
  std::ranges::stable_sort(found_, std::greater<>(), &std::pair<std::size_t, Seed>::first);
  std::vector<Seed> seeds;
  for (std::size_t i = 0; i < std::min(found_.size(), kMostSeeds); ++i)
    seeds.push_back(std::move(found_[i].second));
  return seeds;
}

}  // namespace alternant::detail

#include "lib/identify/chunks.hpp"

#include <algorithm>
#include <bit>

namespace alternant::detail {
namespace {

constexpr std::size_t kMostPowers = 1 << 21;
// In bits: how far into a page its first word may start, and how far past a sector its own parity may reach.
constexpr std::size_t kLongestHeader = 32 * 8;
constexpr std::size_t kInlineReach = 200 * 8;

}  // namespace

Chunks::Chunks(const Plan& plan, const Sample& sample, const Trial& trial, const SearchField& field)
    : plan_(plan),
      view_(plan.view),
      sample_(sample),
      trial_(trial),
      field_(field),
      differences_(trial.size() - 1) {
  plan.sector > 0 ? cut_page() : cut_line();
}

void Chunks::add_chunks(std::size_t first, std::size_t end, bool singly) {
  while (first < end) {
    Chunk chunk{first, singly ? first + 1 : std::min(end, first / 8 * 8 + 8), 0, {}};
    for (std::size_t i = first; i < chunk.end; ++i) {
      for (std::size_t d = 0; d < differences_; ++d)
        chunk.values[d] = static_cast<Element>(chunk.values[d] << 1 |
                                               (view_.read(trial_[0], i) ^ view_.read(trial_[d + 1], i)));
    }
    chunk.last = static_cast<std::uint32_t>((chunk.end - 1) % field_.group_order);
    if (chunk.values != decltype(chunk.values){}) chunks_.push_back(chunk);
    first = chunk.end;
  }
}

std::uint32_t Chunks::chunks_before(std::size_t symbol) const {
  return static_cast<std::uint32_t>(std::ranges::upper_bound(chunks_, symbol, {}, &Chunk::end) -
                                    chunks_.begin());
}

// A word may be most of the line, and have a gap within its parity's length of either end.
void Chunks::cut_line() {
  const auto differs = [&](std::size_t i) {
    return std::ranges::any_of(
        trial_, [&](FramePointer frame) { return view_.read(frame, i) != view_.read(trial_[0], i); });
  };
  std::size_t first = 0;
  std::size_t end = view_.symbols(sample_.bits);
  while (first < end && !differs(first)) ++first;
  while (first < end && !differs(end - 1)) --end;
  const bool is_one_word = end - first <= field_.group_order;
  end = std::min<std::size_t>(end, first + 2 * field_.group_order + 16);
  const std::size_t head = std::min(first + plan_.parity, end);
  const std::size_t tail = std::max(head, end - std::min(end, plan_.parity));
  add_chunks(first, head, true);
  const std::size_t before = chunks_.size();
  add_chunks(head, tail, !view_.binary);
  if (!view_.binary && view_.m > 8 && is_one_word) merge_middle(before);
  add_chunks(tail, end, true);
  for (std::uint32_t c = 1; differences_ > 1 && is_one_word && c < chunks_.size(); ++c) {
    if (chunks_[c - 1].end <= head || chunks_[c].first >= tail) splits_.push_back(c);
  }
}

// No word starts or ends in the middle of a long line. So one chunk stands for it, whose sums at all
// elements the kernels find at once.
void Chunks::merge_middle(std::size_t first) {
  const std::size_t count = chunks_.size() - first;
  const std::size_t row = field_.group_order + 1;
  if (count < kMaxLanes || count * row > kMostPowers) return;
  middle_.assign(chunks_.begin() + static_cast<std::ptrdiff_t>(first), chunks_.end());
  middle_at_ = first;
  chunks_.resize(first);
  chunks_.push_back({middle_.front().first, middle_.back().end, 0, {}});
  powers_.resize(count * row);
  for (std::size_t c = 0; c < count; ++c) {
    for (std::uint32_t root = 0; root < field_.group_order; ++root)
      powers_[c * row + root] = field_.field.exp(field_.fold((field_.group_order - root) * middle_[c].last));
  }
}

Aligned<Element> Chunks::middle_sums(const SymbolBasis& basis) const {
  const std::size_t row = field_.group_order + 1;
  Aligned<Element> sums(middle_.empty() ? 0 : differences_ * row);
  std::vector<const std::uint8_t*> inputs;
  std::vector<Element> factors;
  for (std::size_t c = 0; c < middle_.size(); ++c) {
    inputs.push_back(reinterpret_cast<const std::uint8_t*>(&powers_[c * row]));
    for (std::size_t d = 0; d < differences_; ++d) factors.push_back(basis.element(middle_[c].values[d]));
  }
  std::array<std::uint8_t*, kMostDifferences> outputs{};
  for (std::size_t d = 0; d < sums.size() / row; ++d)
    outputs[d] = reinterpret_cast<std::uint8_t*>(&sums[d * row]);
  // A few rows at a time, which the prefetcher can follow.
  for (std::size_t c = 0; c < inputs.size(); c += 8) {
    field_.vectors.combine({&inputs[c], std::min<std::size_t>(8, inputs.size() - c), outputs.data(),
                            outputs.data(), differences_, &factors[c * differences_], row * sizeof(Element)});
  }
  return sums;
}

// The parity follows the sector, perhaps after a marker within it, or lies in the spare area.
void Chunks::cut_page() {
  const std::size_t end = view_.symbols(sample_.bits);
  const std::size_t near = std::min(end, plan_.sector + kInlineReach);
  add_chunks(0, plan_.sector, false);
  add_chunks(plan_.sector, near, plan_.ends_mid_byte);
  add_chunks(std::max(near, std::bit_floor(end - 1)), end, false);
  inside_.first = chunks_before(std::min(plan_.sector / 2, kLongestHeader));
  inside_.second = std::max(inside_.first + 1, chunks_before(plan_.sector));
  if (differences_ == 1 || plan_.ends_mid_byte) return;
  sector_ends_.push_back(chunks_before(plan_.sector));
  const std::vector<std::uint8_t>& varying = sample_.varying;
  // A constant byte among varying ones, late in the sector, may be a bad-block marker that the word skips.
  for (std::size_t at = plan_.sector / 8 * 3 / 4;
       at + 4 < near / 8 && at < plan_.sector / 8 && sector_ends_.size() < 3; ++at) {
    if (varying[at] == 0 && varying[at - 1] != 0 && (varying[at + 1] | varying[at + 2]) != 0)
      sector_ends_.push_back(chunks_before(8 * at));
  }
}

}  // namespace alternant::detail

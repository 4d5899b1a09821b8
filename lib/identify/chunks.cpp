#include "lib/identify/chunks.hpp"

#include <algorithm>

namespace alternant::detail {
namespace {

constexpr std::size_t kMostPowers = 1 << 21;

}  // namespace

Chunks::Chunks(const Plan& plan, const Sample& sample, const Trial& trial, const SearchField& field)
    : plan_(plan),
      view_(plan.view),
      sample_(sample),
      trial_(trial),
      field_(field),
      differences_(trial.size() - 1) {
  cut_line();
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

}  // namespace alternant::detail

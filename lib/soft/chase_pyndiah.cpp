#include "lib/soft/chase_pyndiah.hpp"

#include <bit>
#include <limits>
#include <numeric>

namespace alternant::detail {
namespace {

// The numbers here and in refine() are fitted to simulations of binary and Reed-Solomon codes, with 16 to 256
// bits in a word and t up to 6. A tenth more or less changes little.
ChaseRule rule_for(const CodeTables& tables, std::size_t effort) {
  const std::size_t symbol_bits = std::countr_zero(tables.code.alphabet.q());
  const std::size_t bits = tables.code.n() * symbol_bits;
  const std::size_t t = tables.reach / 2;
  const std::size_t parity = has_even_words(tables.code) ? 1 : 0;
  // With one error to a pattern, 16 patterns leave most bits of a long word without a rival.
  const std::size_t doublings = std::max<std::size_t>(effort, 4) - (t == 1 && bits > 32 ? 3 : 4);
  // The longer and stronger a code is, the fewer of its codewords lie within its weakest bits.
  const std::size_t sparseness =
      (std::clamp<std::size_t>(t, 1, 3) - 1) * (std::max<std::size_t>(std::bit_width(bits - 1), 5) - 5);
  return {.tests = std::min(std::min(doublings, kMaxTests - 1) + parity, bits),
          .summed = std::min(3 * t + 1 + parity + (symbol_bits - 1) / 2, bits),
          .gain = static_cast<int>(58 + 8 * sparseness + 12 * (symbol_bits - 1)),
          .weight = 0};
}

std::int8_t saturated(int value) { return static_cast<std::int8_t>(std::clamp(value, -128, 127)); }

// Adds the bit to the list, or takes it off if it is there.
void toggle(std::vector<std::uint32_t>& bits, std::uint32_t bit) {
  if (std::erase(bits, bit) == 0) bits.push_back(bit);
}

}  // namespace

ChasePyndiah::ChasePyndiah(const CodeTables& tables, const TurboKernels& kernels, std::size_t effort)
    : code_(&tables.code),
      kernels_(&kernels),
      in_lanes_(power_sums_of(tables)),
      too_dear_(in_lanes_ ? kNoCodeword : std::numeric_limits<int>::max()),
      symbol_bits_(std::countr_zero(code_->alphabet.q())),
      is_even_(has_even_words(*code_)),
      rule_(rule_for(tables, effort)),
      pipeline_(tables, {}),
      word_(tables.form.word_bytes()),
      syndromes_(padded(code_->r)),
      costs_(code_->n() * symbol_bits_),
      weakest_(bits()),
      rivals_(bits()) {
  if (kernels.chase == nullptr) in_lanes_.reset();
  if (in_lanes_) scratch_.resize((divide_up(code_->field.size(), 8) + 1) * kMaxLanes << rule_.tests);
  for (std::vector<std::uint32_t>* list : {&flips_, &best_flips_})
    list->reserve(kMaxTests + pipeline_.radius() * symbol_bits_);
}

// Takes a word's costs and the syndromes of its signs, and returns whether those are a codeword.
bool ChasePyndiah::read(const std::int8_t* soft, std::size_t pitch) {
  const WordForm& form = pipeline_.tables().form;
  for (std::size_t j = 0, i = 0; j < code_->n(); ++j) {
    unsigned symbol = 0;
    for (std::size_t b = 0; b < symbol_bits_; ++b, ++i) {
      costs_[i] = std::min(std::abs(soft[i * pitch]), kMaxCost);
      symbol = symbol << 1 | (soft[i * pitch] < 0 ? 1 : 0);
    }
    if (const std::size_t at = j + form.padding_bits(); code_->is_binary()) {
      word_[at / 8] = static_cast<std::uint8_t>((word_[at / 8] & ~form.bit(at)) | symbol * form.bit(at));
    } else {
      code_->alphabet.write(word_.data(), j, static_cast<Element>(symbol));
    }
  }
  if (pipeline_.write_syndromes(form.contiguous(word_.data(), word_.size()), syndromes_.data())) return false;
  std::ranges::fill(syndromes_, 0);
  return true;
}

void ChasePyndiah::flip(std::uint32_t bit) {
  const std::size_t j = bit / symbol_bits_;
  const Element error =
      code_->alphabet.to_element(static_cast<Element>(1U << (symbol_bits_ - 1 - bit % symbol_bits_)));
  add_powers(code_->field, code_->field.multiply(error, code_->multipliers[j]), code_->support[j],
             {syndromes_.data(), code_->r});
}

// The syndromes are those of the pattern.
void ChasePyndiah::try_pattern(std::size_t pattern) {
  // The patterns of the other parity find the same codewords.
  if (is_even_ && syndromes_[0] != pipeline_.radius() % 2) return;
  const bool is_clean = !pipeline_.tables().syndromes.any(syndromes_.data());
  const Result errors = pipeline_.locate({.syndromes{syndromes_.data(), is_clean ? 0 : code_->r}});
  if (!errors.ok()) return;
  flips_.clear();
  for (; pattern != 0; pattern &= pattern - 1) flips_.push_back(weakest_[std::countr_zero(pattern)]);
  for (std::size_t e = 0; e < errors.positions.size(); ++e) {
    for (unsigned left = errors.values[e]; left != 0; left &= left - 1)
      toggle(flips_, static_cast<std::uint32_t>((errors.positions[e] + 1) * symbol_bits_ - 1 -
                                                std::countr_zero(left)));
  }
  int cost = 0;
  for (const std::uint32_t bit : flips_) cost += costs_[bit];
  if (cost < too_dear_) offer(cost);
}

// Where this codeword and the best differ, the dearer one is a rival to the other.
void ChasePyndiah::offer(int cost) {
  const auto differ = [&](const std::vector<std::uint32_t>& flipped,
                          const std::vector<std::uint32_t>& others) {
    for (const std::uint32_t bit : flipped) {
      if (std::ranges::count(others, bit) == 0)
        rivals_[bit] = cost < best_ ? best_ : std::min(rivals_[bit], cost);
    }
  };
  differ(flips_, best_flips_);
  differ(best_flips_, flips_);
  if (cost >= best_) return;
  best_ = cost;
  best_flips_.swap(flips_);
}

void ChasePyndiah::write(const SoftWords& words, std::size_t word, int guess) const {
  const int limit = std::min(guess + ChaseRule::kSlack, kMaxCost);
  for (std::size_t i = 0, at = word; i < bits(); ++i, at += words.pitch) {
    const bool flipped = std::ranges::count(best_flips_, i) != 0;
    const int own = flipped ? -costs_[i] : costs_[i];
    const int extrinsic = rivals_[i] == too_dear_ ? guess : std::min(rivals_[i] - best_ - own, limit);
    const int sign = ((words.beliefs[at] < 0) != flipped) != (extrinsic < 0) ? -1 : 1;
    words.decisions[at] = saturated(words.beliefs[at] + sign * std::abs(extrinsic));
    const int halves = std::abs(extrinsic) * rule_.weight >> (ChaseRule::kUnitBits - 1);
    words.beliefs[at] = saturated(words.channel[at] + sign * ((halves + 1) / 2));
  }
}

void ChasePyndiah::refine(const SoftWords& words, std::size_t pass) {
  // What the first passes find is the least sure. A code of one error needs a firmer hand to settle at all.
  rule_.weight = static_cast<int>(std::min<std::size_t>(28 + pass, pipeline_.radius() > 1 ? 32 : 48));
  if (in_lanes_) return kernels_->chase(*in_lanes_, rule_, words, scratch_.data());
  for (std::size_t word = 0; word < words.count; ++word) {
    read(words.beliefs + word, words.pitch);
    std::iota(weakest_.begin(), weakest_.end(), 0);
    std::ranges::partial_sort(
        weakest_, weakest_.begin() + static_cast<std::ptrdiff_t>(std::max(rule_.tests, rule_.summed)), {},
        [&](std::uint32_t bit) { return std::pair(costs_[bit], bit); });
    std::ranges::fill(rivals_, best_ = too_dear_);
    best_flips_.clear();
    // In Gray's order, each pattern is the last with one bit flipped.
    for (std::size_t step = 0; step < std::size_t{1} << rule_.tests; ++step) {
      if (step > 0) flip(weakest_[std::countr_zero(step)]);
      try_pattern(step ^ step / 2);
    }
    int weakest = 0;
    for (std::size_t i = 0; i < rule_.summed; ++i) weakest += costs_[weakest_[i]];
    write(words, word, best_ == too_dear_ ? 0 : rule_.guess(weakest, best_));
  }
}

bool ChasePyndiah::are_codewords(const SoftWords& words) {
  if (in_lanes_) return kernels_->are_codewords(*in_lanes_, words);
  for (std::size_t word = 0; word < words.count; ++word) {
    if (!read(words.decisions + word, words.pitch) || std::ranges::count(costs_, 0) != 0) return false;
  }
  return true;
}

}  // namespace alternant::detail

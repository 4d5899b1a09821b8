#include "lib/soft/random_trials.hpp"

#include <bit>
#include <cmath>
#include <functional>
#include <string>
#include <utility>

#include "lib/soft/erasure_probabilities.hpp"
#include "support/split_mix.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kTrialsAtNoEffort = 128;
// When so many trials have found the best, one would almost surely have found anything likelier.
constexpr std::size_t kEnoughRepeats = 64;
constexpr std::uint32_t kDrawRange = 1 << 16;
constexpr std::size_t kDrawsAtOnce = 4;

const CodeTables& suited_to_trials(const CodeTables& tables) {
  if (tables.reach > kMaxLaneChecks) {
    throw Error("the code is too large for trials, which gain nothing on it: it has r=" +
                std::to_string(tables.reach) + " checks, where the limit is " +
                std::to_string(kMaxLaneChecks) + "; use gmd");
  }
  return tables;
}

}  // namespace

RandomTrials::RandomTrials(Pipeline& pipeline, CandidateList& candidates, std::size_t effort)
    : SoftSearch(pipeline, candidates),
      code_(&pipeline.tables().code),
      reach_(pipeline.tables().reach),
      most_trials_(kTrialsAtNoEffort << effort),
      most_weakest_(std::min(code_->n(), 4 * reach_ + 64)),
      lanes_(suited_to_trials(pipeline.tables()), reach_ + kDrawsAtOnce),
      chernoff_(&candidates.chernoff()),
      erased_(lanes_.stride()),
      replaced_(most_weakest_ + 1),
      erased_positions_(reach_),
      wrong_(most_weakest_),
      syndromes_(lanes_.stride()),
      replacements_(most_weakest_ * lanes_.stride()),
      thresholds_(most_weakest_ + kDrawsAtOnce),
      best_errors_(code_->n()) {}

// Finds the weakest symbols and how likely each is to be wrong. Returns log₂ Z(s).
BySlope RandomTrials::estimate_errors(const SoftInput& input) {
  weakest_ = candidates_->weakest(most_weakest_);
  std::size_t count = std::min(weakest_.size(), most_weakest_);
  while (count > 0 && std::isinf(weakest_[count - 1].cost)) --count;
  chernoff_->start(input.edge_confidence(code_->n() - code_->k));

  PartitionFunction z;
  wrong_.resize(count);
  wrong_elsewhere_ = {};
  for (std::size_t i = 0; i < weakest_.size(); ++i) {
    if (std::isinf(weakest_[i].cost)) continue;
    BySlope wrong = input.error_weights(weakest_[i].symbol, *chernoff_);
    z.add(wrong);
    // The likeliest symbol has the weight 1.
    for (float& weight : wrong) weight /= 1 + weight;
    if (i < count) {
      wrong_[i] = wrong;
    } else {
      std::ranges::transform(wrong_elsewhere_, wrong, wrong_elsewhere_.begin(), std::plus{});
    }
  }
  weakest_ = weakest_.first(count);
  return z.log2();
}

// Syndromes are linear, so a second choice takes error·y_j·α_j^i off the i-th.
void RandomTrials::list_replacements() {
  const GaloisField& field = code_->field;
  for (std::size_t d = 0; d < weakest_.size(); ++d) {
    const std::size_t j = candidates_->position_of(weakest_[d].symbol);
    replacements_[d * lanes_.stride()] =
        field.multiply(code_->alphabet.to_element(weakest_[d].error), code_->multipliers[j]);
  }
  // Across the symbols, since each product waits for the one before it in its own list.
  for (std::size_t i = 1; i < code_->r; ++i) {
    for (std::size_t d = 0; d < weakest_.size(); ++d) {
      Element* term = &replacements_[d * lanes_.stride() + i];
      *term = field.multiply(term[-1], code_->support[candidates_->position_of(weakest_[d].symbol)]);
    }
  }
}

// A second choice has a distortion of 0 if it is right and 2 if not, where an erasure has 1. So it pays only
// where it dominates the symbol's other errors. `share` is its part of their probability, and the square of
// that is the share of erasures that it replaces; the square was found by measurement.
void RandomTrials::set_thresholds(std::size_t trials) {
  const ErasureProbabilities probability(wrong_, wrong_elsewhere_, reach_,
                                         static_cast<float>(std::bit_width(trials - 1)));
  thresholds_.clear();
  for (std::size_t d = 0; d < weakest_.size(); ++d) {
    const float wrong = probability.at_slope(wrong_[d]);
    const float alter = probability.of_erasing(wrong);
    if (alter == 0) continue;
    const float share =
        std::min(probability.at_slope(chernoff_->weights(weakest_[d].cost)) * (1 - wrong) / wrong, 1.0F);
    const auto altered = static_cast<std::uint32_t>(kDrawRange * alter);
    const auto replaced = static_cast<std::uint32_t>(kDrawRange * alter * share * share);
    thresholds_.push_back({.erase = altered - replaced,
                           .replace = kDrawRange - replaced,
                           .index = static_cast<std::uint16_t>(d),
                           .point = code_->support[candidates_->position_of(weakest_[d].symbol)]});
  }
  thresholds_.resize(round_up(thresholds_.size(), kDrawsAtOnce),
                     {.erase = 0, .replace = kDrawRange, .index = 0, .point = 0});
}

// Lists the erased symbols by `kLabel`, and the replaced ones in replaced_. It writes every symbol and
// advances past those that are drawn, since a branch on a random number would be mispredicted.
template <std::uint16_t RandomTrials::Thresholds::*kLabel>
RandomTrials::Trial RandomTrials::draw(std::size_t number, std::uint16_t* const erased) {
  SplitMix random(0, number);
  std::uint16_t* next_erased = erased;
  std::uint16_t* next_replaced = replaced_.data();
  const std::uint16_t* const full = erased + reach_;
  for (const Thresholds *symbol = thresholds_.data(), *end = symbol + thresholds_.size();
       symbol != end && next_erased < full;) {
    std::uint64_t draws = random.next();
    for (std::size_t i = 0; i < kDrawsAtOnce; ++i, ++symbol, draws >>= 16) {
      const auto drawn = static_cast<std::uint16_t>(draws);
      *next_erased = symbol->*kLabel;
      *next_replaced = symbol->index;
      next_erased += drawn < symbol->erase ? 1 : 0;
      next_replaced += drawn >= symbol->replace ? 1 : 0;
    }
  }
  std::size_t erasures = std::min<std::size_t>(next_erased - erased, reach_);
  // An error takes two checks. With an odd number left, the last erasure gains nothing over being kept.
  if (erasures > 0 && (reach_ - erasures) % 2 != 0) --erasures;
  return {{erased, erasures}, {replaced_.data(), next_replaced}};
}

void RandomTrials::fill_lane(std::size_t lane, std::size_t number) {
  const Trial trial = draw<&Thresholds::point>(number, lanes_.erased_points(lane));
  lanes_.set_erasures(lane, trial.erased.size());
  Element* syndromes = lanes_.syndromes(lane);
  const std::size_t stride = lanes_.stride();
  std::copy_n(syndromes_.data(), stride, syndromes);
  for (const std::uint16_t d : trial.replaced) {
    const Element* terms = &replacements_[d * stride];
    if (code_->field.p() == 2) {
      for (std::size_t i = 0; i < stride; ++i) syndromes[i] ^= terms[i];
    } else {
      for (std::size_t i = 0; i < code_->r; ++i) syndromes[i] = code_->field.subtract(syndromes[i], terms[i]);
    }
  }
}

// Whether the trial would decode to the best codeword so far. Counting is far cheaper than decoding.
bool RandomTrials::reaches_best(const Trial& trial) const {
  if (candidates_->best_cost() == CandidateList::kInfinite) return false;
  std::size_t errors = candidates_->best().positions.size();
  for (const std::uint16_t d : trial.erased) errors -= best_errors_[weakest_[d].symbol] != 0 ? 1 : 0;
  for (const std::uint16_t d : trial.replaced) {
    const Element error = best_errors_[weakest_[d].symbol];
    errors += error == 0 ? 1 : 0;
    errors -= error == weakest_[d].error ? 1 : 0;
  }
  return 2 * errors + trial.erased.size() <= reach_;
}

void RandomTrials::remember_best() {
  repeats_ = 0;
  if (candidates_->best_cost() == CandidateList::kInfinite) return;
  candidates_->rule_out_by_distance();
  const Result best = candidates_->best();
  std::ranges::fill(best_errors_, 0);
  for (std::size_t e = 0; e < best.positions.size(); ++e)
    best_errors_[candidates_->symbol_at(best.positions[e])] = best.values[e];
}

void RandomTrials::decode(const Trial& trial, std::size_t lane) {
  std::ranges::transform(trial.erased, erased_positions_.begin(), [this](std::uint16_t d) {
    return static_cast<std::uint32_t>(candidates_->position_of(weakest_[d].symbol));
  });
  const Result errors = pipeline_->locate({{lanes_.syndromes(lane), code_->r},
                                           {erased_positions_.data(), trial.erased.size()},
                                           candidates_->origin()});
  if (!errors.ok()) return;
  for (std::size_t e = 0; e < errors.positions.size(); ++e)
    candidates_->add_error(candidates_->symbol_at(errors.positions[e]), errors.values[e]);
  for (const std::uint16_t d : trial.replaced) candidates_->add_error(weakest_[d].symbol, weakest_[d].error);
  if (candidates_->offer_sum()) remember_best();
}

// Returns whether the search is over.
bool RandomTrials::run(std::size_t first, std::size_t end) {
  const auto is_over = [this] { return candidates_->is_settled() || repeats_ >= kEnoughRepeats; };
  for (; first < end; first += lanes_.lanes()) {
    for (std::size_t lane = 0; lane < lanes_.lanes(); ++lane) fill_lane(lane, first + lane);
    for (LaneMask passed = lanes_.sift(); passed != 0; passed &= passed - 1) {
      const std::size_t lane = std::countr_zero(passed);
      // Few trials pass, so drawing those again is cheaper than keeping them all.
      const Trial trial = draw<&Thresholds::index>(first + lane, erased_.data());
      if (reaches_best(trial)) {
        ++repeats_;
      } else {
        decode(trial, lane);
      }
      if (first >= kMaxLanes ? is_over() : candidates_->is_proven()) return true;
    }
  }
  return is_over();
}

void RandomTrials::search(const SoftInput& input, std::span<const Element> syndromes) {
  candidates_->set_bounds(estimate_errors(input));
  if (candidates_->is_proven()) return;

  remember_best();
  std::ranges::copy(syndromes, syndromes_.begin());
  list_replacements();
  for (std::size_t first = 0, end = kMaxLanes; first < most_trials_; end = std::min(4 * end, most_trials_)) {
    set_thresholds(end);
    if (run(std::exchange(first, end), end)) break;
  }
}

}  // namespace alternant::detail

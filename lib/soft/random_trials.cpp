#include "lib/soft/random_trials.hpp"

#include <bit>
#include <cmath>
#include <functional>
#include <string>
#include <tuple>
#include <utility>

#include "lib/soft/trial_odds.hpp"
#include "support/split_mix.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kTrialsAtNoEffort = 128;
// When so many trials have found the best, one would almost surely have found anything likelier.
constexpr std::size_t kEnoughSightings = 64;
constexpr std::uint32_t kDraws = 1 << 16;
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

RandomTrials::RandomTrials(Pipeline& pipeline, Shortlist& shortlist, std::size_t effort)
    : pipeline_(&pipeline),
      shortlist_(&shortlist),
      code_(&pipeline.tables().code),
      reach_(pipeline.tables().reach),
      most_trials_(kTrialsAtNoEffort << effort),
      most_doubtful_(std::min(code_->n(), 4 * reach_ + 64)),
      lanes_(suited_to_trials(pipeline.tables()), reach_ + kDrawsAtOnce),
      erased_(lanes_.stride()),
      replaced_(most_doubtful_ + 1),
      erased_positions_(reach_),
      doubtful_(code_->n()),
      wrong_(most_doubtful_),
      syndromes_(lanes_.stride()),
      replacements_(most_doubtful_ * lanes_.stride()),
      odds_(most_doubtful_ + kDrawsAtOnce),
      best_errors_(code_->n()) {}

// Finds the doubtful symbols and how likely each is to be wrong. Returns log₂ Z(s).
BySlope RandomTrials::weigh(const Evidence& evidence) {
  doubtful_.resize(evidence.symbols());
  evidence.list_second_choices(doubtful_.data());
  std::erase_if(doubtful_, [](const SecondChoice& second) { return std::isinf(second.cost); });
  const std::size_t count = std::min(doubtful_.size(), most_doubtful_);
  const auto end = doubtful_.begin() + static_cast<std::ptrdiff_t>(count);
  std::nth_element(doubtful_.begin(), end, doubtful_.end());
  std::sort(doubtful_.begin(), end);

  const std::size_t parity = std::min(code_->n() - code_->k, doubtful_.size());
  std::size_t edge = std::min(reach_ + 1, count);
  while (edge > 0 && edge < count && doubtful_[edge - 1].cost == 0) ++edge;
  const bool has_edge = edge > 0 && doubtful_[edge - 1].cost > 0;
  chance_.start(has_edge ? doubtful_[edge - 1].cost : evidence.mean_confidence(),
                static_cast<double>(parity) * std::log2(code_->alphabet.q()));

  Volume volume;
  wrong_.resize(count);
  wrong_elsewhere_ = {};
  for (std::size_t i = 0; i < doubtful_.size(); ++i) {
    BySlope wrong = evidence.weigh_errors(doubtful_[i].symbol, chance_);
    volume.add(wrong);
    for (float& weight : wrong) weight /= 1 + weight;
    if (i < count) {
      wrong_[i] = wrong;
    } else {
      std::ranges::transform(wrong_elsewhere_, wrong, wrong_elsewhere_.begin(), std::plus{});
    }
  }
  doubtful_.resize(count);
  return volume.bits();
}

void RandomTrials::list_replacements() {
  const GaloisField& field = code_->field;
  for (std::size_t d = 0; d < doubtful_.size(); ++d) {
    const std::size_t j = shortlist_->position_of(doubtful_[d].symbol);
    replacements_[d * lanes_.stride()] =
        field.multiply(code_->alphabet.to_element(doubtful_[d].error), code_->multipliers[j]);
  }
  // Across the symbols, since each product waits for the one before it in its own list.
  for (std::size_t i = 1; i < code_->r; ++i) {
    for (std::size_t d = 0; d < doubtful_.size(); ++d) {
      Element* term = &replacements_[d * lanes_.stride() + i];
      *term = field.multiply(term[-1], code_->support[shortlist_->position_of(doubtful_[d].symbol)]);
    }
  }
}

// A second choice that is right costs nothing where an erasure costs 1, and one that is wrong costs 2. So it
// stands in for the erasure as it comes to dominate the other errors. Measurement favours the square.
void RandomTrials::set_odds(std::size_t trials) {
  const TrialOdds odds(wrong_, wrong_elsewhere_, reach_, static_cast<float>(std::bit_width(trials - 1)));
  odds_.clear();
  for (std::size_t d = 0; d < doubtful_.size(); ++d) {
    const float wrong = odds.at_slope(wrong_[d]);
    const float alter = odds.of_erasing(wrong);
    if (alter == 0) continue;
    const float share =
        std::min(odds.at_slope(chance_.weights(doubtful_[d].cost)) * (1 - wrong) / wrong, 1.0F);
    const auto altered = static_cast<std::uint32_t>(kDraws * alter);
    const auto replaced = static_cast<std::uint32_t>(kDraws * alter * share * share);
    odds_.push_back({.erase = altered - replaced,
                     .replace = kDraws - replaced,
                     .doubtful = static_cast<std::uint16_t>(d),
                     .point = code_->support[shortlist_->position_of(doubtful_[d].symbol)]});
  }
  odds_.resize(round_up(odds_.size(), kDrawsAtOnce),
               {.erase = 0, .replace = kDraws, .doubtful = 0, .point = 0});
}

// Lists the erased symbols by `kName`, and the replaced ones in replaced_.
template <std::uint16_t RandomTrials::Odds::*kName>
RandomTrials::Trial RandomTrials::draw(std::size_t number, std::uint16_t* const erased) {
  SplitMix random(0, number);
  std::uint16_t* next_erased = erased;
  std::uint16_t* next_replaced = replaced_.data();
  const std::uint16_t* const full = erased + reach_;
  for (const Odds *odds = odds_.data(), *end = odds + odds_.size(); odds != end && next_erased < full;) {
    std::uint64_t draws = random.next();
    for (std::size_t i = 0; i < kDrawsAtOnce; ++i, ++odds, draws >>= 16) {
      const auto drawn = static_cast<std::uint16_t>(draws);
      *next_erased = odds->*kName;
      *next_replaced = odds->doubtful;
      next_erased += drawn < odds->erase ? 1 : 0;
      next_replaced += drawn >= odds->replace ? 1 : 0;
    }
  }
  std::size_t erasures = std::min<std::size_t>(next_erased - erased, reach_);
  // An odd check left over corrects nothing, so the strongest erasure is as well kept.
  if (erasures > 0 && (reach_ - erasures) % 2 != 0) --erasures;
  return {{erased, erasures}, {replaced_.data(), next_replaced}};
}

void RandomTrials::fill_lane(std::size_t lane, std::size_t number) {
  const Trial trial = draw<&Odds::point>(number, lanes_.erased_points(lane));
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

// Counting is far cheaper than decoding.
bool RandomTrials::reaches_best(const Trial& trial) const {
  if (shortlist_->best_cost() == Shortlist::kInfinite) return false;
  std::size_t errors = shortlist_->best().positions.size();
  for (const std::uint16_t d : trial.erased) errors -= best_errors_[doubtful_[d].symbol] != 0 ? 1 : 0;
  for (const std::uint16_t d : trial.replaced) {
    const Element error = best_errors_[doubtful_[d].symbol];
    errors += error == 0 ? 1 : 0;
    errors -= error == doubtful_[d].error ? 1 : 0;
  }
  return 2 * errors + trial.erased.size() <= reach_;
}

void RandomTrials::note_best() {
  const Result best = shortlist_->best();
  std::ranges::fill(best_errors_, 0);
  for (std::size_t e = 0; e < best.positions.size(); ++e)
    best_errors_[shortlist_->symbol_at(best.positions[e])] = best.values[e];
  sightings_ = 0;
}

void RandomTrials::decode(const Trial& trial, std::size_t lane) {
  std::ranges::transform(trial.erased, erased_positions_.begin(), [this](std::uint16_t d) {
    return static_cast<std::uint32_t>(shortlist_->position_of(doubtful_[d].symbol));
  });
  std::ignore = pipeline_->set_erasures({erased_positions_.data(), trial.erased.size()}, 0);
  std::copy_n(lanes_.syndromes(lane), code_->r, pipeline_->syndromes(0));
  const Result errors = pipeline_->locate_from_syndromes(shortlist_->origin(), true);
  if (!errors.ok()) return;
  for (std::size_t e = 0; e < errors.positions.size(); ++e)
    shortlist_->add_error(shortlist_->symbol_at(errors.positions[e]), errors.values[e]);
  for (const std::uint16_t d : trial.replaced) shortlist_->add_error(doubtful_[d].symbol, doubtful_[d].error);
  if (shortlist_->offer_sum()) note_best();
}

// Returns whether the search is over.
bool RandomTrials::run(std::size_t first, std::size_t end) {
  for (; first < end; first += lanes_.lanes()) {
    for (std::size_t lane = 0; lane < lanes_.lanes(); ++lane) fill_lane(lane, first + lane);
    for (LaneMask passed = lanes_.sift(); passed != 0; passed &= passed - 1) {
      const std::size_t lane = std::countr_zero(passed);
      const Trial trial = draw<&Odds::doubtful>(first + lane, erased_.data());
      if (reaches_best(trial)) {
        ++sightings_;
      } else {
        decode(trial, lane);
      }
      if (shortlist_->is_settled() || sightings_ == kEnoughSightings) return true;
    }
  }
  return false;
}

void RandomTrials::search(const Evidence& evidence) {
  shortlist_->set_odds(chance_, weigh(evidence));
  const Result algebraic = pipeline_->locate_from_syndromes(shortlist_->origin(), true);
  if (algebraic.ok()) shortlist_->offer(algebraic, shortlist_->cost_of(algebraic));
  if (shortlist_->is_settled()) return;

  note_best();
  std::copy_n(pipeline_->syndromes(0), code_->r, syndromes_.begin());
  list_replacements();
  for (std::size_t first = 0, end = kMaxLanes; first < most_trials_; end = std::min(4 * end, most_trials_)) {
    set_odds(end);
    if (run(std::exchange(first, end), end)) break;
  }
  std::ignore = pipeline_->set_erasures({}, 0);
}

}  // namespace alternant::detail

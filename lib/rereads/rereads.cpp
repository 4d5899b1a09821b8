#include "lib/rereads/rereads.hpp"

#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "lib/field/integers.hpp"
#include "lib/frames/evidence.hpp"
#include "lib/interface/access.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kRunBytes = std::size_t{64} << 10;
constexpr std::size_t kRandomRounds = 32;
// An answer with this much is wrong for one hopeless word in a million. A weaker code is held to what its
// own decoder accepts.
constexpr double kEnoughEvidence = 20;
constexpr std::size_t kBitsOfLongWord = 128;
constexpr std::array<std::uint8_t, 2> kEmptyBytes{0xff, 0};

std::uint64_t load_up_to_eight(const std::uint8_t* bytes, std::size_t count) {
  std::uint64_t eight = 0;
  count == 8 ? std::memcpy(&eight, bytes, 8) : std::memcpy(&eight, bytes, count);
  return eight;
}

}  // namespace

Rereads::Rereads(const Framing& framing, const DecoderOptions& options)
    : framing_(framing),
      decoder_(framing, options),
      map_(framing),
      bytes_(framing.frame_bytes()),
      words_(framing.words()),
      at_once_(round_up(divide_up(kRunBytes, bytes_), framing.block())),
      radius_(std::min(options.radius.value_or(framing.code().t()), framing.code().t())),
      symbol_bits_(std::countr_zero(framing.code().q())),
      evidence_(evidence_by_errors(framing.code(), framing.symbols(0))),
      first_(at_once_ * bytes_),
      voted_(first_.size()),
      doubted_(first_.size()),
      outcomes_(at_once_ * words_),
      trial_(framing.block() * bytes_),
      erased_(trial_.size()),
      tried_(framing.block() * words_),
      states_(tried_.size()) {
  if (!framing.is_layered() && framing.symbols(0) * symbol_bits_ >= kBitsOfLongWord)
    bits_.emplace(*Access::tables(framing));
  if (!framing.is_flash() || !framing.is_layered()) return;
  const std::vector<Alternative> alternatives = framing.alternatives();
  for (std::size_t i = 0; alternatives.size() > 1 && i < alternatives.size(); ++i)
    alternatives_.push_back(
        std::make_unique<Rereads>(Framing({&alternatives[i], 1}, framing.code().isa()), options));
}

// Each of 64 bits has a counter of the reads that contradict the first, with its digits in four integers. It
// starts so high that a majority makes it overflow. So a tie goes to the first read.
void Rereads::vote(const Run& run) {
  const std::size_t bytes = run.count * bytes_;
  std::copy_n(run.frames, bytes, first_.begin());
  std::copy_n(run.frames, bytes, doubted_.begin());
  const std::size_t start = 15 - (run.rereads.size() + 1) / 2;
  for (std::size_t at = 0; at < bytes; at += 8) {
    const std::size_t some = std::min<std::size_t>(8, bytes - at);
    const std::uint64_t first = load_up_to_eight(run.frames + at, some);
    std::uint64_t doubts = 0;
    for (const ConstBuffer& read : run.rereads)
      doubts |= first ^ load_up_to_eight(read.data + run.at + at, some);
    if (doubts == 0) continue;
    std::array<std::uint64_t, 4> digits{};
    for (std::size_t i = 0; i < digits.size(); ++i) digits[i] = 0 - std::uint64_t{start >> i & 1};
    std::uint64_t voted = first;
    for (const ConstBuffer& read : run.rereads) {
      std::uint64_t carry = first ^ load_up_to_eight(read.data + run.at + at, some);
      for (std::uint64_t& digit : digits) carry &= ~(digit ^= carry);
      voted ^= carry;
    }
    doubts ^= voted;
    std::memcpy(run.frames + at, &voted, some);
    std::memcpy(&doubted_[at], &doubts, some);
  }
  std::copy_n(run.frames, bytes, voted_.begin());
}

// `offset` is where the block starts in the run.
void Rereads::measure(const Run& block, std::size_t offset, const std::uint8_t* answer,
                      Distance Word::*distance) {
  for (Word& word : states_) word.*distance = {};
  const std::size_t reads = block.rereads.size() + 1;
  const std::uint8_t* voted = &voted_[offset];
  map_.for_each_difference(answer, voted, block.count, [&](const Difference& change) {
    const auto upholds = [&](std::uint8_t read) {
      return ((read ^ voted[change.at]) & change.bit) != 0 ? 1U : 0U;
    };
    std::size_t upheld = upholds(first_[offset + change.at]);
    for (const ConstBuffer& read : block.rereads) upheld += upholds(read.data[block.at + change.at]);
    Distance& sum = states_[change.word].*distance;
    sum.cost += reads - 2 * upheld;
    if (!change.is_new_symbol) return;
    const std::size_t frame = offset + change.word / words_ * bytes_;
    const std::size_t word = change.word % words_;
    if (framing_.symbol(&voted_[frame], word, change.index) ==
        framing_.symbol(&doubted_[frame], word, change.index))
      ++sum.agreed;
  });
}

// The rounds are the reads in turn, then erasures, and then draws. Only open words change.
void Rereads::prepare_trial(const Run& block, std::size_t offset, std::size_t round) {
  const std::size_t reads = block.rereads.size() + 1;
  const std::uint8_t* voted = &voted_[offset];
  std::copy_n(block.frames, block.count * bytes_, trial_.begin());
  map_.for_each_difference(trial_.data(), voted, block.count, [&](const Difference& change) {
    if (states_[change.word].is_open) trial_[change.at] ^= change.bit;
  });
  if (round == reads) std::ranges::fill(erased_, 0);
  map_.for_each_difference(&doubted_[offset], voted, block.count, [&](const Difference& doubt) {
    if (!states_[doubt.word].is_open) return;
    if (round == reads) {
      erased_[doubt.at] |= doubt.bit;
      return;
    }
    const std::size_t read = round < reads ? round : random_.next() % reads;
    const std::uint8_t value =
        read == 0 ? first_[offset + doubt.at] : block.rereads[read - 1].data[block.at + doubt.at];
    trial_[doubt.at] ^= (value ^ voted[doubt.at]) & doubt.bit;
  });
}

bool Rereads::is_convincing(const Word& word, std::size_t round, bool had_erasures) const {
  // Layers have checks of their own.
  if (framing_.is_layered()) return true;
  const std::size_t agreed = word.tried.agreed;
  if (agreed > radius_) return false;
  // At worst every value of the doubtful symbols was tried. Without erasures, each round saw only those near
  // it.
  double evidence = evidence_[agreed] - static_cast<double>(word.doubts * symbol_bits_);
  if (!had_erasures) {
    evidence =
        std::max(evidence, evidence_of(evidence_[agreed], word.doubts, symbol_bits_, radius_ - agreed) -
                               std::log2(static_cast<double>(round + 2)));
  }
  return evidence >= std::min(evidence_[radius_], kEnoughEvidence);
}

// `word` counts through the frames. In a short word, all ones or zeros are as likely as any other data.
bool Rereads::is_filled(std::uint8_t value, const std::uint8_t* frames, std::size_t word) const {
  const std::uint8_t* frame = frames + word / words_ * bytes_;
  if (bits_) return bits_->is_nearly(value, frame, word % words_);
  return framing_.is_layered() && 8 * bytes_ >= kBitsOfLongWord && is_all(value, frame, bytes_);
}

// Of the reads, where a word of the block has come out empty; otherwise 0.
std::size_t Rereads::count_denials(const Run& block, const std::uint8_t* first, std::size_t word) const {
  for (const std::uint8_t value : kEmptyBytes) {
    if (!is_filled(value, block.frames, word)) continue;
    std::size_t denials = is_filled(value, first, word) ? 0 : 1;
    for (const ConstBuffer& read : block.rereads)
      denials += is_filled(value, read.data + block.at, word) ? 0 : 1;
    return denials;
  }
  return 0;
}

bool Rereads::is_better(std::size_t number, const Outcome& best, std::size_t round, std::size_t reads) const {
  const Word& word = states_[number];
  const Outcome& tried = tried_[number];
  if (!ok(tried.status) || tried.status == Status::bad_block || tried.unchecked) return false;
  const bool is_empty = std::ranges::any_of(
      kEmptyBytes, [&](std::uint8_t value) { return is_filled(value, trial_.data(), number); });
  if (is_empty && (word.is_disputed || !is_mere_wear(word, reads))) return false;
  if (word.is_disputed)
    return framing_.is_layered() || (tried.changed <= radius_ && evidence_[tried.changed] >= kEnoughEvidence);
  return is_convincing(word, round, round == reads) && (!ok(best.status) || word.tried.cost < word.best.cost);
}

void Rereads::retry(const Run& block, std::size_t offset, std::span<Outcome> outcomes) {
  std::ranges::fill(states_, Word{});
  map_.for_each_difference(&doubted_[offset], &voted_[offset], block.count, [&](const Difference& doubt) {
    states_[doubt.word].doubts += doubt.is_new_symbol ? 1 : 0;
  });
  measure(block, offset, block.frames, &Word::best);
  const std::size_t reads = block.rereads.size() + 1;
  const bool is_weak = !framing_.is_layered() && evidence_[radius_] < kEnoughEvidence;
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    const std::size_t denials = ok(outcomes[i].status) ? count_denials(block, &first_[offset], i) : 0;
    states_[i].is_disputed = denials > 0;
    // It won a tie, against reads that are more than worn.
    if (2 * denials >= reads && !is_mere_wear(states_[i], reads)) outcomes[i] = {Status::uncorrectable};
  }
  random_ = SplitMix(0);
  for (std::size_t round = 0; round <= reads + kRandomRounds; ++round) {
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      const bool may_be_wrong =
          is_weak && round <= reads && states_[i].best.agreed >= std::max<std::size_t>(radius_, 1);
      states_[i].is_open = states_[i].doubts > 0 &&
                           (states_[i].is_disputed ? round < reads : !ok(outcomes[i].status) || may_be_wrong);
    }
    if (std::ranges::none_of(states_, &Word::is_open)) return;
    prepare_trial(block, offset, round);
    const std::size_t bytes = block.count * bytes_;
    std::ignore = decoder_.decode({trial_.data(), bytes}, std::span(tried_).first(outcomes.size()),
                                  {erased_.data(), round == reads ? bytes : 0});
    measure(block, offset, trial_.data(), &Word::tried);
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      Word& word = states_[i];
      word.takes_trial = word.is_open && is_better(i, outcomes[i], round, reads);
      if (!word.takes_trial) continue;
      outcomes[i] = tried_[i];
      // No other read's word may then win on votes.
      word.best = std::exchange(word.is_disputed, false) ? Distance{} : word.tried;
    }
    map_.for_each_difference(block.frames, trial_.data(), block.count, [&](const Difference& change) {
      if (states_[change.word].takes_trial) block.frames[change.at] ^= change.bit;
    });
  }
}

void Rereads::retry_by_alternative(const Run& block, std::size_t offset, std::span<Outcome> outcomes) {
  for (std::size_t number = 0; number < alternatives_.size(); ++number) {
    Rereads& alternative = *alternatives_[number];
    const auto is_wanted = [&](const Outcome& outcome) {
      const auto page = static_cast<std::size_t>(&outcome - outcomes.data());
      bool is_in_doubt = !ok(outcome.status);
      for (std::size_t word = 0; !is_in_doubt && word < alternative.words_; ++word)
        is_in_doubt = alternative.count_denials(block, &first_[offset], page * alternative.words_ + word) > 0;
      return is_in_doubt && outcome.alternative == number;
    };
    if (std::ranges::none_of(outcomes, is_wanted)) continue;
    std::copy_n(&first_[offset], block.count * bytes_, trial_.begin());
    std::ignore = alternative.decode_run({trial_.data(), block.rereads, block.at, block.count});
    for (std::size_t page = 0; page < block.count; ++page) {
      const auto words =
          std::span(alternative.outcomes_).subspan(page * alternative.words_, alternative.words_);
      const auto is_sound = [](const Outcome& word) {
        return ok(word.status) && word.status != Status::bad_block;
      };
      if (!is_wanted(outcomes[page])) continue;
      outcomes[page].status = Status::uncorrectable;
      if (!std::ranges::all_of(words, is_sound)) continue;
      std::copy_n(&trial_[page * bytes_], bytes_, block.frames + page * bytes_);
      const bool is_blank = std::ranges::count(words, Status::erased, &Outcome::status) == std::ssize(words);
      outcomes[page].status = is_blank ? Status::erased : Status::corrected;
    }
  }
}

Status Rereads::decode_run(const Run& run) {
  vote(run);
  const Summary summary =
      decoder_.decode({run.frames, run.count * bytes_}, std::span(outcomes_).first(run.count * words_));
  if (summary.failed == 0 && !summary.ok()) return summary.status;
  const auto needs_retry = [&](const Outcome& word) {
    return !ok(word.status) || (word.changed >= radius_ && word.changed > 0 &&
                                evidence_[radius_] < kEnoughEvidence && !framing_.is_layered());
  };
  for (std::size_t first = 0; first < run.count; first += framing_.block()) {
    const std::size_t offset = first * bytes_;
    const Run block{run.frames + offset, run.rereads, run.at + offset,
                    std::min(framing_.block(), run.count - first)};
    const auto outcomes = std::span(outcomes_).subspan(first * words_, block.count * words_);
    // A bad block stays as the vote has it, since the first read may lack the mark.
    if (outcomes[0].status == Status::bad_block) continue;
    if (!alternatives_.empty()) {
      retry_by_alternative(block, offset, outcomes);
      continue;
    }
    bool is_in_doubt = std::ranges::any_of(outcomes, needs_retry);
    for (std::size_t word = 0; !is_in_doubt && word < outcomes.size(); ++word)
      is_in_doubt = count_denials(block, &first_[offset], word) > 0;
    if (is_in_doubt) retry(block, offset, outcomes);
  }
  return Status::clean;
}

void Rereads::record(const Run& run, Tally& tally) {
  const std::size_t first = run.at / bytes_ * words_;
  const std::span outcomes = std::span(outcomes_).first(run.count * words_);
  for (Outcome& outcome : outcomes) outcome.changed = 0;
  map_.for_each_difference(first_.data(), run.frames, run.count, [&](const Difference& change) {
    Outcome& outcome = outcomes[change.word];
    if (!change.is_new_symbol || !ok(outcome.status)) return;
    const auto symbol = [&](const std::uint8_t* frames) {
      return framing_.symbol(frames + change.word / words_ * bytes_, change.word % words_, change.index);
    };
    if (tally.lists())
      tally.list_one(first + change.word, outcome.changed, change.index,
                     symbol_bits_ == 1 ? 1 : symbol(first_.data()) ^ symbol(run.frames));
    ++outcome.changed;
  });
  for (std::size_t word = 0; word < outcomes.size(); ++word) {
    Outcome& outcome = outcomes[word];
    if (outcome.status >= Status::clean)
      outcome.status = outcome.changed > 0 && !outcome.unchecked ? Status::corrected : Status::clean;
    tally.record(first + word, outcome);
  }
}

Summary Rereads::decode(Buffer frames, std::span<const ConstBuffer> rereads, Tally& tally) {
  if (rereads.size() > RereadDecoder::kMaxRereads) return {Status::bad_argument};
  const std::size_t count = frames.bytes / bytes_;
  if (frames.data == nullptr && frames.bytes != 0) return {Status::bad_argument};
  for (const ConstBuffer& read : rereads) {
    if (read.data == nullptr && read.bytes != 0) return {Status::bad_argument};
    if (read.bytes != frames.bytes) return {Status::bad_size};
  }
  if (frames.bytes % bytes_ != 0 || !tally.begin(count * words_)) return {Status::bad_size};
  for (std::size_t first = 0; first < count; first += at_once_) {
    const Run run{frames.data + first * bytes_, rereads, first * bytes_, std::min(at_once_, count - first)};
    if (const Status status = decode_run(run); !ok(status)) return {status};
    record(run, tally);
  }
  return tally.summary();
}

}  // namespace alternant::detail

#include "lib/decoding/shard_decoder.hpp"

#include <bit>

#include "lib/lanes/word_block.hpp"

namespace alternant::detail {

// The queue's sink. A word's index is its offset in every shard.
struct ShardDecoder::Sink {
  void operator()(const QueuedWord& word, Result& errors, const Element* /*syndromes*/) const {
    ShardDecoder& self = *decoder;
    self.failed_ |= !errors.ok();
    if (!errors.ok()) return;
    clear_lost(word.index);
    self.subtract(word.index, errors);
  }
  // The syndromes took the lost shards for zeros.
  void clear_lost(std::size_t at) const {
    for (std::size_t u = 0; u < decoder->lost_; ++u)
      decoder->tables_->code.alphabet.write(decoder->shard(decoder->distrusted_[u]) + at, 0, 0);
  }

  ShardDecoder* decoder;
};

ShardDecoder::ShardDecoder(Pipeline& pipeline, DamagedWords& queue, const DecoderOptions& options)
    : pipeline_(&pipeline),
      queue_(&queue),
      tables_(&pipeline.tables()),
      plan_(&tables_->plan),
      fewest_per_block_(plan_->fewest_words(plan_->lanes.syndromes, 0, kMaxLanes)) {
  const Description& code = tables_->code;
  if (!plan_->shape.has_shards()) return;
  if (options.joint) joint_.emplace(*tables_, options);
  map_ = tables_->shards.encoding();
  map_.outputs = 0;  // That route was chosen for want of a workspace.
  if (plan_->shards.punctured_from != kNever) punctured_.emplace(pipeline);
  if (const std::size_t bytes = map_.fft ? map_.fft->most_workspace_bytes() : 0; bytes != 0)
    workspace_.reset(new std::uint8_t[bytes + kMaxLanes]);
  differences_ = queue.spare();
  word_.resize(tables_->form.word_bytes());
  disputed_.reserve(plan_->shards.strip_bytes);
  distrusted_.reserve(code.n());
  is_distrusted_.resize(code.n());
  changed_.resize(code.n());
  positions_.reserve(code.n());
}

Status ShardDecoder::begin(Shards shards, std::size_t bytes, Erasures lost) {
  if (const Status status = tables_->shards.check(shards, tables_->code.n(), bytes); !ok(status))
    return status;
  const std::optional<Erasures> erased = pipeline_->erased_positions(lost, 0);
  if (!erased) return Status::bad_erasure;
  if (erased->size() > tables_->reach) return Status::uncorrectable;
  shards_ = shards;
  bytes_ = bytes;
  folded_ = 0;
  lost_ = erased->size();
  distrusted_.assign(erased->begin(), erased->end());
  std::ranges::fill(changed_, 0);
  for (const std::uint32_t j : distrusted_) changed_[j] = 1;
  knows_punctures_ = false;
  failed_ = false;
  beyond_radius_ = false;
  choose_unknowns();
  return tables_->shards.hold_symbols(shards, map_.interpolation.known(), bytes) ? Status::clean
                                                                                 : Status::bad_symbol;
}

void ShardDecoder::choose_unknowns() {
  // A store rebuilds the same shards call after call.
  if (!std::ranges::equal(distrusted_, map_.interpolation.unknown().first(chosen_))) map_.choose(distrusted_);
  chosen_ = distrusted_.size();
}

Result ShardDecoder::report(Status status) {
  positions_.clear();
  for (std::uint32_t j = 0; j < changed_.size(); ++j) {
    if (changed_[j] != 0) positions_.push_back(j);
  }
  return {ok(status) && !positions_.empty() ? Status::corrected : status,
          positions_,
          {},
          beyond_radius_,
          ok(status) && lost_ == tables_->code.r};
}

Result ShardDecoder::rebuild(Shards shards, std::size_t bytes, Erasures lost) {
  if (const Status status = begin(shards, bytes, lost); !ok(status)) return {status};
  map_.set_outputs(lost_, *plan_);
  tables_->shards.run(map_, {shards}, bytes, workspace());
  Result result = report(Status::clean);
  result.unchecked = true;
  return result;
}

Result ShardDecoder::decode(Shards shards, std::size_t bytes, Erasures lost) {
  if (const Status status = begin(shards, bytes, lost); !ok(status)) return {status};
  if (!tables_->shards.hold_symbols(shards, map_.interpolation.unknown().subspan(lost_), bytes))
    return {Status::bad_symbol};
  decode_strips();
  return report(failed_ ? Status::uncorrectable : Status::clean);
}

void ShardDecoder::decode_strips() {
  const bool may_skip = !joint_ && tables_->lanes && fewest_per_block_ <= tables_->lanes->kernels.lanes;
  const bool lanes_check =
      may_skip && lost_ == 0 && plan_->shards.lane_check < tables_->shards.encoding().cost;
  const Spread if_clean = lanes_check ? Spread::rare : Spread::in_shards;
  Spread spread = Spread::in_shards;
  std::size_t scattered_left = 0;
  // A short strip first, so that a shard that is wrong throughout is found before much work is wasted.
  for (std::size_t at = 0, size = 4 * kMaxLanes; at < bytes_;
       at += std::exchange(size, plan_->shards.strip_bytes)) {
    size = std::min(size, bytes_ - at);
    if (spread == Spread::in_shards) {
      decode_strip(at, size);
      spread = may_skip && plan_->are_many(disputed_.size(), size) ? Spread::scattered
               : distrusted_.empty()                               ? if_clean
                                                                   : Spread::in_shards;
      scattered_left = plan_->costs.scattered_strips;
    } else if (!plan_->are_many(repair_all(at, size), size) && lost_ == 0) {
      spread = if_clean;
    } else if (spread == Spread::rare || --scattered_left == 0) {
      spread = Spread::in_shards;
    }
  }
}

// Works out the strip's differences and lists the words in dispute.
void ShardDecoder::compare(std::size_t at, std::size_t bytes) {
  const Description& code = tables_->code;
  const std::size_t stride = padded(bytes);
  if (bytes != stride) std::fill_n(differences_, code.r * stride, 0);
  map_.set_outputs(code.r, *plan_);
  tables_->shards.run(map_, {shards_, at, differences_, stride}, bytes, workspace());
  disputed_.clear();
  std::uint8_t* checks = differences_ + distrusted_.size() * stride;
  const std::size_t check_bytes = (code.r - distrusted_.size()) * stride;
  if (tables_->units.kernels().is_zero(checks, check_bytes)) return;
  for (std::size_t row = stride; row < check_bytes; row += stride)
    std::transform(checks, checks + bytes, checks + row, checks, std::bit_or{});
  for (std::size_t i = 0; i < bytes; i += code.alphabet.symbol_bytes()) {
    if (code.alphabet.read(checks + i, 0) != 0) disputed_.push_back(static_cast<std::uint16_t>(i));
  }
}

// Adds shards to the suspects, in place of the earlier ones if together they would pass the radius.
void ShardDecoder::suspect(std::span<const std::uint32_t> wrong) {
  const auto add = [&] {
    std::fill(is_distrusted_.begin(), is_distrusted_.end(), false);
    for (const std::uint32_t j : distrusted_) is_distrusted_[j] = true;
    std::ranges::copy_if(wrong, std::back_inserter(distrusted_),
                         [&](std::uint32_t j) { return !is_distrusted_[j]; });
    return distrusted_.size() - lost_ <= std::min(pipeline_->radius(), (tables_->code.r - lost_) / 2);
  };
  if (!add()) {
    distrusted_.resize(lost_);
    add();
  }
  choose_unknowns();
}

// If some words in dispute fail singly, and one set of shards explains those, makes that set the suspects.
bool ShardDecoder::suspect_jointly(std::size_t at) {
  joint_->clear();
  for (std::size_t i = 0; i < disputed_.size() && !joint_->is_full(); ++i) {
    gather(at + disputed_[i]);
    const Damage word = damage();
    if (const Status alone = pipeline_->locate(word).status; !ok(alone))
      joint_->add(word.syndromes, alone, pipeline_->points(word.erased));
  }
  const std::span<const std::uint32_t> wrong = joint_->locate();
  if (wrong.empty() || std::ranges::find_first_of(wrong, lost()) != wrong.end()) return false;
  distrusted_.resize(lost_);
  distrusted_.insert(distrusted_.end(), wrong.begin(), wrong.end());
  choose_unknowns();
  return true;
}

// Both return whether the word showed any shard to suspect.
bool ShardDecoder::suspect_as_folded(std::size_t at) {
  const std::size_t size = std::min(ShardInterpolator::kMostFolded, bytes_ - at);
  folded_ = at + size;
  plan_->took(Task::shard_words, Route::folded);
  for (const auto which : {map_.interpolation.known(), map_.interpolation.unknown().subspan(lost_)})
    tables_->shards.fold(shards_, which, at, size, word_.data());
  return suspect_as_gathered();
}

bool ShardDecoder::suspect_as_gathered() {
  const Damage word = damage();
  if (word.syndromes.empty()) return false;
  const std::span<const std::uint32_t> wrong = pipeline_->guess_positions(word);
  if (wrong.size() <= word.erased.size()) return false;
  suspect(wrong);
  return true;
}

// Compares the strip again for as long as new suspects settle enough words to repay it.
void ShardDecoder::follow_suspects(std::size_t at, std::size_t bytes) {
  const bool is_large = plan_->syndromes.route == Route::fft || map_.route == Route::fft;
  if (!disputed_.empty() && is_large && at >= folded_ && suspect_as_folded(at)) compare(at, bytes);
  for (std::size_t guess = 0; guess < plan_->costs.most_guesses && plan_->are_many(disputed_.size(), bytes);
       ++guess) {
    const std::size_t before = disputed_.size();
    gather(at + disputed_[before / 2]);
    if (!suspect_as_gathered()) return;
    compare(at, bytes);
    if (disputed_.size() >= before || !plan_->are_many(before - disputed_.size(), bytes)) return;
  }
}

// How many suspects the word at this byte of the strip is taken to be wrong in.
std::size_t ShardDecoder::count_differences(std::size_t word, std::size_t bytes) const {
  std::size_t count = 0;
  for (std::size_t u = lost_; u < distrusted_.size(); ++u)
    count += tables_->code.alphabet.read(differences_ + u * padded(bytes) + word, 0) != 0 ? 1 : 0;
  return count;
}

// Whether the suspects are wrong all around a word: in both its neighbours, and in a run of words through it.
bool ShardDecoder::is_inside_burst(std::size_t word, std::size_t bytes) const {
  constexpr std::size_t kRun = 8;
  const std::size_t size = tables_->form.symbol_bytes();
  std::size_t first = word;
  std::size_t end = word + size;
  while (first > 0 && word - first < kRun * size && count_differences(first - size, bytes) != 0)
    first -= size;
  while (end < bytes && end - word < kRun * size && count_differences(end, bytes) != 0) end += size;
  return (first < word || word == 0) && (end > word + size || end == bytes) &&
         end - first >= std::min(kRun * size, bytes);
}

// The few checks that joint suspects leave are passed now and then by a word whose errors lie elsewhere. Such
// a word has two readings. Inside a burst the suspects' is the likelier by far; anywhere else nothing tells.
void ShardDecoder::leave_ambiguous(std::size_t at, std::size_t bytes) {
  const std::size_t size = tables_->form.symbol_bytes();
  const std::size_t disputed = disputed_.size();
  for (std::size_t word = 0; word < bytes; word += size) {
    if (2 * count_differences(word, bytes) + lost_ <= tables_->code.r || is_inside_burst(word, bytes) ||
        std::ranges::binary_search(std::span(disputed_).first(disputed), word))
      continue;
    gather(at + word);
    if (const Damage alone = damage();
        !joint_->is_near_codeword(alone.syndromes, pipeline_->points(alone.erased)))
      continue;
    disputed_.push_back(static_cast<std::uint16_t>(word));
    failed_ = true;
  }
  take_differences(at, bytes);
  disputed_.resize(disputed);
}

// Corrects the distrusted shards, but for the words in dispute.
void ShardDecoder::take_differences(std::size_t at, std::size_t bytes) {
  for (std::size_t u = 0; u < distrusted_.size(); ++u) {
    std::uint8_t* difference = &differences_[u * padded(bytes)];
    for (const std::size_t i : disputed_) std::fill_n(difference + i, tables_->form.symbol_bytes(), 0);
    const std::uint32_t j = distrusted_[u];
    if (changed_[j] == 0 && tables_->units.kernels().is_zero(difference, padded(bytes))) continue;
    changed_[j] = 1;
    // A lost shard may have held anything, which the kernels would not carry through.
    if (u < lost_ && !tables_->code.alphabet.holds(difference, bytes)) {
      std::transform(difference, difference + bytes, shard(j) + at, shard(j) + at, std::bit_xor{});
    } else {
      tables_->shards.add(difference, shard(j) + at, bytes);
    }
  }
}

void ShardDecoder::decode_strip(std::size_t at, std::size_t bytes) {
  compare(at, bytes);
  follow_suspects(at, bytes);
  if (joint_ && !disputed_.empty() && suspect_jointly(at)) {
    compare(at, bytes);
    leave_ambiguous(at, bytes);
    repair_singly(at);
    // Suspects past the radius are trusted no further than the strip that proved them wrong.
    beyond_radius_ = true;
    distrusted_.resize(lost_);
    return choose_unknowns();
  }
  if (is_punctured()) return repair_punctured(at, bytes);
  take_differences(at, bytes);
  if (tables_->lanes && fewest_per_block_ <= disputed_.size() * tables_->lanes->kernels.lanes /
                                                 tables_->form.symbols_in(bytes)) {
    repair_all(at, bytes);
  } else {
    repair_singly(at);
  }
}

// The word at byte `at` of every shard.
void ShardDecoder::gather(std::size_t at) {
  const Alphabet& alphabet = tables_->code.alphabet;
  for (std::size_t j = 0; j < shards_.size(); ++j)
    alphabet.write(word_.data(), j, alphabet.read(shard(j) + at, 0));
}

// The word that was gathered or folded, with zeros for the lost shards.
WordView ShardDecoder::without_lost() {
  const Description& code = tables_->code;
  for (std::size_t u = 0; u < lost_; ++u) code.alphabet.write(word_.data(), distrusted_[u], 0);
  return tables_->form.contiguous(word_.data(), word_.size());
}

// Of the same word. After heavy loss it is that in the punctured code, which has no erasures.
Damage ShardDecoder::damage() {
  if (!is_punctured()) return {pipeline_->syndromes(without_lost()), lost()};
  if (!std::exchange(knows_punctures_, true)) punctured_->puncture(lost(), map_.interpolation);
  return punctured_->damage(word_);
}

// Corrects the words in dispute outside the lost shards, which one more interpolation then fills in.
void ShardDecoder::repair_punctured(std::size_t at, std::size_t bytes) {
  for (const std::size_t i : disputed_) {
    gather(at + i);
    plan_->took(Task::shard_words, Route::punctured);
    subtract(at + i, punctured_->locate(damage()));
  }
  if (!disputed_.empty()) compare(at, bytes);
  failed_ |= !disputed_.empty();
  take_differences(at, bytes);
}

void ShardDecoder::subtract(std::size_t at, const Result& errors) {
  const WordForm& form = tables_->form;
  form.subtract([&](std::size_t i) { return shard(form.symbols_in(i)) + at; }, errors.positions,
                errors.values.data());
  for (const std::uint32_t j : errors.positions) changed_[j] = 1;
}

void ShardDecoder::repair_singly(std::size_t at) {
  if (disputed_.empty()) return;
  plan_->took(Task::shard_words, Route::plain);
  Sink sink{this};
  for (const std::size_t i : disputed_) {
    // Trusted shards disagree on it, so it is no codeword.
    gather(at + i);
    pipeline_->write_syndromes(without_lost(), queue_->next_syndromes());
    push(at + i, sink);
  }
  queue_->flush(sink);
}

// Decodes every word, a vector's worth at a time. Returns how many were damaged.
std::size_t ShardDecoder::repair_all(std::size_t at, std::size_t bytes) {
  const LaneKernels& kernels = tables_->lanes->kernels;
  const std::size_t size = tables_->form.symbol_bytes();
  const std::size_t row_bytes = kernels.lanes * size;
  Sink sink{this};
  std::size_t total = 0;
  plan_->took(Task::shard_words, Route::lanes);
  for (const std::size_t end = at + bytes; at < end; at += row_bytes) {
    const std::size_t width = std::min(row_bytes, end - at);
    const auto read = [&](std::size_t from, std::size_t count, std::uint8_t* rows) {
      read_shards(kernels, shards_.subspan(from / size, count / size), at, width, size, rows);
      for (std::size_t u = 0; u < lost_; ++u) {
        const std::size_t row = distrusted_[u] * size - from;
        if (row < count) std::fill_n(rows + row * kernels.lanes, row_bytes, 0);
      }
    };
    const LaneMask words = first_lanes(width / size);
    const LaneMask damaged = queue_->compute_block_syndromes(read, 0, words).damaged;
    total += std::popcount(damaged);
    for (LaneMask clean = lost_ == 0 ? 0 : words & ~damaged; clean != 0; clean &= clean - 1)
      sink.clear_lost(at + std::countr_zero(clean) * size);
    queue_->push_lanes(damaged, [&](std::size_t lane) { push(at + lane * size, sink); });
  }
  queue_->flush(sink);
  return total;
}

void ShardDecoder::push(std::size_t at, Sink& sink) {
  std::copy_n(distrusted_.begin(), lost_, queue_->next_erasures());
  queue_->push({.index = at, .start = nullptr, .origin = 0, .erasures = lost_}, sink);
}

}  // namespace alternant::detail

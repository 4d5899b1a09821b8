#include "lib/decoding/shard_decoder.hpp"

#include <bit>

namespace alternant::detail {
namespace {
constexpr std::size_t kShortestStrip = 4 * kMaxLanes;
}

ShardDecoder::ShardDecoder(Pipeline& pipeline, const DecoderOptions& options)
    : pipeline_(&pipeline), tables_(&pipeline.tables()) {
  const Description& code = tables_->code;
  if (!code.fills_field() || code.field.p() != 2) return;
  // Long enough to repay the working out of its coefficients, and short enough to stay in the cache.
  strip_bytes_ =
      std::clamp<std::size_t>(std::bit_floor((std::size_t{1} << 17) / code.r), kShortestStrip, 4096);
  if (options.joint) joint_.emplace(*tables_, options);
  plan_ = tables_->symbol_encoder->interpolation();
  differences_.resize(code.r * strip_bytes_);
  word_.resize(tables_->layout.word_bytes());
  disputed_.reserve(strip_bytes_);
  distrusted_.reserve(code.n());
  changed_.resize(code.n());
  positions_.reserve(code.n());
}

Status ShardDecoder::begin(Shards shards, std::size_t bytes, Erasures lost) {
  if (const Status status = tables_->shards.check(shards, tables_->code.n(), bytes); !ok(status))
    return status;
  if (const Status status = pipeline_->set_erasures(lost, 0); !ok(status)) return status;
  if (pipeline_->too_many_erasures()) return Status::uncorrectable;
  shards_ = shards;
  lost_ = pipeline_->erased().size();
  distrusted_.assign(pipeline_->erased().begin(), pipeline_->erased().end());
  std::ranges::fill(changed_, 0);
  for (const std::uint32_t j : distrusted_) changed_[j] = 1;
  failed_ = false;
  beyond_radius_ = false;
  plan();
  return tables_->shards.hold_symbols(shards, plan_.known(), bytes) ? Status::clean : Status::bad_symbol;
}

void ShardDecoder::plan() {
  // A store rebuilds the same shards call after call.
  if (!std::ranges::equal(distrusted_, plan_.unknown().first(planned_))) plan_.choose(distrusted_);
  planned_ = distrusted_.size();
}

Result ShardDecoder::report(Status status) {
  positions_.clear();
  for (std::uint32_t j = 0; j < changed_.size(); ++j) {
    if (changed_[j] != 0) positions_.push_back(j);
  }
  return {ok(status) && !positions_.empty() ? Status::corrected : status, positions_, {}, beyond_radius_};
}

Result ShardDecoder::rebuild(Shards shards, std::size_t bytes, Erasures lost) {
  if (const Status status = begin(shards, bytes, lost); !ok(status)) return {status};
  tables_->shards.fill(plan_, lost_, shards, bytes);
  return report(Status::clean);
}

Result ShardDecoder::decode(Shards shards, std::size_t bytes, Erasures lost) {
  if (const Status status = begin(shards, bytes, lost); !ok(status)) return {status};
  if (!tables_->shards.hold_symbols(shards, plan_.unknown().subspan(lost_), bytes))
    return {Status::bad_symbol};
  // A short strip first, so that a shard that is wrong throughout is found before much work is wasted.
  for (std::size_t at = 0, size = kShortestStrip; at < bytes; at += std::exchange(size, strip_bytes_)) {
    decode_strip(at, std::min(size, bytes - at));
  }
  return report(failed_ ? Status::uncorrectable : Status::clean);
}

// Works out the strip's differences and lists the words in dispute. Returns whether there are any.
bool ShardDecoder::compare(std::size_t at, std::size_t bytes) {
  const Description& code = tables_->code;
  const std::size_t stride = padded(bytes);
  if (bytes != stride) std::fill_n(differences_.begin(), code.r * stride, 0);
  tables_->shards.compare(plan_, shards_, at, bytes, differences_.data(), stride);
  disputed_.clear();
  std::uint8_t* checks = differences_.data() + distrusted_.size() * stride;
  const std::size_t check_bytes = (code.r - distrusted_.size()) * stride;
  if (tables_->units.kernels().is_zero(checks, check_bytes)) return false;
  for (std::size_t row = stride; row < check_bytes; row += stride)
    std::transform(checks, checks + bytes, checks + row, checks, std::bit_or{});
  for (std::size_t i = 0; i < bytes; i += code.alphabet.symbol_bytes()) {
    if (code.alphabet.read(checks + i, 0) != 0) disputed_.push_back(static_cast<std::uint32_t>(i));
  }
  return true;
}

// Adds shards to the suspects, in place of the earlier ones if together they would pass the radius.
void ShardDecoder::suspect(std::span<const std::uint32_t> wrong) {
  const auto add = [&] {
    for (const std::uint32_t j : wrong) {
      if (std::ranges::find(distrusted_, j) == distrusted_.end()) distrusted_.push_back(j);
    }
    return distrusted_.size() - lost_ <= std::min(pipeline_->radius(), (tables_->code.r - lost_) / 2);
  };
  if (!add()) {
    distrusted_.resize(lost_);
    add();
  }
  plan();
}

// If some words in dispute fail singly, and one set of shards explains those, makes that set the suspects.
bool ShardDecoder::suspect_jointly(std::size_t at) {
  joint_->clear();
  for (std::size_t i = 0; i < disputed_.size() && !joint_->is_full(); ++i) {
    if (!locate_word(at + disputed_[i]).ok())
      joint_->add(pipeline_->syndromes(0), true, pipeline_->erased_points());
  }
  const std::span<const std::uint32_t> wrong = joint_->locate();
  if (wrong.empty() || std::ranges::find_first_of(wrong, pipeline_->erased()) != wrong.end()) return false;
  distrusted_.resize(lost_);
  distrusted_.insert(distrusted_.end(), wrong.begin(), wrong.end());
  plan();
  return true;
}

void ShardDecoder::decode_strip(std::size_t at, std::size_t bytes) {
  const std::size_t size = tables_->layout.symbol_bytes();
  // Interpolating a strip again costs about as much as decoding one word in 64 singly.
  constexpr int kMostGuesses = 3;
  for (int guesses = 0; compare(at, bytes) && 64 * disputed_.size() > bytes && guesses < kMostGuesses;
       ++guesses) {
    const Result word = locate_word(at + disputed_[disputed_.size() / 2]);
    if (!word.ok()) break;
    suspect(word.positions);
  }
  const bool is_joint = joint_ && !disputed_.empty() && suspect_jointly(at);
  if (is_joint) compare(at, bytes);

  for (std::size_t u = 0; u < distrusted_.size(); ++u) {
    std::uint8_t* difference = &differences_[u * padded(bytes)];
    for (const std::uint32_t i : disputed_) std::fill_n(difference + i, size, 0);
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
  for (const std::uint32_t i : disputed_) repair_word(at + i);

  // Suspects past the radius are trusted no further than the strip that proved them wrong.
  if (!is_joint) return;
  beyond_radius_ = true;
  distrusted_.resize(lost_);
  plan();
}

// Gathers the word at byte `at` of every shard, with zeros for the lost ones, and locates its errors.
Result ShardDecoder::locate_word(std::size_t at) {
  const Alphabet& alphabet = tables_->code.alphabet;
  for (std::size_t j = 0; j < shards_.size(); ++j)
    alphabet.write(word_.data(), j, alphabet.read(shard(j) + at, 0));
  for (const std::uint32_t j : pipeline_->erased()) alphabet.write(word_.data(), j, 0);
  if (!tables_->syndromes.compute(tables_->layout.contiguous(word_.data(), word_.size()),
                                  pipeline_->syndromes(0)))
    return {};
  return pipeline_->locate_from_syndromes(0, true);
}

void ShardDecoder::repair_word(std::size_t at) {
  const Result errors = locate_word(at);
  failed_ |= !errors.ok();
  if (!errors.ok()) return;
  const Alphabet& alphabet = tables_->code.alphabet;
  for (const std::uint32_t j : pipeline_->erased()) alphabet.write(shard(j) + at, 0, 0);
  const std::size_t size = alphabet.symbol_bytes();
  tables_->layout.subtract([&](std::size_t i) { return shard(i / size) + at; }, errors.positions,
                           errors.values.data());
  for (const std::uint32_t j : errors.positions) changed_[j] = 1;
}

}  // namespace alternant::detail

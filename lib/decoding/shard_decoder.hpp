// Decoding across shards, where damage tends to hit the same shards in word after word. A word is one symbol
// from each shard, and a strip is the same few thousand bytes of them all.
//
// So the shards that the pipeline last found wrong are taken as suspects, and whole strips are interpolated
// from k of the others. Wherever the remaining shards agree, that is a codeword within the radius and hence
// the pipeline's own answer. Only the words where they disagree are decoded each on its own.
//
// In a large code one word costs as much as a strip. So many words are first folded into one, which is wrong
// wherever any of them is, and that names all the suspects at once.
//
// Where the damage is scattered there is nothing to suspect, and where the code is large the FFT checks a
// word faster than interpolation does. Such strips go straight to the lanes, as a batch would.
#pragma once

#include "lib/decoding/damaged_words.hpp"
#include "lib/decoding/joint_locator.hpp"
#include "lib/decoding/punctured_code.hpp"

namespace alternant::detail {

class ShardDecoder {
 public:
  // What it borrows from the queue.
  static std::size_t spare_bytes(const Plan& plan) { return plan.shape.r * plan.shards.strip_bytes; }
  // The pipeline and the queue must outlive this.
  ShardDecoder(Pipeline& pipeline, DamagedWords& queue, const DecoderOptions& options);

  Result rebuild(Shards shards, std::size_t bytes, Erasures lost);
  Result decode(Shards shards, std::size_t bytes, Erasures lost);

 private:
  struct Sink;
  // What the last strips looked like, which decides how the next one is taken.
  //
  //                ┌── nothing to suspect ──→   rare    ── many damaged words ──┐
  //     in_shards ─┤                             ↑ few damaged words            ├─→ in_shards
  //                └── many words in dispute → scattered ── some strips later ──┘
  enum class Spread {
    in_shards,  // The trusted shards are compared.
    rare,       // The lanes check every word, where their FFT is faster than that.
    scattered,  // The lanes decode every word.
  };

  Status begin(Shards shards, std::size_t bytes, Erasures lost);
  void choose_unknowns();
  void decode_strips();
  void decode_strip(std::size_t at, std::size_t bytes);
  void compare(std::size_t at, std::size_t bytes);
  void follow_suspects(std::size_t at, std::size_t bytes);
  bool suspect_as_folded(std::size_t at);
  bool suspect_as_gathered();
  void suspect(std::span<const std::uint32_t> wrong);
  bool suspect_jointly(std::size_t at);
  bool is_inside_burst(std::size_t word, std::size_t bytes) const;
  std::size_t count_differences(std::size_t word, std::size_t bytes) const;
  void leave_ambiguous(std::size_t at, std::size_t bytes);
  void take_differences(std::size_t at, std::size_t bytes);
  void gather(std::size_t at);
  WordView without_lost();
  bool is_punctured() const { return lost_ >= plan_->shards.punctured_from; }
  Damage damage();
  void repair_punctured(std::size_t at, std::size_t bytes);
  void repair_singly(std::size_t at);
  void subtract(std::size_t at, const Result& errors);
  std::size_t repair_all(std::size_t at, std::size_t bytes);
  void push(std::size_t at, Sink& sink);
  Result report(Status status);
  std::uint8_t* workspace() const {
    return workspace_.get() + -reinterpret_cast<std::uintptr_t>(workspace_.get()) % kMaxLanes;
  }
  std::span<const std::uint32_t> lost() const { return {distrusted_.data(), lost_}; }
  std::uint8_t* shard(std::size_t j) const { return static_cast<std::uint8_t*>(shards_[j]); }

  Pipeline* pipeline_;
  DamagedWords* queue_;
  const CodeTables* tables_;
  const Plan* plan_;
  std::size_t fewest_per_block_;  // Of words in dispute, for lanes to pay.
  std::optional<JointLocator> joint_;
  ShardMap map_;
  std::optional<PuncturedCode> punctured_;
  // For the transform. It is never cleared, so the system gives it only the pages that shards come to need.
  std::unique_ptr<std::uint8_t[]> workspace_;
  std::size_t chosen_ = 0;  // How many of the map's unknowns were asked for.
  std::uint8_t* differences_ = nullptr;
  std::vector<std::uint8_t> word_;
  std::vector<std::uint16_t> disputed_;  // The strip's words that the trusted shards disagree on.

  // Of the call in progress.
  Shards shards_;
  std::size_t bytes_ = 0;
  std::size_t folded_ = 0;  // Up to this byte.
  std::size_t lost_ = 0;
  std::vector<std::uint32_t> distrusted_;  // The lost shards, then the suspects.
  std::vector<bool> is_distrusted_;
  std::vector<std::uint8_t> changed_;
  std::vector<std::uint32_t> positions_;
  bool knows_punctures_ = false;
  bool failed_ = false;
  bool beyond_radius_ = false;
};

}  // namespace alternant::detail

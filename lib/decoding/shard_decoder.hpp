// Decoding across shards, where damage tends to hit the same shards in word after word.
//
// So the shards that the pipeline last found wrong are taken as suspects, and whole strips are interpolated
// from k of the others. Wherever the remaining shards agree, that is a codeword within the radius and hence
// the pipeline's own answer. Only the words where they disagree go through the pipeline one by one.
#pragma once

#include "lib/decoding/joint_locator.hpp"

namespace alternant::detail {

class ShardDecoder {
 public:
  // The pipeline must outlive this.
  ShardDecoder(Pipeline& pipeline, const DecoderOptions& options);

  Result rebuild(Shards shards, std::size_t bytes, Erasures lost);
  Result decode(Shards shards, std::size_t bytes, Erasures lost);

 private:
  Status begin(Shards shards, std::size_t bytes, Erasures lost);
  void plan();
  void decode_strip(std::size_t at, std::size_t bytes);
  bool compare(std::size_t at, std::size_t bytes);
  void suspect(std::span<const std::uint32_t> wrong);
  bool suspect_jointly(std::size_t at);
  Result locate_word(std::size_t at);
  void repair_word(std::size_t at);
  Result report(Status status);
  std::uint8_t* shard(std::size_t j) const { return static_cast<std::uint8_t*>(shards_[j]); }

  Pipeline* pipeline_;
  const CodeTables* tables_;
  std::size_t strip_bytes_ = 0;
  std::optional<JointLocator> joint_;
  Interpolation plan_;
  std::size_t planned_ = 0;  // How many of its unknowns were asked for.
  Aligned<std::uint8_t> differences_;
  std::vector<std::uint8_t> word_;
  std::vector<std::uint32_t> disputed_;  // The strip's words that the trusted shards disagree on.

  // Of the call in progress.
  Shards shards_;
  std::size_t lost_ = 0;
  std::vector<std::uint32_t> distrusted_;  // The lost shards, then the suspects.
  std::vector<std::uint8_t> changed_;
  std::vector<std::uint32_t> positions_;
  bool failed_ = false;
  bool beyond_radius_ = false;
};

}  // namespace alternant::detail

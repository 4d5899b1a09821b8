// What each thread of decode does to its batches.
#pragma once

#include "stream/reader.hpp"
#include "stream/runner.hpp"
#include "stream/totals.hpp"

namespace alternant::tool {

/// What decoding writes.
enum class DecodeOutput { messages, frames, json, nothing };

Option solver_option();
/// The value of solver_option().
Solver chosen_solver(const Arguments& arguments);

class BatchDecoder : public BatchProcessor {
 public:
  /// `soft` goes with a source of LLRs.
  BatchDecoder(const Source& source, const DecoderOptions& options, const std::optional<SoftOptions>& soft,
               DecodeOutput wanted, Totals& totals);

  std::string_view process(Batch& batch) override;
  void written() override { totals_.merge(batch_totals_); }

 private:
  FrameDecoder make_decoder(const StreamForm& form) const;
  FrameDecoder& decoder_for(const StreamForm& form);
  void decode(const Batch& batch, const Frames& frames);
  void compare_symbols(const Frames& frames);
  void append_json(const StreamForm& form, const std::uint8_t* frame, const std::uint8_t* erased,
                   std::size_t index);
  void count(const Batch& batch, const Frames& frames);
  void write(const Frames& frames, FrameDecoder& decoder);

  const Source& source_;
  FrameReader reader_;
  DecoderOptions options_;
  std::optional<SoftOptions> soft_;
  DecodeOutput wanted_;
  FrameDecoder decoder_;
  std::optional<FrameDecoder> short_decoder_;
  std::size_t short_units_ = 0;
  std::vector<std::uint8_t> received_;
  std::vector<std::uint32_t> changed_;
  std::vector<Outcome> outcomes_;
  std::vector<SoftScore> scores_;  ///< Empty unless they are printed.
  std::string text_;
  std::string_view output_;  ///< The text, or the batch's own bytes.
  Totals batch_totals_;
  Totals& totals_;
};

}  // namespace alternant::tool

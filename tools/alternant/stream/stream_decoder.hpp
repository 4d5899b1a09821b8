// What each thread of decode does to its batches.
#pragma once

#include "flash/chip_report.hpp"
#include "stream/frame_list.hpp"
#include "stream/reader.hpp"
#include "stream/runner.hpp"
#include "stream/totals.hpp"

#include <alternant/error_watch.hpp>

namespace alternant::tool {

/// What decoding writes.
enum class DecodeOutput { messages, frames, json, nothing };

/// What the threads share. They change it only in the stream's order.
struct DecodeJob {
  DecoderOptions options;
  std::optional<SoftOptions> soft;  ///< It goes with a source of LLRs.
  DecodeOutput wanted;
  std::optional<ErrorWatch> watch;
  Totals totals{};
  FrameList list{};
  std::optional<ChipReport> chip{};  ///< For erase blocks.
};

class StreamDecoder : public BatchProcessor {
 public:
  StreamDecoder(const Source& source, DecodeJob& job);

  std::string_view process(Batch& batch) override;
  void written() override;

 private:
  /// What the library made of some frames, kept until it is the batch's turn.
  struct Answers {
    Framing framing;
    std::vector<Outcome> outcomes{};
    std::vector<std::uint32_t> positions{};
    std::vector<Element> values{};
    std::vector<std::uint8_t> unknown{};  ///< Flags at each ?, or each LLR of zero.
    std::vector<bool> is_blank{};         ///< For each page of a chip.
  };

  FrameDecoder make_decoder(const StreamForm& form) const;
  FrameDecoder& decoder_for(const StreamForm& form);
  Answers& next_answers(const Frames& frames);
  void decode(const Batch& batch, const Frames& frames);
  Summary decode_rereads(const Batch& batch, const Frames& frames, Answers& answers);
  Outcome list_changes(const Frames& frames, const Answers& answers, std::size_t index);
  void report_words(const Batch& batch, const Frames& frames, const Answers& answers);
  void write(const Frames& frames, FrameDecoder& decoder);
  void write_varied_messages(const Frames& frames, FrameDecoder& decoder);

  const Source& source_;
  FrameReader reader_;
  DecodeJob& job_;
  bool messages_vary_;
  FrameDecoder decoder_;
  std::optional<RereadDecoder> reread_decoder_;
  std::optional<FrameDecoder> short_decoder_;
  std::size_t short_units_ = 0;
  std::vector<Answers> answers_;
  std::size_t answered_ = 0;  ///< How many of those are the batch's.
  std::vector<Element> symbols_;
  std::vector<std::uint32_t> changed_;
  std::vector<SoftScore> scores_;                                  ///< Empty unless they are printed.
  std::vector<std::pair<std::uint64_t, FrameList::Kind>> listed_;  ///< Of the batch.
  std::vector<std::size_t> sizes_;                                 ///< Of messages.
  std::string text_;
  std::string_view output_;  ///< The text, or the batch's own bytes.
  Totals totals_;            ///< Of the batch.
};

}  // namespace alternant::tool

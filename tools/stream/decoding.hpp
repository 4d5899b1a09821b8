// The stage that decodes: whole batches in place where the layout allows, and otherwise frame by frame.
#pragma once

#include "stream/pipeline.hpp"
#include "stream/tally.hpp"

#include <alternant/decoder.hpp>

namespace alternant::tool {

/// What decoding writes.
enum class Product { messages, json, nothing };

Option solver_option();
/// The value of solver_option().
Solver chosen_solver(const Arguments& arguments);

class Decoding : public Stage {
 public:
  Decoding(const Source& source, const DecoderOptions& options, Product product, Tally& total);

  std::string_view process(Batch& batch) override;
  void written() override { total_.merge(tally_); }

 private:
  std::string_view decode_in_bulk(Batch& batch);
  void count_failures(Batch& batch);
  void decode_frame(const Batch& batch, std::size_t index);
  Status decode_word(const WordView& received);
  void append_json(Status status, const WordView& received);
  /// `word` counts from the start of the batch.
  void count(const Batch& batch, std::size_t word, Outcome outcome);

  const Source& source_;
  const Layout& layout_;
  Decoder decoder_;
  Product product_;
  WordBuffer word_;
  Frame frame_;
  Frame messages_;
  std::vector<std::uint32_t> changed_;
  std::vector<Outcome> outcomes_;
  std::string output_;
  Tally tally_;
  Tally& total_;
};

}  // namespace alternant::tool

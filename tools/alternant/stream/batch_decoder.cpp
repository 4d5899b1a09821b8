// Decodes batches, and writes what became of them.
#include "stream/batch_decoder.hpp"

#include "common/json.hpp"
#include "common/require.hpp"
#include "stream/text.hpp"

#include <algorithm>

namespace alternant::tool {

Option solver_option() {
  return {.name = "--solver",
          .help = "The algorithm that locates the errors; all give the same answers",
          .choices = {"bm", "lee", "euclid"},
          .default_value = "bm"};
}

Solver chosen_solver(const Arguments& arguments) {
  const std::string& name = arguments.text("--solver");
  if (name == "bm") return Solver::bm;
  return name == "lee" ? Solver::lee : Solver::euclid;
}

BatchDecoder::BatchDecoder(const Source& source, const DecoderOptions& options,
                           const std::optional<SoftOptions>& soft, DecodeOutput wanted, Totals& totals)
    : source_(source),
      reader_(source),
      options_(options),
      soft_(soft),
      wanted_(wanted),
      decoder_(make_decoder(source.form())),
      totals_(totals) {}

FrameDecoder BatchDecoder::make_decoder(const StreamForm& form) const {
  return soft_ ? FrameDecoder(form.framing, options_, *soft_) : FrameDecoder(form.framing, options_);
}

FrameDecoder& BatchDecoder::decoder_for(const StreamForm& form) {
  if (&form == &source_.form()) return decoder_;
  if (!short_decoder_ || short_units_ != form.units(Content::words)) short_decoder_ = make_decoder(form);
  short_units_ = form.units(Content::words);
  return *short_decoder_;
}

std::string_view BatchDecoder::process(Batch& batch) {
  batch_totals_ = {.undecoded_bytes = batch.partial_frame.size()};
  text_.clear();
  output_ = wanted_ == DecodeOutput::frames && !soft_ ? as_text(batch.partial_frame) : "";
  reader_.read(batch, [&](const Frames& frames) { decode(batch, frames); });
  return text_.empty() ? output_ : text_;
}

void BatchDecoder::decode(const Batch& batch, const Frames& frames) {
  FrameDecoder& decoder = decoder_for(frames.form);
  const bool by_symbol = wanted_ == DecodeOutput::json || !frames.erased.empty();
  if (soft_) {
    batch_totals_.negative_llr |= std::ranges::any_of(frames.llrs, [](float llr) { return llr < 0; });
    if (by_symbol) slice(frames.form, frames.llrs, frames.bytes);
  }
  if (by_symbol) received_.assign(frames.bytes.begin(), frames.bytes.end());

  outcomes_.resize(frames.count * frames.form.words());
  const bool has_margins = soft_ && (soft_->method == SoftMethod::osd ||
                                     soft_->method == SoftMethod::trials || soft_->min_margin > 0);
  if (has_margins && wanted_ == DecodeOutput::json) scores_.resize(outcomes_.size());
  const Summary summary = soft_ ? decoder.decode_soft(frames.llrs, frames.bytes, outcomes_, scores_)
                                : decoder.decode(frames.bytes, outcomes_, frames.erased);
  if (summary.failed > 0 && std::ranges::count(outcomes_, Status::bad_symbol, &Outcome::status) > 0) {
    reader_.check_units(batch, frames);
    require(Status::bad_symbol);
  }
  require(summary.status);
  if (by_symbol) compare_symbols(frames);
  if (by_symbol || summary.failed > 0) {
    count(batch, frames);
  } else {
    batch_totals_.count(summary);
  }
  if (wanted_ == DecodeOutput::messages || wanted_ == DecodeOutput::frames) write(frames, decoder);
}

// A ? differs from every symbol, so it counts even where the 0 that stood in for it was right.
void BatchDecoder::compare_symbols(const Frames& frames) {
  const Framing& framing = frames.form.framing;
  for (std::size_t index = 0; index < outcomes_.size(); ++index) {
    const std::size_t word = index % framing.words();
    const std::size_t start = index / framing.words() * framing.frame_bytes();
    const std::uint8_t* frame = &frames.bytes[start];
    std::uint8_t* erased = frames.erased.empty() ? nullptr : &frames.erased[start];
    Outcome& outcome = outcomes_[index];
    const bool may_differ = outcome.status != Status::clean || erased != nullptr || soft_;
    changed_.clear();
    for (std::uint32_t i = 0;
         outcome.status != Status::uncorrectable && may_differ && i < framing.symbols(word); ++i) {
      const bool was_erased = erased != nullptr && framing.symbol(erased, word, i) != 0;
      if (was_erased) framing.set_symbol(erased, word, i, 0);
      if (was_erased || framing.symbol(&received_[start], word, i) != framing.symbol(frame, word, i))
        changed_.push_back(i);
    }
    if (outcome.status == Status::clean && !changed_.empty()) outcome.status = Status::corrected;
    outcome.changed = static_cast<std::uint32_t>(changed_.size());
    if (wanted_ == DecodeOutput::json) append_json(frames.form, frame, erased, index);
  }
}

void BatchDecoder::append_json(const StreamForm& form, const std::uint8_t* frame, const std::uint8_t* erased,
                               std::size_t index) {
  const Framing& framing = form.framing;
  const std::size_t word = index % framing.words();
  const Outcome outcome = outcomes_[index];
  const bool masked = !framing.mask().empty() && outcome.status != Status::erased;
  Json json(text_);
  json.begin_object().key("status").value(to_string(outcome.status)).key("codeword").begin_array();
  for (std::size_t i = 0; i < framing.symbols(word); ++i) {
    if (erased != nullptr && framing.symbol(erased, word, i) != 0) {
      json.literal("null");
    } else {
      json.value(framing.symbol(frame, word, i) ^
                 (masked ? framing.symbol(framing.mask().data(), word, i) : 0));
    }
  }
  json.end_array().key("positions").array(changed_);
  if (outcome.beyond_radius) json.key("beyond_radius").literal("true");
  if (!scores_.empty() && ok(outcome.status))
    json.key("cost").value(scores_[index].cost).key("margin").value(scores_[index].margin);
  json.end_object();
  text_ += '\n';
}

void BatchDecoder::count(const Batch& batch, const Frames& frames) {
  const std::size_t words = frames.form.words();
  for (std::size_t index = 0; index < outcomes_.size(); ++index) {
    batch_totals_.count(outcomes_[index]);
    if (outcomes_[index].status != Status::uncorrectable || batch_totals_.failures.size() == Totals::kListed)
      continue;
    const std::size_t bytes = frames.form.bytes(Content::words);
    const std::string_view frame = as_text(frames.bytes.subspan(index / words * bytes, bytes));
    batch_totals_.failed_as_ones |=
        bytes >= 256 && std::ranges::count(frame, '\xff') > std::ssize(frame) * 49 / 50;
    batch_totals_.failed_as_text |= frames.form.format == Format::raw && !batch.bytes.empty() &&
                                    as_text(batch.bytes).find_first_of(" \n") < 8 * bytes &&
                                    frame.find_first_not_of("0123456789abcdefABCDEFx, \r\n") == frame.npos;
    batch_totals_.failures.push_back(
        fmt::format("word {} ({}at {})", (batch.first_frame + frames.first) * words + index + 1,
                    words > 1 ? "in the frame " : "", source_.place(batch, frames.first + index / words)));
  }
}

void BatchDecoder::write(const Frames& frames, FrameDecoder& decoder) {
  const Content content = wanted_ == DecodeOutput::frames ? Content::words : Content::messages;
  // The messages close up in place, where the cache has them already.
  const std::span<std::uint8_t> bytes = frames.bytes.first(frames.count * frames.form.bytes(content));
  const std::span<std::uint8_t> erased = frames.erased.first(std::min(frames.erased.size(), bytes.size()));
  if (content == Content::messages) {
    require(decoder.extract_messages(frames.bytes, bytes));
    require(decoder.extract_erasures(frames.erased, erased));
  }
  if (frames.form.format == Format::raw && !soft_) {
    output_ = as_text(bytes);
  } else {
    append_frames(frames.form, content, bytes, erased, text_);
  }
}

}  // namespace alternant::tool

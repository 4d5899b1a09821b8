// Decodes batches, and writes what became of them.
#include "stream/stream_decoder.hpp"

#include "common/require.hpp"
#include "stream/text.hpp"
#include "stream/word_line.hpp"

#include <algorithm>

namespace alternant::tool {

StreamDecoder::StreamDecoder(const Source& source, DecodeJob& job)
    : source_(source),
      reader_(source),
      job_(job),
      messages_vary_(source.form().framing.alternatives().size() > 1 || source.form().framing.block() > 1),
      decoder_(make_decoder(source.form())) {
  if (source.has_rereads()) reread_decoder_.emplace(source.form().framing, job.options);
}

FrameDecoder StreamDecoder::make_decoder(const StreamForm& form) const {
  return job_.soft ? FrameDecoder(form.framing, job_.options, *job_.soft)
                   : FrameDecoder(form.framing, job_.options);
}

FrameDecoder& StreamDecoder::decoder_for(const StreamForm& form) {
  if (&form == &source_.form()) return decoder_;
  if (!short_decoder_ || short_units_ != form.units(Content::words)) short_decoder_ = make_decoder(form);
  short_units_ = form.units(Content::words);
  return *short_decoder_;
}

std::string_view StreamDecoder::process(Batch& batch) {
  totals_ = {.undecoded_bytes = batch.partial_frame.size()};
  answered_ = 0;
  listed_.clear();
  text_.clear();
  output_ = job_.wanted == DecodeOutput::frames && !job_.soft ? as_text(batch.partial_frame) : "";
  reader_.read(batch, [&](const Frames& frames) { decode(batch, frames); });
  return text_.empty() ? output_ : text_;
}

void StreamDecoder::written() {
  job_.totals.merge(totals_);
  for (const auto& [frame, kind] : listed_) job_.list.add(frame, kind);
  for (Answers& answers : std::span(answers_).first(answered_)) {
    if (job_.chip) job_.chip->add(answers.outcomes, answers.is_blank);
    if (job_.watch)
      job_.watch->add(answers.framing, answers.outcomes, {answers.positions, answers.values},
                      answers.unknown);
  }
}

StreamDecoder::Answers& StreamDecoder::next_answers(const Frames& frames) {
  const Framing& framing = frames.form.framing;
  if (answered_ == answers_.size()) answers_.push_back({framing});
  Answers& answers = answers_[answered_++];
  answers.framing = framing;
  answers.outcomes.resize(frames.count * framing.words());
  const bool lists_all = job_.wanted == DecodeOutput::json || !frames.erased.empty();
  const Code& code = framing.code();
  const std::size_t most = framing.is_layered()           ? framing.symbols(0)
                           : job_.soft || reread_decoder_ ? code.n()
                                                          : code.r();
  const std::size_t each = lists_all ? most : job_.watch ? code.t() : 0;
  answers.positions.resize(each * answers.outcomes.size());
  answers.values.resize(answers.positions.size());
  answers.unknown.assign(frames.erased.begin(), frames.erased.end());
  if (job_.soft) mark_unknown(frames.form, frames.llrs, answers.unknown);
  return answers;
}

void StreamDecoder::decode(const Batch& batch, const Frames& frames) {
  FrameDecoder& decoder = decoder_for(frames.form);
  Answers& answers = next_answers(frames);
  const std::optional<SoftOptions>& soft = job_.soft;
  const bool is_json = job_.wanted == DecodeOutput::json;
  totals_.negative_llr |= std::ranges::any_of(frames.llrs, [](float llr) { return llr < 0; });
  const bool has_margins =
      soft && (soft->method == SoftMethod::osd || soft->method == SoftMethod::trials || soft->min_margin > 0);
  if (has_margins && is_json) scores_.resize(answers.outcomes.size());

  const Corrections corrections{answers.positions, answers.values};
  const Summary summary =
      soft ? decoder.decode_soft(frames.llrs, frames.bytes, answers.outcomes, scores_, corrections)
      : reread_decoder_ ? decode_rereads(batch, frames, answers)
                        : decoder.decode(frames.bytes, answers.outcomes, frames.erased, corrections);
  if (summary.failed > 0 && std::ranges::count(answers.outcomes, Status::bad_symbol, &Outcome::status) > 0) {
    reader_.check_units(batch, frames);
    require(Status::bad_symbol);
  }
  require(summary.status);
  totals_.zeros += summary.zeros;
  if (job_.chip) job_.chip->find_blank_pages(frames.bytes, answers.is_blank);
  if (is_json || !frames.erased.empty() ||
      summary.failed + summary.erased + summary.bad + summary.unchecked > 0) {
    report_words(batch, frames, answers);
  } else {
    totals_.count(summary);
  }
  if (job_.wanted == DecodeOutput::messages || job_.wanted == DecodeOutput::frames) write(frames, decoder);
}

Summary StreamDecoder::decode_rereads(const Batch& batch, const Frames& frames, Answers& answers) {
  const std::vector<ConstBuffer> rereads(batch.rereads.begin(), batch.rereads.end());
  std::optional<RereadDecoder> shortened;
  RereadDecoder& decoder = &frames.form == &source_.form() && reread_decoder_
                               ? *reread_decoder_
                               : shortened.emplace(frames.form.framing, job_.options);
  return decoder.decode(frames.bytes, rereads, answers.outcomes, {answers.positions, answers.values});
}

// A ? differs from every symbol, so it counts even where the 0 that stood in for it was right. The flags of
// those that were filled in are cleared.
Outcome StreamDecoder::list_changes(const Frames& frames, const Answers& answers, std::size_t index) {
  const Framing& framing = frames.form.framing;
  const std::size_t word = index % framing.words();
  Outcome outcome = answers.outcomes[index];
  const auto listed =
      std::span(answers.positions).subspan(index * (answers.positions.size() / answers.outcomes.size()));
  changed_.assign(listed.begin(), listed.begin() + outcome.changed);
  const bool was_decoded = ok(outcome.status) && outcome.status != Status::bad_block;
  for (std::uint32_t i = 0; was_decoded && !frames.erased.empty() && i < framing.symbols(word); ++i) {
    std::uint8_t* erased = &frames.erased[index / framing.words() * framing.frame_bytes()];
    if (framing.symbol(erased, word, i) == 0) continue;
    framing.set_symbol(erased, word, i, 0);
    changed_.push_back(i);
  }
  std::ranges::sort(changed_);
  changed_.erase(std::unique(changed_.begin(), changed_.end()), changed_.end());
  if (outcome.status == Status::clean && !changed_.empty()) outcome.status = Status::corrected;
  outcome.changed = static_cast<std::uint32_t>(changed_.size());
  return outcome;
}

void StreamDecoder::report_words(const Batch& batch, const Frames& frames, const Answers& answers) {
  const Framing& framing = frames.form.framing;
  const std::size_t words = framing.words();
  const std::vector<std::uint8_t>& marker = framing.layout().marker;
  const bool is_json = job_.wanted == DecodeOutput::json;
  for (std::size_t index = 0; index < answers.outcomes.size(); ++index) {
    const Outcome outcome =
        is_json || !frames.erased.empty() ? list_changes(frames, answers, index) : answers.outcomes[index];
    totals_.count(outcome);
    const std::uint64_t number = batch.first_frame + frames.first + index / words;
    if (!ok(outcome.status) && (listed_.empty() || listed_.back().first != number))
      listed_.emplace_back(number, FrameList::Kind::failed);
    if (outcome.unchecked &&
        !std::equal(marker.begin(), marker.end(), &frames.bytes[index * framing.frame_bytes()]))
      listed_.emplace_back(number, FrameList::Kind::unmarked);
    if (!is_json && (ok(outcome.status) || totals_.failures.size() == Totals::kListed)) continue;

    const std::size_t start = index / words * framing.frame_bytes();
    if (is_json) {
      WordLine{framing,
               &frames.bytes[start],
               frames.erased.empty() ? nullptr : &frames.erased[start],
               index % words,
               outcome,
               changed_,
               scores_.empty() ? nullptr : &scores_[index]}
          .append_to(text_, symbols_);
    }
    if (ok(outcome.status) || totals_.failures.size() == Totals::kListed) continue;
    totals_.list_failure(
        fmt::format("{} {} ({}at {}) is uncorrectable{}", outcome_noun(framing),
                    (batch.first_frame + frames.first) * words + index + 1, words > 1 ? "in the frame " : "",
                    source_.place(batch, frames.first + index / words),
                    outcome.wrong_marker ? ": the marker is wrong" : ""),
        as_text(frames.bytes.subspan(start, framing.frame_bytes())), as_text(batch.bytes));
  }
}

void StreamDecoder::write(const Frames& frames, FrameDecoder& decoder) {
  const Content content = job_.wanted == DecodeOutput::frames ? Content::words : Content::messages;
  if (content == Content::messages && messages_vary_) return write_varied_messages(frames, decoder);
  // The messages close up in place, where the cache has them already.
  const std::span<std::uint8_t> bytes = frames.bytes.first(frames.count * frames.form.bytes(content));
  const std::span<std::uint8_t> erased = frames.erased.first(std::min(frames.erased.size(), bytes.size()));
  if (content == Content::messages) {
    require(decoder.extract_messages(frames.bytes, bytes));
    require(decoder.extract_erasures(frames.erased, erased));
  }
  if (frames.form.format == Format::raw && !job_.soft) {
    output_ = as_text(bytes);
  } else {
    append_frames(frames.form, content, bytes, erased, text_);
  }
}

// A frame that failed has the first alternative's flags, which are its own unless it seems to be another.
void StreamDecoder::write_varied_messages(const Frames& frames, FrameDecoder& decoder) {
  const std::size_t usual = frames.form.bytes(Content::messages);
  sizes_.resize(frames.count);
  require(decoder.extract_messages(frames.bytes, frames.bytes, sizes_, answers_[answered_ - 1].outcomes));
  const std::span<std::uint8_t> erased =
      frames.erased.first(frames.erased.empty() ? 0 : frames.count * usual);
  require(decoder.extract_erasures(frames.erased, erased));
  const bool is_in_place = frames.form.format == Format::raw && !job_.soft;
  std::size_t at = 0;
  for (std::size_t i = 0; i < sizes_.size(); at += sizes_[i++]) {
    const std::span<std::uint8_t> message = frames.bytes.subspan(at, sizes_[i]);
    if (is_in_place || message.empty()) continue;
    if (sizes_[i] == usual) {
      append_frames(frames.form, Content::messages, message,
                    erased.empty() ? erased : erased.subspan(i * usual, usual), text_);
    } else {
      append_bytes(frames.form.format, message, {}, text_);
    }
  }
  if (is_in_place) output_ = as_text(frames.bytes.first(at));
}

}  // namespace alternant::tool

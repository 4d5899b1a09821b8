#include "bits/receiving.hpp"

#include "bits/bit_input.hpp"
#include "common/json.hpp"
#include "common/progress.hpp"
#include "common/require.hpp"
#include "stream/erasure_file.hpp"
#include "stream/side_output.hpp"
#include "stream/text.hpp"

#include <algorithm>

namespace alternant::tool {
namespace {

void append_json(const ReceivedFrame& frame, std::string& text) {
  Json json(text);
  json.begin_object().key("status").value(to_string(frame.status)).key("offset").value(frame.offset);
  json.key("bits").value(frame.bits).key("inverted").value(frame.inverted);
  json.key("marker_errors").value(frame.marker_errors).key("changed").value(frame.changed);
  json.key("alternative")
      .value(frame.alternative)
      .key("number")
      .value(frame.number)
      .key("words")
      .begin_array();
  for (const Outcome& word : frame.words) ok(word.status) ? json.value(word.changed) : json.literal("null");
  json.end_array();
  for (const auto& [key, bytes] : {std::pair("message", frame.message), std::pair("lost", frame.lost)}) {
    std::string digits;
    for (const std::uint8_t byte : bytes) append_unit(Format::hex, 256, byte, digits);
    if (key == std::string_view("message") || !bytes.empty()) json.key(key).value(digits);
  }
  json.end_object();
  text += '\n';
}

class FrameWriter {
 public:
  FrameWriter(const Arguments& arguments, const BitForm& form, const Input& file, const BitInput& input,
              DecodeOutput wanted, Output& output)
      : form_(form),
        input_(input),
        wanted_(wanted),
        keeps_failed_(!arguments.has("--search") || arguments.has("--keep-failed")),
        output_(output),
        list_(open_side_output(arguments, "--list", file)),
        marks_(open_side_output(arguments, "--marks", file)) {}

  void write(const ReceivedFrame& frame) {
    if (!ok(frame.status) && ++failures_ <= Totals::kListed)
      report("the frame at {} is uncorrectable", input_.place(frame.offset));
    if (!ok(frame.status) && failures_ == Totals::kListed + 1)
      report("further uncorrectable frames are only counted; --json tells of every frame");
    if (wanted_ == DecodeOutput::json) {
      append_json(frame, text_);
    } else if (wanted_ != DecodeOutput::nothing && (ok(frame.status) || keeps_failed_)) {
      wanted_ == DecodeOutput::frames ? append_bytes(form_.format, frame.body, {}, text_)
                                      : append_bytes(form_.format, frame.message, frame.lost, text_);
      for (std::size_t i = 0; marks_ && i < frame.message.size(); ++i)
        marked_ += (frame.lost.empty() ? !ok(frame.status) : frame.lost[i] != 0) ? '\xff' : '\0';
    }
    if (list_ && !ok(frame.status)) list_->write(fmt::format("{}\n", frames_));
    ++frames_;
  }
  void flush() {
    output_.write(text_);
    text_.clear();
    if (marks_) marks_->write(marked_);
    marked_.clear();
  }
  void commit() {
    flush();
    if (list_) list_->commit();
    if (marks_) marks_->commit();
    output_.commit();
  }

 private:
  const BitForm& form_;
  const BitInput& input_;
  DecodeOutput wanted_;
  bool keeps_failed_;
  Output& output_;
  std::optional<Output> list_;
  std::optional<Output> marks_;
  std::string text_;
  std::string marked_;
  std::uint64_t frames_ = 0;
  std::uint64_t failures_ = 0;
};

std::string summary_of(const ReceiverTotals& totals, bool only_checked) {
  std::string text =
      fmt::format("{}: {} clean, {} {}", plural(totals.clean + totals.corrected + totals.failed, "frame"),
                  totals.clean, totals.corrected, only_checked ? "correctable" : "corrected");
  if (totals.corrected > 0) text += fmt::format(" ({})", plural(totals.changed, "symbol"));
  text += fmt::format(", {} uncorrectable", totals.failed);
  if (totals.inverted > 0) text += fmt::format("; {} inverted", totals.inverted);
  if (totals.passed_over > 0)
    text +=
        fmt::format("; passed over {} in {}", plural(totals.passed_over, "bit"), plural(totals.gaps, "gap"));
  if (totals.stray_markers > 0)
    text += fmt::format(", with {} that led to no frame", plural(totals.stray_markers, "marker"));
  return text;
}

// What the first piece looks like, if that is not how it was read.
std::string_view likelier_form(Bits read_as, std::span<const std::uint8_t> start) {
  const auto has_only = [&](std::string_view bytes) {
    return as_text(start).find_first_not_of(bytes) == bytes.npos;
  };
  if (read_as == Bits::text || start.size() < 64) return {};
  if (has_only({"\0\1\2\3", 4}) || has_only("01"))
    return read_as == Bits::unpacked ? "" : "a bit in each byte; if so, give --bits unpacked";
  if (has_only("0123456789abcdefABCDEFx, \t\r\n")) return "text; if so, give --format hex, and no --bits";
  return {};
}

// Twice as many as noise has, in both polarities.
std::uint64_t markers_by_chance(const Framing& framing, std::uint64_t bits) {
  const std::size_t marker_bits = 8 * framing.alternatives().front().frame.layout.marker.size();
  return bits >> (std::clamp<std::size_t>(marker_bits, 8, 32) - 2);
}

void suggest_causes(const Framing& framing, const ReceiverTotals& totals, bool searched,
                    std::string_view likelier) {
  const bool found_none = totals.clean + totals.corrected == 0;
  if (found_none && !likelier.empty()) {
    report("the input looks like {}", likelier);
  } else if (!searched && (totals.passed_over > 0 || totals.failed > totals.clean + totals.corrected)) {
    report("{}; if the frames do not follow each other from the first bit, add --search",
           totals.passed_over > 0 ? "the input ends in bits that are no whole frame" : "most frames failed");
  } else if (found_none && totals.failed + totals.stray_markers > markers_by_chance(framing, totals.bits)) {
    report("markers were found, but no frame decoded; are the code, words and xor right?");
  } else if (found_none && searched) {
    report("no frame was found; are the code and --bits right, and are inner codes and NRZI undone?");
  }
}

}  // namespace

std::vector<Option> search_options() {
  return {
      {.name = "--search",
       .help = "Find the frames in a demodulator's bits: at any bit, in either polarity, and after gaps and "
               "slips. Only "
               "those that decode are written"},
      {.name = "--keep-failed",
       .help = "Let --search also write the frames that are there but fail, with their error flag set if the "
               "code has one"},
      {.name = "--marker-errors",
       .value = "N",
       .help = "The wrong bits that --search allows in a marker; by default 1 of 16, 4 of 32, or 8 of 64"}};
}

int receive(const Arguments& arguments, const BitForm& given, const DecodeJob& job) {
  const bool searches = arguments.has("--search");
  BitForm form = given;
  form.ties_frames |= searches;
  if (arguments.has("--shortened"))
    fail("--shortened is for lines that hold one word; a stream's lengths come from its code");
  if (arguments.has("--skip") && form.bits == Bits::text)
    fail("--skip counts raw bytes; in text, remove those lines or start them with #");
  if (job.wanted == DecodeOutput::frames && form.framing.alternatives().front().stream.span > 1)
    fail("--keep-parity would lose the frames at the end of a span; decode, and encode the messages again");
  ReceiverOptions options{.search = searches, .keep_failed = true, .decoder = job.options, .soft = job.soft};
  if (arguments.has("--marker-errors")) options.marker_errors = arguments.count("--marker-errors", 0, 1024);
  if (form.is_soft() && !options.soft) options.soft.emplace();
  Receiver receiver(form.framing, options);

  Input input(arguments.text("IN"));
  std::optional<ErasureFile> flags =
      ErasureFile::open(arguments, input, form.bits == Bits::packed || form.bits == Bits::unpacked);
  const bool writes_bytes = job.wanted == DecodeOutput::messages || job.wanted == DecodeOutput::frames;
  Output output(arguments.text("--output"), {.input = &input,
                                             .other_inputs = {flags ? &flags->file() : nullptr},
                                             .force = arguments.has("--force"),
                                             .binary = form.format == Format::raw && writes_bytes});
  skip_bytes(input, arguments.integer("--skip"), nullptr);
  if (flags) flags->skip(arguments.integer("--skip"));
  BitInput pieces(form, input, flags ? &*flags : nullptr);
  FrameWriter writer(arguments, form, input, pieces, job.wanted, output);
  const Receiver::Handler handler = [&](const ReceivedFrame& frame) { writer.write(frame); };
  std::optional<std::string_view> likelier;
  for (Progress progress("decoding", input.size()); pieces.read(); progress.update(input.position())) {
    if (!likelier) likelier = likelier_form(form.bits, pieces.bytes());
    pieces.push_to(receiver, handler);
    if (form.has_frame_in_each_line()) require(receiver.finish(handler));
    writer.flush();
    if (!pieces.ready()) output.flush();
  }
  require(receiver.finish(handler));
  writer.commit();

  const ReceiverTotals totals = receiver.totals();
  const bool check = arguments.has("--check");
  if (!arguments.has("--quiet")) report("{}", summary_of(totals, check));
  suggest_causes(form.framing, totals, searches, likelier.value_or(""));
  const bool is_whole = searches ? totals.clean + totals.corrected > 0 : totals.passed_over == 0;
  return is_whole && totals.failed == 0 && !(check && totals.corrected > 0) ? kSuccess : kDamaged;
}

}  // namespace alternant::tool

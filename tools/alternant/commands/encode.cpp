// alternant encode: adds parity to a stream.
#include "bits/sending.hpp"
#include "common/require.hpp"
#include "stream/reader.hpp"
#include "stream/refreshing.hpp"
#include "stream/runner.hpp"
#include "stream/text.hpp"

namespace alternant::tool {
namespace {

struct Encoded {
  std::uint64_t words = 0;
  std::uint64_t padding = 0;  ///< Bytes.
};

class BatchEncoder : public BatchProcessor {
 public:
  BatchEncoder(const Source& source, Encoded& total)
      : form_(source.form()), reader_(source), encoder_(form_.framing), total_(total) {}

  std::string_view process(Batch& batch) override {
    in_batch_ = {};
    if (!batch.partial_frame.empty()) encode_padded(batch);
    // Messages have one length, so a batch is one run of them.
    reader_.read(batch, [&](const Frames& messages) { encode(batch, messages); });
    if (form_.format == Format::raw) return as_text(frames_);
    text_.clear();
    append_frames(form_, Content::words, frames_, {}, text_);
    return text_;
  }

  void written() override {
    total_.words += in_batch_.words;
    total_.padding += in_batch_.padding;
  }

 private:
  // A page's scrambler goes by its number in the block, so blank pages stand in for those before it.
  void encode_padded(const Batch& batch) {
    const std::size_t before = batch.first_frame % form_.framing.block();
    const std::size_t bytes = form_.bytes(Content::messages);
    std::vector<std::uint8_t> messages((before + 1) * bytes);
    for (std::size_t i = 0; form_.framing.is_flash() && i <= before; ++i)
      std::ranges::copy(form_.framing.used_in_message(), &messages[i * bytes]);
    std::ranges::copy(batch.partial_frame, &messages[before * bytes]);
    encode(batch, {form_, 0, before + 1, messages, {}, {}});
    frames_.erase(frames_.begin(), frames_.end() - static_cast<std::ptrdiff_t>(form_.bytes(Content::words)));
    in_batch_ = {.words = form_.words(), .padding = bytes - batch.partial_frame.size()};
  }

  void encode(const Batch& batch, const Frames& messages) {
    frames_.resize(messages.count * messages.form.bytes(Content::words));
    const Status status = &messages.form == &form_
                              ? encoder_.encode(messages.bytes, frames_)
                              : FrameEncoder(messages.form.framing).encode(messages.bytes, frames_);
    if (status == Status::bad_symbol) {
      reader_.check_units(batch, messages);
      fail(
          "a message does not hold what the spec's match asks, or has neither its CRC nor zeros in the place "
          "of that");
    }
    require(status);
    in_batch_.words = messages.count * form_.words();
  }

  const StreamForm& form_;
  FrameReader reader_;
  FrameEncoder encoder_;
  std::vector<std::uint8_t> frames_;
  std::string text_;
  Encoded in_batch_;
  Encoded& total_;
};

int encode(const Arguments& arguments) {
  const NamedSpec named = named_spec(arguments);
  if (arguments.has("--refresh")) return refresh(arguments, named);
  if (is_bit_stream(arguments, named, {"--bits"})) {
    send(arguments, BitForm(arguments, named));
    return kSuccess;
  }
  if (arguments.has("--length")) fail("--length is for a code whose frames vary; shorten this one with k");
  const StreamForm form(named, format_named(arguments.text("--format")));
  StreamRunner runner(arguments, form, Content::messages, form.format == Format::raw);
  Encoded total;
  runner.run("encoding", [&] { return std::make_unique<BatchEncoder>(runner.source(), total); });
  if (total.padding > 0) {
    report("warning: a frame holds {}, so the last was filled up with {}, which decode will give back too",
           plural(form.bytes(Content::messages), "byte"),
           plural(total.padding, form.framing.is_flash() ? "blank byte" : "zero"));
  }
  if (!arguments.has("--quiet")) report("encoded {}", plural(total.words, outcome_noun(form.framing)));
  return kSuccess;
}

}  // namespace

Command encode_command() {
  std::vector<Option> options = stream_options();
  options.insert(options.end(), {bits_option(), length_option(), refresh_option()});
  return {.name = "encode",
          .summary = "Add parity to a stream",
          .description =
              "It cuts the input into messages and adds parity to each, which makes a word that decode "
              "can correct. There is no header, so decode needs the same code, --format and --interleave.\n"
              "In raw, the last word is shortened, so decode gives back the very same bytes. But a code "
              "with a layout has frames of one length, so its last is filled up with zeros, or on flash with "
              "ones. A page of ones is left blank.\n"
              "In hex and dec, each line holds one whole message, or with --interleave one frame of them. "
              "A binary word is its packed bytes in hex, and its bits in dec.\n"
              "A code whose frames vary, such as fx25, makes a stream of bits. Each line of text is then a "
              "message of any length, and raw input is cut into the longest.",
          .options = std::move(options),
          .examples = {{"Encode a file", "alternant encode -c ccsds-255-223 photo.jpg -o photo.rs"},
                       {"Survive bursts of 80 bytes",
                        "alternant encode -c ccsds-255-223 --interleave 5 photo.jpg -o photo.frames"},
                       {"Encode one message",
                        "echo 1 0 1 1 0 | alternant encode -c qr-format-15-5 --format dec"}},
          .run = encode};
}

}  // namespace alternant::tool

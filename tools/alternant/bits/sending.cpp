#include "bits/sending.hpp"

#include "bits/bit_output.hpp"
#include "common/lines.hpp"
#include "common/progress.hpp"
#include "common/require.hpp"
#include "stream/text.hpp"

namespace alternant::tool {
namespace {

class Sender {
 public:
  Sender(const BitForm& form, Transmitter& transmitter, Output& output)
      : form_(form), transmitter_(transmitter), bits_(form, output) {}

  /// `place` is called only for an error.
  template <std::invocable Place>
  void send(std::span<const std::uint8_t> message, Place place) {
    const Transmitter::Sent sent = transmitter_.send(message);
    if (sent.status == Status::bad_size)
      fail("{}: {}, but a message has {} at most", place(), plural(message.size(), "byte"),
           transmitter_.message_bytes());
    if (sent.status == Status::bad_symbol) {
      fail(
          "{}: the message does not hold what the code's match or CRC asks, or sets a bit that its frame has "
          "no place for; 'alternant codes CODE' shows both",
          place());
    }
    require(sent.status);
    bits_.write(sent.bytes);
    sent_bits_ += sent.bits;
    ++frames_;
    padded_ += sent.padding > 0 ? 1 : 0;
    if (form_.has_frame_in_each_line()) finish();
  }

  void finish() {
    const Transmitter::Sent sent = transmitter_.finish();
    bits_.write(sent.bytes, -(std::exchange(sent_bits_, 0) + sent.bits) % 8);
    bits_.end_stream();
  }

  std::uint64_t frames() const { return frames_; }
  std::uint64_t padded() const { return padded_; }

 private:
  const BitForm& form_;
  Transmitter& transmitter_;
  BitOutput bits_;
  std::size_t sent_bits_ = 0;  ///< Only its lowest bits matter.
  std::uint64_t frames_ = 0;
  std::uint64_t padded_ = 0;
};

void send_lines(Input& input, Format format, Sender& sender, Output& output) {
  LineReader lines(input, std::size_t{16} << 20);
  std::vector<Unit> units;
  while (const std::optional<std::string_view> line = lines.next()) {
    if (holds_no_frame(*line)) continue;
    try {
      parse_any_units(*line, format, 256, units);
    } catch (const Error& error) {
      fail("{}: {}", lines.place(), error.what());
    }
    if (std::ranges::count(units, kErased) > 0)
      fail("{}: a message to encode must be whole, with no ?", lines.place());
    sender.send(std::vector<std::uint8_t>(units.begin(), units.end()), [&] { return lines.place(); });
    if (!lines.ready()) output.flush();
  }
}

void send_bytes(Input& input, std::size_t length, Sender& sender, Output& output) {
  std::vector<std::uint8_t> buffer(std::max(length, std::size_t{128} << 10));
  Progress progress("encoding", input.size());
  for (std::size_t held = 0, count = 1; count > 0; progress.update(input.position())) {
    count = input.read_some(std::span(buffer).subspan(held));
    std::span<const std::uint8_t> rest(buffer.data(), held + count);
    while (rest.size() >= (count > 0 ? length : 1)) {
      const auto message = rest.first(std::min(length, rest.size()));
      sender.send(message,
                  [&] { return fmt::format("{}, byte {}", input.name(), input.position() - rest.size()); });
      rest = rest.subspan(message.size());
    }
    held = rest.size();
    std::memmove(buffer.data(), rest.data(), held);
    if (!input.ready()) output.flush();
  }
}

}  // namespace

Option length_option() {
  return {.name = "--length",
          .value = "BYTES",
          .help = "The length of each message of a stream, where its frames may vary"};
}

std::size_t message_length(const Arguments& arguments, const Transmitter& transmitter, std::size_t usual) {
  return arguments.has("--length") ? arguments.count("--length", 1, transmitter.message_bytes()) : usual;
}

void send(const Arguments& arguments, const BitForm& form) {
  Transmitter transmitter(form.framing);
  if (arguments.has("--length") && form.format != Format::raw)
    fail("in text each line is a message; leave out --length");
  const std::size_t length = message_length(arguments, transmitter, transmitter.message_bytes());
  Input input(arguments.text("IN"));
  Output output(arguments.text("--output"),
                {.input = &input, .force = arguments.has("--force"), .binary = form.bits != Bits::text});
  Sender sender(form, transmitter, output);
  form.format == Format::raw ? send_bytes(input, length, sender, output)
                             : send_lines(input, form.format, sender, output);
  sender.finish();
  output.commit();
  if (sender.padded() > 0)
    report("warning: padding was added to {}, and decode will give that back too",
           plural(sender.padded(), "short message"));
  if (!arguments.has("--quiet")) report("encoded {}", plural(sender.frames(), "frame"));
}

}  // namespace alternant::tool

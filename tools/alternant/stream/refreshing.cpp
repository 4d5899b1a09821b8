#include "stream/refreshing.hpp"

#include "common/require.hpp"
#include "stream/reader.hpp"
#include "stream/runner.hpp"
#include "stream/text.hpp"

#include <algorithm>

namespace alternant::tool {
namespace {

struct Refreshed {
  std::uint64_t frames = 0;
  std::uint64_t changed = 0;
  std::uint64_t left_bytes = 0;  ///< At the end, and less than a frame.
  bool has_strangers = false;    ///< Frames that are none of the alternatives.
};

class BatchRefresher : public BatchProcessor {
 public:
  BatchRefresher(const Source& source, Refreshed& total)
      : reader_(source), encoder_(source.form().framing), form_(source.form()), total_(total) {}

  std::string_view process(Batch& batch) override {
    in_batch_ = {.left_bytes = batch.partial_frame.size()};
    text_ = as_text(batch.partial_frame);
    reader_.read(batch, [&](const Frames& frames) { refresh(batch, frames); });
    return text_;
  }

  void written() override {
    total_.frames += in_batch_.frames;
    total_.changed += in_batch_.changed;
    total_.left_bytes += in_batch_.left_bytes;
    total_.has_strangers |= in_batch_.has_strangers;
  }

 private:
  void refresh(const Batch& batch, const Frames& frames) {
    if (!frames.erased.empty()) fail("--refresh needs every symbol; decode --keep-parity fills in a ?");
    before_.assign(frames.bytes.begin(), frames.bytes.end());
    const Status status = &frames.form == &form_ ? encoder_.refresh(frames.bytes)
                                                 : FrameEncoder(frames.form.framing).refresh(frames.bytes);
    if (status == Status::bad_symbol) reader_.check_units(batch, frames);
    in_batch_.has_strangers |= status == Status::uncorrectable;
    if (status != Status::uncorrectable) require(status);
    const std::size_t each = frames.form.bytes(Content::words);
    for (std::size_t at = 0; at < before_.size(); at += each, ++in_batch_.frames)
      in_batch_.changed += std::equal(&before_[at], &before_[at] + each, &frames.bytes[at]) ? 0 : 1;
    append_frames(frames.form, Content::words, frames.bytes, {}, text_);
  }

  FrameReader reader_;
  FrameEncoder encoder_;
  const StreamForm& form_;
  std::vector<std::uint8_t> before_;
  std::string text_;
  Refreshed in_batch_;
  Refreshed& total_;
};

}  // namespace

Option refresh_option() {
  return {.name = "--refresh",
          .help =
              "Read whole frames, as of a patched image, and make their parity and CRCs anew. Repair them "
              "first: damage becomes data"};
}

int refresh(const Arguments& arguments, const NamedSpec& named) {
  if ((named.whole && named.whole->is_stream()) || arguments.has("--bits") || arguments.has("--length"))
    fail("--refresh is for aligned frames of one length; decode a stream, and encode its messages again");
  const StreamForm form(named, format_named(arguments.text("--format")));
  StreamRunner runner(arguments, form, Content::words, form.format == Format::raw);
  Refreshed total;
  runner.run("encoding", [&] { return std::make_unique<BatchRefresher>(runner.source(), total); });
  if (!arguments.has("--quiet"))
    report("{}: {} got new parity", plural(total.frames, "frame"), total.changed);
  if (total.has_strangers)
    report("some frames are none of the code's alternatives, and were copied as they are");
  if (total.left_bytes > 0)
    report("the input ends {} into a frame of {}, which was copied as it is",
           plural(total.left_bytes, "byte"), form.bytes(Content::words));
  return total.has_strangers || total.left_bytes > 0 ? kDamaged : kSuccess;
}

}  // namespace alternant::tool

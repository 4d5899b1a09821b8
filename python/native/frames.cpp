// Frames and their layouts, and what to expect of decoding them.
#include <alternant/frames.hpp>
#include <alternant/rates.hpp>
#include <alternant/spec.hpp>

#include <deque>

#include "codec.hpp"
#include "outcomes.hpp"

namespace alternant::python {
namespace {

struct Framer {
  Framer(const Framing& with_framing, const Options& with_options)
      : framing(with_framing),
        options(with_options),
        encoders([this] { return FrameEncoder(framing); }),
        decoders([this] { return FrameDecoder(framing, options.hard); }),
        soft_decoders([this] { return FrameDecoder(framing, options.hard, options.soft); }),
        reread_decoders([this] { return RereadDecoder(framing, options.hard); }) {
    if (!framing.is_stream()) decoders.borrow();
  }
  Framer(const Framer&) = delete;

  std::size_t radius() const { return options.hard.radius.value_or(framing.code().t()); }

  const Framing framing;
  const Options options;
  Pool<FrameEncoder> encoders;
  Pool<FrameDecoder> decoders;
  Pool<FrameDecoder> soft_decoders;
  Pool<RereadDecoder> reread_decoders;
};

std::size_t count_whole(std::size_t size, std::size_t each, const std::string& unit,
                        const std::string& what) {
  if (size % each == 0) return size / each;
  throw py::value_error("a " + what + " has " + std::to_string(each) + " " + unit + ", and " +
                        std::to_string(size) + " are not a whole number of " + what + "s");
}

py::object encode_frames(Framer& framer, py::handle messages) {
  const Readable in(messages);
  NewBytes frames(count_whole(in.size(), framer.framing.message_bytes(), "bytes", "message") *
                  framer.framing.frame_bytes());
  const auto encoder = framer.encoders.borrow();
  {
    const Unlocked unlocked;
    const Status status = encoder->encode(in.bytes(), frames.bytes());
    if (status == Status::bad_symbol)
      throw py::value_error("a message sets a bit that the frame has no place for, or breaks its match");
    refuse_mistake(status);
  }
  return frames.release();
}

py::object refresh_frames(Framer& framer, py::handle patched) {
  NewBytes frames(Readable(patched).bytes());
  count_whole(frames.bytes().size(), framer.framing.frame_bytes(), "bytes", "frame");
  const auto encoder = framer.encoders.borrow();
  const Status status = run_unlocked(frames.bytes().size(), [&] { return encoder->refresh(frames.bytes()); });
  if (status == Status::uncorrectable) throw py::value_error("a frame is none of the spec's alternatives");
  refuse_mistake(status);
  return frames.release();
}

template <std::invocable<std::span<std::uint8_t>, std::span<Outcome>> Decode>
py::tuple finish_frames(const Framing& framing, const Pool<FrameDecoder>::Loan& decoder, NewBytes frames,
                        Decode decode) {
  const std::size_t count = count_whole(frames.bytes().size(), framing.frame_bytes(), "bytes", "frame");
  std::vector<Outcome> outcomes(count * framing.words());
  // Where alternatives differ or blocks may be bad, the messages close up in a buffer as long as the frames.
  const bool may_vary = framing.is_layered() || framing.block() > 1;
  std::vector<std::size_t> sizes(may_vary ? count : 0);
  NewBytes messages(may_vary ? frames.bytes().size() : count * framing.message_bytes());
  NewBytes changed(outcomes.size() * sizeof(std::int32_t));
  std::vector<std::size_t> beyond_radius;
  std::vector<std::size_t> wrong_markers;
  std::vector<std::size_t> bad_blocks;
  std::vector<std::size_t> alternatives;
  const std::size_t block_words = framing.block() * framing.words();
  const bool has_choice = framing.is_flash() && framing.is_layered() && framing.alternatives().size() > 1;
  {
    const Unlocked unlocked;
    // A bad symbol fails its own word, and no other.
    if (const Status status = decode(frames.bytes(), std::span(outcomes)).status;
        status != Status::bad_symbol)
      refuse_mistake(status);
    refuse_mistake(may_vary ? decoder->extract_messages(frames.bytes(), messages.bytes(), sizes)
                            : decoder->extract_messages(frames.bytes(), messages.bytes()));
    write_changed(outcomes, changed.bytes().data());
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      if (outcomes[i].beyond_radius) beyond_radius.push_back(i);
      if (outcomes[i].wrong_marker && i % framing.words() == 0) wrong_markers.push_back(i / framing.words());
      if (outcomes[i].status == Status::bad_block && i % block_words == 0)
        bad_blocks.push_back(i / block_words);
      if (has_choice) alternatives.push_back(outcomes[i].alternative);
    }
  }
  return py::make_tuple(messages.release(), frames.release(), changed.release(), beyond_radius, wrong_markers,
                        sizes, bad_blocks, alternatives);
}

py::tuple decode_frames(Framer& framer, py::handle received, py::handle erased) {
  const Readable in(received);
  const Readable marks(erased);
  const auto decoder = framer.decoders.borrow();
  return finish_frames(framer.framing, decoder, NewBytes(in.bytes()), [&](auto frames, auto outcomes) {
    return decoder->decode(frames, outcomes, marks.bytes());
  });
}

py::tuple decode_rereads(Framer& framer, py::handle first, const py::list& others) {
  if (others.size() > RereadDecoder::kMaxRereads)
    throw py::value_error("there may be " + std::to_string(RereadDecoder::kMaxRereads) + " rereads at most");
  const Readable in(first);
  std::deque<Readable> held;
  std::vector<ConstBuffer> rereads;
  for (const py::handle other : others) {
    rereads.emplace_back(held.emplace_back(other).bytes());
    if (held.back().size() != in.size()) throw py::value_error("each reread must be as long as the frames");
  }
  const auto decoder = framer.reread_decoders.borrow();
  return finish_frames(
      framer.framing, framer.decoders.borrow(), NewBytes(in.bytes()),
      [&](auto frames, auto outcomes) { return decoder->decode(frames, rereads, outcomes); });
}

py::list locate_in_frames(Framer& framer, py::handle received, py::handle erased) {
  const Framing& framing = framer.framing;
  const Readable in(received);
  const Readable marks(erased);
  const auto decoder = framer.decoders.borrow();
  std::vector<std::uint8_t> copy;
  const auto locate = [&](std::size_t first, std::span<Outcome> outcomes, Corrections room) {
    const std::size_t at = first / framing.words() * framing.frame_bytes();
    copy.assign(in.data() + at, in.data() + at + outcomes.size() / framing.words() * framing.frame_bytes());
    const ConstBuffer flags = marks.size() == 0 ? ConstBuffer() : ConstBuffer(marks.data() + at, copy.size());
    return decoder->decode(copy, outcomes, flags, room);
  };
  const std::size_t count = count_whole(in.size(), framing.frame_bytes(), "bytes", "frame");
  return errors_of_each(count * framing.words(), framing.block() * framing.words(),
                        framing.is_layered() ? framing.symbols(0) : framing.code().r(), locate);
}

py::tuple decode_frame_llrs(Framer& framer, py::handle doubles) {
  const std::vector<float> llrs = read_llrs(doubles);
  if (!std::has_single_bit(framer.framing.code().q())) refuse_mistake(Status::unsupported);
  count_whole(llrs.size(), 8 * framer.framing.frame_bytes(), "LLRs", "frame");
  const auto decoder = framer.soft_decoders.borrow();
  std::vector<SoftScore> scores;
  const py::tuple found =
      finish_frames(framer.framing, decoder, NewBytes(llrs.size() / 8), [&](auto frames, auto outcomes) {
        scores.resize(outcomes.size());
        return decoder->decode_soft(llrs, frames, outcomes, scores);
      });
  return py::make_tuple(
      found, py::bytes(reinterpret_cast<const char*>(scores.data()), scores.size() * sizeof(SoftScore)));
}

std::unique_ptr<Framer> make_framer(const std::string& spec, const std::string& isa, int packing,
                                    std::size_t missing, const Options& options) {
  const Framing framing = run_unlocked(kLongWork, [&] {
    const Framing whole(parse_alternatives(spec), isa, static_cast<Packing>(packing));
    return missing == 0 ? whole : whole.shortened(missing);
  });
  return std::make_unique<Framer>(framing, options);
}

}  // namespace

void bind_frames(py::module_& module) {
  py::class_<Framing>(module, "Framing")
      .def("is_stream", &Framing::is_stream)
      .def("is_layered", &Framing::is_layered)
      .def("is_flash", &Framing::is_flash)
      .def("block", &Framing::block);
  py::class_<Framer>(module, "Framer")
      .def(py::init(&make_framer))
      .def("framing", [](const Framer& self) { return self.framing; })
      .def("encode", encode_frames)
      .def("refresh", refresh_frames)
      .def("decode", decode_frames)
      .def("decode_rereads", decode_rereads)
      .def("locate", locate_in_frames)
      .def("decode_soft", decode_frame_llrs)
      .def("codec",
           [](const Framer& self, const Options& options) {
             return std::make_unique<Codec>(self.framing.code(), options);
           })
      .def("sizes",
           [](const Framer& self) {
             return std::tuple(self.framing.words(), self.framing.frame_bits(), self.framing.message_bits());
           })
      .def("log10_miscorrection",
           [](const Framer& self) { return log10_miscorrection(self.framing, self.radius()); })
      .def(
          "frame_error_rate",
          [](const Framer& self, double rate) { return frame_error_rate(self.framing, self.radius(), rate); })
      .def("frame_erasure_rate",
           [](const Framer& self, double rate) { return frame_erasure_rate(self.framing, rate); })
      .def("noise_deviation",
           [](const Framer& self, double ebn0) { return noise_deviation(self.framing, ebn0); })
      .def("gaussian_flip_rate",
           [](const Framer& self, double ebn0) { return gaussian_flip_rate(self.framing, ebn0); });
}

}  // namespace alternant::python

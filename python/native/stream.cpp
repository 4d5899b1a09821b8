// Streams of bits. The package holds a lock around each call, since these have state.
#include <alternant/stream.hpp>

#include "codec.hpp"
#include "outcomes.hpp"

namespace alternant::python {
namespace {

// Frames are copied while other threads run, and become Python's objects afterwards.
class FrameList {
 public:
  Receiver::Handler handler() {
    return [this](const ReceivedFrame& frame) {
      frames_.push_back(frame);
      bytes_.append(reinterpret_cast<const char*>(frame.message.data()), frame.message.size());
      bytes_.append(reinterpret_cast<const char*>(frame.body.data()), frame.body.size());
      bytes_.append(reinterpret_cast<const char*>(frame.lost.data()), frame.lost.size());
      words_.insert(words_.end(), frame.words.begin(), frame.words.end());
    };
  }

  // Each is a `row`, which is a named tuple.
  py::list to_python(py::handle row) const {
    py::list all(frames_.size());
    std::string_view bytes = bytes_;
    const auto take = [&](std::size_t count) {
      return py::bytes(std::exchange(bytes, bytes.substr(count)).substr(0, count));
    };
    const Outcome* word = words_.data();
    const py::handle make_tuple(reinterpret_cast<PyObject*>(&PyTuple_Type));
    const py::object construct = make_tuple.attr("__new__");
    for (std::size_t i = 0; i < frames_.size(); ++i) {
      const ReceivedFrame& frame = frames_[i];
      const py::bytes message = take(frame.message.size());
      const py::bytes body = take(frame.body.size());
      const py::tuple words(frame.words.size());
      for (std::size_t w = 0; w < frame.words.size(); ++w) words[w] = changed_or_failure(*word++);
      all[i] =
          construct(row, py::make_tuple(message, ok(frame.status), frame.offset, frame.bits, frame.inverted,
                                        frame.marker_errors, frame.changed, frame.alternative, frame.number,
                                        body, words, take(frame.lost.size())));
    }
    return all;
  }

 private:
  std::vector<ReceivedFrame> frames_;  // Only the lengths of their spans still count.
  std::string bytes_;
  std::vector<Outcome> words_;
};

template <std::invocable<const Receiver::Handler&> Push>
py::list frames_of(py::handle row, std::size_t items, Push push) {
  FrameList frames;
  const Status status = run_unlocked(16 * std::uint64_t{items}, [&] { return push(frames.handler()); });
  refuse_mistake(status, [] { return "erased must be as long as the piece"; });
  return frames.to_python(row);
}

py::list push_hard(Receiver& receiver, py::handle row, py::handle piece, py::handle erased, bool is_packed) {
  const Readable in(piece);
  const Readable marks(erased);
  return frames_of(row, in.size(), [&](const Receiver::Handler& handler) {
    return is_packed ? receiver.push_packed(in.bytes(), handler, marks.bytes())
                     : receiver.push_bits(in.bytes(), handler, marks.bytes());
  });
}

// The package has aligned the floats.
template <std::totally_ordered Value>
py::list push_values(Receiver& receiver, py::handle row, py::handle piece) {
  const Readable in(piece);
  const std::span values(reinterpret_cast<const Value*>(in.data()), in.size() / sizeof(Value));
  return frames_of(row, values.size(),
                   [&](const Receiver::Handler& handler) { return receiver.push_soft(values, handler); });
}

py::bytes bytes_sent(const Transmitter& transmitter, const Transmitter::Sent& sent) {
  if (sent.status == Status::bad_symbol)
    throw py::value_error(
        "the message does not hold what the spec's match asks, or sets a bit that its frame has no place "
        "for");
  refuse_mistake(sent.status, [&] {
    return "a message has 1 to " + std::to_string(transmitter.message_bytes()) + " bytes";
  });
  return {reinterpret_cast<const char*>(sent.bytes.data()), sent.bytes.size()};
}

}  // namespace

void bind_streams(py::module_& module) {
  py::class_<Receiver>(module, "Receiver")
      .def(py::init([](const Framing& framing, const Options& options, bool search, bool keep_failed,
                       std::optional<std::size_t> marker_errors, bool soft) {
        return Receiver(framing, {search, keep_failed, marker_errors, options.hard,
                                  soft ? std::optional(options.soft) : std::nullopt});
      }))
      .def("push_hard", push_hard)
      .def("push_floats", push_values<float>)
      .def("push_int8", push_values<std::int8_t>)
      .def("finish",
           [](Receiver& self, py::handle row) {
             return frames_of(row, kLongWork,
                              [&](const Receiver::Handler& handler) { return self.finish(handler); });
           })
      .def("totals", [](const Receiver& self) {
        const ReceiverTotals all = self.totals();
        return std::array{all.bits,     all.clean,       all.corrected, all.failed,       all.changed,
                          all.inverted, all.passed_over, all.gaps,      all.stray_markers};
      });
  py::class_<Transmitter>(module, "Transmitter")
      .def(py::init<const Framing&>())
      .def("message_bytes", &Transmitter::message_bytes)
      .def("send", [](Transmitter& self,
                      py::handle message) { return bytes_sent(self, self.send(Readable(message).bytes())); })
      .def("finish", [](Transmitter& self) { return bytes_sent(self, self.finish()); });
}

}  // namespace alternant::python

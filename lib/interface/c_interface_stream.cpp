// The C interface to streams.
#include <alternant/stream.hpp>

#include "lib/interface/c_interface.hpp"
#include "lib/streams/frame_kind.hpp"

using namespace alternant;
using namespace alternant::c_interface;

struct alt_receiver {
  alt_receiver(const Framing& framing, const ReceiverOptions& options, alt_frame_handler to, void* with)
      : receiver(framing, options), handler(to), context(with) {
    const auto kinds = detail::kinds_of(framing);
    for (const detail::FrameKind& kind : *kinds)
      results.resize(std::max(results.size(), kind.most_bodies * kind.body.words()));
  }
  alt_receiver(const alt_receiver&) = delete;

  void hand_over(const ReceivedFrame& frame) {
    std::ranges::transform(frame.words, results.begin(),
                           [](const Outcome& word) { return count_or_failure(word.status, word.changed); });
    const alt_received_frame given{count_or_failure(frame.status, frame.changed),
                                   frame.inverted ? 1 : 0,
                                   frame.offset,
                                   frame.bits,
                                   frame.lead_bits,
                                   frame.alternative,
                                   frame.number,
                                   frame.marker_errors,
                                   frame.message.data(),
                                   frame.message.size(),
                                   frame.body.data(),
                                   frame.body.size(),
                                   results.data(),
                                   frame.words.size(),
                                   give_list(frame.lost)};
    handler(context, &given);
  }

  Receiver receiver;
  alt_frame_handler handler;
  void* context;
  std::vector<int> results;
  Receiver::Handler forward = [this](const ReceivedFrame& frame) { hand_over(frame); };
};

struct alt_transmitter {
  Transmitter transmitter;
};

namespace {

ReceiverOptions convert_receiver_options(const alt_receiver_options* options) {
  const alt_receiver_options given = options == nullptr ? alt_receiver_options{} : *options;
  require_unused(given.reserved);
  return {.search = given.aligned == 0,
          .keep_failed = given.keep_failed != 0,
          .marker_errors = optional_member("marker_errors", given.has_marker_errors, given.marker_errors),
          .decoder = convert(given.decoder),
          .soft = given.soft == nullptr ? std::nullopt : std::optional(convert(given.soft))};
}

template <std::totally_ordered Value>
int push_soft_values(alt_receiver* receiver, const Value* values, size_t count) {
  if (receiver == nullptr || (values == nullptr && count != 0)) return ALT_BAD_ARGUMENT;
  return to_int(receiver->receiver.push_soft(std::span(values, count), receiver->forward));
}

int give_sent(const Transmitter::Sent& from, alt_sent* to) {
  *to = {from.bytes.data(), from.bytes.size(), from.bits, from.padding};
  return to_int(from.status);
}

}  // namespace

alt_receiver* alt_receiver_new(const alt_framing* framing, const alt_receiver_options* options,
                               alt_frame_handler handler, void* context, char* why, size_t why_size) {
  return guarded(why, why_size, [&] {
    if (framing == nullptr || handler == nullptr) throw Error("the framing or the handler is a null pointer");
    return new alt_receiver(framing->framing, convert_receiver_options(options), handler, context);
  });
}

void alt_receiver_free(alt_receiver* receiver) { delete receiver; }

int alt_receiver_push_packed(alt_receiver* receiver, const void* bytes, const void* erased, size_t count) {
  if (receiver == nullptr) return ALT_BAD_ARGUMENT;
  return to_int(receiver->receiver.push_packed({bytes, count}, receiver->forward,
                                               {erased, erased == nullptr ? 0 : count}));
}

int alt_receiver_push_bits(alt_receiver* receiver, const void* bits, const void* erased, size_t count) {
  if (receiver == nullptr) return ALT_BAD_ARGUMENT;
  return to_int(receiver->receiver.push_bits({bits, count}, receiver->forward,
                                             {erased, erased == nullptr ? 0 : count}));
}

int alt_receiver_push_floats(alt_receiver* receiver, const float* values, size_t count) {
  return push_soft_values(receiver, values, count);
}

int alt_receiver_push_int8(alt_receiver* receiver, const int8_t* values, size_t count) {
  return push_soft_values(receiver, values, count);
}

int alt_receiver_finish(alt_receiver* receiver) {
  return receiver == nullptr ? ALT_BAD_ARGUMENT : to_int(receiver->receiver.finish(receiver->forward));
}

alt_receiver_totals alt_receiver_get_totals(const alt_receiver* receiver) {
  const ReceiverTotals all = receiver == nullptr ? ReceiverTotals{} : receiver->receiver.totals();
  return {all.bits,     all.clean,       all.corrected, all.failed,       all.changed,
          all.inverted, all.passed_over, all.gaps,      all.stray_markers};
}

alt_transmitter* alt_transmitter_new(const alt_framing* framing, char* why, size_t why_size) {
  return guarded(why, why_size, [&] {
    if (framing == nullptr) throw Error("the framing is a null pointer");
    return new alt_transmitter{Transmitter(framing->framing)};
  });
}

void alt_transmitter_free(alt_transmitter* transmitter) { delete transmitter; }

size_t alt_transmitter_message_bytes(const alt_transmitter* transmitter) {
  return transmitter == nullptr ? 0 : transmitter->transmitter.message_bytes();
}

int alt_transmitter_send(alt_transmitter* transmitter, const void* message, size_t bytes, alt_sent* sent) {
  return any_null(transmitter, sent) ? ALT_BAD_ARGUMENT
                                     : give_sent(transmitter->transmitter.send({message, bytes}), sent);
}

int alt_transmitter_finish(alt_transmitter* transmitter, alt_sent* sent) {
  return any_null(transmitter, sent) ? ALT_BAD_ARGUMENT : give_sent(transmitter->transmitter.finish(), sent);
}

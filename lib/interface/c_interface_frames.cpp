// The C interface to frames, and to their error rates.
#include <alternant/rates.hpp>
#include <alternant/spec.hpp>

#include <array>
#include <limits>

#include "lib/interface/access.hpp"
#include "lib/interface/c_interface.hpp"

using namespace alternant;
using namespace alternant::c_interface;

struct alt_frame_encoder {
  Framing framing;
  FrameEncoder encoder{framing};
};

struct alt_frame_decoder {
  Framing framing;
  FrameDecoder decoder;
};

struct alt_reread_decoder {
  Framing framing;
  RereadDecoder decoder;
};

namespace {

static_assert(ALT_MAX_REREADS == RereadDecoder::kMaxRereads);

constexpr double kNotANumber = std::numeric_limits<double>::quiet_NaN();

// Calls back with the bytes of so many frames, unless a pointer is missing or no memory could hold them.
template <class Coder, std::invocable<size_t> Call>
requires std::same_as<decltype(Coder::framing), Framing>
int on_frames(Coder* coder, bool has_null, size_t count, Call call) {
  if (coder == nullptr || (has_null && count != 0)) return ALT_BAD_ARGUMENT;
  if (product_overflows(8 * sizeof(float) * coder->framing.frame_bytes(), count)) return ALT_BAD_SIZE;
  return call(coder->framing.frame_bytes() * count);
}

}  // namespace

alt_framing* alt_framing_new(const char* spec, char* why, size_t why_size) {
  return guarded(why, why_size, [&] {
    if (spec == nullptr) throw Error("the spec is a null pointer");
    return new alt_framing{Framing(spec)};
  });
}

void alt_framing_free(alt_framing* framing) { delete framing; }

const alt_code* alt_framing_code(const alt_framing* framing) {
  return framing == nullptr ? nullptr : &framing->code;
}
size_t alt_framing_words(const alt_framing* framing) {
  return framing == nullptr ? 0 : framing->framing.words();
}
size_t alt_framing_frame_bits(const alt_framing* framing) {
  return framing == nullptr ? 0 : framing->framing.frame_bits();
}
size_t alt_framing_message_bits(const alt_framing* framing) {
  return framing == nullptr ? 0 : framing->framing.message_bits();
}
size_t alt_framing_frame_bytes(const alt_framing* framing) {
  return framing == nullptr ? 0 : framing->framing.frame_bytes();
}
size_t alt_framing_message_bytes(const alt_framing* framing) {
  return framing == nullptr ? 0 : framing->framing.message_bytes();
}
int alt_framing_is_flash(const alt_framing* framing) {
  return framing != nullptr && framing->framing.is_flash() ? 1 : 0;
}
size_t alt_framing_block(const alt_framing* framing) {
  return framing == nullptr ? 0 : framing->framing.block();
}

size_t alt_framing_spec(const alt_framing* framing, char* spec, size_t size) {
  return give_text(spec, size, [&] {
    return framing == nullptr ? "" : format_alternatives(framing->framing.alternatives());
  });
}

alt_frame_encoder* alt_frame_encoder_new(const alt_framing* framing) {
  return framing == nullptr ? nullptr
                            : guarded(nullptr, 0, [&] { return new alt_frame_encoder{framing->framing}; });
}

void alt_frame_encoder_free(alt_frame_encoder* encoder) { delete encoder; }

int alt_encode_frames(alt_frame_encoder* encoder, const void* messages, void* frames, size_t count) {
  return on_frames(encoder, any_null(messages, frames), count, [&](size_t bytes) {
    return to_int(
        encoder->encoder.encode({messages, count * encoder->framing.message_bytes()}, {frames, bytes}));
  });
}

int alt_refresh_frames(alt_frame_encoder* encoder, void* frames, size_t count) {
  return on_frames(encoder, frames == nullptr, count, [&](size_t bytes) {
    return to_int(encoder->encoder.refresh({frames, bytes}));
  });
}

alt_frame_decoder* alt_frame_decoder_new(const alt_framing* framing, const alt_decoder_options* options,
                                         const alt_soft_options* soft, char* why, size_t why_size) {
  return guarded(why, why_size, [&] {
    if (framing == nullptr) throw Error("the framing is a null pointer");
    const Framing& frames = framing->framing;
    return new alt_frame_decoder{frames, soft == nullptr
                                             ? FrameDecoder(frames, convert(options))
                                             : FrameDecoder(frames, convert(options), convert(soft))};
  });
}

void alt_frame_decoder_free(alt_frame_decoder* decoder) { delete decoder; }

int alt_decode_frames(alt_frame_decoder* decoder, void* frames, const void* erased, size_t count,
                      int* results) {
  return alt_decode_frames_listing(decoder, frames, erased, count, results, nullptr);
}

int alt_decode_frames_listing(alt_frame_decoder* decoder, void* frames, const void* erased, size_t count,
                              int* results, const alt_corrections* corrections) {
  return on_frames(decoder, frames == nullptr, count, [&](size_t bytes) -> int {
    const std::optional<Corrections> room = convert(corrections, count * decoder->framing.words());
    if (!room) return ALT_BAD_SIZE;
    detail::Tally tally(results, *room);
    return changed_or_failure(detail::Access::decode(decoder->decoder, {frames, bytes},
                                                     {erased, erased == nullptr ? 0 : bytes}, tally));
  });
}

int alt_decode_soft_frames(alt_frame_decoder* decoder, const float* llrs, void* frames, size_t count,
                           int* results, alt_soft_score* scores) {
  return alt_decode_soft_frames_listing(decoder, llrs, frames, count, results, scores, nullptr);
}

int alt_decode_soft_frames_listing(alt_frame_decoder* decoder, const float* llrs, void* frames, size_t count,
                                   int* results, alt_soft_score* scores, const alt_corrections* corrections) {
  static_assert(sizeof(SoftScore) == sizeof(alt_soft_score) &&
                offsetof(SoftScore, margin) == offsetof(alt_soft_score, margin));
  return on_frames(decoder, any_null(llrs, frames), count, [&](size_t bytes) -> int {
    const std::optional<Corrections> room = convert(corrections, count * decoder->framing.words());
    if (!room) return ALT_BAD_SIZE;
    detail::Tally tally(results, *room);
    const std::span each(reinterpret_cast<SoftScore*>(scores),
                         scores == nullptr ? 0 : count * decoder->framing.words());
    return changed_or_failure(
        detail::Access::decode_soft(decoder->decoder, {llrs, 8 * bytes}, {frames, bytes}, tally, each));
  });
}

int alt_extract_messages(alt_frame_decoder* decoder, const void* frames, void* messages, size_t count) {
  return on_frames(decoder, any_null(frames, messages), count, [&](size_t bytes) {
    return to_int(decoder->decoder.extract_messages({frames, bytes},
                                                    {messages, count * decoder->framing.message_bytes()}));
  });
}

int alt_extract_varied_messages(alt_frame_decoder* decoder, const void* frames, void* messages, size_t count,
                                size_t* sizes) {
  return on_frames(decoder, any_null(frames, messages, sizes), count, [&](size_t bytes) {
    return to_int(decoder->decoder.extract_messages({frames, bytes}, {messages, bytes}, {sizes, count}));
  });
}

alt_reread_decoder* alt_reread_decoder_new(const alt_framing* framing, const alt_decoder_options* options,
                                           char* why, size_t why_size) {
  return guarded(why, why_size, [&] {
    if (framing == nullptr) throw Error("the framing is a null pointer");
    return new alt_reread_decoder{framing->framing, RereadDecoder(framing->framing, convert(options))};
  });
}

void alt_reread_decoder_free(alt_reread_decoder* decoder) { delete decoder; }

int alt_decode_rereads(alt_reread_decoder* decoder, void* frames, const void* const* rereads,
                       size_t reread_count, size_t count, int* results, const alt_corrections* corrections) {
  if (reread_count > ALT_MAX_REREADS || (rereads == nullptr && reread_count != 0)) return ALT_BAD_ARGUMENT;
  return on_frames(decoder, frames == nullptr, count, [&](size_t bytes) -> int {
    const std::optional<Corrections> room = convert(corrections, count * decoder->framing.words());
    if (!room) return ALT_BAD_SIZE;
    std::array<ConstBuffer, ALT_MAX_REREADS> reads;
    for (size_t i = 0; i < reread_count; ++i) reads[i] = {rereads[i], bytes};
    detail::Tally tally(results, *room);
    return changed_or_failure(
        detail::Access::decode(decoder->decoder, {frames, bytes}, {reads.data(), reread_count}, tally));
  });
}

double alt_log10_miscorrection(const alt_framing* framing, size_t radius) {
  return framing == nullptr ? kNotANumber : log10_miscorrection(framing->framing, radius);
}
double alt_frame_error_rate(const alt_framing* framing, size_t radius, double flip_rate) {
  return framing == nullptr ? kNotANumber : frame_error_rate(framing->framing, radius, flip_rate);
}
double alt_frame_erasure_rate(const alt_framing* framing, double erasure_rate) {
  return framing == nullptr ? kNotANumber : frame_erasure_rate(framing->framing, erasure_rate);
}
double alt_noise_deviation(const alt_framing* framing, double ebn0) {
  return framing == nullptr ? kNotANumber : noise_deviation(framing->framing, ebn0);
}
double alt_gaussian_flip_rate(const alt_framing* framing, double ebn0) {
  return framing == nullptr ? kNotANumber : gaussian_flip_rate(framing->framing, ebn0);
}

// The C interface to SoftDecoder.
#include <alternant/soft_decoder.hpp>

#include "lib/interface/c_interface.hpp"

using namespace alternant;
using namespace alternant::c_interface;

struct alt_soft_decoder {
  alt_code code;
  SoftDecoder decoder;
  Result last{};
};

namespace {

static_assert(SoftMethod{ALT_SOFT_AUTOMATIC} == SoftMethod::automatic);
static_assert(SoftMethod{ALT_SOFT_CHASE} == SoftMethod::chase && SoftMethod{ALT_SOFT_GMD} == SoftMethod::gmd);
static_assert(SoftMethod{ALT_SOFT_OSD} == SoftMethod::osd &&
              SoftMethod{ALT_SOFT_TRIALS} == SoftMethod::trials);

template <std::invocable<SoftDecoder&> Call>
int decode_softly(alt_soft_decoder* decoder, bool has_null, Call call) {
  if (decoder == nullptr) return ALT_BAD_ARGUMENT;
  decoder->last = has_null ? Result{Status::bad_argument} : call(decoder->decoder);
  return count_or_failure(decoder->last.status, decoder->last.positions.size());
}

Result last_result(const alt_soft_decoder* decoder) { return decoder == nullptr ? Result{} : decoder->last; }

}  // namespace

alt_soft_decoder* alt_soft_decoder_new(const alt_code* code, const alt_soft_options* options, char* why,
                                       size_t why_size) {
  return guarded(why, why_size, [&] {
    if (code == nullptr) throw Error("the code is a null pointer");
    return new alt_soft_decoder{*code, SoftDecoder(code->code, convert(options))};
  });
}

void alt_soft_decoder_free(alt_soft_decoder* decoder) { delete decoder; }

const alt_code* alt_soft_decoder_code(const alt_soft_decoder* decoder) {
  return decoder == nullptr ? nullptr : &decoder->code;
}

int alt_soft_decode(alt_soft_decoder* decoder, const float* llrs, size_t count, void* word, size_t bytes) {
  return decode_softly(decoder, any_null(llrs, word), [&](SoftDecoder& self) {
    return self.decode(std::span(llrs, count), Buffer(word, bytes));
  });
}

int alt_soft_decode_int8(alt_soft_decoder* decoder, const int8_t* llrs, size_t count, void* word,
                         size_t bytes) {
  return decode_softly(decoder, any_null(llrs, word), [&](SoftDecoder& self) {
    return self.decode(std::span(llrs, count), Buffer(word, bytes));
  });
}

int alt_soft_decode_with_reliabilities(alt_soft_decoder* decoder, void* word, size_t bytes,
                                       const float* reliabilities, size_t count) {
  return decode_softly(decoder, any_null(word, reliabilities), [&](SoftDecoder& self) {
    return self.decode_with_reliabilities(Buffer(word, bytes), {reliabilities, count});
  });
}

int alt_soft_decode_likelihoods(alt_soft_decoder* decoder, const float* likelihoods, const uint16_t* symbols,
                                size_t count, void* word, size_t bytes) {
  return decode_softly(decoder, any_null(likelihoods, word), [&](SoftDecoder& self) {
    if (symbols == nullptr) return self.decode_likelihoods({likelihoods, count}, Buffer(word, bytes));
    return self.decode_likelihoods({likelihoods, count}, {symbols, count}, Buffer(word, bytes));
  });
}

const uint32_t* alt_soft_decoder_positions(const alt_soft_decoder* decoder, size_t* count) {
  return give_list(last_result(decoder).positions, count);
}

const uint16_t* alt_soft_decoder_values(const alt_soft_decoder* decoder, size_t* count) {
  return give_list(last_result(decoder).values, count);
}

size_t alt_soft_decoder_beyond_radius(const alt_soft_decoder* decoder) {
  return last_result(decoder).beyond_radius ? 1 : 0;
}

alt_soft_score alt_soft_decoder_score(const alt_soft_decoder* decoder) {
  const SoftScore score = decoder != nullptr && decoder->last.ok() ? decoder->decoder.score() : SoftScore{};
  return {score.cost, score.margin};
}

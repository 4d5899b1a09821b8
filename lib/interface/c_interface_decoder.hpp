// What the C functions of a decoder share.
#pragma once

#include <alternant/decoder.hpp>

#include "lib/interface/c_interface.hpp"

struct alt_decoder {
  alt_code code;
  alternant::Decoder decoder;
  alternant::Result last{alternant::Status::bad_argument};
  size_t beyond_radius = 0;
  size_t located_bytes = 0;  // Of the word that `last` is for, if it is still to be corrected.
};

namespace alternant::c_interface {

// Calls the decoder unless a pointer is missing, and keeps the result for the calls that ask about it.
template <std::invocable<Decoder&, Erasures> Call>
int find_errors(alt_decoder* decoder, bool has_null, const uint32_t* erasures, size_t count, Call call) {
  if (decoder == nullptr) return ALT_BAD_ARGUMENT;
  if (has_null || (erasures == nullptr && count != 0)) {
    decoder->last = {Status::bad_argument};
  } else {
    // Built in place: a copy would reload what the decoder has only just stored, and stall.
    new (&decoder->last) Result(call(decoder->decoder, Erasures(erasures, count)));
  }
  decoder->located_bytes = 0;
  decoder->beyond_radius = decoder->last.beyond_radius ? 1 : 0;
  return count_or_failure(decoder->last.status, decoder->last.positions.size());
}

// For the calls that locate nothing, and so end the life of the last result.
template <std::invocable<Decoder&> Call>
int use_decoder(alt_decoder* decoder, bool has_null, Call call) {
  if (decoder == nullptr) return ALT_BAD_ARGUMENT;
  decoder->last = {Status::bad_argument};
  decoder->beyond_radius = 0;
  return has_null ? ALT_BAD_ARGUMENT : call(decoder->decoder);
}

}  // namespace alternant::c_interface

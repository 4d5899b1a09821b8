// The functions of fec.h: they check their arguments, pick a Codec, and let no exception out.
#include "fec/fec.h"

#include <alternant/spec.hpp>

#include <concepts>

#include "fec/codec.hpp"

namespace {

using alternant::fec::Codec;
using alternant::fec::kFailure;

struct Handle {
  std::shared_ptr<Codec> codec;  // Null for a code with no parity, in which every word is a codeword.
  std::size_t length = 0;
  int symsize = 0;
};

template <class Symbol>
concept FecSymbol = std::same_as<Symbol, unsigned char> || std::same_as<Symbol, unsigned>;

template <FecSymbol Symbol>
constexpr int kMostBits = sizeof(Symbol) == 1 ? 8 : 16;

template <FecSymbol Symbol>
void* make_handle(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad) try {
  if (symsize < 1 || symsize > kMostBits<Symbol>) return nullptr;
  const int units = (1 << symsize) - 1;
  if (fcr < 0 || fcr > units || prim < 1 || prim > units) return nullptr;
  if (nroots < 0 || nroots >= units || pad < 0 || pad >= units - nroots) return nullptr;
  const auto length = static_cast<std::uint32_t>(units - pad);
  if (nroots == 0) return new Handle{nullptr, length, symsize};

  alternant::ReedSolomon code;
  // libfec reads only the low bits of gfpoly, so programs may leave out its leading term.
  code.field.m = symsize;
  code.field.poly = (gfpoly & units) + units + 1;
  code.fcr = fcr;
  code.step = prim;
  // Where tables are small, every pad shares those of the whole code.
  code.n = symsize <= 8 ? units : length;
  code.k = code.n - nroots;
  return new Handle{Codec::shared(code), length, symsize};
} catch (const std::exception&) {
  return nullptr;
}

template <FecSymbol Symbol>
const Handle* usable(const void* rs) {
  const auto* handle = static_cast<const Handle*>(rs);
  return handle != nullptr && handle->symsize <= kMostBits<Symbol> ? handle : nullptr;
}

template <FecSymbol Symbol>
void encode(Codec* codec, std::size_t length, const Symbol* data, Symbol* parity) try {
  if (codec != nullptr && data != nullptr && parity != nullptr) codec->encode(length, data, parity);
} catch (const std::bad_alloc&) {
  // These functions have no result, so the parity stays as it was.
}

template <FecSymbol Symbol>
int decode(Codec* codec, std::size_t length, Symbol* word, int* positions, int erasures) try {
  if (word == nullptr || erasures < 0 || (positions == nullptr && erasures != 0)) return kFailure;
  return codec == nullptr ? 0 : codec->decode(length, word, positions, erasures);
} catch (const std::bad_alloc&) {
  return kFailure;
}

template <FecSymbol Symbol>
void encode_with(const void* rs, const Symbol* data, Symbol* parity) {
  if (const Handle* handle = usable<Symbol>(rs)) encode(handle->codec.get(), handle->length, data, parity);
}

template <FecSymbol Symbol>
int decode_with(const void* rs, Symbol* word, int* positions, int erasures) {
  const Handle* handle = usable<Symbol>(rs);
  return handle == nullptr ? kFailure
                           : decode(handle->codec.get(), handle->length, word, positions, erasures);
}

// Null if the pad leaves no data, or if the codec cannot be built.
template <bool kDualBasis>
Codec* ccsds(int pad) try {
  // Never destroyed, since other threads may still be running when the program exits.
  static auto* const codec = new Codec(std::get<alternant::ReedSolomon>(
      alternant::parse_spec(kDualBasis ? "ccsds-255-223" : "ccsds-255-223-conventional")));
  return pad >= 0 && pad < 223 ? codec : nullptr;
} catch (const std::exception&) {
  return nullptr;
}

std::size_t ccsds_length(int pad) { return std::size_t{255} - pad; }

int decode_ccsds(Codec* codec, unsigned char* word, int* positions, int erasures, int pad) {
  return codec == nullptr ? kFailure : decode(codec, ccsds_length(pad), word, positions, erasures);
}

}  // namespace

void* init_rs_char(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad) {
  return make_handle<unsigned char>(symsize, gfpoly, fcr, prim, nroots, pad);
}
void encode_rs_char(void* rs, unsigned char* data, unsigned char* parity) { encode_with(rs, data, parity); }
int decode_rs_char(void* rs, unsigned char* data, int* eras_pos, int no_eras) {
  return decode_with(rs, data, eras_pos, no_eras);
}
void free_rs_char(void* rs) { delete static_cast<Handle*>(rs); }

void* init_rs_int(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad) {
  return make_handle<unsigned>(symsize, gfpoly, fcr, prim, nroots, pad);
}
void encode_rs_int(void* rs, unsigned int* data, unsigned int* parity) { encode_with(rs, data, parity); }
int decode_rs_int(void* rs, unsigned int* data, int* eras_pos, int no_eras) {
  return decode_with(rs, data, eras_pos, no_eras);
}
void free_rs_int(void* rs) { delete static_cast<Handle*>(rs); }

void encode_rs_8(unsigned char* data, unsigned char* parity, int pad) {
  encode(ccsds<false>(pad), ccsds_length(pad), data, parity);
}
int decode_rs_8(unsigned char* data, int* eras_pos, int no_eras, int pad) {
  return decode_ccsds(ccsds<false>(pad), data, eras_pos, no_eras, pad);
}

void encode_rs_ccsds(unsigned char* data, unsigned char* parity, int pad) {
  encode(ccsds<true>(pad), ccsds_length(pad), data, parity);
}
int decode_rs_ccsds(unsigned char* data, int* eras_pos, int no_eras, int pad) {
  return decode_ccsds(ccsds<true>(pad), data, eras_pos, no_eras, pad);
}

// The C interface: it turns pointers into views and results into integers. The C++ interface checks the rest.
#include <alternant/alternant.hpp>

#include <algorithm>
#include <concepts>
#include <new>
#include <string>

#include "lib/interface/c_interface_decoder.hpp"

using namespace alternant;
using namespace alternant::c_interface;

namespace {

static_assert(ALT_CLEAN == to_int(Status::clean) && ALT_UNCORRECTABLE == to_int(Status::uncorrectable) &&
              ALT_ERASED == to_int(Status::erased) && ALT_BAD_ARGUMENT == to_int(Status::bad_argument) &&
              ALT_BAD_SIZE == to_int(Status::bad_size) && ALT_BAD_ERASURE == to_int(Status::bad_erasure) &&
              ALT_BAD_SYMBOL == to_int(Status::bad_symbol) &&
              ALT_UNSUPPORTED == to_int(Status::unsupported) && ALT_BAD_BLOCK == to_int(Status::bad_block));
static_assert(Solver{ALT_SOLVER_BM} == Solver::bm && Solver{ALT_SOLVER_LEE} == Solver::lee &&
              Solver{ALT_SOLVER_EUCLID} == Solver::euclid);

// find_errors() for the calls that write nothing, whose errors alt_correct() may then apply.
template <std::invocable<Decoder&, Erasures> Call>
int locate(alt_decoder* decoder, size_t word_bytes, bool has_null, const uint32_t* erasures, size_t count,
           Call call) {
  const int result = find_errors(decoder, has_null, erasures, count, call);
  if (decoder != nullptr) decoder->located_bytes = word_bytes;
  return result;
}

int correct(const alt_decoder& decoder, Word word) {
  const Result& last = decoder.last;
  if (!last.ok()) return to_int(last.status);
  if (decoder.located_bytes == 0) return ALT_BAD_ARGUMENT;
  if (decoder.located_bytes != word.first.bytes + word.second.bytes) return ALT_BAD_SIZE;
  const Status status = decoder.decoder.correct(word, last);
  return count_or_failure(status, status == Status::clean ? 0 : last.positions.size());
}

}  // namespace

const char* alt_status_string(int result) {
  return result < ALT_BAD_BLOCK ? "unknown status" : to_string(static_cast<Status>(std::min(result, 1)));
}

const char* alt_version() { return ALTERNANT_VERSION; }

const char* alt_available_isa(size_t index) {
  return guarded(nullptr, 0, [index] {
    // They are literals. A static list would take a lock, on which a child of fork() could wait for ever.
    const std::vector<std::string_view> names = available_isas();
    return index < names.size() ? names[index].data() : nullptr;
  });
}

alt_code* alt_code_new(const char* spec, char* why, size_t why_size) {
  return alt_code_new_with_isa(spec, nullptr, why, why_size);
}

alt_code* alt_code_new_with_isa(const char* spec, const char* isa, char* why, size_t why_size) {
  return guarded(why, why_size, [&] {
    if (spec == nullptr) throw Error("the spec is a null pointer");
    return new alt_code{Code(spec, isa == nullptr ? "" : isa)};
  });
}

void alt_code_free(alt_code* code) { delete code; }

size_t alt_code_n(const alt_code* code) { return code == nullptr ? 0 : code->code.n(); }
size_t alt_code_k(const alt_code* code) { return code == nullptr ? 0 : code->code.k(); }
size_t alt_code_r(const alt_code* code) { return code == nullptr ? 0 : code->code.r(); }
size_t alt_code_t(const alt_code* code) { return code == nullptr ? 0 : code->code.t(); }
uint32_t alt_code_q(const alt_code* code) { return code == nullptr ? 0 : code->code.q(); }
size_t alt_code_syndrome_count(const alt_code* code) {
  return code == nullptr ? 0 : code->code.syndrome_count();
}
size_t alt_code_symbol_bytes(const alt_code* code) { return code == nullptr ? 0 : code->code.symbol_bytes(); }
size_t alt_code_message_bytes(const alt_code* code) {
  return code == nullptr ? 0 : code->code.message_bytes();
}
size_t alt_code_parity_bytes(const alt_code* code) { return code == nullptr ? 0 : code->code.parity_bytes(); }
size_t alt_code_word_bytes(const alt_code* code) { return code == nullptr ? 0 : code->code.word_bytes(); }
size_t alt_code_min_word_bytes(const alt_code* code) {
  return code == nullptr ? 0 : code->code.min_word_bytes();
}
size_t alt_code_padding_bits(const alt_code* code) { return code == nullptr ? 0 : code->code.padding_bits(); }
size_t alt_code_table_bytes(const alt_code* code) { return code == nullptr ? 0 : code->code.table_bytes(); }
uint32_t alt_code_field_p(const alt_code* code) { return code == nullptr ? 0 : code->code.field().p(); }
uint32_t alt_code_field_m(const alt_code* code) { return code == nullptr ? 0 : code->code.field().m(); }
uint32_t alt_code_field_poly(const alt_code* code) { return code == nullptr ? 0 : code->code.field().poly(); }

const uint32_t* alt_code_message_positions(const alt_code* code) {
  return code == nullptr ? nullptr : give_list(code->code.message_positions());
}
const uint16_t* alt_code_support(const alt_code* code) {
  return code == nullptr ? nullptr : code->code.support().data();
}
const uint16_t* alt_code_multipliers(const alt_code* code) {
  return code == nullptr ? nullptr : code->code.multipliers().data();
}
const char* alt_code_isa(const alt_code* code) { return code == nullptr ? nullptr : code->isa.c_str(); }

size_t alt_code_spec(const alt_code* code, char* spec, size_t size) {
  return give_text(spec, size, [&] { return code == nullptr ? "" : format_spec(code->code.parameters()); });
}

int alt_pack(const alt_code* code, const uint16_t* symbols, size_t count, void* word, size_t bytes) {
  if (any_null(code, symbols, word)) return ALT_BAD_ARGUMENT;
  return to_int(code->code.pack({symbols, count}, Buffer(word, bytes)));
}

int alt_unpack(const alt_code* code, const void* word, size_t bytes, uint16_t* symbols, size_t count) {
  if (any_null(code, word, symbols)) return ALT_BAD_ARGUMENT;
  return to_int(code->code.unpack(ConstBuffer(word, bytes), {symbols, count}));
}

int alt_encode(const alt_code* code, void* word, size_t bytes) {
  if (any_null(code, word)) return ALT_BAD_ARGUMENT;
  return to_int(code->code.encode(Buffer(word, bytes)));
}

int alt_encode_split(const alt_code* code, const void* message, size_t message_bytes, void* parity,
                     size_t parity_bytes) {
  if (any_null(code, message, parity)) return ALT_BAD_ARGUMENT;
  return to_int(code->code.encode({message, message_bytes}, {parity, parity_bytes}));
}

int alt_encode_many(const alt_code* code, void* words, size_t bytes, size_t count) {
  if (any_null(code, words)) return ALT_BAD_ARGUMENT;
  if (product_overflows(bytes, count)) return ALT_BAD_SIZE;
  return to_int(code->code.encode_many({words, bytes * count}, bytes));
}

int alt_encode_interleaved(const alt_code* code, void* frames, size_t bytes, size_t count, size_t depth) {
  if (any_null(code, frames)) return ALT_BAD_ARGUMENT;
  if (product_overflows(bytes, count)) return ALT_BAD_SIZE;
  return to_int(code->code.encode_interleaved({frames, bytes * count}, bytes, depth));
}

int alt_encode_shards(const alt_code* code, void* const* shards, size_t bytes) {
  if (any_null(code, shards)) return ALT_BAD_ARGUMENT;
  return to_int(code->code.encode_shards({shards, code->code.n()}, bytes));
}

int alt_update_shards(const alt_code* code, size_t index, const void* before, const void* after,
                      void* const* parity, size_t bytes) {
  if (any_null(code, before, after, parity)) return ALT_BAD_ARGUMENT;
  const Shards shards(parity, code->code.n() - code->code.k());
  return to_int(code->code.update_shards(index, {before, bytes}, {after, bytes}, shards));
}

alt_decoder* alt_decoder_new(const alt_code* code) {
  return alt_decoder_new_with_options(code, nullptr, nullptr, 0);
}

alt_decoder* alt_decoder_new_with_options(const alt_code* code, const alt_decoder_options* options, char* why,
                                          size_t why_size) {
  return guarded(why, why_size, [&] {
    if (code == nullptr) throw Error("the code is a null pointer");
    return new alt_decoder{*code, Decoder(code->code, convert(options))};
  });
}

void alt_decoder_free(alt_decoder* decoder) { delete decoder; }

const alt_code* alt_decoder_code(const alt_decoder* decoder) {
  return decoder == nullptr ? nullptr : &decoder->code;
}

int alt_decode(alt_decoder* decoder, void* word, size_t bytes, const uint32_t* erasures, size_t count) {
  return find_errors(decoder, any_null(word), erasures, count, [&](Decoder& self, Erasures erased) {
    return self.decode(Buffer(word, bytes), erased);
  });
}

int alt_decode_split(alt_decoder* decoder, void* message, size_t message_bytes, void* parity,
                     size_t parity_bytes, const uint32_t* erasures, size_t count) {
  return find_errors(decoder, any_null(message, parity), erasures, count,
                     [&](Decoder& self, Erasures erased) {
                       return self.decode(Word({message, message_bytes}, {parity, parity_bytes}), erased);
                     });
}

int alt_locate(alt_decoder* decoder, const void* word, size_t bytes, const uint32_t* erasures, size_t count) {
  return locate(decoder, bytes, any_null(word), erasures, count, [&](Decoder& self, Erasures erased) {
    return self.locate(ConstBuffer(word, bytes), erased);
  });
}

int alt_locate_split(alt_decoder* decoder, const void* message, size_t message_bytes, const void* parity,
                     size_t parity_bytes, const uint32_t* erasures, size_t count) {
  return locate(decoder, message_bytes + parity_bytes, any_null(message, parity), erasures, count,
                [&](Decoder& self, Erasures erased) {
                  return self.locate(ConstWord({message, message_bytes}, {parity, parity_bytes}), erased);
                });
}

int alt_check(alt_decoder* decoder, const void* word, size_t bytes) {
  return use_decoder(decoder, any_null(word),
                     [&](Decoder& self) { return to_int(self.check(ConstBuffer(word, bytes))); });
}

int alt_check_split(alt_decoder* decoder, const void* message, size_t message_bytes, const void* parity,
                    size_t parity_bytes) {
  return use_decoder(decoder, any_null(message, parity), [&](Decoder& self) {
    return to_int(self.check(ConstWord({message, message_bytes}, {parity, parity_bytes})));
  });
}

int alt_syndromes(alt_decoder* decoder, const void* word, size_t bytes, uint16_t* syndromes,
                  size_t syndrome_count) {
  return use_decoder(decoder, any_null(word, syndromes), [&](Decoder& self) {
    return to_int(self.syndromes(ConstBuffer(word, bytes), {syndromes, syndrome_count}));
  });
}

int alt_syndromes_split(alt_decoder* decoder, const void* message, size_t message_bytes, const void* parity,
                        size_t parity_bytes, uint16_t* syndromes, size_t syndrome_count) {
  return use_decoder(decoder, any_null(message, parity, syndromes), [&](Decoder& self) {
    const ConstWord word({message, message_bytes}, {parity, parity_bytes});
    return to_int(self.syndromes(word, {syndromes, syndrome_count}));
  });
}

int alt_locate_from_syndromes(alt_decoder* decoder, const uint16_t* syndromes, size_t syndrome_count,
                              size_t word_bytes, const uint32_t* erasures, size_t count) {
  return locate(decoder, word_bytes, any_null(syndromes), erasures, count,
                [&](Decoder& self, Erasures erased) {
                  return self.locate_from_syndromes({syndromes, syndrome_count}, word_bytes, erased);
                });
}

int alt_locate_from_remainder(alt_decoder* decoder, const void* remainder, size_t parity_bytes,
                              size_t word_bytes, const uint32_t* erasures, size_t count) {
  return locate(decoder, word_bytes, any_null(remainder), erasures, count,
                [&](Decoder& self, Erasures erased) {
                  return self.locate_from_remainder({remainder, parity_bytes}, word_bytes, erased);
                });
}

int alt_correct(const alt_decoder* decoder, void* word, size_t bytes) {
  return any_null(decoder, word) ? ALT_BAD_ARGUMENT : correct(*decoder, Buffer(word, bytes));
}

int alt_correct_split(const alt_decoder* decoder, void* message, size_t message_bytes, void* parity,
                      size_t parity_bytes) {
  if (any_null(decoder, message, parity)) return ALT_BAD_ARGUMENT;
  return correct(*decoder, Word({message, message_bytes}, {parity, parity_bytes}));
}

const uint32_t* alt_decoder_positions(const alt_decoder* decoder, size_t* count) {
  return give_list((decoder == nullptr ? Result{} : decoder->last).positions, count);
}

const uint16_t* alt_decoder_values(const alt_decoder* decoder, size_t* count) {
  return give_list((decoder == nullptr ? Result{} : decoder->last).values, count);
}

size_t alt_decoder_beyond_radius(const alt_decoder* decoder) {
  return decoder == nullptr ? 0 : decoder->beyond_radius;
}

int alt_decoder_unchecked(const alt_decoder* decoder) {
  return decoder != nullptr && decoder->last.unchecked ? 1 : 0;
}

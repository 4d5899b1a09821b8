/* The C interface (C99). Each function is the member of Code (code.hpp) or Decoder (decoder.hpp) of the same
 * name.
 *
 * Memory. Sizes are bytes per word, frame or shard. A symbol is a byte for q <= 256 and a native uint16_t
 * above, at any alignment; binary words are packed, as word.hpp describes. A word shorter than
 * alt_code_word_bytes() is a shortened word. A _split function takes the message and all of the parity in two
 * buffers. No two buffers of a call may overlap.
 *
 * Results. Decoding returns the number of symbols changed and encoding returns 0. A failure is a negative
 * alt_status. A word that fails is as it was, except in alt_soft_decode(); others in its batch may have been
 * written. A null pointer is ALT_BAD_ARGUMENT, except for an empty list
 * of erasures and where a comment allows it; a function that returns no status answers it with 0 or NULL.
 *
 * Threads. Share a code freely; use one decoder per thread. Encoding and decoding never allocate.
 *
 * This decoder is not constant-time. For secrets, use <alternant/secret.hpp>. */
#pragma once

#include <alternant/export.h>
#include <alternant/version.h>

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum alt_status {
  ALT_CLEAN = 0,
  ALT_UNCORRECTABLE = -1, /**< No codeword lies within the radius. */
  ALT_ERASED = -2,        /**< Flash that was never written, and is now all ones. No failure of a batch. */
  ALT_BAD_ARGUMENT = -3,  /**< A null pointer, or a value that the function does not take. */
  ALT_BAD_SIZE = -4,      /**< A buffer too long, too short, or not a whole number of symbols. */
  ALT_BAD_ERASURE = -5,   /**< An erasure, or a lost shard, outside the word. */
  ALT_BAD_SYMBOL = -6,    /**< A symbol or a syndrome outside its field. */
  ALT_UNSUPPORTED = -7,   /**< The code has no such operation. */
  ALT_BAD_BLOCK = -8      /**< Flash that is marked as bad, and is left as it was. No failure. */
} alt_status;

/** A name for any value that encoding or decoding returns, such as "corrected" or "bad size". */
ALTERNANT_API const char* alt_status_string(int result);
/** The linked library's MAJOR.MINOR.PATCH. */
ALTERNANT_API const char* alt_version(void);
/** The instruction sets that this machine can run, fastest first; NULL past the last. */
ALTERNANT_API const char* alt_available_isa(size_t index);

/* Codes */

typedef struct alt_code alt_code;

/** Builds the code that a spec such as "ccsds-255-223" or "rs:n=255,k=223" names. The spec is UTF-8,
 * and never opens a file. On failure it returns NULL and writes the
 * cause to `why`, cut to `why_size` bytes. `why` may be NULL. */
ALTERNANT_API alt_code* alt_code_new(const char* spec, char* why, size_t why_size);
/** The same on one instruction set. NULL stands for the default. */
ALTERNANT_API alt_code* alt_code_new_with_isa(const char* spec, const char* isa, char* why, size_t why_size);
/** Decoders made from the code stay usable. NULL is ignored. */
ALTERNANT_API void alt_code_free(alt_code* code);

ALTERNANT_API size_t alt_code_n(const alt_code* code); /**< Symbols in a word. */
ALTERNANT_API size_t alt_code_k(const alt_code* code); /**< Symbols in a message. */
ALTERNANT_API size_t alt_code_r(const alt_code* code); /**< It corrects e errors, f erasures: 2e + f <= r. */
ALTERNANT_API size_t alt_code_t(const alt_code* code); /**< r / 2 */
ALTERNANT_API uint32_t alt_code_q(const alt_code* code);            /**< Symbols are 0 to q - 1. */
ALTERNANT_API size_t alt_code_syndrome_count(const alt_code* code); /**< r, but with distance=true. */
ALTERNANT_API size_t alt_code_symbol_bytes(const alt_code* code);
ALTERNANT_API size_t alt_code_message_bytes(const alt_code* code);
ALTERNANT_API size_t alt_code_parity_bytes(const alt_code* code);
ALTERNANT_API size_t alt_code_word_bytes(const alt_code* code);
ALTERNANT_API size_t alt_code_min_word_bytes(const alt_code* code);
/** The bits before symbol 0 in a whole binary word. */
ALTERNANT_API size_t alt_code_padding_bits(const alt_code* code);
ALTERNANT_API size_t alt_code_table_bytes(const alt_code* code);
/** The support and the syndromes lie in GF(p^m), modulo poly. */
ALTERNANT_API uint32_t alt_code_field_p(const alt_code* code);
ALTERNANT_API uint32_t alt_code_field_m(const alt_code* code);
ALTERNANT_API uint32_t alt_code_field_poly(const alt_code* code);

/* These four point into the code, and last as long as it does. */
/** The k positions of the message, ascending, or NULL where they are the first k. */
ALTERNANT_API const uint32_t* alt_code_message_positions(const alt_code* code);
ALTERNANT_API const uint16_t* alt_code_support(const alt_code* code);     /**< n elements. */
ALTERNANT_API const uint16_t* alt_code_multipliers(const alt_code* code); /**< n elements. */
ALTERNANT_API const char* alt_code_isa(const alt_code* code);

/** Writes a spec that builds the same code, cut to `size` bytes, and returns its whole length as snprintf
 * does, or 0 if memory ran out. `spec` may be NULL. */
ALTERNANT_API size_t alt_code_spec(const alt_code* code, char* spec, size_t size);

/** Lays out `count` = n symbols as a whole word, and back. */
ALTERNANT_API int alt_pack(const alt_code* code, const uint16_t* symbols, size_t count, void* word,
                           size_t bytes);
ALTERNANT_API int alt_unpack(const alt_code* code, const void* word, size_t bytes, uint16_t* symbols,
                             size_t count);

/* Encoding */

/** Overwrites the parity positions. */
ALTERNANT_API int alt_encode(const alt_code* code, void* word, size_t bytes);
/** Unsupported where alt_code_message_positions() is not NULL. */
ALTERNANT_API int alt_encode_split(const alt_code* code, const void* message, size_t message_bytes,
                                   void* parity, size_t parity_bytes);
/** Encodes `count` consecutive words. On a bad symbol it stops at that word. */
ALTERNANT_API int alt_encode_many(const alt_code* code, void* words, size_t bytes, size_t count);
/** Encodes `count` consecutive frames, each of `depth` words interleaved symbol by symbol. */
ALTERNANT_API int alt_encode_interleaved(const alt_code* code, void* frames, size_t bytes, size_t count,
                                         size_t depth);
/** Overwrites the last n - k of n shards. Shard j holds symbol j of every word. */
ALTERNANT_API int alt_encode_shards(const alt_code* code, void* const* shards, size_t bytes);
/** Brings the n - k `parity` shards up to date after data shard `index` changed from `before` to `after`. */
ALTERNANT_API int alt_update_shards(const alt_code* code, size_t index, const void* before, const void* after,
                                    void* const* parity, size_t bytes);

/* Decoders */

typedef struct alt_decoder alt_decoder;

/** All give the same answer on every word. */
typedef enum alt_solver { ALT_SOLVER_BM = 0, ALT_SOLVER_LEE = 1, ALT_SOLVER_EUCLID = 2 } alt_solver;

/** All zeros are the defaults. */
typedef struct alt_decoder_options {
  int solver;           /**< An alt_solver. */
  int has_radius;       /**< Unless this is set, the radius is t. */
  size_t radius;        /**< The most errors to correct, up to t. Fewer make miscorrection far rarer. */
  int detect_erased;    /**< For binary codes on flash: tell ALT_ERASED from ALT_UNCORRECTABLE. */
  int joint;            /**< Decode interleaved words and shards together where they fail singly. */
  int has_joint_radius; /**< Unless this is set, joint decoding goes as far as it can. */
  size_t joint_radius;  /**< The most positions that joint decoding may blame. */
  size_t reserved[8];   /**< Zero: room for more options. */
} alt_decoder_options;

/** NULL if memory ran out. */
ALTERNANT_API alt_decoder* alt_decoder_new(const alt_code* code);
/** Fails as alt_code_new() does. NULL options are the defaults. */
ALTERNANT_API alt_decoder* alt_decoder_new_with_options(const alt_code* code,
                                                        const alt_decoder_options* options, char* why,
                                                        size_t why_size);
/** NULL is ignored. */
ALTERNANT_API void alt_decoder_free(alt_decoder* decoder);
/** The decoder's own copy of its code. Do not free it. */
ALTERNANT_API const alt_code* alt_decoder_code(const alt_decoder* decoder);

/* Decoding one word. `erasures` lists `count` positions in the caller's word, in any order. */

/** Corrects the word in place, parity included. */
ALTERNANT_API int alt_decode(alt_decoder* decoder, void* word, size_t bytes, const uint32_t* erasures,
                             size_t count);
ALTERNANT_API int alt_decode_split(alt_decoder* decoder, void* message, size_t message_bytes, void* parity,
                                   size_t parity_bytes, const uint32_t* erasures, size_t count);
/** What alt_decode() would do, without writing. */
ALTERNANT_API int alt_locate(alt_decoder* decoder, const void* word, size_t bytes, const uint32_t* erasures,
                             size_t count);
ALTERNANT_API int alt_locate_split(alt_decoder* decoder, const void* message, size_t message_bytes,
                                   const void* parity, size_t parity_bytes, const uint32_t* erasures,
                                   size_t count);
/** 0 for a codeword, and ALT_UNCORRECTABLE for any other word, however near. */
ALTERNANT_API int alt_check(alt_decoder* decoder, const void* word, size_t bytes);
ALTERNANT_API int alt_check_split(alt_decoder* decoder, const void* message, size_t message_bytes,
                                  const void* parity, size_t parity_bytes);
/** Writes alt_code_syndrome_count() syndromes, and returns what alt_check() does. */
ALTERNANT_API int alt_syndromes(alt_decoder* decoder, const void* word, size_t bytes, uint16_t* syndromes,
                                size_t syndrome_count);
ALTERNANT_API int alt_syndromes_split(alt_decoder* decoder, const void* message, size_t message_bytes,
                                      const void* parity, size_t parity_bytes, uint16_t* syndromes,
                                      size_t syndrome_count);
/** Locates the errors in a word of `word_bytes` from its syndromes alone, or a BCH code's odd ones. */
ALTERNANT_API int alt_locate_from_syndromes(alt_decoder* decoder, const uint16_t* syndromes,
                                            size_t syndrome_count, size_t word_bytes,
                                            const uint32_t* erasures, size_t count);
/** The same from the received parity minus the parity computed from the received message. */
ALTERNANT_API int alt_locate_from_remainder(alt_decoder* decoder, const void* remainder, size_t parity_bytes,
                                            size_t word_bytes, const uint32_t* erasures, size_t count);
/** Subtracts the errors that the decoder's last call located, and returns what that did. Give it the word as
 * it was located, or as an earlier call left it: then it writes nothing and returns 0. If the last call was
 * no alt_locate function for one word, it returns ALT_BAD_ARGUMENT. */
ALTERNANT_API int alt_correct(const alt_decoder* decoder, void* word, size_t bytes);
ALTERNANT_API int alt_correct_split(const alt_decoder* decoder, void* message, size_t message_bytes,
                                    void* parity, size_t parity_bytes);

/* What the decoder's last call found, valid until its next. Each writes the length to `count`, which may be
 * NULL. Checks and batches leave both lists empty. */

/** Where the word was wrong, ascending: its symbols, or its bits for a binary code. Or which shards were. */
ALTERNANT_API const uint32_t* alt_decoder_positions(const alt_decoder* decoder, size_t* count);
/** The error at each position of a word: received minus sent. */
ALTERNANT_API const uint16_t* alt_decoder_values(const alt_decoder* decoder, size_t* count);
/** How many words joint decoding took past the radius within which the answer is unique; for shards, 1 if
 * any. */
ALTERNANT_API size_t alt_decoder_beyond_radius(const alt_decoder* decoder);
/** 1 if nothing was left to check the answer with, so that any other damage went unseen: after n - k erasures
 * or lost shards, and after alt_rebuild_shards(). */
ALTERNANT_API int alt_decoder_unchecked(const alt_decoder* decoder);

/* Decoding in bulk */

/** Decodes `count` consecutive words, and writes to `results`, unless it is NULL, what alt_decode() would
 * return for each. Returns the first failure, or else the symbols changed in all, up to INT_MAX. A call
 * that is refused as a whole, as for a wrong size, writes nothing. */
ALTERNANT_API int alt_decode_many(alt_decoder* decoder, void* words, size_t bytes, size_t count,
                                  int* results);
/** The same for the frames of alt_encode_interleaved(), with `depth` results per frame. */
ALTERNANT_API int alt_decode_interleaved(alt_decoder* decoder, void* frames, size_t bytes, size_t count,
                                         size_t depth, int* results);
/** The same with erasures, where depth 1 means consecutive words. `erased` is NULL, or has the size and the
 * layout of `frames` and is not zero at each erased symbol; for a binary code, at each erased bit. */
ALTERNANT_API int alt_decode_with_erasures(alt_decoder* decoder, void* frames, const void* erased,
                                           size_t bytes, size_t count, size_t depth, int* results);

/** Room for a batch to list its errors in: `each` places a word, which it fills from the first and in no
 * order. alt_code_r() is enough, or n for soft decoding. `values` may be NULL, and so may a pointer to this.
 */
typedef struct alt_corrections {
  uint32_t* positions;
  uint16_t* values;
  size_t each;
} alt_corrections;

/** alt_decode_with_erasures(), which also lists the errors. */
ALTERNANT_API int alt_decode_listing(alt_decoder* decoder, void* frames, const void* erased, size_t bytes,
                                     size_t count, size_t depth, int* results,
                                     const alt_corrections* corrections);
/** alt_locate_from_syndromes() and alt_locate_from_remainder() for `count` words, whose syndromes or
 * remainders follow each other. They report as alt_decode_listing() does. */
ALTERNANT_API int alt_locate_many_from_syndromes(alt_decoder* decoder, const uint16_t* syndromes,
                                                 size_t syndromes_each, size_t word_bytes, size_t count,
                                                 int* results, const alt_corrections* corrections);
ALTERNANT_API int alt_locate_many_from_remainders(alt_decoder* decoder, const void* remainders,
                                                  size_t word_bytes, size_t count, int* results,
                                                  const alt_corrections* corrections);

/** Overwrites up to n - k `lost` shards of n from the others, which it trusts. Returns how many it rebuilt.
 */
ALTERNANT_API int alt_rebuild_shards(alt_decoder* decoder, void* const* shards, size_t bytes,
                                     const uint32_t* lost, size_t count);
/** Also finds and repairs shards that are silently wrong. Returns the number that were lost or changed. If
 * some words are uncorrectable, so is the result; those words are untouched and the others are repaired. */
ALTERNANT_API int alt_decode_shards(alt_decoder* decoder, void* const* shards, size_t bytes,
                                    const uint32_t* lost, size_t count);

/* Soft decoding: SoftDecoder of soft_decoder.hpp, which says what the LLRs and the options mean. */

typedef struct alt_soft_decoder alt_soft_decoder;

typedef enum alt_soft_method {
  ALT_SOFT_AUTOMATIC = 0,
  ALT_SOFT_GMD = 1,
  ALT_SOFT_OSD = 2,
  ALT_SOFT_TRIALS = 3,
  ALT_SOFT_CHASE = 4,
  ALT_SOFT_TURBO = 5
} alt_soft_method;

/** All zeros are the defaults. */
typedef struct alt_soft_options {
  int method; /**< An alt_soft_method. */
  int has_effort;
  size_t effort;
  int has_threshold;
  float threshold;
  float min_margin;
  size_t reserved[6]; /**< Zero: room for more options. */
  float accept_noise; /**< 0 is the default. */
} alt_soft_options;

/** How well an answer fits the soft input: SoftScore of status.hpp. */
typedef struct alt_soft_score {
  float cost;
  float margin;
} alt_soft_score;

/** Fails as alt_code_new() does. NULL options are the defaults. */
ALTERNANT_API alt_soft_decoder* alt_soft_decoder_new(const alt_code* code, const alt_soft_options* options,
                                                     char* why, size_t why_size);
/** NULL is ignored. */
ALTERNANT_API void alt_soft_decoder_free(alt_soft_decoder* decoder);
/** The decoder's own copy of its code. Do not free it. */
ALTERNANT_API const alt_code* alt_soft_decoder_code(const alt_soft_decoder* decoder);

/** Writes the word from `count` log-likelihood ratios, one per bit and positive for 0. Returns the number of
 * symbols that differ from their signs, which are what an uncorrectable word holds. */
ALTERNANT_API int alt_soft_decode(alt_soft_decoder* decoder, const float* llrs, size_t count, void* word,
                                  size_t bytes);
ALTERNANT_API int alt_soft_decode_int8(alt_soft_decoder* decoder, const int8_t* llrs, size_t count,
                                       void* word, size_t bytes);
/** Corrects the word in place, given `count` reliabilities, one per symbol. */
ALTERNANT_API int alt_soft_decode_with_reliabilities(alt_soft_decoder* decoder, void* word, size_t bytes,
                                                     const float* reliabilities, size_t count);
/** By ALT_SOFT_TRIALS, writes the word from `count` logarithms of likelihoods: q for each position if
 * `symbols` is NULL, and otherwise those of a few symbols at each position, which it lists. */
ALTERNANT_API int alt_soft_decode_likelihoods(alt_soft_decoder* decoder, const float* likelihoods,
                                              const uint16_t* symbols, size_t count, void* word,
                                              size_t bytes);

/** What the last call found, as for a decoder. */
ALTERNANT_API const uint32_t* alt_soft_decoder_positions(const alt_soft_decoder* decoder, size_t* count);
ALTERNANT_API const uint16_t* alt_soft_decoder_values(const alt_soft_decoder* decoder, size_t* count);
ALTERNANT_API size_t alt_soft_decoder_beyond_radius(const alt_soft_decoder* decoder);
ALTERNANT_API alt_soft_score alt_soft_decoder_score(const alt_soft_decoder* decoder);

/* Frames: Framing, FrameEncoder and FrameDecoder of frames.hpp. Each call takes `count` whole frames. */

typedef struct alt_framing alt_framing;
typedef struct alt_frame_encoder alt_frame_encoder;
typedef struct alt_frame_decoder alt_frame_decoder;

/** Builds the code and the layout that a spec such as "imx28-2k-bch8" names. Fails as alt_code_new() does. */
ALTERNANT_API alt_framing* alt_framing_new(const char* spec, char* why, size_t why_size);
/** Encoders and decoders made from it stay usable. NULL is ignored. */
ALTERNANT_API void alt_framing_free(alt_framing* framing);
/** The framing's own copy of its code. Do not free it. */
ALTERNANT_API const alt_code* alt_framing_code(const alt_framing* framing);
ALTERNANT_API size_t alt_framing_words(const alt_framing* framing);
ALTERNANT_API size_t alt_framing_frame_bits(const alt_framing* framing);
ALTERNANT_API size_t alt_framing_message_bits(const alt_framing* framing);
ALTERNANT_API size_t alt_framing_frame_bytes(const alt_framing* framing);
ALTERNANT_API size_t alt_framing_message_bytes(const alt_framing* framing);
/** 1 if the frames are pages of flash, which may be blank. */
ALTERNANT_API int alt_framing_is_flash(const alt_framing* framing);
/** The pages in an erase block, or else 1. Each call below starts with a block's first page, and its last
 * block may be cut short. */
ALTERNANT_API size_t alt_framing_block(const alt_framing* framing);
/** As alt_code_spec(), with the layout. */
ALTERNANT_API size_t alt_framing_spec(const alt_framing* framing, char* spec, size_t size);

/** One for each thread. NULL if memory ran out, or if the frames need an alt_transmitter. */
ALTERNANT_API alt_frame_encoder* alt_frame_encoder_new(const alt_framing* framing);
ALTERNANT_API void alt_frame_encoder_free(alt_frame_encoder* encoder);
ALTERNANT_API int alt_encode_frames(alt_frame_encoder* encoder, const void* messages, void* frames,
                                    size_t count);

/** Makes the parity of whole frames anew, in place. */
ALTERNANT_API int alt_refresh_frames(alt_frame_encoder* encoder, void* frames, size_t count);

/** One for each thread. NULL options are the defaults; only alt_decode_soft_frames() needs `soft`, and it may
 * otherwise be NULL. Fails as alt_code_new() does. */
ALTERNANT_API alt_frame_decoder* alt_frame_decoder_new(const alt_framing* framing,
                                                       const alt_decoder_options* options,
                                                       const alt_soft_options* soft, char* why,
                                                       size_t why_size);
ALTERNANT_API void alt_frame_decoder_free(alt_frame_decoder* decoder);
/** Repairs the frames in place, and reports as alt_decode_many() does, with one result for each word.
 * `erased` is NULL, or is laid out as the frames are and has a bit set in each erased symbol: for a binary
 * code, each erased bit. The words of a bad block get ALT_BAD_BLOCK, and the call does not fail for them. */
ALTERNANT_API int alt_decode_frames(alt_frame_decoder* decoder, void* frames, const void* erased,
                                    size_t count, int* results);
/** The same from 8 LLRs for each byte of the frames, which it writes. `scores` is NULL, or as `results`. */
ALTERNANT_API int alt_decode_soft_frames(alt_frame_decoder* decoder, const float* llrs, void* frames,
                                         size_t count, int* results, alt_soft_score* scores);
/** Those two, which also list the errors. A position counts the symbols that the frame stores of its word. */
ALTERNANT_API int alt_decode_frames_listing(alt_frame_decoder* decoder, void* frames, const void* erased,
                                            size_t count, int* results, const alt_corrections* corrections);
ALTERNANT_API int alt_decode_soft_frames_listing(alt_frame_decoder* decoder, const float* llrs, void* frames,
                                                 size_t count, int* results, alt_soft_score* scores,
                                                 const alt_corrections* corrections);
/** Where alternatives differ in their message's length: closes them up in room for `count` whole frames, and
 * writes the `sizes` of each. Flash with erase blocks needs this too: a page of a bad one has size 0. */
ALTERNANT_API int alt_extract_varied_messages(alt_frame_decoder* decoder, const void* frames, void* messages,
                                              size_t count, size_t* sizes);
/** Writes each frame's message. `messages` may be `frames`. ALT_BAD_SIZE if one has another length. */
ALTERNANT_API int alt_extract_messages(alt_frame_decoder* decoder, const void* frames, void* messages,
                                       size_t count);

/* Frames that were read several times: RereadDecoder of frames.hpp. */

typedef struct alt_reread_decoder alt_reread_decoder;

enum { ALT_MAX_REREADS = 14 };

/** One for each thread. NULL options are the defaults. Fails as alt_code_new() does. */
ALTERNANT_API alt_reread_decoder* alt_reread_decoder_new(const alt_framing* framing,
                                                         const alt_decoder_options* options, char* why,
                                                         size_t why_size);
ALTERNANT_API void alt_reread_decoder_free(alt_reread_decoder* decoder);
/** As alt_decode_frames_listing(), where `frames` is the first read, and each of the `reread_count` others
 * has `count` frames too. Changes count from the first read. */
ALTERNANT_API int alt_decode_rereads(alt_reread_decoder* decoder, void* frames, const void* const* rereads,
                                     size_t reread_count, size_t count, int* results,
                                     const alt_corrections* corrections);

/* Streams of bits: Receiver and Transmitter of stream.hpp. */

typedef struct alt_receiver alt_receiver;
typedef struct alt_transmitter alt_transmitter;

/** All zeros are the defaults. */
typedef struct alt_receiver_options {
  int aligned; /**< No search: frames follow each other from the first bit. */
  int keep_failed;
  int has_marker_errors;
  size_t marker_errors;
  const alt_decoder_options* decoder;
  const alt_soft_options* soft; /**< If it is NULL, only the signs of soft values count. */
  size_t reserved[8];           /**< Zero: room for more options. */
} alt_receiver_options;

/** Its pointers are valid until the handler returns. */
typedef struct alt_received_frame {
  int result; /**< The symbols changed, or ALT_UNCORRECTABLE. */
  int inverted;
  uint64_t offset; /**< In bits, as the next two are. */
  size_t bits;
  size_t lead_bits;
  size_t alternative;
  uint32_t number;
  size_t marker_errors;
  const uint8_t* message;
  size_t message_bytes;
  const uint8_t* body;
  size_t body_bytes;
  const int* results; /**< For each word. */
  size_t words;
  const uint8_t* lost; /**< NULL, or as long as the message and not zero at each byte that may be wrong. */
} alt_received_frame;

typedef struct alt_receiver_totals {
  uint64_t bits;
  uint64_t clean;
  uint64_t corrected;
  uint64_t failed;
  uint64_t changed;
  uint64_t inverted;
  uint64_t passed_over;
  uint64_t gaps;
  uint64_t stray_markers;
} alt_receiver_totals;

typedef void (*alt_frame_handler)(void* context, const alt_received_frame* frame);

/** One for each stream at a time. The calls below give each frame to the handler, before they return. NULL
 * options are the defaults. Fails as alt_code_new() does, also for frames that are too weak to search for. */
ALTERNANT_API alt_receiver* alt_receiver_new(const alt_framing* framing, const alt_receiver_options* options,
                                             alt_frame_handler handler, void* context, char* why,
                                             size_t why_size);
ALTERNANT_API void alt_receiver_free(alt_receiver* receiver);
/** The next `count` bytes: of 8 bits each, top first, or of one. `erased` is NULL, or is laid out alike and
 * is not zero at each bit that was lost. */
ALTERNANT_API int alt_receiver_push_packed(alt_receiver* receiver, const void* bytes, const void* erased,
                                           size_t count);
ALTERNANT_API int alt_receiver_push_bits(alt_receiver* receiver, const void* bits, const void* erased,
                                         size_t count);
/** A value for each bit, positive for 0. */
ALTERNANT_API int alt_receiver_push_floats(alt_receiver* receiver, const float* values, size_t count);
ALTERNANT_API int alt_receiver_push_int8(alt_receiver* receiver, const int8_t* values, size_t count);
/** Ends the stream. The next piece starts another. */
ALTERNANT_API int alt_receiver_finish(alt_receiver* receiver);
ALTERNANT_API alt_receiver_totals alt_receiver_get_totals(const alt_receiver* receiver);

/** The stream's next bytes, valid until the next call. */
typedef struct alt_sent {
  const uint8_t* data;
  size_t bytes;
  size_t frame_bits;
  size_t padding; /**< The bytes that were added to the message. */
} alt_sent;

/** Fails as alt_code_new() does. */
ALTERNANT_API alt_transmitter* alt_transmitter_new(const alt_framing* framing, char* why, size_t why_size);
ALTERNANT_API void alt_transmitter_free(alt_transmitter* transmitter);
/** Of the longest message. */
ALTERNANT_API size_t alt_transmitter_message_bytes(const alt_transmitter* transmitter);
ALTERNANT_API int alt_transmitter_send(alt_transmitter* transmitter, const void* message, size_t bytes,
                                       alt_sent* sent);
/** Ends the stream: empties the delay lines, and fills the last byte. */
ALTERNANT_API int alt_transmitter_finish(alt_transmitter* transmitter, alt_sent* sent);

/* The closed forms of rates.hpp. A null pointer gives NaN. */
ALTERNANT_API double alt_log10_miscorrection(const alt_framing* framing, size_t radius);
ALTERNANT_API double alt_frame_error_rate(const alt_framing* framing, size_t radius, double flip_rate);
ALTERNANT_API double alt_frame_erasure_rate(const alt_framing* framing, double erasure_rate);
ALTERNANT_API double alt_noise_deviation(const alt_framing* framing, double ebn0);
ALTERNANT_API double alt_gaussian_flip_rate(const alt_framing* framing, double ebn0);

/* Finding an unknown code: identify() of identify.hpp. */

typedef struct alt_identification alt_identification;

typedef enum alt_family { ALT_FAMILY_ANY = 0, ALT_FAMILY_RS = 1, ALT_FAMILY_BCH = 2 } alt_family;

/** What is known already. All zeros are the defaults. */
typedef struct alt_identify_options {
  int family; /**< An alt_family. */
  uint32_t m;
  uint32_t t;
  size_t sector_bytes;
  double time_limit; /**< In seconds. Only a last stop: see `effort_percent`. */
  size_t threads;
  /** Unless NULL, it is called now and then on the caller's thread. It returns 0 to stop the search. */
  int (*progress)(void* context, uint64_t trials);
  void* context;
  size_t block;          /**< For flash, the pages in an erase block. */
  size_t effort_percent; /**< Scales the work after which the search gives up; by default 100. */
  size_t reserved[6];    /**< Zero: room for more options. */
} alt_identify_options;

/** What became of the words of the frames that were tried. */
typedef struct alt_evidence {
  size_t frames;
  size_t clean;
  size_t corrected;
  size_t uncorrectable;
  size_t erased;
  double log10_chance; /**< Of finding as much in noise. */
} alt_evidence;

typedef struct alt_candidate {
  const char* spec; /**< For alt_framing_new(). */
  size_t skip;      /**< The bytes of a stream before its first whole frame. */
  alt_evidence evidence;
  const char* standards; /**< Those that have this code, a line each. */
  const char* doubts;    /**< What the sample cannot decide, a line each. */
  int search;            /**< The frames start anywhere, so they need an alt_receiver that searches. */
  size_t held_out;       /**< Of the evidence's frames, those that played no part in finding the code. */
  const char*
      unexplained; /**< Why it is not the whole story. Empty, except in alt_identification_partial(). */
} alt_candidate;

/** Searches consecutive frames of `frame_bytes`, or a stream of unknown period if that is 0. NULL options are
 * the defaults. Finding nothing is no failure; otherwise it fails as alt_code_new() does. */
ALTERNANT_API alt_identification* alt_identify(const void* data, size_t bytes, size_t frame_bytes,
                                               const alt_identify_options* options, char* why,
                                               size_t why_size);
/** NULL is ignored. */
ALTERNANT_API void alt_identification_free(alt_identification* found);
/** The best first, and NULL past the last. It lasts as long as `found`. */
ALTERNANT_API const alt_candidate* alt_identification_candidate(const alt_identification* found,
                                                                size_t index);
/** Where there are no candidates: a code that is there but explains only a part, or NULL. Do not repair with
 * it. */
ALTERNANT_API const alt_candidate* alt_identification_partial(const alt_identification* found);
/** Whether the time limit, or `progress`, ended the search early. */
ALTERNANT_API int alt_identification_stopped(const alt_identification* found);

#ifdef __cplusplus
}
#endif

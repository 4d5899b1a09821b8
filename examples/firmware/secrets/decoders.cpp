// The program's only C++.
#include "decoders.h"

#include <alternant/secret.hpp>

#include <new>

using namespace alternant;

using Hqc = secret::Code<embedded::ReedSolomon{.n = HQC_WORD, .k = 16}, secret::Order::lowest_first>;
using Key = secret::McEliece<3488, 64>;
static_assert(sizeof(Key) <= sizeof(mceliece_key) && alignof(Key) <= alignof(mceliece_key));
static_assert(Key::private_key_size == MCELIECE_PRIVATE_KEY && Key::ciphertext_size == MCELIECE_CIPHERTEXT &&
              Key::errors_size == MCELIECE_ERRORS);

uint32_t hqc_decode(uint8_t* word) { return Hqc::decode({word, HQC_WORD}); }

uint32_t mceliece_expand(mceliece_key* key, const uint8_t* private_key) {
  return (new (key->opaque) Key({private_key, MCELIECE_PRIVATE_KEY}))->valid();
}

uint32_t mceliece_decode(const mceliece_key* key, const uint8_t* ciphertext, uint8_t* errors) {
  const Key& expanded = *std::launder(reinterpret_cast<const Key*>(key->opaque));
  return expanded.decode({ciphertext, MCELIECE_CIPHERTEXT}, {errors, MCELIECE_ERRORS});
}

void mceliece_erase(mceliece_key* key) { std::launder(reinterpret_cast<Key*>(key->opaque))->~Key(); }

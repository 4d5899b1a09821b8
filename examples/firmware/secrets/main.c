/* Decodes an HQC word and a McEliece ciphertext. It branches on the results only since its secrets are made
 * up. */
#include <stdbool.h>

#include "../board.h"
#include "decoders.h"

static bool report(const char* what, bool right) {
  if (!right) board_print("FAILED: ");
  board_print(what);
  return right;
}

static bool decode_hqc(void) {
  uint8_t word[HQC_WORD] = {0}; /* Zeros are a codeword. */
  for (size_t i = 0; i < 15; ++i) word[3 * i] = (uint8_t)(17 * i + 1);

  bool right = hqc_decode(word) == UINT32_MAX;
  for (size_t i = 0; i < HQC_WORD; ++i) right = right && word[i] == 0;
  return report("15 errors taken off an HQC word\n", right);
}

static bool decode_mceliece(void) {
  /* A stand-in for a real key: g = x^64 + x^4 + x^3 + x + 1, and control bits that swap nothing. */
  uint8_t private_key[MCELIECE_PRIVATE_KEY] = {0};
  uint8_t* const g = private_key + 40;
  g[2 * 0] = g[2 * 1] = g[2 * 3] = g[2 * 4] = 1;
  /* Errors that all lie among the first 768 positions are their own ciphertext. */
  uint8_t ciphertext[MCELIECE_CIPHERTEXT] = {0};
  for (size_t i = 0; i < 64; ++i) ciphertext[i] = (uint8_t)(1U << i % 8);

  struct mceliece_key key;
  uint8_t errors[MCELIECE_ERRORS];
  uint32_t mask = mceliece_expand(&key, private_key);
  mask &= mceliece_decode(&key, ciphertext, errors);
  mceliece_erase(&key);

  bool right = mask == UINT32_MAX;
  for (size_t i = 0; i < MCELIECE_ERRORS; ++i) right = right && errors[i] == (i < 64 ? ciphertext[i] : 0);
  return report("64 errors found in a McEliece ciphertext\n", right);
}

int main(void) { return decode_hqc() && decode_mceliece() ? 0 : 1; }

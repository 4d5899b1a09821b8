/* Two decoders of secrets, for C. Each returns all ones for success and 0 for failure. */
#pragma once

#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A word of HQC-1's Reed-Solomon code, which has its lowest degree first. */
enum { HQC_WORD = 46 };
uint32_t hqc_decode(uint8_t word[HQC_WORD]);

/* mceliece348864. The caller owns the expanded key, and erases it when done. */
enum { MCELIECE_PRIVATE_KEY = 6492, MCELIECE_CIPHERTEXT = 96, MCELIECE_ERRORS = 436 };
struct mceliece_key {
  alignas(32) uint8_t opaque[12064];
};
uint32_t mceliece_expand(struct mceliece_key* key, const uint8_t private_key[MCELIECE_PRIVATE_KEY]);
uint32_t mceliece_decode(const struct mceliece_key* key, const uint8_t ciphertext[MCELIECE_CIPHERTEXT],
                         uint8_t errors[MCELIECE_ERRORS]);
void mceliece_erase(struct mceliece_key* key);

#ifdef __cplusplus
}
#endif

/* A C99 user of the library. */
#include <alternant/alternant.h>

int main(void) {
  uint8_t word[204] = {0x47};
  alt_code* code = alt_code_new("dvb-204-188", NULL, 0);
  alt_decoder* decoder = alt_decoder_new(code);
  alt_encode(code, word, sizeof word);
  word[0] = 0;
  const int changed = alt_decode(decoder, word, sizeof word, NULL, 0);
  alt_decoder_free(decoder);
  alt_code_free(code);
  return changed == 1 && word[0] == 0x47 && alt_code_new("no such code", NULL, 0) == NULL ? 0 : 1;
}

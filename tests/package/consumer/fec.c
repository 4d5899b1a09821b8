/* A C99 user of the drop-in for libfec. */
#include <fec.h>
#include <stddef.h>

int main(void) {
  unsigned char word[255] = {0x47};
  encode_rs_ccsds(word, word + 223, 0);
  word[0] = 0;
  return decode_rs_ccsds(word, NULL, 0, 0) == 1 && word[0] == 0x47 && Taltab[1] == 0x7b ? 0 : 1;
}

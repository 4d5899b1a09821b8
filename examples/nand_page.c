/* Reads a NAND page whose parity lies in its spare area, as Linux's software BCH lays it out. */
#include <alternant/alternant.h>

#include <stdio.h>
#include <string.h>

enum { kSteps = 4, kStepBytes = 512, kParityBytes = 13, kSpareBytes = 64 };
enum { kFirstParity = kSpareBytes - kSteps * kParityBytes };

typedef struct {
  uint8_t data[kSteps][kStepBytes];
  uint8_t spare[kSpareBytes];
} Page;

static uint8_t* parity_of(Page* page, int step) { return page->spare + kFirstParity + step * kParityBytes; }

static int program_page(const alt_code* code, Page* page) {
  int status = ALT_CLEAN;
  for (int step = 0; step < kSteps && status == ALT_CLEAN; ++step) {
    status = alt_encode_split(code, page->data[step], kStepBytes, parity_of(page, step), kParityBytes);
  }
  return status;
}

/* Returns the most flips in any step, which tells when a block is wearing out, or else the failure. */
static int read_page(alt_decoder* decoder, Page* page) {
  int most = 0;
  for (int step = 0; step < kSteps; ++step) {
    const int flips =
        alt_decode_split(decoder, page->data[step], kStepBytes, parity_of(page, step), kParityBytes, NULL, 0);
    printf("step %d: %s (%d)\n", step, alt_status_string(flips), flips);
    if (flips < 0) return flips;
    if (flips > most) most = flips;
  }
  return most;
}

int main(void) {
  /* With the mask, a step that was erased and never programmed is a codeword too. */
  char why[200];
  alt_code* code = alt_code_new("linux-bch:m=13,t=8,k=4096,mask=nand", why, sizeof why);
  if (code == NULL) {
    fprintf(stderr, "%s\n", why);
    return 1;
  }
  alt_decoder* decoder = alt_decoder_new(code);

  Page written;
  memset(&written, 0xff, sizeof written);
  memcpy(written.data[0], "boot loader", sizeof "boot loader");
  const int programmed = program_page(code, &written);

  Page page = written;
  page.data[0][3] ^= 0x41;
  *parity_of(&page, 0) ^= 0x08;
  page.data[2][100] ^= 0x10;
  const int most_flips = read_page(decoder, &page);

  alt_decoder_free(decoder);
  alt_code_free(code);
  return programmed == ALT_CLEAN && most_flips == 3 && memcmp(&page, &written, sizeof page) == 0 ? 0 : 1;
}

/* Runs the probe on words of BYTES bytes with up to T errors, and fails unless it repairs them. It prints the
   mean instructions to encode and to decode with 0, 1 and T errors, then the most stack that any call took.
 */
#include "board.h"
#include "probe.h"

enum { PAINTED_WORDS = 1024, PAINT = 0x5aa5c33c, WORDS = 8 };

/* SysTick counts down at 25 MHz, and under `emulate` an instruction takes 1 ns. */
enum { INSTRUCTIONS_PER_TICK = 40, TICK_MASK = 0xffffff, COUNT_PROCESSOR_CLOCK = 5 };
#define SYSTICK ((volatile struct { uint32_t control, reload, now; }*)0xe000e010)

struct Meter {
  uint32_t random;
  uint32_t stack;
  uint32_t instructions;
};

static uint32_t below(struct Meter* meter, uint32_t bound) {
  meter->random = meter->random * 1664525 + 1013904223;
  return (meter->random >> 8) % bound;
}

/* Encodes if there is no list of erasures. */
static int measure(struct Meter* meter, uint8_t* word, const uint32_t* erasures, size_t count) {
  volatile uint32_t* top;
  __asm__ volatile("mov %0, sp" : "=r"(top));
  for (int i = 1; i <= PAINTED_WORDS; ++i) top[-i] = PAINT;

  const uint32_t start = SYSTICK->now;
  const int result = erasures == NULL ? encode(word, BYTES) : decode(word, BYTES, erasures, count);
  meter->instructions += ((start - SYSTICK->now) & TICK_MASK) * INSTRUCTIONS_PER_TICK;

  uint32_t depth = PAINTED_WORDS;
  while (depth > 0 && *(top - depth) == PAINT) --depth;
  if (4 * depth > meter->stack) meter->stack = 4 * depth;
  return result;
}

/* Damages one place in each of so many equal parts of the word, and declares the first few. */
static int repairs(struct Meter* meter, const uint8_t* sent, uint32_t wrong, size_t declared) {
  uint8_t word[BYTES];
  uint32_t positions[2 * T];
  for (size_t i = 0; i < BYTES; ++i) word[i] = sent[i];
  for (uint32_t i = 0; i < wrong; ++i) {
    const uint32_t byte = i * (BYTES / wrong) + below(meter, BYTES / wrong);
    word[byte] ^= (uint8_t)(BINARY ? 0x80 : 1 + below(meter, 255));
    positions[i] = BINARY ? 8 * byte : byte;
  }
  int right = measure(meter, word, positions, declared) == (int)wrong;
  for (size_t i = 0; i < BYTES; ++i) right &= word[i] == sent[i];
  return right;
}

static void print(uint32_t number) {
  board_print_number(number);
  board_print(" ");
}

int main(void) {
  SYSTICK->reload = TICK_MASK;
  SYSTICK->control = COUNT_PROCESSOR_CLOCK;
  struct Meter meter = {1, 0, 0};
  uint8_t sent[WORDS][BYTES];
  int right = 1;
  for (size_t w = 0; w < WORDS; ++w) {
    for (size_t i = 0; i < BYTES; ++i) sent[w][i] = (uint8_t)below(&meter, 256);
    right &= measure(&meter, sent[w], NULL, 0) == 0;
  }
  print(meter.instructions / WORDS);

  static const uint32_t errors[] = {0, 1, T};
  for (size_t i = 0; i < 3; ++i) {
    meter.instructions = 0;
    for (size_t w = 0; w < WORDS; ++w) right &= repairs(&meter, sent[w], errors[i], 0);
    print(meter.instructions / WORDS);
  }

  for (uint32_t e = 0; e < T; ++e) right &= repairs(&meter, sent[0], 2 * T - e, 2 * (T - e));
  print(meter.stack);
  return right ? 0 : 1;
}

#include "probe.h"

int decode(uint8_t* word, size_t size, const uint32_t* erasures, size_t count) {
  return Probe::decode({word, size}, {erasures, count});
}

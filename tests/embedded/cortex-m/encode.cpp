#include "probe.h"

int encode(uint8_t* word, size_t size) { return Probe::encode({word, size}); }

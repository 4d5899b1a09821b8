/* The compiler copies and clears arrays with these. Firmware that has a C library needs no such file. The
 * stores are volatile, or each loop would be compiled into a call of itself. */
#include <stddef.h>

void* memset(void* place, int value, size_t size) {
  for (size_t i = 0; i < size; ++i) ((volatile unsigned char*)place)[i] = (unsigned char)value;
  return place;
}

void* memcpy(void* place, const void* source, size_t size) {
  for (size_t i = 0; i < size; ++i) ((volatile unsigned char*)place)[i] = ((const unsigned char*)source)[i];
  return place;
}

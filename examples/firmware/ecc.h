/* The firmware's two codes, for C. Each call returns -1 on failure; decoding otherwise says how much it
 * changed. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { PACKET_PARITY = 32, SECTOR_DATA = 512, SECTOR_PARITY = 13 };

/* A radio packet has up to 255 bytes, and ends in its parity. `lost` lists bytes that are known to be bad. */
int packet_encode(uint8_t* packet, size_t size);
int packet_decode(uint8_t* packet, size_t size, const uint32_t* lost, size_t lost_count);

/* A sector of NAND flash keeps its parity apart, in the spare area. */
int sector_encode(const uint8_t* data, uint8_t* parity);
int sector_decode(uint8_t* data, uint8_t* parity);

#ifdef __cplusplus
}
#endif

/* Protects a radio packet and a sector of flash, damages them, and checks that they are repaired. */
#include <stdbool.h>

#include "board.h"
#include "ecc.h"

static uint8_t content(size_t i) { return (uint8_t)(i * i + 7); }

static void fill(uint8_t* data, size_t size) {
  for (size_t i = 0; i < size; ++i) data[i] = content(i);
}

static bool report(const char* what, int changed, const uint8_t* data, size_t size) {
  bool intact = changed >= 0;
  for (size_t i = 0; i < size; ++i) intact = intact && data[i] == content(i);
  if (!intact) board_print("FAILED: ");
  if (intact) board_print_number((unsigned long)changed);
  board_print(what);
  return intact;
}

static bool receive_packet(void) {
  enum { PAYLOAD = 100, FADED = 20 };
  uint8_t packet[PAYLOAD + PACKET_PARITY];
  fill(packet, PAYLOAD);
  if (packet_encode(packet, sizeof packet) < 0) return false;

  /* A fade that the radio noticed costs one parity byte for each byte, and noise that it did not costs two.
   */
  uint32_t lost[FADED];
  for (uint32_t i = 0; i < FADED; ++i) {
    lost[i] = 40 + i;
    packet[40 + i] ^= 0xff;
  }
  for (size_t i = 0; i < (PACKET_PARITY - FADED) / 2; ++i) packet[5 * i] ^= 0x24;

  return report(" bytes of the packet repaired\n", packet_decode(packet, sizeof packet, lost, FADED), packet,
                PAYLOAD);
}

static bool read_sector(void) {
  uint8_t data[SECTOR_DATA];
  uint8_t spare[SECTOR_PARITY];
  fill(data, sizeof data);
  if (sector_encode(data, spare) < 0) return false;

  for (size_t i = 0; i < 7; ++i) data[73 * i] ^= (uint8_t)(1U << i);
  spare[3] ^= 0x10;

  return report(" bits of the sector repaired\n", sector_decode(data, spare), data, sizeof data);
}

int main(void) { return receive_packet() && read_sector() ? 0 : 1; }

// The firmware's only C++.
#include "ecc.h"

#include <alternant/embedded.hpp>

using namespace alternant::embedded;

using Packet = Code<ReedSolomon{.n = 255, .k = 223}>;
using Sector = Code<Bch{.k = 8 * SECTOR_DATA, .t = 8, .linux_parity = true, .nand_mask = true}>;
static_assert(Packet::parity_size == PACKET_PARITY && Sector::parity_size == SECTOR_PARITY);

int packet_encode(uint8_t* packet, size_t size) { return Packet::encode({packet, size}); }

int packet_decode(uint8_t* packet, size_t size, const uint32_t* lost, size_t lost_count) {
  return Packet::decode({packet, size}, {lost, lost_count});
}

int sector_encode(const uint8_t* data, uint8_t* parity) {
  return Sector::encode({data, SECTOR_DATA}, {parity, SECTOR_PARITY});
}

int sector_decode(uint8_t* data, uint8_t* parity) {
  return Sector::decode({{data, SECTOR_DATA}, {parity, SECTOR_PARITY}});
}

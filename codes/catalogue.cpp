// The standard codes, one row each. To add a standard, add its row here and in docs/catalogue.md.
#include <alternant/spec.hpp>

namespace alternant {
namespace {

constexpr std::string_view kCcsds =
    "Space telemetry, with symbols in the dual basis that the standard prescribes. Frames interleave 1 to 5 "
    "or 8 words byte by byte (depths other than 1, 4 and 5 unconfirmed), are shortened by leading zeros, and "
    "are randomised after encoding.";
constexpr std::string_view kCcsdsConventional =
    "The CCSDS code and framing without the dual basis. It departs from the standard, but many small "
    "satellites send it.";
constexpr std::string_view kAztec = "Aztec data words. The number of layers and the data set n and k.";
constexpr std::string_view kFx25 =
    "FX.25 packet radio. Bytes are sent lowest bit first. For a short frame Dire Wolf puts the unsent zeros "
    "between data and parity, so pad the message to k rather than shortening.";
constexpr std::string_view kDvbS2 = "The outer code of DVB-S2: the LDPC code is decoded first.";
constexpr std::string_view kDvbS2AndT2 =
    "The outer code of DVB-S2 and DVB-T2: the LDPC code is decoded first.";
constexpr std::string_view kMcEliece =
    "A size of Classic McEliece. Each key has its own g and support: give them, or a seed. Decoding is not "
    "constant-time, so never use a secret key.";

constexpr Standard kStandards[] = {
    {"ccsds-255-223", "rs:m=8,poly=0x187,n=255,k=223,fcr=112,step=11,basis=dual", kCcsds,
     "CCSDS 131.0-B-3 4.3"},
    {"ccsds-255-223-conventional", "rs:m=8,poly=0x187,n=255,k=223,fcr=112,step=11", kCcsdsConventional,
     "CCSDS 131.0-B-3 4.3"},
    {"ccsds-255-239", "rs:m=8,poly=0x187,n=255,k=239,fcr=120,step=11,basis=dual", kCcsds,
     "CCSDS 131.0-B-3 4.3"},
    {"ccsds-255-239-conventional", "rs:m=8,poly=0x187,n=255,k=239,fcr=120,step=11", kCcsdsConventional,
     "CCSDS 131.0-B-3 4.3"},
    {"dvb-204-188", "rs:m=8,poly=0x11d,n=204,k=188,fcr=0",
     "DVB transport packets. The word includes the sync byte (0x47, or 0xB8 when inverted), and is encoded "
     "after energy dispersal.",
     "ETSI EN 300 744 4.3.2; EN 300 421 4.4.2 (reference unconfirmed)"},
    {"atsc-207-187", "rs:m=8,poly=0x11d,n=207,k=187,fcr=0",
     "ATSC transport packets. The word leaves out the sync byte, and is encoded after the randomiser.",
     "ATSC A/53 Part 2 (reference unconfirmed)"},
    {"g709-255-239", "rs:m=8,poly=0x11d,n=255,k=239,fcr=0",
     "Optical transport: a row of an OTU frame interleaves 16 words byte by byte. G.975 is said to use the "
     "same code (unconfirmed).",
     "ITU-T G.709 Annex A"},
    {"ieee8023-528-514", "rs:m=10,poly=0x409,n=528,k=514,fcr=0",
     "Ethernet KR4, from secondary sources only. Symbols are sent lowest bit first (unconfirmed).",
     "IEEE 802.3 91.5.2.7"},
    {"ieee8023-544-514", "rs:m=10,poly=0x409,n=544,k=514,fcr=0",
     "Ethernet KP4. Clause 119 interleaves two words. Symbols are sent lowest bit first (unconfirmed).",
     "IEEE 802.3 91.5.2.7, clause 119; ITU-T G.709.5 Annex A"},
    {"dabplus-120-110", "rs:m=8,poly=0x11d,n=120,k=110,fcr=0",
     "DAB+ audio. A superframe interleaves one word per 8 kbit/s, byte by byte (unconfirmed).",
     "ETSI TS 102 563 6.1 (reference unconfirmed)"},
    {"qr", "rs:m=8,poly=0x11d,fcr=0",
     "QR Code blocks. Version and level set n and k. A symbol interleaves its blocks, the shorter first; the "
     "smallest keep some parity for detection (unconfirmed).",
     "ISO/IEC 18004, example Annex I"},
    {"qr-format-15-5", "bch:m=4,poly=0x13,n=15,k=5,t=3,fcr=1",
     "QR Code format bits, which are printed XORed with 0x5412.", "ISO/IEC 18004:2006 Annex C"},
    {"data-matrix", "rs:m=8,poly=0x12d,fcr=1",
     "Data Matrix blocks. The symbol's size sets n and k; large symbols interleave several blocks.",
     "ISO/IEC 16022:2006, example Annex O"},
    {"aztec-gf16", "rs:m=4,poly=0x13,fcr=1",
     "Aztec mode message: n=7,k=2 in a compact symbol and n=10,k=4 in a full one.",
     "ISO/IEC 24778:2008, example G.4"},
    {"aztec-gf64", "rs:m=6,poly=0x43,fcr=1", kAztec, "ISO/IEC 24778:2008, example G.4"},
    {"aztec-gf256", "rs:m=8,poly=0x12d,fcr=1", kAztec, "ISO/IEC 24778:2008, example G.4"},
    {"aztec-gf1024", "rs:m=10,poly=0x409,fcr=1", kAztec, "ISO/IEC 24778:2008, example G.4"},
    {"aztec-gf4096", "rs:m=12,poly=0x1069,fcr=1", kAztec, "ISO/IEC 24778:2008, example G.4"},
    {"maxicode-20-10", "rs:m=6,poly=0x43,n=20,k=10,fcr=1", "MaxiCode primary message.",
     "ISO/IEC 16023, example Annex H"},
    {"maxicode-62-42", "rs:m=6,poly=0x43,n=62,k=42,fcr=1",
     "MaxiCode secondary message in modes 2 to 4, which interleaves two words.",
     "ISO/IEC 16023, example Annex H"},
    {"maxicode-62-34", "rs:m=6,poly=0x43,n=62,k=34,fcr=1",
     "MaxiCode secondary message in mode 5, which interleaves two words.", "ISO/IEC 16023, example Annex H"},
    {"pdf417", "rs:p=929,m=1,alpha=3,fcr=1",
     "PDF417, over the integers modulo 929. Level L has n - k = 2^(L+1), and n is at most 928.",
     "ISO/IEC 15438:2015, example Annex Q"},
    {"cdrom-p-26-24", "rs:m=8,poly=0x11d,n=26,k=24,fcr=0",
     "CD-ROM mode 1 P parity, over header and data before scrambling. Symbol i of column c < 43 in plane b < "
     "2 is sector byte 12 + 2(43i + c) + b.",
     "ECMA-130 Annex A"},
    {"cdrom-q-45-43", "rs:m=8,poly=0x11d,n=45,k=43,fcr=0",
     "CD-ROM Q parity, which covers P. Symbol i of diagonal d in plane b is sector byte 12 + 2w + b, where w "
     "is (44i + 43d) mod 1118 for i < 43, then 1118 + d and 1144 + d.",
     "ECMA-130 Annex A"},
    {"dvd-182-172", "rs:m=8,poly=0x11d,n=182,k=172,fcr=0",
     "DVD inner parity (PI), along the rows. From secondary sources only.", "ECMA-267 clause 18"},
    {"dvd-208-192", "rs:m=8,poly=0x11d,n=208,k=192,fcr=0",
     "DVD outer parity (PO), down the columns. From secondary sources only.", "ECMA-267 clause 18"},
    {"uat-30-18", "rs:m=8,poly=0x187,n=30,k=18,fcr=120", "Basic ADS-B message on UAT.",
     "RTCA DO-282B, Tables 2-104 and 2-105"},
    {"uat-48-34", "rs:m=8,poly=0x187,n=48,k=34,fcr=120", "Long ADS-B message on UAT.",
     "RTCA DO-282B, Tables 2-104 and 2-105"},
    {"uat-92-72", "rs:m=8,poly=0x187,n=92,k=72,fcr=120",
     "UAT ground uplink, which interleaves 6 words byte by byte.", "RTCA DO-282B"},
    {"fx25-255-239", "rs:m=8,poly=0x11d,n=255,k=239,fcr=1", kFx25, "FX.25 specification FX-25_01_06"},
    {"fx25-255-223", "rs:m=8,poly=0x11d,n=255,k=223,fcr=1", kFx25, "FX.25 specification FX-25_01_06"},
    {"fx25-255-191", "rs:m=8,poly=0x11d,n=255,k=191,fcr=1", kFx25, "FX.25 specification FX-25_01_06"},
    {"il2p", "rs:m=8,poly=0x11d,fcr=0",
     "IL2P packet radio. n - k is 2, 4, 6, 8 or 16; the header is n=15,k=13.", "IL2P specification"},
    {"p25-24-12", "rs:m=6,poly=0x43,n=24,k=12,fcr=1",
     "P25 link control. An inner Hamming or Golay code wraps each symbol.", "TIA-102.BAAA-A 5.9"},
    {"p25-24-16", "rs:m=6,poly=0x43,n=24,k=16,fcr=1",
     "P25 encryption sync. An inner Hamming or Golay code wraps each symbol.", "TIA-102.BAAA-A 5.9"},
    {"p25-36-20", "rs:m=6,poly=0x43,n=36,k=20,fcr=1",
     "P25 header. An inner Hamming or Golay code wraps each symbol.", "TIA-102.BAAA-A 5.9"},
    {"p25-nid-63-16", "bch:m=6,poly=0x43,n=63,k=16,t=11,fcr=1",
     "P25 network identifier. A 64th bit follows, which is no parity bit: it is 1 in LDU1 and LDU2, else 0.",
     "TIA-102.BAAA"},
    {"dmr-12-9", "rs:m=8,poly=0x11d,n=12,k=9,fcr=1",
     "DMR link control. The parity is sent XORed with 0x969696 in a voice header and 0x999999 in a "
     "terminator.",
     "ETSI TS 102 361-1 B.3.6 (reference unconfirmed)"},
    {"jt65-63-12", "rs:m=6,poly=0x43,n=63,k=12,fcr=3",
     "JT65. WSJT-X keeps the word in reverse order, then interleaves it 7 by 9 and Gray-codes it.",
     "JT65 protocol (WSJT-X)"},
    {"vdl2-255-249", "rs:m=8,poly=0x187,n=255,k=249,fcr=120",
     "VDL mode 2. Bytes are sent lowest bit first. A short last block has its zeros after the data, and "
     "sends only the first 0, 2 or 4 parity bytes if it is under 3, 31 or 68 bytes: erase or puncture the "
     "rest.",
     "ICAO Annex 10 Vol III, VDL mode 2 (reference unconfirmed)"},
    {"dm-verity", "rs:m=8,poly=0x11d,n=255,fcr=0",
     "Linux dm-verity, where k is 231 to 253. Data and hashes, padded to a multiple of k blocks, are cut "
     "into k equal runs; run i holds symbol i of every word.",
     "Linux dm-verity FEC"},
    {"pocsag-31-21", "bch:m=5,poly=0x25,n=31,k=21,t=2,fcr=1",
     "POCSAG paging. An even parity bit follows the word.", "ITU-R M.584-2 Annex 1"},
    {"sarsat-82-61", "bch:m=7,poly=0x89,n=82,k=61,t=3,fcr=1",
     "COSPAS-SARSAT beacons: bits 25 to 106 of the message.", "C/S T.001 Annex B"},
    {"sarsat-38-26", "bch:m=6,poly=0x43,n=38,k=26,t=2,fcr=1",
     "COSPAS-SARSAT beacons: bits 107 to 144 of the message.", "C/S T.001 Annex B"},
    {"dvb-s2-normal-1-4", "bch:m=16,poly=0x1002d,n=16200,k=16008,t=12,fcr=1", kDvbS2,
     "ETSI EN 302 307-1 table 5a"},
    {"dvb-s2-normal-1-3", "bch:m=16,poly=0x1002d,n=21600,k=21408,t=12,fcr=1", kDvbS2,
     "ETSI EN 302 307-1 table 5a"},
    {"dvb-s2-normal-2-5", "bch:m=16,poly=0x1002d,n=25920,k=25728,t=12,fcr=1", kDvbS2,
     "ETSI EN 302 307-1 table 5a"},
    {"dvb-s2-normal-1-2", "bch:m=16,poly=0x1002d,n=32400,k=32208,t=12,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5a"},
    {"dvb-s2-normal-3-5", "bch:m=16,poly=0x1002d,n=38880,k=38688,t=12,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5a"},
    {"dvb-s2-normal-2-3", "bch:m=16,poly=0x1002d,n=43200,k=43040,t=10,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5a"},
    {"dvb-s2-normal-3-4", "bch:m=16,poly=0x1002d,n=48600,k=48408,t=12,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5a"},
    {"dvb-s2-normal-4-5", "bch:m=16,poly=0x1002d,n=51840,k=51648,t=12,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5a"},
    {"dvb-s2-normal-5-6", "bch:m=16,poly=0x1002d,n=54000,k=53840,t=10,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5a"},
    {"dvb-s2-normal-8-9", "bch:m=16,poly=0x1002d,n=57600,k=57472,t=8,fcr=1", kDvbS2,
     "ETSI EN 302 307-1 table 5a"},
    {"dvb-s2-normal-9-10", "bch:m=16,poly=0x1002d,n=58320,k=58192,t=8,fcr=1", kDvbS2,
     "ETSI EN 302 307-1 table 5a"},
    {"dvb-s2-short-1-4", "bch:m=14,poly=0x402b,n=3240,k=3072,t=12,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5b"},
    {"dvb-s2-short-1-3", "bch:m=14,poly=0x402b,n=5400,k=5232,t=12,fcr=1", kDvbS2,
     "ETSI EN 302 307-1 table 5b"},
    {"dvb-s2-short-2-5", "bch:m=14,poly=0x402b,n=6480,k=6312,t=12,fcr=1", kDvbS2,
     "ETSI EN 302 307-1 table 5b"},
    {"dvb-s2-short-1-2", "bch:m=14,poly=0x402b,n=7200,k=7032,t=12,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5b"},
    {"dvb-s2-short-3-5", "bch:m=14,poly=0x402b,n=9720,k=9552,t=12,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5b"},
    {"dvb-s2-short-2-3", "bch:m=14,poly=0x402b,n=10800,k=10632,t=12,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5b"},
    {"dvb-s2-short-3-4", "bch:m=14,poly=0x402b,n=11880,k=11712,t=12,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5b"},
    {"dvb-s2-short-4-5", "bch:m=14,poly=0x402b,n=12600,k=12432,t=12,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5b"},
    {"dvb-s2-short-5-6", "bch:m=14,poly=0x402b,n=13320,k=13152,t=12,fcr=1", kDvbS2AndT2,
     "ETSI EN 302 307-1 table 5b"},
    {"dvb-s2-short-8-9", "bch:m=14,poly=0x402b,n=14400,k=14232,t=12,fcr=1", kDvbS2,
     "ETSI EN 302 307-1 table 5b"},
    {"ccsds-tc-63-56", "bch:m=6,poly=0x43,n=63,k=56,d=4,fcr=0",
     "Space telecommand. The 7 parity bits are sent inverted, and a 0 follows them.",
     "CCSDS 231.0-B 3.3 (reference unconfirmed)"},
    {"linux-bch", "bch:fcr=1,parity=linux",
     "The Linux kernel's BCH library, which has m from 5 to 15: give m, t and k in bits. Its swap_bits is "
     "bits=lsb. NAND software ECC adds mask=nand, with m=13 for steps of 512 bytes and m=14 for 1024; docg3 "
     "has poly=0x4443.",
     "Linux lib/bch.c"},
    {"mceliece-3488-64", "goppa:m=12,poly=0x1009,n=3488,t=64", kMcEliece, "Classic McEliece, mceliece348864"},
    {"mceliece-4608-96", "goppa:m=13,poly=0x201b,n=4608,t=96", kMcEliece, "Classic McEliece, mceliece460896"},
    {"mceliece-6688-128", "goppa:m=13,poly=0x201b,n=6688,t=128", kMcEliece,
     "Classic McEliece, mceliece6688128"},
    {"mceliece-6960-119", "goppa:m=13,poly=0x201b,n=6960,t=119", kMcEliece,
     "Classic McEliece, mceliece6960119"},
    {"mceliece-8192-128", "goppa:m=13,poly=0x201b,n=8192,t=128", kMcEliece,
     "Classic McEliece, mceliece8192128"},
};

}  // namespace

std::span<const Standard> catalogue() noexcept { return kStandards; }

}  // namespace alternant

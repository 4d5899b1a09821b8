// The standards whose frames vary or depend on each other, one row each. To add one, add its row here and in
// docs/catalogue.md.
#include <alternant/spec.hpp>

namespace alternant {
namespace {

constexpr Standard kStreams[] = {
    {"dvb-outer",
     "rs:m=8,poly=0x11d,n=204,k=188,fcr=0,delay=0:1:2:3:4:5:6:7:8:9:10:11,block=8,"
     "scramble=1503@1:prbs/0x8003/0x1fb,8x1@188j:ff00000000000000,match=1@0:47,flag=1bits@1",
     "DVB-S, -T or -C as it leaves the inner decoder: interleaved, and with its energy dispersed. The "
     "messages are a transport stream.",
     "ETSI EN 300 744, as GNU Radio has it"},
    {"cd-circ",
     "rs:m=8,poly=0x11d,n=32,k=28,fcr=0,frame=32,span=112,data=28x1@(32+33j)%64,ecc=4x1@(60+33j)%64,"
     "xor=2x4@12+16j:ff,out=1@193,1@96,1@967,1@870,1@2193,1@2096,1@2967,1@2870,1@451,1@354,1@1225,"
     "1@1128,1@2451,1@2354,1@3225,1@3128,1@709,1@612,1@1483,1@1386,1@2709,1@2612,1@3483,1@3386 and "
     "cd-c2-28-24:data=1@32,1@129,1@290,1@387,1@548,1@645,1@806,1@903,1@1064,1@1161,1@1322,1@1419,"
     "1@2096,1@2193,1@2354,1@2451,1@2612,1@2709,1@2870,1@2967,1@3128,1@3225,1@3386,1@3483,ecc=1@1580,"
     "1@1677,1@1838,1@1935",
     "A compact disc's frames after EFM, without their byte of subcode. Each gives six samples of sound: "
     "left and then right, low byte first.",
     "ECMA-130 Annex C, as a disc read by sidneycadot/Laser2Wav has it"},
    {"fx25",
     "rs:n=255,k=239,marker=3e2f538adfb74db7,bits=lsb,symbols=lsb,pad=7e or "
     "rs:n=255,k=239,marker=de8fcc00a660ff26,bits=lsb,symbols=lsb,pad=7e,data=128@8,111@zeros,ecc=16@136 or "
     "rs:n=255,k=239,marker=9eb0d9f30805dcc7,bits=lsb,symbols=lsb,pad=7e,data=64@8,175@zeros,ecc=16@72 or "
     "rs:n=255,k=239,marker=ee609636b46e058f,bits=lsb,symbols=lsb,pad=7e,data=32@8,207@zeros,ecc=16@40 or "
     "rs:n=255,k=223,marker=ae5f83c51a0b266e,bits=lsb,symbols=lsb,pad=7e or "
     "rs:n=255,k=223,marker=4eff1c4f63dc94ff,bits=lsb,symbols=lsb,pad=7e,data=128@8,95@zeros,ecc=32@136 or "
     "rs:n=255,k=223,marker=0ec009bccdb9b71e,bits=lsb,symbols=lsb,pad=7e,data=64@8,159@zeros,ecc=32@72 or "
     "rs:n=255,k=223,marker=7617bb2dbd69f8db,bits=lsb,symbols=lsb,pad=7e,data=32@8,191@zeros,ecc=32@40 or "
     "rs:n=255,k=191,marker=3628aede130cdb3a,bits=lsb,symbols=lsb,pad=7e or "
     "rs:n=255,k=191,marker=d68831546adb69ab,bits=lsb,symbols=lsb,pad=7e,data=128@8,63@zeros,ecc=64@136 or "
     "rs:n=255,k=191,marker=96b724a7c4be4a4a,bits=lsb,symbols=lsb,pad=7e,data=64@8,127@zeros,ecc=64@72",
     "FX.25 packet radio after NRZI decoding. The tag chooses one of 11 sizes. A message is an AX.25 packet, "
     "still with its flags and stuffed bits.",
     "FX.25 specification FX-25_01_06, as Dire Wolf has it"},
    {"ax100",
     "rs:m=8,poly=0x187,n=255,k=223,fcr=112,step=11,marker=930b51de,xor=prbs/0x1a9/"
     "0xff,header=ax100-header,length=1@2",
     "GomSpace's AX100 in its mode ASM+Golay, with the scrambler on. A message has 1 to 223 bytes.",
     "gr-satellites"},
    {"uat-adsb",
     "rs:m=8,poly=0x187,n=30,k=18,fcr=120,marker=eacdda4e20,marker_bits=36,match=5bits@0:00 or "
     "rs:m=8,poly=0x187,n=48,k=34,fcr=120,marker=eacdda4e20,marker_bits=36",
     "An aircraft's messages on UAT, of 18 bytes if their type is 0 and otherwise of 34.",
     "RTCA DO-282B, as dump978 has it"},
    {"uat-uplink", "rs:m=8,poly=0x187,n=92,k=72,fcr=120,words=6,marker=153225b1d0,marker_bits=36",
     "A ground station's messages on UAT. Their six words are still interleaved.",
     "RTCA DO-282B, as dump978 has it"},
    {"ccsds-tc",
     "bch:m=6,poly=0x43,n=63,k=56,d=4,fcr=0,frame=8,xor=7bits@7:fe,marker=eb90,tail=c5c5c5c5c5c5c579,pad=55",
     "A whole unit of space telecommand, or CLTU: the start sequence, blocks of ccsds-tc-block, and the "
     "tail. Where it is randomised, add scramble=prbs/0x15f/0xff.",
     "CCSDS 231.0-B, as dariol83/ccsds has it"},
};

}  // namespace

std::span<const Standard> stream_catalogue() noexcept { return kStreams; }

}  // namespace alternant

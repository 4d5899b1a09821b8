// The standards that have a layout, one row each. To add one, add its row here and in docs/catalogue.md.
#include <alternant/spec.hpp>

namespace alternant {
namespace {

constexpr std::string_view kQualcomm =
    "A page of Qualcomm's NAND controller on an 8-bit bus. Each word skips a byte for the bad-block marker. "
    "The message is the 2048 bytes of data, and 16 spare ones. The controllers qcom and qcom-rs give the "
    "data alone.";
constexpr std::string_view kLinux =
    "A page under Linux's software BCH, in steps of 512 bytes, with the parity at the end of the spare area. "
    "The controller linux-soft-bch has every size and strength, and knows bad blocks.";
constexpr std::string_view kRadiosonde = "A frame of Vaisala's RS41 radiosonde, descrambled.";
constexpr std::string_view kCcsdsFrame =
    "A frame of space telemetry as it is sent: the sync marker, and then the randomised words. words=I "
    "interleaves them, and n shortens them. The longer randomiser is xor=prbs/0x24001/0x38e3, and frames "
    "that were derandomised already take xor=none. The parity cannot tell those from the others.";

constexpr Standard kFrames[] = {
    {"imx28-2k-bch8",
     "bch:m=13,poly=0x201b,n=4280,k=4176,t=8,fcr=1,bits=lsb,frame=2112,words=4,data=512@10+525i,"
     "data0=522@0,ecc=13@522+525i,fill=ff,erased=ones",
     "A page of the i.MX28's GPMI controller. Its first word also covers 10 bytes of metadata, which start "
     "the message. The byte that drivers swap with the bad-block marker is left where it lies, so this is "
     "not the user's data: for that, take gpmi:page=2048,spare=64,t=8.",
     "The linux-arm-kernel list, 2011-07-20"},
    {"nuc970-2k-bch4",
     "bch:m=15,poly=0x8003,n=4348,k=4288,t=4,fcr=1,frame=2112,words=4,data=512@512i,24@zeros,data0=512@0,"
     "3@2048,21@zeros,ecc=8@2080+8i,fill=ff,erased=ones",
     "A page of Nuvoton's NUC970. Its first word also covers 3 spare bytes, which end the message. For the "
     "data alone, take nuvoton:page=2048,spare=64,t=4.",
     "echostreams/nand-bch"},
    {"qcom-2k-rs",
     "rs:m=10,poly=0x409,n=524,k=516,fcr=1,frame=2112,words=4,data=464@528i,52@465+528i,ecc=10@517+528i,"
     "width=8:10,bits=lsb,symbols=lsb,fill=ff,erased=ones",
     kQualcomm, "ecsv/qcom-nandc-pagify"},
    {"qcom-2k-bch4",
     "bch:m=13,poly=0x201b,n=4180,k=4128,t=4,fcr=1,frame=2112,words=4,data=464@528i,52@465+528i,"
     "ecc=7@517+528i,fill=ff,erased=ones",
     kQualcomm, "ecsv/qcom-nandc-pagify"},
    {"davinci-512-rs",
     "rs:m=10,poly=0x409,n=520,k=512,fcr=1,width=8:10,bits=lsb,symbols=lsb,reverse=ecc,erased=ones",
     "A sector of TI's DaVinci controller, and its 10 bytes of parity. For whole pages, take davinci.",
     "The linux-mtd list, 2011-05-19"},
    {"linux-2k-bch4",
     "bch:m=13,poly=0x201b,n=4148,k=4096,t=4,fcr=1,mask=nand,frame=2112,words=4,data=512@512i,"
     "ecc=7@2084+7i,fill=ff",
     kLinux, "Linux, drivers/mtd/nand/ecc-sw-bch.c and ecc.c"},
    {"linux-2k-bch8",
     "bch:m=13,poly=0x201b,n=4200,k=4096,t=8,fcr=1,mask=nand,frame=2112,words=4,data=512@512i,"
     "ecc=13@2060+13i,fill=ff",
     kLinux, "Linux, drivers/mtd/nand/ecc-sw-bch.c and ecc.c"},
    {"linux-4k-bch4",
     "bch:m=13,poly=0x201b,n=4148,k=4096,t=4,fcr=1,mask=nand,frame=4224,words=8,data=512@512i,"
     "ecc=7@4168+7i,fill=ff",
     kLinux, "Linux, drivers/mtd/nand/ecc-sw-bch.c and ecc.c"},
    {"linux-4k-bch8",
     "bch:m=13,poly=0x201b,n=4200,k=4096,t=8,fcr=1,mask=nand,frame=4320,words=8,data=512@512i,"
     "ecc=13@4216+13i,fill=ff",
     kLinux, "Linux, drivers/mtd/nand/ecc-sw-bch.c and ecc.c"},
    {"pocsag-32-21", "ebch:m=5,poly=0x25,n=32,k=21,t=2,fcr=1,frame=4",
     "A POCSAG word as it is sent, with its even parity bit, which detects a third error.",
     "ITU-R M.584-2 Annex 1"},
    {"flex-32-21", "ebch:m=5,poly=0x25,n=32,k=21,t=2,fcr=1,data=21bits@11bits,ecc=11bits@0,reverse=data:ecc",
     "A FLEX word as receivers print it: an integer whose lowest bit was sent first, so that the message is "
     "its low 21 bits.",
     "multimon-ng; tinyflex"},
    {"flex-block", "ebch:m=5,poly=0x25,n=32,k=21,t=2,fcr=1,frame=32,words=8",
     "A block of FLEX paging as it is sent: eight words, interleaved bit by bit. Bit i of each byte of the "
     "message, from the top, belongs to word i, whose lowest bit comes first.",
     "multimon-ng; tinyflex"},
    {"edacs-40-28", "bch:m=6,poly=0x43,n=40,k=28,t=2,fcr=1,frame=5", "A word of an EDACS control channel.",
     "lwvmobile/dsd-fme, issue 199"},
    {"dmr-voice-header", "rs:m=8,poly=0x11d,n=12,k=9,fcr=1,xor=ecc:969696",
     "DMR link control in a voice header. A terminator has xor=ecc:999999.", "lwvmobile/dsd-fme, issue 292"},
    {"rs41-320",
     "rs:m=8,poly=0x11d,n=156,k=132,fcr=0,frame=320,words=2,marker=8635f44093df1a60,data=132x1@56+i+2j,"
     "ecc=24@8+24i,reverse=data:ecc",
     kRadiosonde, "rs1729/RS"},
    {"rs41-518",
     "rs:m=8,poly=0x11d,n=255,k=231,fcr=0,frame=518,words=2,marker=8635f44093df1a60,data=231x1@56+i+2j,"
     "ecc=24@8+24i,reverse=data:ecc",
     kRadiosonde, "rs1729/RS"},
    {"galileo-inav-118-58", "rs:m=8,poly=0x11d,n=118,k=58,fcr=1,reverse=data:ecc",
     "The outer code of Galileo's I/NAV clock and ephemeris: the information octets, then the parity.",
     "Galileo OS SIS ICD 2.0 Annex F, as gnss-sdr has it"},
    {"beidou-30-22", "bch:m=4,poly=0x13,n=15,k=11,t=1,fcr=1,frame=30bits,words=2",
     "Words 2 to 10 of a BeiDou D1 or D2 subframe: two codewords, interleaved bit by bit, as their messages "
     "then are. Word 1 is 15 uncoded bits and one codeword. No published example has confirmed it.",
     "gnss-sdr; SignalSim"},
    {"cd-c2-28-24",
     "alternant:m=8,poly=0x11d,q=256,r=4,support=12:6:3:143:201:234:117:180:90:45:152:76:232:116:58:29:"
     "128:64:32:16:8:4:2:1:38:19:135:205,data=12@0,12@16,ecc=4@12",
     "A compact disc's outer code, after de-interleaving, with its parity in the middle. It has the roots of "
     "cd-c1-32-28.",
     "ECMA-130 Annex C, as ld-decode has it"},
    {"dabplus-superframe",
     "rs:m=8,poly=0x11d,n=120,k=110,fcr=0,out=data and crc:poly=0x1782f,data=9@2,ecc=2@0",
     "Five logical frames of a DAB+ sub-channel. Give words: one for each 8 kbit/s. The message starts with "
     "its fire code. It has no marker, so a "
     "search finds it by decoding.",
     "ETSI TS 102 563, as a recording of petrj/RTL-SDR-Receiver has it"},
    {"ax100-header",
     "linear:k=12,checks=0x8ed:0x1db:0x3b5:0x769:0xed1:0xda3:0xb47:0x68f:0xd1d:0xa3b:0x477:0xffe,"
     "data=12bits@12bits,ecc=12bits@0",
     "The Golay word that follows the marker of a GomSpace AX100: 12 bits of parity, 4 of flags, and a "
     "length.",
     "gr-satellites"},
    {"cdrom-sector",
     "rs:m=8,poly=0x11d,n=26,k=24,fcr=0,frame=2352,marker=00ffffffffffffffffffff00,words=86,"
     "data=24x1@12+i+86j,ecc=2x1@2076+i+86j,match=1@15:01,out=2048@16 and rs:m=8,poly=0x11d,n=45,k=43,"
     "fcr=0,words=26,data=43x1@12+(86i+88j)%2236,ecc=2x1@2248+2i+52j and rs:m=8,poly=0x11d,n=45,k=43,"
     "fcr=0,words=26,data=43x1@13+(86i+88j)%2236,ecc=2x1@2249+2i+52j and crc:poly=0x18001801b,"
     "bits=lsb,data=2064@0,ecc=4@2064 or "
     "rs:m=8,poly=0x11d,n=26,k=24,fcr=0,frame=2352,marker=00ffffffffffffffffffff00,words=86,"
     "data=24x1@12+i+86j,ecc=2x1@2076+i+86j,match=1@15:02,1bits@18+2bits:00,zeros=4@12,out=2048@24 "
     "and rs:m=8,poly=0x11d,n=45,k=43,fcr=0,words=26,data=43x1@12+(86i+88j)%2236,ecc=2x1@2248+2i+52j "
     "and rs:m=8,poly=0x11d,n=45,k=43,fcr=0,words=26,data=43x1@13+(86i+88j)%2236,ecc=2x1@2249+2i+52j "
     "and crc:poly=0x18001801b,bits=lsb,data=2056@16,ecc=4@2072 or "
     "uncoded:frame=2352,marker=00ffffffffffffffffffff00,match=1@15:02,1bits@18+2bits:80,"
     "1bits@22+2bits:80,4@2348:00,out=2324@24 or "
     "uncoded:frame=2352,marker=00ffffffffffffffffffff00,match=1@15:02,1bits@18+2bits:80,"
     "1bits@22+2bits:80,out=2324@24 and crc:poly=0x18001801b,bits=lsb,data=2332@16,ecc=4@2348 or "
     "uncoded:frame=2352,marker=00ffffffffffffffffffff00,match=2337@15:00,out=2048@16 or "
     "uncoded:frame=2352,out=2352@0",
     "A raw sector of a CD, descrambled: mode 1, or mode 2 form 1, under P, Q and the EDC. Form 2 has only "
     "its EDC, if that, and mode 0 and sound pass through. The message is the user's data.",
     "ECMA-130 Annex A, as the images of libcdio have it"},
    {"dvd-ecc-block",
     "rs:m=8,poly=0x11d,n=182,k=172,fcr=0,words=208,data=172@182i,ecc=10@172+182i and rs:m=8,"
     "poly=0x11d,n=208,k=192,fcr=0,words=182,data=12x1@0+i+182j,12x1@2366+i+182j,12x1@4732+i+182j,"
     "12x1@7098+i+182j,12x1@9464+i+182j,12x1@11830+i+182j,12x1@14196+i+182j,12x1@16562+i+182j,"
     "12x1@18928+i+182j,12x1@21294+i+182j,12x1@23660+i+182j,12x1@26026+i+182j,12x1@28392+i+182j,"
     "12x1@30758+i+182j,12x1@33124+i+182j,12x1@35490+i+182j,ecc=16x1@2184+i+2366j",
     "Sixteen recording frames of a DVD: each has 12 rows and then one of the outer parity. The message is "
     "their 16 data frames of 2064 bytes, still scrambled.",
     "ECMA-267, with the recording frame as redumper has it. No real disc has confirmed it"},
    {"ccsds-tc-block", "bch:m=6,poly=0x43,n=63,k=56,d=4,fcr=0,frame=8,xor=7bits@7:fe",
     "A block of space telecommand as it is sent: 7 bytes, their 7 parity bits inverted, and a 0.",
     "CCSDS 231.0-B 3.3, as dariol83/ccsds has it"},
    {"ccsds-frame-255-223",
     "rs:m=8,poly=0x187,n=255,k=223,fcr=112,step=11,basis=dual,marker=1acffc1d,xor=prbs/0x1a9/0xff",
     kCcsdsFrame, "CCSDS 131.0-B, as Yamcs has it"},
    {"ccsds-frame-255-223-conventional",
     "rs:m=8,poly=0x187,n=255,k=223,fcr=112,step=11,marker=1acffc1d,xor=prbs/0x1a9/0xff", kCcsdsFrame,
     "CCSDS 131.0-B, as Yamcs has it"},
    {"ccsds-frame-255-239",
     "rs:m=8,poly=0x187,n=255,k=239,fcr=120,step=11,basis=dual,marker=1acffc1d,xor=prbs/0x1a9/0xff",
     kCcsdsFrame, "CCSDS 131.0-B, as Yamcs has it"},
    {"ccsds-frame-255-239-conventional",
     "rs:m=8,poly=0x187,n=255,k=239,fcr=120,step=11,marker=1acffc1d,xor=prbs/0x1a9/0xff", kCcsdsFrame,
     "CCSDS 131.0-B, as Yamcs has it"},
};

}  // namespace

std::span<const Standard> frame_catalogue() noexcept { return kFrames; }

}  // namespace alternant

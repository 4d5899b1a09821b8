// The flash controllers, one row each. To add one, add its row here and in docs/catalogue.md.
#include <algorithm>

#include "codes/controllers.hpp"

namespace alternant::detail {
namespace {

constexpr Controller::Rule kHammingSpare{
    "page==256&&spare==8||page==512&&spare==16||page>512&&spare>=64",
    "the pages are 256+8, 512+16, or larger with a spare of 64 or 128, but not {page}+{spare}"};
constexpr Controller::Rule kHammingStep{"step<=page", "step={step} is more than a page"};
constexpr std::string_view kHammingFormulas =
    "words=page/step first=spare<64?0:spare*5/8 used=first+3*words mark=page>512?page:page+5";
constexpr std::string_view kQualcommFormulas =
    "words=page/512 stride=524+t mark=page-stride*(words-1) used=words*stride-page";
constexpr std::string_view kSunxiKeys =
    "page=2048:4096:8192:16384 spare=64..2048 t=16:24:28:32:40:48:56:60:64 step?=1024:512";
constexpr std::string_view kSunxiFormulas = "words=page/step stride=4+(14*t+15)/16*2 used=words*stride";

constexpr Controller kControllers[] = {
    {{"gpmi", "gpmi:page=2048,spare=64,t=8",
      "NXP's i.MX. Ten bytes of metadata start the page, and the words follow bit to bit. The data byte "
      "that the driver swaps with the bad-block mark is put back; the i.MX23 has swapped=0. step=1024 is "
      "for large spare areas, and its polynomial is unconfirmed.",
      "Linux, gpmi-nand.c; the linux-arm-kernel list, 2011-07-20"},
     "page=2048:4096:8192:16384 spare=64..2048 t=2..62/2 step?=512:1024 swapped?=1:0",
     // Where the mark would fall on parity, the metadata is a word apart, which moves the rest along.
     "r=t*(step==512?13:14) stride=8*step+r apart=spare>1024&&(8*page-80)%stride>=8*step "
     "words=page/step+apart first=80+apart*r used=10+(words*r+7)/8",
     {{{"step==1024||spare<=512", "a spare above 512 needs step=1024"},
       {"used>spare||(8*page-first)%stride+8<=8*step", "at t={t} the bad-block mark would fall on parity"}}},
     "bch:poly=[step==512:0x201b][step==1024:0x4443],t={t},bits=lsb,frame={page+spare},words={words},"
     "data={step}@{first-apart*stride}bits+{stride}bits*i,data0={apart?10:step+10}@0,"
     "ecc={r}bits@{first-apart*stride+8*step}bits+{stride}bits*i,fill=ff,erased=ones,"
     "out={page/step}x{step}@{first}bits+{stride}bits*j,[swapped:swap=1@0,1@{page},]bad=1@{swapped*page}"},
    {{"gpmi-fcb", "gpmi-fcb:page=2048,spare=64,t=40",
      "The firmware configuration block that an i.MX boots from: eight words after 32 bytes of zeros, for "
      "a message of 1024 bytes. The i.MX6UL has t=40, and the i.MX6SX and i.MX7 have t=62. The scrambler "
      "that some of them add is not undone.",
      "nxp-imx/imx-kobs, bch.c"},
     "page=2048:4096:8192:16384 spare=64..2048 t=40:62",
     "stride=1024+13*t used=2",
     {},
     "bch:poly=0x201b,t={t},bits=lsb,frame={page+spare},words=8,data=128@32+{stride}bits*i,"
     "ecc={13*t}bits@160+{stride}bits*i,fill=2@{page}:ff,erased=ones,out=8x128@32+{stride}bits*j,bad=none"},
    {{"omap", "omap:page=2048,spare=64,t=8",
      "TI's GPMC, in OMAP and Sitara. Chips that have no ELM to locate errors, such as the OMAP3, mask the "
      "parity, and take elm=0.",
      "Linux, omap2.c"},
     "page=2048:4096:8192 spare=64..1024 t=4:8:16 elm?=1:0",
     "words=page/512 stride=t==4?8:t==8?14:26 used=2+words*stride",
     {{{"elm||t<16", "t=16 needs the ELM"}}},
     "bch:poly=0x201b,t={t},[elm==0:mask=nand,]frame={page+spare},words={words},data=512@512i,"
     "ecc={13*t}bits@{page+2}+{stride}i,fill=ff,"
     "[elm&&t<16:{8*stride-13*t}bits@{page+2}+{13*t}bits+{stride}i:00,]erased=ones,out={page}@0,"
     "bad=1@{page}"},
    {{"davinci", "davinci:page=2048,spare=64",
      "TI's DaVinci and Keystone, with their Reed-Solomon code, which corrects 4 bytes in each 512.",
      "Linux, davinci_nand.c; the linux-mtd list, 2011-05-19"},
     "page=512:2048:4096 spare=16..512 t=4",
     "words=page/512 used=page==512?16:2+10*words",
     {},
     "rs:m=10,poly=0x409,n=520,k=512,fcr=1,width=8:10,bits=lsb,symbols=lsb,reverse=ecc,frame={page+spare},"
     "words={words},data=[page==512:512@0,ecc=5@512,2@518,3@525][page>512:512@512i,"
     "ecc=10@{page+spare-10*words}+10i],fill=ff,erased=ones,out={page}@0,bad=1@{page>512?page:517}"},
    {{"pmecc", "pmecc:page=2048,spare=64,t=8",
      "Microchip's, once Atmel's, PMECC in the SAM9 and SAMA5. The parity ends the spare area. Sectors of "
      "1024 bytes take step=1024.",
      "Linux, atmel/pmecc.c"},
     "page=2048:4096:8192 spare=64..1024 t=2:4:8:12:24:32 step?=512:1024",
     "words=page/step r=t*(step==512?13:14) stride=(r+7)/8 used=2+words*stride",
     {{{"words<=8", "a page has 8 sectors at most, so this one needs step=1024"}}},
     "bch:poly=[step==512:0x201b][step==1024:0x4443],t={t},bits=lsb,frame={page+spare},words={words},"
     "data={step}@{step}i,ecc={r}bits@{page+spare-words*stride}+{stride}i,fill=ff,erased=ones,out={page}@0,"
     "bad=1@{page}"},
    {{"arasan", "arasan:page=4096,spare=224,t=8",
      "Arasan's controller, in the Zynq UltraScale+. The parities follow each other bit to bit, and end "
      "the spare area. t=24 counts for each 1024 bytes.",
      "Linux, arasan-nand-controller.c"},
     "page=2048:4096:8192:16384 spare=64..2048 t=4:8:12:24",
     "step=t==24?1024:512 words=page/step r=t*(t==24?14:13) used=2+(words*r+7)/8",
     {},
     "bch:poly=[t<24:0x201b][t==24:0x4443],t={t},bits=lsb,frame={page+spare},words={words},"
     "data={step}@{step}i,ecc={r}bits@{page+spare+2-used}+{r}bits*i,fill=ff,erased=ones,out={page}@0,"
     "bad=1@{page}"},
    {{"qcom", "qcom:page=2048,spare=64,t=4",
      "Qualcomm's controller with BCH, on an 8-bit bus. Each word has 516 bytes, and skips one for the "
      "bad-block mark.",
      "Linux, qcom_nandc.c; ecsv/qcom-nandc-pagify"},
     "page=2048:4096:8192 spare=64..1024 t=4:8",
     kQualcommFormulas,
     {},
     "bch:poly=0x201b,t={t},frame={page+spare},words={words},"
     "data={mark}@{stride}i,{516-mark}@{mark+1}+{stride}i,ecc={13*t}bits@517+{stride}i,fill=ff,erased=ones,"
     "out=[words:{mark}@{stride*w},{516-mark-(w==words-1)*4*words}@{stride*w+mark+1},]bad=1@{page}"},
    {{"qcom-rs", "qcom-rs:page=2048,spare=64",
      "The same pages under the Reed-Solomon code of Qualcomm's older controllers.",
      "Linux, qcom_nandc.c; ecsv/qcom-nandc-pagify"},
     "page=2048:4096:8192 spare=64..1024 t=4",
     kQualcommFormulas,
     {},
     "rs:m=10,poly=0x409,n=524,k=516,fcr=1,width=8:10,bits=lsb,symbols=lsb,frame={page+spare},"
     "words={words},data={mark}@528i,{516-mark}@{mark+1}+528i,ecc=10@517+528i,fill=ff,erased=ones,"
     "out=[words:{mark}@{528*w},{516-mark-(w==words-1)*4*words}@{528*w+mark+1},]bad=1@{page}"},
    {{"brcm", "brcm:page=2048,spare=64,t=4",
      "Broadcom's controller. Each sector covers its share of the spare area, which its parity ends. From "
      "version 5 of the controller, add m=14. Where a share is less than the chip allows, give it in bytes "
      "for each 512: share=16 or 27. step=1024 is unconfirmed, and so is m=13 above t=4.",
      "Linux, brcmnand.c; ak-hard/brcm-nand-bch and StrayLightning/brcm-nand-bch"},
     "page=512:2048:4096:8192 spare=16..1024 t=4:8:12:16:24:40:60 step?=512:1024 m?=13:14 share?=0:16:27",
     "words=page/step most=spare*512/page stride=(share?share:most<64?most:64)*step/512 "
     "covered=8*stride-m*t used=words*(1+(m*t+7)/8)",
     {{{"step<=page", "step={step} is more than a page"},
       {"step==1024||t<=16", "t above 16 needs step=1024"},
       {"m==14||step==512&&t<=12", "m=13 goes only with step=512 and t up to 12"},
       {"share<most",
        "share={share} is no less than the {most} spare bytes that each 512 have; leave it out"},
       {"used>spare||covered>=(page>512?8:48)",
        "t={t} leaves no room for the bad-block mark in a sector's {stride} spare bytes"}}},
     "bch:poly=[m==13:0x201b][m==14:0x5803],t={t},frame={page+spare},words={words},"
     "data={step}@0[words>1:+{step}i],{covered}bits@{page}[words>1:+{stride}i],"
     "ecc={m*t}bits@{page}+{covered}bits[words>1:+{stride}i],fill=ff,erased=ones,out={page}@0,"
     "bad=1@{page>512?page:517}"},
    {{"hisilicon", "hisilicon:page=2048,spare=64,t=8",
      "HiSilicon's controllers, where t counts for each 1024 bytes. Words and their parity alternate, and "
      "flow round the bad-block mark. The last word also covers the metadata.",
      "The image builder in HiSilicon's SDK"},
     "page=2048:4096:8192:16384 spare=64..2048 t=8:16:24:40:64",
     // The mark cuts word number 'cut' after 'before' bytes. The last word has 'tail' bytes of the main area.
     "words=page/1024 meta=t==16?page/256:32 k=1024+meta/words e=14*t/8 stride=k+e used=words*stride-page "
     "last=words-1 tail=k-meta cut=page/stride before=page%stride end=last*stride+2+tail",
     {{{"page<=4096?t<=24:page==8192?t>=24:t>=40", "page={page} does not go with t={t}"}}},
     "bch:poly=0x4443,t={t},bits=lsb,mask=nand,frame={page+spare},words={words},data={k}@{stride}i,"
     "ecc={e}@{k}+{stride}i,[cut<last&&before<k:data{cut}={before}@{cut*stride},{k-before}@{page+2},"
     "ecc{cut}={e}@{cut*stride+k+2},]"
     "[before>k:ecc{cut}={before-k}@{cut*stride+k},{stride-before}@{page+2},]"
     "data{last}=[cut==last:{before}@{last*stride},{tail-before}@{page+2},]"
     "[cut<last:{tail}@{end-tail},]2@{page},{meta-2}@{end+e},ecc{last}={e}@{end},fill=ff,erased=ones,"
     "out=[cut:{k}@{stride*w},]{before<k?before:k}@{cut*stride},"
     "[before<k:{(cut<last?k:tail)-before}@{page+2},][cut<last:{tail}@{end-tail},]bad=1@{page}"},
    {{"mediatek", "mediatek:page=4096,spare=224,t=24",
      "MediaTek's controller. Each sector is followed by its share of the spare area: up to 8 free bytes, "
      "of which it covers the first, and its parity. The data byte that the driver swaps with the "
      "bad-block mark is put back, unless swapped=0. The MT7622 and MT7629 take m=13. Real boot headers "
      "confirm both codes, but no real page has confirmed the rest.",
      "Linux, mtk_nand.c and ecc-mtk.c; jvandewiel/no-alexa"},
     "page=2048:4096:8192:16384 spare=64..2048 t=4..24/2:28..60/4:68:72:80 m?=14:13 step?=1024:512 "
     "swapped?=1:0",
     // The controller has only some sizes of a share, and takes the greatest that fits.
     "words=page/step most=spare*512/page small=most>28?28:most>=26?most:16 "
     "large=most>64?64:most>=62?most:most>52?52:most>=48?most:most/4*4 "
     "share=(m==13||most<32?small:large)*step/512 e=(m*t+7)/8 free=share-e<8?share-e:8 stride=step+share "
     "used=words*(e+1>step/32?e+1:step/32)",
     {{{"m==14||step==512&&t<=12&&page<=4096",
        "m=13 goes only with step=512, t up to 12 and page up to 4096"},
       {"used>spare||free>0",
        "t={t} needs {e+1} spare bytes for each sector, and the controller takes {share}"},
       {"page%stride<step", "at this size the bad-block mark would fall outside the data"}}},
     "bch:poly=[m==13:0x201b][m==14:0x4443],t={t},bits=lsb,frame={page+spare},words={words},"
     "data={step+1}@{stride}i,ecc={m*t}bits@{step+free}+{stride}i,fill=ff,erased=ones,"
     "out={words}x{step}@{stride}j,[swapped:swap=1@{page/stride*stride+step},1@{page},]"
     "bad=1@{swapped?page:step}"},
    {{"mt7621", "mt7621:page=2048,spare=64,t=4",
      "MediaTek's MT7621, whose sectors cover all their 8 free bytes. Its code is taken to be the "
      "MT7622's, which no real page has confirmed.",
      "U-Boot, mt7621_nand.c"},
     "page=2048:4096 spare=64..512 t=4..12/2",
     "words=page/512 least=8+(13*t+7)/8 stride=512+(least<=16?16:least<26?26:least) used=words*stride-page",
     {},
     "bch:poly=0x201b,t={t},bits=lsb,frame={page+spare},words={words},data=520@{stride}i,"
     "ecc={13*t}bits@520+{stride}i,fill=ff,erased=ones,out={words}x512@{stride}j,bad=1@512"},
    {{"marvell", "marvell:page=2048,spare=64,t=4",
      "Marvell's controller in the Armada, where t counts for each 512 bytes. It corrects 16 bits in each "
      "chunk. The code is known from pages of 2048 bytes at t=4, and is unconfirmed for the others. In those "
      "the bad-block mark lies among the data, so every block is kept.",
      "Linux, marvell_nand.c"},
     "page=2048:4096:8192 spare=64..1024 t=4:8",
     // At t=8 the free bytes end the last chunk of a small page, and are a chunk apart in a larger one.
     "step=8192/t chunks=page/step free=t==4&&page<8192?32:0 stride=step+free+30 "
     "extra=t==4?0:page==2048?32:page==4096?64:160 apart=t==8&&page>2048 end=chunks*stride "
     "used=end+extra+30*apart-page",
     {},
     "bch:poly=0x8003,t=16,bits=nibbles,frame={page+spare},words={chunks+apart},"
     "data={step+free}@0[chunks>1:+{stride}i],ecc=30@{step+free}[chunks>1:+{stride}i],"
     "[apart:data{chunks}={extra}@{end},ecc{chunks}=30@{end+extra},]"
     "[extra==32:data1=1056@1054,ecc1=30@2110,]fill=ff,erased=ones,out=[chunks:{step}@{stride*w},]"
     "bad=[chunks==1:1@2048][chunks>1:none]"},
    {{"amlogic", "amlogic:page=4096,spare=256,t=8",
      "Amlogic's controller, without its scrambler. Each sector is followed by 2 free bytes and its "
      "parity. Only step=512, the default for t=8, is confirmed: step=1024 is taken to have the same field "
      "and mask.",
      "Linux, meson_nand.c; mamaich/aml-nand-ecc-bch"},
     "page=2048:4096:8192 spare=64..1280 t=8:24:30:40:50:60 step?=512:1024",
     "words=page/step stride=step+2+(14*t+15)/16*2 used=words*stride-page",
     {{{"step==1024||t==8", "step=512 goes only with t=8"}}},
     "bch:poly=0x402b,t={t},mask=nand,frame={page+spare},words={words},data={step+2}@{stride}i,"
     "ecc={14*t}bits@{step+2}+{stride}i,fill=ff,erased=ones,out={words}x{step}@{stride}j,bad=1@{step}"},
    {{"nuvoton", "nuvoton:page=2048,spare=64,t=4",
      "Nuvoton's NUC970 and its successors. The first word also covers 3 spare bytes, and the parity ends "
      "the spare area. t=24 counts for each 1024 bytes. Real pages have confirmed only t=4.",
      "Nuvoton's drivers for the NUC970; echostreams/nand-bch"},
     "page=2048:4096:8192 spare=64..512 t=4:8:12:15:24",
     // Zeros fill each word up to 17/16 of its sector. The drivers take a page for blank unless its third and
     // fourth spare bytes are zeros.
     "step=t==24?1024:512 words=page/step e=(15*t+7)/8 zeros=step/16-e used=4+words*e",
     {},
     "bch:poly=0x8003,t={t},frame={page+spare},words={words},data={step}@{step}i,{zeros}@zeros,"
     "data0={step}@0,3@{page},[zeros>3:{zeros-3}@zeros,]ecc={15*t}bits@{page+spare-words*e}+{e}i,"
     "fill=ff,2@{page+2}:00,erased=ones,out={page}@0,bad=1@{page}"},
    {{"sunxi", "sunxi:page=4096,spare=224,t=24",
      "Allwinner's controller, without its scrambler. Each sector also covers 4 spare bytes.",
      "Linux, sunxi_nand.c; sunxi-tools, nand-image-builder.c"},
     kSunxiKeys,
     kSunxiFormulas,
     {},
     "bch:poly=0x5803,t={t},bits=lsb,frame={page+spare},words={words},"
     "data={step}@{step}i,4@{page}+{stride}i,ecc={14*t/8}@{page+4}+{stride}i,fill=ff,"
     "[t%8:1@{page+stride-1}+{stride}i:00,]erased=ones,out={page}@0,bad=1@{page}"},
    {{"sunxi-scrambled", "sunxi-scrambled:page=4096,spare=224,t=24,block=64",
      "The same under its scrambler, whose seed depends on the page's number, so that it needs block. "
      "Linux keeps the bad-block mark clear before scrambling and sunxi-tools after it, and both are read.",
      "Linux, sunxi_nand.c; sunxi-tools, nand-image-builder.c"},
     kSunxiKeys,
     kSunxiFormulas,
     {},
     // The seeds are the register's states after the 15 bits that the controller drops.
     "[2:[w: or ]bch:poly=0x5803,t={t},bits=lsb,frame={page+spare},words={words},"
     "data={step}@{step}i,4@{page}+{stride}i,ecc={14*t/8}@{page+4}+{stride}i,fill=ff,erased=ones,"
     "out={page}@0,bad=1@{page},xor=word:prbs_lsb/0x8003"
     "/0x7ecf/0x0e38/0x72f2/0x13b9/0x12da/0x441d/0x71d3/0x674b/0x0bd4/0x1405/0x1614/0x44c3/0x02b8/0x0b7a"
     "/0x749d/0x762d/0x05b3/0x1f98/0x2450/0x7bc4/0x6c08/0x237b/0x5c4d/0x373b/0x7f6d/0x7118/0x62c0/0x2ee9"
     "/0x78e7/0x71d9/0x72ec/0x49a8/0x3f20/0x5096/0x2b2d/0x0988/0x48fb/0x5665/0x1319/0x077d/0x735b/0x69f4"
     "/0x18ad/0x6ddb/0x24e0/0x4a53/0x071e/0x2a7f/0x508e/0x4bca/0x26d8/0x302c/0x00dd/0x4dad/0x1797/0x6a9e"
     "/0x5314/0x450a/0x2420/0x54b5/0x2887/0x32c3/0x7d9b/0x589c/0x1c7d/0x75a4/0x1804/0x517e/0x2140/0x3c23"
     "/0x7e38/0x28d3/0x4e7e/0x39fa/0x0ca5/0x63be/0x3858/0x22f7/0x797b/0x3056/0x52c2/0x15fb/0x3ad8/0x4e7b"
     "/0x4f52/0x403d/0x4d45/0x09b5/0x12f4/0x5d07/0x645f/0x740f/0x1a40/0x1bcf/0x36a2/0x4849/0x7ec7/0x1e14"
     "/0x5039/0x0321/0x7b49/0x6278/0x3354/0x4372/0x2923/0x1aa4/0x78b6/0x27eb/0x0d6b/0x60f2/0x2395/0x353e"
     "/0x7bb9/0x579f/0x391c/0x5ca3/0x6759/0x4960/0x7705/0x4f73/0x427c/0x4861/0x25a9/0x2da5/0x5e9c/0x2c66"
     "/0x61d9/0x4db6"
     "[w:,2@{page}:none]]"},
    {{"micron", "micron",
      "The code inside Micron's chips that correct 4 bits themselves, for a dump that was read with it "
      "switched off. It takes a page as little-endian integers of 32 bits, and each sector also covers 4 "
      "spare bytes. The 12 bits after each parity are not understood, so a chip may refuse what encode "
      "writes.",
      "Linux, nand_micron.c; the EEVblog forum"},
     "page=2048 spare=64 t=4",
     "used=64",
     {},
     "bch:poly=0x201b,t=4,bytes=le32,frame=2112,words=4,data=512@512i,4@2052+16i,ecc=52bits@2056+16i,"
     "fill=ff,erased=ones,out=2048@0,bad=1@2048"},
    {{"linux-soft-bch", "linux-soft-bch:page=2048,spare=64,t=4",
      "Linux's software BCH, in steps of 512 bytes, or of 1024 with step=1024. The parity ends the spare "
      "area.",
      "Linux, ecc-sw-bch.c and ecc.c"},
     "page=2048:4096:8192:16384 spare=64..2048 t=1..64 step?=512:1024",
     "words=page/step r=t*(step==512?13:14) stride=(r+7)/8 used=2+words*stride",
     {},
     "bch:poly=[step==512:0x201b][step==1024:0x402b],t={t},mask=nand,frame={page+spare},words={words},"
     "data={step}@{step}i,ecc={r}bits@{page+spare-words*stride}+{stride}i,fill=ff,erased=ones,out={page}@0,"
     "bad=1@{page}"},
    {{"linux-hamming", "linux-hamming:page=2048,spare=64",
      "Linux's software Hamming code, which corrects one bit in each 256 bytes, or in each 512 with "
      "step=512.",
      "Linux, ecc-sw-hamming.c and ecc.c"},
     "page=256:512:2048:4096 spare=8:16:64:128 t=1 step?=256:512",
     kHammingFormulas,
     {{kHammingSpare, kHammingStep}},
     "hamming:k={8*step},form=linux,frame={page+spare},words={words},data={step}@0[words>1:+{step}i],"
     "ecc=3@{page+first}[words>1:+3i],[page==512&&words==2:ecc1=1@515,2@518,]xor=ecc:ff,fill=ff,"
     "erased=ones,out={page}@0,bad=1@{mark}"},
    {{"smartmedia", "smartmedia:page=512,spare=16",
      "The Hamming code in SmartMedia's order of bytes. Pages of 512 bytes are those of a SmartMedia or xD "
      "card. Other sizes, and card=0, have the parity where Linux puts it.",
      "Linux, sm_common.h and ecc-sw-hamming.c; hashment/yaffs2-forensic-tool"},
     "page=256:512:2048:4096 spare=8:16:64:128 t=1 step?=256:512 card?=1:0",
     kHammingFormulas,
     {{{"card==0||page==512&&step==256", "card=1 goes only with page=512 and step=256"},
       kHammingSpare,
       kHammingStep}},
     "hamming:k={8*step},form=smartmedia,frame={page+spare},words={words},data={step}@0[words>1:+{step}i],"
     "[card:ecc=3@525-5i,][card==0:ecc=3@{page+first}[words>1:+3i],[page==512&&words==2:ecc1=1@515,2@518,]]"
     "xor=ecc:ff,fill=ff,erased=ones,out={page}@0,bad=1@{mark}"},
    {{"ps2-card", "ps2-card", "A memory card of the PlayStation 2. Its file system lists its bad blocks.",
      "thestr4ng3r/mymcplus"},
     "page=512 spare=16 t=1",
     "used=16",
     {},
     "hamming:k=1024,form=ps2,frame=528,words=4,data=128@128i,ecc=3@512+3i,xor=ecc:777f7f,fill=ff,4@524:00,"
     "erased=ones,out=512@0,bad=none"},
    {{"xbox360", "xbox360",
      "The Xbox 360. One word covers the page, with its spare bytes. Consoles with large blocks take "
      "bad=1@512.",
      "Free60Project/libxenon, xenon_sfcx.c"},
     "page=512 spare=16 t=2",
     "used=16",
     {},
     "bch:poly=0x201b,t=2,bits=lsb,mask=nand,frame=528,data=4198bits@0,ecc=26bits@4198bits,fill=ff,"
     "erased=ones,out=512@0,bad=1@517"},
};

constexpr auto kControllerStandards = [] {
  std::array<Standard, std::size(kControllers)> standards;
  std::ranges::transform(kControllers, standards.begin(), &Controller::standard);
  return standards;
}();

}  // namespace

std::span<const Controller> controllers() noexcept { return kControllers; }

}  // namespace alternant::detail

std::span<const alternant::Standard> alternant::controller_catalogue() noexcept {
  return detail::kControllerStandards;
}

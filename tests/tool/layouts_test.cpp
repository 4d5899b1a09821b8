// The commands on codes that have a layout.
#include "sandbox.hpp"

namespace alternant::tool {
namespace {

using Layouts = Sandbox;

TEST_F(Layouts, ADumpIsRepairedInPlaceOrGivesItsData) {
  for (const auto& [code, message, t] :
       {std::tuple{"imx28-2k-bch8", 2058, 8}, {"qcom-2k-rs", 2064, 4}, {"linux-2k-bch4", 2048, 4}}) {
    const std::string data = random_bytes(300 * message);
    const std::string options = fmt::format(" -c {}", code);
    const std::string pages = output("alternant encode" + options, data);
    const std::string noisy = output(fmt::format("alternant corrupt --errors {}{}", t, options), pages);
    std::string erased(2112, '\xff');
    erased[700] = '\xef';
    save("dump", fmt::format("head{}{}", noisy, erased));
    const std::string decode = "alternant decode dump --skip 4 --threads 2" + options;
    const Ran ran = run(decode + " --keep-parity");
    EXPECT_EQ(ran.status, 0);
    EXPECT_TRUE(ran.out == "head" + pages + std::string(2112, '\xff')) << code;
    EXPECT_TRUE(contains(ran.err, "1204 words"));
    EXPECT_TRUE(output(decode) == data + std::string(message, '\xff')) << code;
  }
}

TEST_F(Layouts, TheEndOfAnInputIsNeverLostInSilence) {
  const Ran encoded = run("alternant encode -q -c dmr-voice-header", "123456789ab");
  EXPECT_TRUE(contains(encoded.err, "filled up with 7 zeros"));
  EXPECT_EQ(output("alternant decode -c dmr-voice-header", encoded.out),
            std::string("123456789ab\0\0\0\0\0\0\0", 18));

  const std::string cut = encoded.out.substr(0, 17);
  const Ran kept = run("alternant decode -q -c dmr-voice-header --keep-parity", cut);
  EXPECT_EQ(kept.status, 1);
  EXPECT_EQ(kept.out, cut);
  EXPECT_TRUE(contains(kept.err, "ends 5 bytes into a frame of 12, which was copied"));
  const Ran stripped = run("alternant decode -q -c dmr-voice-header", cut);
  EXPECT_EQ(stripped.status, 1);
  EXPECT_EQ(stripped.out, "123456789");
  EXPECT_EQ(output("alternant corrupt --errors 1 -c dmr-voice-header", cut).substr(12), cut.substr(12));
}

TEST_F(Layouts, LinesTakeErasures) {
  const std::string decode = "alternant decode -c rs:n=4,k=2,marker=47,xor=ecc:ff --format hex";
  const std::string lines = "?? 00 ?? ff ??\n47 ?? ?? ?? ff\n";
  EXPECT_EQ(run(decode + " --keep-parity", lines).out, "?? 00 00 ff ff\n47 ?? ?? ?? ff\n");
  EXPECT_EQ(run(decode, lines).out, "00 00\n?? ??\n");
  EXPECT_EQ(output(decode + " --json", "47 00 05 ff ff"),
            R"({"status":"corrected","codeword":[0,0,0,0],"positions":[1]})"
            "\n");
  EXPECT_EQ(output("alternant corrupt -c dmr-voice-header --format hex --erasures 3 | alternant decode -c "
                   "dmr-voice-header --format hex --keep-parity",
                   "000000000000000000969696"),
            "00 00 00 00 00 00 00 00 00 96 96 96\n");
}

TEST_F(Layouts, ABinaryFrameIsBytesInHexAndBitsInDec) {
  EXPECT_EQ(output("alternant decode -c pocsag-32-21 --format hex", "7a89c396"), "0f 51 38\n");
  EXPECT_EQ(output("alternant encode -c beidou-30-22 --format dec | tr -d ' '", "0000000000000000000001"),
            "000000000000000000000100000101\n");
  EXPECT_EQ(output("alternant decode -c bch:n=7,k=4,marker=80,xor=fe --format dec --soft --keep-parity",
                   "-1 1 1 1 1 1 1 1  -4 1 -4 -4 1 -4 -4"),
            "1 0 0 0 0 0 0 0 1 1 1 1 1 1 1\n");
}

TEST_F(Layouts, PlainWordsKeepTheirParityToo) {
  for (const std::string options :
       {" -c dvb-204-188 --interleave 3", " -c bch:n=127,k=99", " -c rs:m=16,n=30,k=20"}) {
    const std::string sent = output("alternant encode" + options, random_bytes(1000));
    EXPECT_TRUE(output(fmt::format("alternant corrupt --errors 4{} | alternant decode --keep-parity{}",
                                   options, options),
                       sent) == sent)
        << options;
  }
  EXPECT_EQ(output("alternant decode -c rs:n=9,k=7 --format dec --shortened --keep-parity",
                   "0 0 1\n0 0 0 ? 0\n0 3 0\n"),
            "0 0 0\n0 0 0 0 0\n0 0 0\n");
}

TEST_F(Layouts, InterleavingAndJointDecodingReachAFrameWithAMarker) {
  const std::string options = " -c ccsds-frame-255-223 --interleave 5";
  const std::string data = random_bytes(5 * 223 * 3);
  std::string frames = output("alternant encode" + options, data);
  frames.replace(1279 + 200, 120, random_bytes(120, 2));
  EXPECT_EQ(run("alternant decode" + options, frames).status, 1);
  EXPECT_TRUE(output("alternant decode --joint" + options, frames) == data);
}

TEST_F(Layouts, CodesDrawsTheFrameAndSavesItsSpec) {
  const std::string told = output("alternant codes qcom-2k-rs | tr -s ' '");
  EXPECT_TRUE(contains(
      told,
      " = 0 464 data of word 0\n . 464 1 in no word\n = 465 52 data of word 0\n # 517 10 ecc of word 0\n"));
  EXPECT_TRUE(contains(
      output("alternant codes rs41-320 | tr -s ' '"),
      " m 0 8 marker\n # 8 24 ecc of word 0\n # 32 24 ecc of word 1\n = 56 264 data of words 0 to 1\n"));
  EXPECT_TRUE(contains(output("alternant codes rs41-320 --json"),
                       R"("frame":{"bytes":320,"words":2,"message_bytes":264})"));
  EXPECT_TRUE(contains(output("alternant codes bch:m=13,t=8,data=512@0,ecc=13@512"),
                       "word 0 stores 4200 bits, of which 4096 are its message"));
  EXPECT_TRUE(contains(output("alternant codes bch:n=64,k=57"), "ebch:n=64,k=57"));
  const std::string data = random_bytes(2051);
  EXPECT_TRUE(output("alternant codes nuc970-2k-bch4 --spec -o page.code && alternant encode -c @page.code",
                     data) == output("alternant encode -c nuc970-2k-bch4", data));
}

TEST_F(Layouts, FailuresGetTheirLikelyCause) {
  const std::string decode = "alternant decode -c bch:m=13,t=8,data=512@0,ecc=13@512";
  EXPECT_TRUE(contains(run(decode, std::string(525, '\xff')).err, "--erased-pages"));
  EXPECT_TRUE(
      contains(run(decode, random_bytes(525 * 20) + std::string(525, '\0')).err, "is the layout right"));
  EXPECT_TRUE(contains(run("alternant decode -c pocsag-32-21", "7a89c197\n5903bc02\nc1509a8c\n").err,
                       "--format hex"));
}

TEST_F(Layouts, AWrongMarkerMaskOrOffsetFailsWithItsCause) {
  const auto expect_cause = [&](const std::string& options, const std::string& input,
                                std::string_view cause) {
    const Ran ran = run("alternant decode -q --threads 2 -c " + options, input);
    EXPECT_EQ(ran.status, 1) << options;
    EXPECT_TRUE(contains(ran.err, cause));
  };
  const std::string data = random_bytes(223 * 4 * 7 * 50);
  const std::string frames = output("alternant encode -c ccsds-frame-255-223:words=4", data);
  expect_cause("ccsds-frame-255-223:words=4", frames.substr(1, 1024 * 9), "9 frames had a wrong marker");

  const std::string words = output("alternant encode -c ccsds-255-223", data);
  const std::string slipped = words.substr(0, 255 * 1200) + words.substr(255 * 1200 + 2, 255 * 30);
  expect_cause("ccsds-255-223", slipped, "from frame 1201 on");
  expect_cause("ccsds-255-223", slipped, "a wrong offset");

  const std::string blocks = output("alternant encode -c ccsds-tc-block", data.substr(0, 7 * 12));
  EXPECT_EQ(output("alternant decode -c ccsds-tc-block", blocks), data.substr(0, 7 * 12));
  expect_cause("ccsds-tc-block:xor=none", blocks, "a wrong mask");
  EXPECT_EQ(run("alternant decode -c ccsds-tc-block:xor=none --stuck", blocks).status, 0);
}

// Their bare names leave out a mask that the standard adds, which must not pass for a few errors.
TEST_F(Layouts, RealWordsFailUnderABareName) {
  for (const auto& [name, word] :
       {std::pair{"qr-format-15-5 --format dec", "101010000010010"},
        {"dmr-12-9 --format hex", "000000000000000000969696"},
        {"dmr-voice-header --format hex", "000000000000000000999999"},
        {"cd-c1-32-28 --format hex", "000000000000000000000000ffffffff000000000000000000000000ffffffff"}})
    EXPECT_EQ(run(std::string("alternant decode -c ") + name, word).status, 1) << name;
}

TEST_F(Layouts, TheSummaryCountsWordsOfZeros) {
  EXPECT_TRUE(contains(run("alternant decode -c dvb-204-188 --check", std::string(408, '\0')).err,
                       "2 clean, 0 correctable, 0 uncorrectable; 2 all zeros"));
}

TEST_F(Layouts, TheManualsScramblersStartAsTheirStandardsSay) {
  EXPECT_TRUE(contains(output("alternant codes rs:n=8,k=4,xor=prbs/x^15+x+1/0x1fb"), "03 f6 08 34"));
  EXPECT_TRUE(contains(output("alternant codes rs:n=8,k=4,bits=lsb,symbols=lsb,xor=prbs/x^9+x^5+1/0x1ff"),
                       "ff e1 1d 9a"));
}

TEST_F(Layouts, MemoryDoesNotGrowWithTheDump) {
  output("truncate -s $((2112 * 50000)) zeros");
  EXPECT_EQ(output(memory_limit(48) + "alternant decode -c qcom-2k-bch4 --keep-parity zeros | wc -c"),
            "105600000\n");
}

TEST_F(Layouts, WhatDoesNotGoTogetherIsRefused) {
  expect_refusal("alternant decode -c imx28-2k-bch8 --interleave 2", "leave out --interleave");
  expect_refusal("alternant decode -c pocsag-32-21 --format hex --shortened", "plain words");
  expect_refusal("alternant decode -c pocsag-32-21 --format hex --skip 2", "raw bytes");
  expect_refusal("alternant decode -c pocsag-32-21 --skip 5", "which has 4 bytes", "abcd");
  expect_refusal("alternant decode -c pocsag-32-21 --keep-parity --json", "does not go with");
  expect_refusal("alternant decode -c pocsag-32-21 --format hex", "line 1: 3 bytes, but a frame has 4",
                 "7a89c1");
  expect_refusal("alternant encode -c pocsag-32-21", "byte 3: a message has 21 bits, so the top 3 bits",
                 "\1bcdef");
  expect_refusal("alternant corrupt -c qcom-2k-rs --format hex --erasures 1", "not bytes");
  expect_refusal("alternant decode -c p25-24-12 --skip 3", "byte 4: the value 64",
                 "abc\1" + std::string(23, '@'));
}

}  // namespace
}  // namespace alternant::tool

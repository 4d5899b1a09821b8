// The commands on streams of bits.
#include "sandbox.hpp"

namespace alternant::tool {
namespace {

using Searching = Sandbox;

std::string transport_stream(std::size_t packets) {
  std::string stream = random_bytes(188 * packets);
  for (std::size_t at = 0; at < stream.size(); at += 188) stream[at] = 'G';
  return stream;
}

TEST_F(Searching, DamagedStreamsGiveBackTheirMessages) {
  for (const auto& [code, bytes, t] : {std::tuple{"ccsds-frame-255-223:words=3", 669U, 16},
                                       {"fx25", 239, 8},
                                       {"ax100", 223, 16},
                                       {"uat-adsb", 34, 7},
                                       {"ccsds-tc", 3584, 1},
                                       {"dabplus-superframe:words=4", 440, 5},
                                       {"dvb-outer", 188, 8}}) {
    std::string data =
        bytes == 188 ? transport_stream(1000) : random_bytes(std::size_t{200'000} / bytes * bytes);
    if (bytes == 440) {
      // Encoding fills in the fire code.
      for (std::size_t at = 0; at < data.size(); at += 440) data.replace(at, 2, 2, '\0');
      data = output(fmt::format("alternant encode -c {0} | alternant decode -c {0}", code), data);
    }
    const std::string encoded = output(fmt::format("alternant encode -c {}", code), data);
    EXPECT_TRUE(output(fmt::format("alternant decode -c {}", code), encoded) == data) << code;
    const Ran ran = run(
        fmt::format(
            "alternant corrupt -q -c {0} --errors {1} --gap 300 --invert | alternant decode -c {0} --search",
            code, t),
        encoded);
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_TRUE(ran.out == data) << code;
    EXPECT_TRUE(contains(ran.err, " frames: 0 clean"));
    EXPECT_TRUE(contains(ran.err, "inverted; passed over"));
  }
}

TEST_F(Searching, LinesKeepTheirLengthsInEveryFormOfBits) {
  const std::string lines = "01 02 03\n04\n";
  for (const char* bits : {"", "--bits packed", "--bits unpacked", "--bits int8", "--bits float"}) {
    for (const char* search : {"", "--search"}) {
      EXPECT_EQ(output(fmt::format("alternant encode -c ax100 --format hex {0} | alternant decode -c ax100 "
                                   "--format hex {0} {1}",
                                   bits, search),
                       lines),
                lines)
          << bits;
    }
  }
  EXPECT_EQ(output("alternant encode -c ax100 --format hex | alternant corrupt -c ax100 --format hex "
                   "--errors 16 | alternant decode -c ax100 --format hex",
                   lines),
            lines);
  EXPECT_EQ(output("alternant encode -c uat-adsb --length 34 --bits unpacked", random_bytes(34 * 3)).size(),
            3U * 420);
  const std::string packets = transport_stream(3);
  EXPECT_TRUE(output("od -An -v -tx1 -w188 | alternant encode -c dvb-outer --format hex | tr -d ' ' | tr -d "
                     "'\\n' | tr a-f A-F | "
                     "basenc -d --base16 | alternant decode -c dvb-outer",
                     packets) == packets);
}

TEST_F(Searching, SlipsCostOnlyTheirFramesAndAreReported) {
  const std::string code = "-c ccsds-frame-255-223";
  const std::string data = random_bytes(223 * 200);
  const Ran ran = run(fmt::format("alternant encode -q {0} | alternant corrupt --slip 2e-5 --turn 1e-5 | "
                                  "alternant decode {0} --search",
                                  code),
                      data);
  EXPECT_EQ(ran.status, 1);
  EXPECT_TRUE(contains(ran.err, "is uncorrectable"));
  EXPECT_GT(ran.out.size(), 223U * 180);
  for (std::size_t at = 0; at < ran.out.size(); at += 223)
    EXPECT_EQ(data.find(ran.out.substr(at, 223)) % 223, 0U);
}

TEST_F(Searching, FailedPacketsCanBeKeptWithTheirFlag) {
  save("sent",
       output("alternant encode -c dvb-outer", std::string(188 * 40, 'G')).replace(2500, 150, 150, 'x'));
  const std::string decode = "alternant decode -c dvb-outer --search sent";
  const Ran kept = run(decode + " --keep-failed");
  ASSERT_EQ(kept.out.size(), 188U * 40);
  std::size_t flagged = 0;
  for (std::size_t at = 0; at < kept.out.size(); at += 188) flagged += (kept.out[at + 1] & 0x80) != 0 ? 1 : 0;
  EXPECT_GT(flagged, 5U);
  EXPECT_TRUE(run(decode).out == std::string(188 * (40 - flagged), 'G'));
}

TEST_F(Searching, ErasuresComeFromASecondFile) {
  for (const char* options : {"", "--search", "--threads 2"}) {
    const std::string data = random_bytes(223 * 2000);
    std::string stream = output("alternant encode -c ccsds-frame-255-223", data);
    std::string flags(stream.size(), 0);
    for (std::size_t at = 100; at < stream.size(); at += 259 * 3) {
      stream.replace(at, 24, 24, 0);
      flags.replace(at, 24, 24, '\xff');
    }
    save("flags", "ab" + flags);
    const std::string decode =
        fmt::format("alternant decode -c ccsds-frame-255-223 --skip 2 --erasures flags {}", options);
    EXPECT_TRUE(output("cat | " + decode, "ab" + stream) == data) << options;
    expect_refusal("cat | " + decode + " >/dev/null", "needs a byte for each",
                   "ab" + stream + stream.substr(0, 259));
    expect_refusal(decode + " -o flags --force", "input", "ab" + stream);
  }
}

TEST_F(Searching, AScramblerStartsWithEachShortenedWord) {
  const std::string word = output(
      "alternant encode -c ccsds-255-223-conventional:n=35,xor=prbs/0x1a9/0xff --format hex", "01 02 03");
  EXPECT_EQ(
      output("alternant decode -c ccsds-255-223-conventional:xor=prbs/0x1a9/0xff --format hex --shortened",
             "?? 00" + word.substr(5)),
      "01 02 03\n");
}

TEST_F(Searching, WhatGoesWrongIsNamed) {
  expect_refusal("alternant decode -c ccsds-255-223 --search", "they have no marker");
  expect_refusal("alternant decode -c ax100 --keep-failed", "setting of --search");
  expect_refusal("alternant decode -c ax100 --search --soft --bits packed", "needs soft values");
  expect_refusal("alternant encode -c dvb-outer", "byte 188: the message does not hold",
                 std::string(188, 'G') + "x");
  expect_refusal("alternant encode -c ax100 --format hex", "line 1: 224 bytes", std::string(448, '0'));
  expect_refusal("alternant corrupt -c fx25 --errors 1", "no frame of this code starts at bit 0",
                 random_bytes(999));
  const std::string stream = output("alternant encode -c ccsds-frame-255-223:words=2", random_bytes(446 * 5));
  const Ran wrong_depth = run("alternant decode -c ccsds-frame-255-223:words=3 --search", stream);
  EXPECT_EQ(wrong_depth.status, 1);
  EXPECT_TRUE(contains(wrong_depth.err, "markers were found, but no frame decoded"));
  EXPECT_TRUE(contains(run("alternant decode -c ccsds-tc --search", random_bytes(200'000)).err,
                       "no frame was found"));
  EXPECT_TRUE(contains(
      run("alternant encode -c ax100 --bits unpacked | alternant decode -c ax100 --search", "beacon").err,
      "give --bits unpacked"));
  EXPECT_TRUE(contains(
      run("alternant encode -c ax100 | alternant corrupt --gap 50 | alternant decode -c ax100", "beacon").err,
      "add --search"));
}

TEST_F(Searching, StreamsAreSimulated) {
  // Frames, and those that were lost.
  const auto counts = [&](const std::string& options) {
    return output("alternant simulate --max-frames 200 --max-errors 0 --csv " + options +
                  " | tail -n +2 | cut -d, -f9,10 | tr -d '\\r'");
  };
  for (const std::string code : {"fx25 --length 40", "ax100", "uat-adsb", "dvb-outer", "dvb-outer --search",
                                 "ccsds-frame-255-223 --search"}) {
    EXPECT_EQ(counts("--ber 2e-4,0.2 -c " + code), "200,0\n200,200\n") << code;
    EXPECT_EQ(counts("--ebn0 10 -d hard -d chase -c " + code), "200,0\n200,0\n") << code;
    EXPECT_EQ(counts("--burst 3 -c " + code).substr(0, 4), "200,") << code;
  }
  EXPECT_EQ(counts("--erasure-rate 0.001 -c ccsds-tc --length 70"), "200,0\n");
}

}  // namespace
}  // namespace alternant::tool

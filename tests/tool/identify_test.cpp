// alternant identify: what it reads, what it prints, and that its command repairs the input.
#include "sandbox.hpp"

namespace alternant::tool {
namespace {

// The field is given so that the tests are quick, and no time limit is met.
const std::string kIdentify = "alternant identify --time-limit 1e6 ";

using IdentifyCommand = Sandbox;
using Threads = Sandbox;

TEST_F(IdentifyCommand, PrintsACommandThatRepairsTheInput) {
  const std::string code = " -c rs:poly=0x169,n=40,k=32,fcr=7,marker=faf3,xor=a1b2c3";
  const std::string whole = output("alternant encode" + code, random_bytes(32 * 80)).substr(9);
  std::string damaged = whole;
  for (std::size_t at = 40; at < damaged.size(); at += 3 * 42) damaged[at] ^= 0x31;
  save("-it's $a file", damaged);
  const std::string told = output(kIdentify + "--m 8 --family rs ./-it* | tee told | tr -s ' \\n' ' '");
  for (const char* part : {"Reed-Solomon over GF(2^8)", "correct 4 errors", "starts at byte 33",
                           "27 corrected and 0 uncorrectable", "m 0 2 marker"})
    EXPECT_TRUE(contains(told, part));
  EXPECT_TRUE(output("tail -n 1 told | sh && cat repaired") == whole);
}

TEST_F(IdentifyCommand, ReadsBitsSymbolsAndLinesOfManyLengths) {
  const auto arguments = [&](const std::string& make, const std::string& options) {
    return output(
        fmt::format(R"({{ {}; }} | {}{} --json | grep -o '"arguments":[^]]*')", make, kIdentify, options));
  };
  save("data", random_bytes(400));
  EXPECT_EQ(arguments("seq 101 7 300 | awk '{ for (i = 0; i < 12; ++i) printf \"%d\", ($1 * $1 * 37) / 2^i % "
                      "2; print \"\" }' | "
                      "alternant encode -q -c golay-24-12 --format dec",
                      "--format dec --m 11"),
            "\"arguments\":[\"-c\",\"golay-24-12\",\"--format\",\"dec\"\n");
  EXPECT_TRUE(
      contains(arguments("od -An -v -tu1 -w10 data | alternant encode -q -c rs:m=9,n=16,k=10 --format dec",
                         "--format dec --m 9"),
               "\"rs:m=9,poly=0x211,n=16,k=10,fcr=1\",\"--format\",\"dec\""));
  EXPECT_TRUE(contains(arguments("for k in 5 8 10; do od -An -v -tx1 -w$k data | head -n 9 | alternant "
                                 "encode -q --format hex -c rs:n=$((k + 8)),k=$k,fcr=0; done",
                                 "--format hex --m 8 --family rs"),
                       "n=18,k=10,fcr=0\",\"--format\",\"hex\",\"--shortened\""));
}

TEST_F(IdentifyCommand, SamplesALongDumpThatIsNearlyAllBlank) {
  save("pages", output("alternant encode -c bch:poly=0x46f,t=4,k=472,bits=lsb", random_bytes(59 * 20)));
  output("truncate -s 200M dump && cat pages >>dump && truncate -s 250M dump");
  EXPECT_TRUE(
      contains(output(memory_limit(128) + kIdentify + "dump --size 64 --m 10 --family bch --threads 2"),
               "poly=0x46f"));
}

TEST_F(IdentifyCommand, SaysWhatItSearchedAndWhatToTry) {
  const Ran noise = run(kIdentify + "--size 16 --m 5 --json", random_bytes(160));
  EXPECT_EQ(noise.status, 1);
  EXPECT_EQ(noise.out, "[]\n");
  for (const char* part : {"10 distinct frames", "Reed-Solomon codes with m = 5", "try more frames"})
    EXPECT_TRUE(contains(noise.err, part));
  EXPECT_TRUE(contains(run("alternant identify --size 528 --time-limit 0.001", random_bytes(528 * 48)).err,
                       "time limit of 0.001 s"));
  EXPECT_TRUE(contains(run(kIdentify + "--size 4", std::string(40, '\xff')).err, "not blank"));
  EXPECT_TRUE(contains(run(kIdentify + "--m 5 --family rs", "7a89c197\n").err, "--format hex"));
  expect_refusal(kIdentify + "--format hex --size 4", "raw input");
  expect_refusal(kIdentify + "--format hex", "line 2", "00 01\n00 zz\n");
  expect_refusal(kIdentify + "--format hex", "no whole frame", "# nothing\n");
  expect_refusal(kIdentify + "--m 17", "from 3 to 16");
}

TEST_F(IdentifyCommand, GivesNoCommandForAPart) {
  const std::string words = output("alternant encode -c rs:poly=0x169,n=20,k=12", random_bytes(12 * 30));
  const std::string noise = random_bytes(2000);
  std::string frames;
  for (std::size_t i = 0; i < 30; ++i) frames += words.substr(20 * i, 20) + noise.substr(1000 + 30 * i, 30);
  const std::string line = kIdentify + "--size 50 --m 8 --family rs --effort 0.02";
  const Ran told = run(line, frames);
  EXPECT_EQ(told.status, 1);
  EXPECT_TRUE(contains(told.out, "only part"));
  EXPECT_EQ(told.out.find("alternant decode"), std::string::npos);
  EXPECT_TRUE(contains(run(line + " --json", frames).out, R"("arguments":[],)"));
  expect_refusal(kIdentify + "--block 8", "needs --size");
}

TEST_F(IdentifyCommand, GivesArgumentsThatSearchAndSkipBadBlocks) {
  const std::string to_data =
      " --json | grep -o '\"arguments\":[^]]*' | cut -d [ -f 2 | tr -d '\"' | sed 's/,-/ -/g; s/-c,/-c /; "
      "s/t,raw/t raw/' | xargs alternant decode "
      "-q in | cmp - data";
  output(
      "seq 100000 | head -c 4460 >data && alternant encode -q -c ccsds-frame-255-223:words=2 data | "
      "alternant corrupt -q -c ccsds-frame-255-223:words=2 --errors 9 --gap 99 --invert >in");
  EXPECT_EQ(run(kIdentify + "in" + to_data).status, 0);
  output(
      "seq 100000 | head -c 8192 >data && alternant encode -q -c xbox360 data >pages && "
      "{ head -c 2112 pages; head -c 2112 /dev/zero; tail -c +2113 pages; } >in");
  EXPECT_EQ(run(kIdentify + "in --size 528 --block 4" + to_data).status, 0);
}

TEST_F(Threads, FindTheSameCode) {
  save("words", output("alternant encode -c bch:poly=0x12b,t=3,k=96", random_bytes(12 * 30)));
  EXPECT_EQ(output(kIdentify + "words --size 15 --m 8 --threads 1"),
            output(kIdentify + "words --size 15 --m 8 --threads 4"));
}

}  // namespace
}  // namespace alternant::tool

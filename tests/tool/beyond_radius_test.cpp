// decode --joint and decode --soft, through the command.
#include "sandbox.hpp"

#include <cstring>
#include <limits>

namespace alternant::tool {
namespace {

class BeyondRadius : public Sandbox {};

std::string as_floats(const std::vector<float>& llrs) {
  std::string bytes(llrs.size() * sizeof(float), '\0');
  std::memcpy(bytes.data(), llrs.data(), bytes.size());
  return bytes;
}

TEST_F(BeyondRadius, JointDecodingMendsBurstsInEveryFrameAndTheShortLastOne) {
  const std::string data = random_bytes(3 * 5 * 223 + 402);
  save("data", data);
  const std::string options = " -c ccsds-255-223 --interleave 5 ";
  output("alternant encode" + options + "data | alternant corrupt" + options + "--burst 120 -o received");
  EXPECT_EQ(run("alternant decode" + options + "received >/dev/null").status, 1);
  EXPECT_EQ(run("alternant decode --joint --joint-radius 23" + options + "received >/dev/null").status, 1);
  const Ran ran = run("alternant decode --joint" + options + "received");
  EXPECT_TRUE(ran.out == data);
  EXPECT_TRUE(contains(ran.err, "20 corrected (480 symbols; 20 words beyond t)"));
  EXPECT_EQ(
      output("alternant decode --joint --json" + options + "received | grep -c '\"beyond_radius\":true'"),
      "20\n");
}

TEST_F(BeyondRadius, JointDecodingTakesTextWithWideSymbolsAndErasures) {
  const std::string command = "alternant decode -c rs:m=10,n=8,k=2 --interleave 3 --format dec --joint";
  EXPECT_EQ(output(command, "900 7 ? 33 1000 0 5 71 0 600 13 0 0 0 0 0 0 0 0 0 0 0 0 0\n"), "0 0 0 0 0 0\n");
}

// In about one of these frames in 300, a word decodes alone to the wrong codeword.
TEST_F(BeyondRadius, JointDecodingOverrulesSingleWordsInEveryFormat) {
  const std::string data = random_bytes(2000 * 729);
  save("data", data);
  const std::string options = " -c rs:n=255,k=243 --interleave 3 ";
  output("alternant encode" + options + "data | alternant corrupt" + options + "--burst 22 -o received");
  EXPECT_TRUE(output("alternant decode --joint" + options + "received") == data);
  EXPECT_TRUE(output("od -An -v -tx1 -w765 received | alternant decode --joint --format hex" + options +
                     "| tr -d ' '") == output("od -An -v -tx1 -w729 data | tr -d ' '"));
}

TEST_F(BeyondRadius, SoftDecodingReadsDecimalsAsPeopleWriteThem) {
  const std::string command = "alternant decode -c bch:n=7,k=4 --soft ";
  for (const char* line : {"4 -1 4 4 -1 4 4", "[+4.0, -1e0, inf, 4., -.5, 1e99, 4]\r\n",
                           "\xef\xbb\xbf"
                           "4;\xe2\x88\x92"
                           "1;4;4;-1;4;4 # weak\n"}) {
    EXPECT_EQ(output(command + "--format dec --json", line),
              "{\"status\":\"corrected\",\"codeword\":[0,0,0,0,0,0,0],\"positions\":[1,4],\"beyond_radius\":"
              "true}\n");
  }
  // 1011000 is the generator, shifted.
  EXPECT_EQ(output(command + "--format hex", "-4 ? -4 1 4 4 4"), "0b\n");
  EXPECT_EQ(output(command + "--format hex --interleave 2", "4 4 4 4 -4 -1 -4 1 4 4 4 4 4 4"), "00 0b\n");
  EXPECT_EQ(output(command + "--format dec --method gmd", "4 -1 4 4 -1 4 4"), "0 0 0 0\n");
  EXPECT_EQ(run(command + "--format dec --threshold 0.5", "4 -1 4 4 -1 4 4").status, 1);
  EXPECT_NE(output(command + "--format dec --method chase --effort 0", "4 -1 4 4 -1 4 4"), "0 0 0 0\n");
}

TEST_F(BeyondRadius, SoftDecodingReadsAFloatForEachBitOfARawStream) {
  const std::string data = random_bytes(301);
  save("data", data);
  const struct {
    const char* options;
    std::size_t every;  // One more weak, wrong bit than t in each word.
    bool low_first;
  } kCases[] = {{"-c rs:n=40,k=34", 80, false},
                {"-c rs:n=40,k=34 --interleave 3", 80, false},
                {"-c bch:n=63,k=45", 16, false},
                {"-c bch:n=63,k=45,bits=lsb", 16, true},
                {"-c goppa:m=6,g=1:13:46:9,n=50", 14, false}};
  for (const auto& [options, every, low_first] : kCases) {
    const std::string sent = output(fmt::format("alternant encode data {}", options));
    std::vector<float> llrs(8 * sent.size());
    for (std::size_t i = 0; i < llrs.size(); ++i) {
      const bool one = (sent[i / 8] >> (low_first ? i % 8 : 7 - i % 8) & 1) != 0;
      llrs[i] = (one ? -5.0F : 5.0F) * (i % every == 1 ? -0.1F : 1);
    }
    save("llrs", as_floats(llrs));
    const Ran ran = run(fmt::format("alternant decode --soft llrs {}", options));
    EXPECT_TRUE(ran.out == data) << options << ran.err;
    EXPECT_TRUE(contains(ran.err, "beyond t"));
  }
}

TEST_F(BeyondRadius, SoftDecodingRefusesTiesAndWhatNoiseWouldExplain) {
  const std::string command = "alternant decode -c bch:n=7,k=4 --soft --format dec";
  EXPECT_EQ(run(command, "0 -inf 0 0 -inf -inf -inf").status, 1);
  // Four patterns cost no more than the answer, and there are eight syndromes.
  EXPECT_EQ(output(command + " --accept-noise 0.5", "4 -1 4 4 -1 4 4"), "0 0 0 0\n");
  EXPECT_EQ(run(command + " --accept-noise 0.49", "4 -1 4 4 -1 4 4").status, 1);
  expect_refusal(command + " --accept-noise 0", "above 0");
  expect_refusal(command + " --accept-noise 2", "--accept-noise");
}

TEST_F(BeyondRadius, OsdAndTrialsGiveCostsAndMargins) {
  // The runner-up is 0001011.
  const std::string llrs = "4 4 4 -0.25 4 0.5 0.5";
  for (const std::string method : {"osd", "trials"}) {
    const std::string command =
        "alternant decode -c bch:n=7,k=4 --soft --format dec --json --method " + method;
    EXPECT_EQ(output(command + " --min-margin 0.75", llrs),
              R"({"status":"corrected","codeword":[0,0,0,0,0,0,0],"positions":[3],"cost":0.25,"margin":0.75})"
              "\n");
    EXPECT_EQ(run(command + " --effort 3", llrs).status, 0);
    EXPECT_EQ(run(command + " --min-margin 0.8", llrs).status, 1);
    expect_refusal(command + " --min-margin -1", "--min-margin", llrs);
  }
  expect_refusal("alternant decode -c bch:m=13,t=4 --soft --method osd", "too large for osd");
}

TEST_F(BeyondRadius, SoftInputThatSaysNothingDoesNotPassInSilence) {
  const std::string soft = "alternant decode -c bch:n=7,k=4 --format dec --soft";
  EXPECT_EQ(run(soft, "? ? ? ? ? ? ?").status, 1);
  EXPECT_TRUE(contains(run(soft, "1 0 1 1 1 0 0").err, "no LLR was negative"));
  EXPECT_FALSE(contains(run(soft, "1 1 1 1 1 1 1\n-1 -1 -1 -1 -1 -1 -1").err, "no LLR was negative"));
  std::string text;
  while (text.size() < 40 * 8 * sizeof(float)) text += "-4.0 4.0 -4.0 4\n";
  expect_refusal("alternant decode -c rs:n=40,k=34 --soft", "add --format dec", text);
}

TEST_F(BeyondRadius, RefusalsNameTheCause) {
  const std::string soft = "alternant decode -c bch:n=7,k=4 --format dec --soft";
  expect_refusal(soft, "line 2: LLR 3 is NaN", "1 1 1 1 1 1 1\n1 1 nan 1 1 1 1\n");
  expect_refusal(soft, "6 LLRs, but a word has 7 bits", "1 1 1 1 1 1");
  expect_refusal(soft, "not a comma", "1,5;1,5;1,5;1,5;1,5;1,5;1,5");
  expect_refusal(soft, "LLR 2 is '1x'", "1 1x 1 1 1 1 1");
  expect_refusal(soft, "LLR 2 is in round brackets", "1,(1.5),1,1,1,1,1");
  expect_refusal(soft + " --effort 21", "0 to 20");
  expect_refusal(soft + " --radius 1", "does not go with --soft");
  expect_refusal(soft + " --method gmd --effort 3", "--method auto or chase");
  std::vector<float> llrs(40 * 8, 1);
  llrs[9] = std::numeric_limits<float>::quiet_NaN();
  expect_refusal("alternant decode -c rs:n=40,k=34 --soft", "LLR 10 is NaN", as_floats(llrs));
  expect_refusal("alternant decode -c rs:n=40,k=34 --soft", "32-bit floats", "0.5 1.5 -2\n");
  expect_refusal("alternant decode -c rs:n=40,k=34 --soft --interleave 9000", "up to 3276");
  expect_refusal("alternant decode -c pdf417:n=9,k=5 --soft", "not made of bits");
  expect_refusal("alternant decode -c dvb-204-188 --effort 3", "setting of --soft");
  expect_refusal("alternant decode -c dvb-204-188 --joint", "--interleave 2");
  expect_refusal("alternant lfsr --field Q", "1//2", "1//2 3");
}

}  // namespace
}  // namespace alternant::tool

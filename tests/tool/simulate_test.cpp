// alternant simulate: against the closed forms, across threads, in each format, and on bad usage.
#include "sandbox.hpp"
#include "simulate/normal.hpp"
#include "simulate/rates.hpp"
#include "support/strings.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace alternant::tool::simulation {
namespace {

/// A member of a JSON object that has a line to itself.
double number(std::string_view row, std::string_view name) {
  const std::string key = fmt::format(R"("{}":)", name);
  const std::size_t at = row.find(key);
  EXPECT_NE(at, std::string_view::npos) << name << " in " << row;
  return std::stod(std::string(row.substr(at + key.size())));
}

/// Within 4.5 deviations of the mean of the binomial distribution.
testing::AssertionResult plausible(double events, double trials, double chance) {
  if (std::abs(events - trials * chance) <= 4.5 * std::sqrt(trials * chance * (1 - chance)))
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << fmt::format("{:g} in {:g} at a chance of {:g}", events, trials,
                                                    chance);
}

class Simulate : public Sandbox {
 protected:
  std::vector<std::string> rows(const std::string& options) const {
    const std::string text = output("alternant simulate --json " + options);
    const std::vector<std::string_view> lines = split(text, '\n');
    if (lines.size() < 3 || lines.front() != "[" || lines.back() != "]") throw Error("no rows in " + text);
    return {lines.begin() + 1, lines.end() - 1};
  }

  void expect_closed_form(const std::string& options) const {
    for (const std::string& row : rows(options + " --max-errors 0 --max-frames 5000")) {
      EXPECT_TRUE(plausible(number(row, "frame_errors"), 5000, number(row, "closed_form"))) << row;
    }
  }
};

TEST(Normal, FollowsTheBellIntoItsTails) {
  constexpr std::array<float, 10> kEdges{-4.2F, -3.7F, -3, -1.5F, -0.1F, 0, 0.7F, 2.2F, 3.4F, 3.9F};
  constexpr int kRounds = 1000;
  std::array<int, kEdges.size() + 1> between{};
  std::vector<float> samples(2001);
  Random random(1);
  double neighbours = 0;
  for (int round = 0; round < kRounds; ++round) {
    fill_normal(samples, random);
    float previous = 0;
    for (const float sample : samples) {
      ++between[std::upper_bound(kEdges.begin(), kEdges.end(), sample) - kEdges.begin()];
      neighbours += sample * previous;
      previous = sample;
    }
  }
  const double total = kRounds * static_cast<double>(samples.size());
  int below = 0;
  for (std::size_t i = 0; i < kEdges.size(); ++i) {
    below += between[i];
    EXPECT_TRUE(plausible(below, total, std::erfc(-kEdges[i] / std::numbers::sqrt2) / 2)) << kEdges[i];
  }
  EXPECT_LT(std::abs(neighbours), 4.5 * std::sqrt(total));
}

TEST(Rates, ClosedFormsMatchSumsWorkedOutByHand) {
  const StreamForm hamming(named_spec("bch:n=7,k=4"), Format::hex);
  EXPECT_NEAR(closed_form(hamming, 1, Noise::flips, 0.5).value_or(-1), 1 - 8 / 128.0, 1e-12);
  EXPECT_NEAR(closed_form(hamming, 1, Noise::erasures, 0.5).value_or(-1), 1 - 29 / 128.0, 1e-12);
  EXPECT_NEAR(closed_form(hamming, 1, Noise::flips, 1e-100).value_or(-1) / 21e-200, 1, 1e-9);
  // The noise then has deviation 1, and passes 1 with chance 0.158655.
  EXPECT_NEAR(closed_form(hamming, 0, Noise::gaussian, 10 * std::log10(7 / 8.0)).value_or(-1),
              1 - std::pow(1 - 0.158655, 7), 1e-5);
  EXPECT_FALSE(closed_form(hamming, 1, Noise::burst, 1));
}

TEST(Rates, IntervalsAreWilsons) {
  const Rate rate = frame_rate(10, 100);
  EXPECT_NEAR(rate.low, 0.05523, 1e-5);
  EXPECT_NEAR(rate.high, 0.17437, 1e-5);
  EXPECT_EQ(frame_rate(0, 100).low, 0);
  EXPECT_NEAR(frame_rate(0, 100).high, 0.03699, 1e-5);
}

TEST(Rates, BitsThatGoWrongTogetherCountAsOneTrial) {
  Counts counts{.frames = 100};
  EXPECT_DOUBLE_EQ(bit_error_rate(counts, 64).high, frame_rate(0, 100).high);
  for (int i = 0; i < 10; ++i) counts.add({.noticed = true, .wrong_bits = 64});
  EXPECT_NEAR(bit_error_rate(counts, 64).low, frame_rate(10, 100).low, 1e-12);
}

TEST_F(Simulate, BinarySymmetricChannelMeetsTheClosedForm) {
  expect_closed_form(
      "-c bch:n=63,k=45 -c bch:n=31,k=21,bits=lsb -c rs:m=4,n=15,k=11 -c rs:m=9,n=20,k=14 "
      "-c goppa:m=5,n=30,t=3,seed=1 -d hard -d hard:radius=1 --ber 0,0.02,0.04,1e-9");
  expect_closed_form("-c dvb-204-188 --interleave 3 --ber 0.003");
}

TEST_F(Simulate, GaussianChannelMeetsTheClosedForm) {
  expect_closed_form("-c bch:n=63,k=45 -c rs:m=9,n=20,k=14 -c rs:n=255,k=239 --ebn0 3,5.5");
  expect_closed_form("-c bch:n=31,k=21,bits=lsb --interleave 2 --ebn0 -1,4");
}

TEST_F(Simulate, ErasureChannelMeetsTheClosedForm) {
  expect_closed_form(
      "-c bch:n=63,k=45 -c rs:n=40,k=32 -c rs:p=5,m=2,n=24,k=18 --interleave 2 --erasure-rate 0,0.08,0.2,1");
}

TEST_F(Simulate, BurstChannelMeetsTheClosedForm) {
  expect_closed_form(
      "-c rs:m=4,n=15,k=11 -c rs:m=9,n=20,k=16 -c rs:p=7,n=6,k=2 --interleave 3 --burst 0,6,7,18");
}

TEST_F(Simulate, LayoutsMeetTheClosedForms) {
  const std::string codes =
      "-c beidou-30-22 -c golay-24-12 -c rs:m=6,n=20,k=14,data=5@2,1@zeros,ecc=6@9,width=4:8,xor=5a ";
  for (const char* channel : {"--ber 0.03", "--ebn0 4", "--erasure-rate 0.2"})
    expect_closed_form(codes + channel);
}

TEST_F(Simulate, BurstsInABinaryCodeAreBytes) {
  const auto found = rows("-c bch:m=7,t=8 --interleave 2 --burst 2,12 --max-frames 2000");
  EXPECT_EQ(number(found.at(0), "frame_errors"), 0);
  EXPECT_GT(number(found.at(1), "frame_error_rate"), 0.99);
  EXPECT_TRUE(contains(found[0], "\"closed_form\":null"));
}

TEST_F(Simulate, HopelessWordsAreMiscorrectedAsOftenAsCodesSays) {
  const std::string row = rows("-c rs:m=4,n=15,k=11 --ber 0.5 --max-errors 0 --max-frames 20000").at(0);
  EXPECT_TRUE(plausible(number(row, "miscorrections"), 20000,
                        number(output("alternant codes rs:m=4,n=15,k=11 --json"), "miscorrection")));
  EXPECT_EQ(number(row, "failures") + number(row, "miscorrections"), number(row, "frame_errors"));
}

TEST_F(Simulate, BitErrorsAreThoseOfTheMessage) {
  // With radius 0 nothing is corrected, so the channel's own rate comes through.
  for (const std::string& row :
       rows("-c bch:n=63,k=45 -c rs:m=9,n=20,k=14 -d hard:radius=0 --ber 0.1 --max-errors 2000")) {
    const double bits = number(row, "frames") * (number(row, "k") == 45 ? 45 : 14 * 9);
    EXPECT_TRUE(plausible(number(row, "bit_errors"), bits, 0.1)) << row;
    EXPECT_DOUBLE_EQ(number(row, "bit_error_rate"), number(row, "bit_errors") / bits);
  }
  const std::string erased = rows("-c rs:p=7,n=6,k=2 --erasure-rate 1 --max-errors 2000").at(0);
  EXPECT_TRUE(plausible(number(erased, "bit_errors"), 4000, 6 / 7.0));
}

TEST_F(Simulate, SoftSettingsReachTheDecoders) {
  const auto found = rows(
      "-c bch:n=63,k=45 -d hard -d gmd -d chase:effort=3 -d chase -d ' Chase : Threshold=0.5' "
      "-d gmd:threshold=0 --ebn0 3.5 --max-errors 0 --max-frames 4000");
  ASSERT_EQ(found.size(), 6);
  for (std::size_t i = 0; i < 3; ++i)
    EXPECT_GT(number(found[i], "frame_errors"), number(found[i + 1], "frame_errors"));
  EXPECT_GT(number(found[4], "failures"), number(found[3], "failures"));
  EXPECT_GT(number(found[5], "failures"), number(found[0], "frame_errors"));
  EXPECT_EQ(number(found[5], "miscorrections"), 0);
}

TEST_F(Simulate, JointDecodingReachesItsRadius) {
  const auto found = rows(
      "-c ccsds-255-223 -c rs:m=9,n=100,k=68 --interleave 5 -d hard -d joint "
      "-d joint:joint-radius=23 --burst 120 --max-frames 100");
  ASSERT_EQ(found.size(), 6);
  for (std::size_t i = 0; i < 6; ++i)
    EXPECT_EQ(number(found[i], "frame_errors"), i % 3 == 1 ? 0 : 100) << found[i];
}

TEST_F(Simulate, ResultsDependOnTheSeedAlone) {
  const std::string options = "-c bch:n=63,k=45 -d hard -d gmd --ebn0 3:5:1 --max-errors 300 ";
  const auto found = rows(options + "--threads 1");
  EXPECT_EQ(found, rows(options + "--threads 7"));
  EXPECT_NE(number(found.at(5), "frames"), number(rows(options + "--seed 2").at(5), "frames"));
  EXPECT_EQ(found[5], rows("-c bch:n=63,k=45 -d gmd --ebn0 5 --max-errors 300").at(0));
}

TEST_F(Simulate, StopsAtTheVeryFrameThatReachesALimit) {
  const std::string options = "-c bch:n=63,k=45 --ber 0.01 --max-errors 17";
  const std::string row = rows(options).at(0);
  EXPECT_EQ(number(row, "frame_errors"), 17);
  const std::string shorter =
      rows(fmt::format("{} --max-frames {:g}", options, number(row, "frames") - 1)).at(0);
  EXPECT_EQ(number(shorter, "frames"), number(row, "frames") - 1);
  EXPECT_EQ(number(shorter, "frame_errors"), 16);
}

TEST(Sweep, RangesEndOnTheirLastLevel) {
  using Levels = std::vector<double>;
  EXPECT_EQ(parse_sweep(kChannels[1], "-0.3:0.3:0.1"), (Levels{-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3}));
  EXPECT_EQ(parse_sweep(kChannels[0], "1e-4:0.1:x10, 0.5"), (Levels{1e-4, 1e-3, 1e-2, 0.1, 0.5}));
  EXPECT_EQ(parse_sweep(kChannels[4], "3:10:4\r\n12\t13\n"), (Levels{3, 7, 12, 13}));
}

TEST_F(Simulate, PrintsATable) {
  const Ran ran = run("alternant simulate -c rs:n=20,k=16 --burst 2,3 --max-frames 100 | tr -s ' '");
  EXPECT_TRUE(contains(ran.out, "rs:n=20,k=16 (n = 20, k = 16, t = 2)"));
  EXPECT_TRUE(
      contains(ran.out, "\n2 hard 100 0 0 0 [0, 3.70e-2] 0 0 [0, 3.70e-2] 0 [0, 3.70e-2]\n3 hard 100 "));
  EXPECT_EQ(ran.err, "");
}

TEST_F(Simulate, ATerminalGetsProgress) {
  if (run("script -qec true /dev/null").status != 0) GTEST_SKIP() << "no pseudo-terminals";
  // The run would never end, so it lasts long enough on any machine; it is stopped once it has drawn.
  const Ran ran = run(
      "script -qec 'timeout 20 alternant simulate -c rs:n=20,k=16 --ber 0,0 --max-frames 1e15 --threads 1 & "
      "for i in $(seq 200); do grep -q frames screen && break; sleep 0.1; done; kill $!' -f screen");
  EXPECT_TRUE(contains(ran.out, "point 1 of 2: "));
}

TEST_F(Simulate, SpecsStayText) {
  save("<a&\"b\">", "rs:n=20,k=16");
  const std::string command = "alternant simulate -c '@<a&\"b\">' --ber 0.01,0.02 ";
  const std::string csv = output(command + "--csv --plot curves.svg");
  const auto lines = split(csv, '\n');
  ASSERT_EQ(lines.size(), 3);
  EXPECT_TRUE(lines[1].starts_with(R"("'@<a&""b"">",20,16,1,"hard","bsc",0.01,1,)")) << lines[1];
  EXPECT_EQ(std::ranges::count(lines[0], ','), std::ranges::count(lines[1], ','));
  EXPECT_TRUE(contains(output(command + "--json"), R"("code":"@<a&\"b\">")"));
  EXPECT_TRUE(contains(load("curves.svg"), "@&lt;a&amp;\"b\"&gt;"));
}

TEST_F(Simulate, PlotsTheClosedFormEvenWithoutAHardDecoder) {
  const std::string command = "alternant simulate -c bch:n=31,k=21 -d gmd --ebn0 2:5:1 --plot curves.svg";
  output(command);
  const std::string svg = load("curves.svg");
  for (const char* part : {">gmd<", ">hard, closed form<", "stroke-dasharray", ">10⁻²<"})
    EXPECT_TRUE(contains(svg, part));
  expect_refusal(command, "--force");
  output(command + " --force");
  EXPECT_TRUE(holds("curves.svg", svg));
}

TEST_F(Simulate, RefusesWhatMakesNoSense) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "needs a channel"},
      {"--ber 0.1 --ebn0 3", "two channels"},
      {"--ber 0.1 --csv --json", "two formats"},
      {"--ber 1.5", "from 0 to 1"},
      {"--ber ,", "no level"},
      {"--ebn0 nan", "takes a number"},
      {"--ebn0 3:5", "FROM:TO:STEP"},
      {"--ebn0 5:3:1", "backwards"},
      {"--ebn0 3:5:0", "never ends"},
      {"--ber 0:1:x2", "never ends"},
      {"--ebn0 3:5:1e-9", "more than 1000 levels"},
      {"--burst 1:5:0.5", "whole number"},
      {"--burst 21", "longer than a frame"},
      {"--ber 0.1 -c rs:p=7,n=6,k=2", "made of bits"},
      {"--ber 0.1 -d chase", "use --ebn0"},
      {"--burst 3 -d joint", "--interleave"},
      {"--erasure-rate 0.1 -d joint --interleave 2", "makes none"},
      {"--ber 0.1 -d hard:radius=3", "t = 2"},
      {"--burst 3 --interleave 2 -d joint:joint-radius=5", "r = 4"},
      {"--ebn0 3 -d viterbi", "hard, auto, chase, gmd, osd, trials, turbo, joint"},
      {"--ebn0 3 -d gmd:effort=3", "it takes threshold"},
      {"--ebn0 3 -d chase:effort", "needs a value"},
      {"--ebn0 3 -d chase:effort=21", "from 0 to 20"},
      {"--ebn0 3 -d chase:effort=1,effort=2", "twice"},
      {"--ebn0 3 -d chase:threshold=-1", "threshold takes"},
      {"--ebn0 3 --max-frames 0", "--max-frames"},
      {"--ebn0 3 --max-frames 1.25e1", "whole number"},
      {"--ebn0 3 --plot same -o ./same", "same place"}};
  for (const auto& [options, cause] : cases)
    expect_refusal("alternant simulate -c rs:n=20,k=16 " + options, cause);
  EXPECT_EQ(listing(), "");
}

TEST_F(Simulate, NoiseSparesThePaddingOfAMaskedWord) {
  for (const std::string channel : {"--ber 1e-2", "--burst 1"}) {
    const std::string options = channel + " --max-errors 0 --max-frames 5000 -c bch:n=63,k=45";
    const std::string masked = rows(options + ",mask=nand")[0];
    const std::string plain = rows(options)[0];
    for (const std::string_view key : {"frame_errors", "miscorrections"})
      EXPECT_TRUE(plausible(number(masked, key), 5000, number(plain, key) / 5000)) << masked << plain;
  }
}

TEST_F(Simulate, DoesNotJoinTheDigitsOfASetting) {
  expect_refusal("alternant simulate -c bch:n=63,k=45 --ebn0 3 -d 'chase:effort=1 2'", "splits a number");
}

TEST(Fsk, TheErrorRateIsTheTextbooksSum) {
  for (const double energy : {0.0, 0.5, 4.0, 30.0}) {
    const double two = std::exp(-energy / 2) / 2;
    const double four = 3 * two - std::exp(-2 * energy / 3) + std::exp(-3 * energy / 4) / 4;
    EXPECT_NEAR(fsk_error_rate(2, energy), two, 1e-4 * two);
    EXPECT_NEAR(fsk_error_rate(4, energy), four, 1e-4 * four);
  }
}

TEST_F(Simulate, FskFollowsItsClosedForm) {
  expect_closed_form("-c rs:m=4,n=15,k=9 -c bch:n=31,k=21 -c pocsag-32-21 --fsk 5,7");
}

TEST_F(Simulate, TrialsGainOnFskForAnyAlphabet) {
  for (const char* link :
       {"jt65-63-12 --fsk 5.6", "rs:p=17,n=16,k=8 --interleave 2 --fsk 5.5", "bch:n=31,k=16 --fsk 7"}) {
    const auto both =
        rows(fmt::format("-d hard -d trials:effort=3 --max-errors 0 --max-frames 100 -c {}", link));
    EXPECT_LT(2 * number(both[1], "frame_errors"), number(both[0], "frame_errors")) << link;
  }
}

TEST_F(Simulate, CountsTheErrorsOfMaximumLikelihood) {
  const auto gaussian = rows(
      "-c bch:n=63,k=36 -d osd:accept-noise=1 -d gmd -d osd:min-margin=3 --ebn0 1 --max-errors 0 "
      "--max-frames 300");
  EXPECT_GT(number(gaussian[0], "ml_errors"), 20);
  EXPECT_NEAR(number(gaussian[0], "ml_errors"), number(gaussian[0], "frame_errors") - 1, 1);
  EXPECT_LT(4 * number(gaussian[1], "ml_errors"), number(gaussian[1], "frame_errors"));
  EXPECT_LT(4 * number(gaussian[2], "miscorrections"), number(gaussian[0], "miscorrections"));
  // Hard decoding of a perfect code is maximum likelihood.
  const std::string flips = rows("-c bch:n=7,k=4 --ber 0.1")[0];
  EXPECT_EQ(number(flips, "ml_errors"), 100);
  EXPECT_TRUE(contains(output("alternant simulate -c bch:n=7,k=4 -d osd --ebn0 0"), "ML errors"));
}

TEST_F(Simulate, DrawsReferencePointsAndRefusesWhatCannotRun) {
  const std::string run = "alternant simulate -c bch:n=7,k=4 --ebn0 1,2 ";
  EXPECT_TRUE(contains(output(run + "-o table --plot - --reference 'a<b=c=1:0.1, 2:3e-2'"), "a&lt;b=c"));
  for (const char* bad : {"1:0.1", "a=", "a=1", "a=1:2", "a=x:0.1", "a=1:0.1:2"})
    expect_refusal(fmt::format("{}--plot p.svg --reference {}", run, bad), "--reference");
  expect_refusal(run + "--reference a=1:0.1", "--plot");
  expect_refusal("alternant simulate -c bch:m=13,t=4 -d osd --ebn0 5", "too large for osd");
  expect_refusal("alternant simulate -c rs:p=17,n=16,k=8 -d chase --fsk 5", "use trials");
  expect_refusal("alternant simulate -c rs:m=16,n=300,k=200 --fsk 5", "tones");
}

}  // namespace
}  // namespace alternant::tool::simulation

// Frames of codes that the search is not told, with errors in a third of their words. What it finds must
// repair fresh frames with t errors in every word.
#include <alternant/alternant.h>

#include <algorithm>
#include <functional>

#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

struct Recording {
  Bytes whole;
  Bytes damaged;
};

// One word in `every` has errors: t of them if that is all, and otherwise up to t.
Recording record(const Framing& framing, std::size_t frames, std::size_t every, Random& random) {
  Bytes messages;
  for (std::size_t i = 0; i < frames * framing.message_bytes(); ++i)
    messages.push_back(static_cast<std::uint8_t>(random.below(256) &
                                                 framing.used_in_message()[i % framing.message_bytes()]));
  Recording recording{Bytes(frames * framing.frame_bytes()), {}};
  EXPECT_EQ(FrameEncoder(framing).encode(messages, recording.whole), Status::clean);
  recording.damaged = recording.whole;
  const std::size_t t = framing.code().t();
  for (std::size_t index = 0; index < frames * framing.words(); ++index) {
    std::uint8_t* frame = &recording.damaged[index / framing.words() * framing.frame_bytes()];
    const std::size_t word = index % framing.words();
    const std::size_t errors = every == 1 ? t : random.below(every) == 0 ? random.between(1, t) : 0;
    for (const std::uint32_t i : random.positions(errors, 0, framing.symbols(word))) {
      const std::uint32_t error = random.between(1, (1U << framing.symbol_bits(word, i)) - 1);
      framing.set_symbol(frame, word, i, static_cast<Element>(framing.symbol(frame, word, i) ^ error));
    }
  }
  return recording;
}

// No test may depend on the machine's speed, so none meets the time limit.
IdentifyOptions knowing(Family family, std::uint32_t m) {
  return {.family = family, .m = m, .time_limit = 1e6, .effort = 0.25};
}

IdentifyOptions knowing_the_field(const Code& code) {
  return knowing(code.q() == 2 ? Family::bch : Family::rs, code.field().m());
}

Candidate best_of(const Capture& capture, const IdentifyOptions& options) {
  const Identification found = identify(capture, options);
  EXPECT_FALSE(found.stopped);
  return found.candidates.empty() ? Candidate{"nothing"} : found.candidates[0];
}

void expect_repairs(const Candidate& candidate, const Framing& truth, Random& random) {
  ASSERT_NE(candidate.spec, "nothing");
  Recording fresh = record(truth, 4, 1, random);
  EXPECT_TRUE(FrameDecoder(Framing(candidate.spec)).decode(fresh.damaged).ok()) << candidate.spec;
  EXPECT_TRUE(fresh.damaged == fresh.whole) << candidate.spec;
  EXPECT_LE(candidate.evidence.log10_chance, -6);
}

void expect_found(std::uint64_t seed, std::initializer_list<const char*> specs) {
  Random random(seed);
  for (const char* spec : specs) {
    SCOPED_TRACE(spec);
    const Framing truth(spec);
    const Recording sample = record(truth, 32, 3, random);
    const Candidate best =
        best_of({sample.damaged, 8 * truth.frame_bytes()}, knowing_the_field(truth.code()));
    expect_repairs(best, truth, random);
    EXPECT_EQ(best.evidence.uncorrectable, 0);
  }
}

TEST(Identify, FindsReedSolomonCodesInAnyLayout) {
  expect_found(1, {"rs:m=3,n=7,k=3",
                   "rs:m=5,poly=0x3d,n=24,k=18,fcr=9,step=3,width=5,bits=lsb,reverse=word,xor=ecc:ff",
                   "rs:poly=0x11b,alpha=3,n=30,k=22,marker=1acf,xor=prbs/0x91/0x7f",
                   "rs:poly=0x187,n=40,k=32,fcr=5,basis=dual", "rs:m=6,poly=0x6d,n=40,k=32,reverse=parts",
                   "rs:m=6,n=50,k=44,data=10@0,21@zeros,ecc=6@10", "rs:poly=0x171,n=24,k=18,words=3",
                   "rs:n=20,k=14,words=3,data=14@22i,ecc=6@14+22i,fill=55",
                   "rs:m=4,poly=0x19,n=16,k=10,extended=high", "rs:m=4,n=16,k=10,fcr=3,extended=both,width=4",
                   "rs:m=9,poly=0x2d1,n=24,k=18,width=9", "rs:m=12,poly=0x1941,n=20,k=14,fcr=77"});
}

TEST(Identify, FindsBchCodesInAnyLayout) {
  expect_found(
      2, {"bch:poly=0x3d,t=1,k=24", "ebch:poly=0x67,t=2,k=48,frame=8",
          "bch:poly=0x12b,t=4,k=96,bits=nibbles,xor=ecc:ff",
          "bch:poly=0x2d1,t=3,k=160,bits=lsb,reverse=parts,xor=5a3c", "bch:m=8,d=8,fcr=11,k=80",
          "bch:m=7,t=3,k=64,mask=nand", "bch:poly=0x91,t=3,k=59,words=2,frame=20", "bch:m=6,t=2,k=28,width=8",
          "bch:poly=0x409,t=3,k=256,words=3,data=32@286bits*i,ecc=30bits@32+286bits*i,bits=lsb"});
}

TEST(Identify, FindsWhereAPageKeepsItsParity) {
  Random random(3);
  for (const char* places :
       {"data=128@128i,2@514+9i,ecc=6@516+9i,xor=6@516:a1b2,6@525:77",
        "data=128@6+135i,data0=134@0,ecc=6@134+135i", "data=128@128i,3@zeros,ecc=6@516+6i,bits=lsb",
        "data=100@138i,28@101+138i,ecc=6@129+138i"}) {
    SCOPED_TRACE(places);
    const Framing truth(std::string("bch:poly=0x82b,t=4,frame=560,words=4,fill=ff,") + places);
    Bytes dump = record(truth, 32, 3, random).damaged;
    dump.resize(dump.size() + 2 * 560, 0xff);
    IdentifyOptions options = knowing_the_field(truth.code());
    options.sector_bytes = 128;
    const Candidate best = best_of({dump, 8 * 560}, options);
    expect_repairs(best, truth, random);
    EXPECT_NE(best.spec.find("erased=ones"), std::string::npos);
  }
}

TEST(Identify, FindsAStreamsPeriodAndStart) {
  Random random(4);
  for (const char* spec :
       {"rs:poly=0x12b,n=50,k=40,words=3,marker=faf320,xor=prbs/0x211/1",
        "rs:poly=0x187,n=255,k=239,fcr=3,xor=17c3", "bch:poly=0x12b,t=3,k=200,marker=7e7e"}) {
    SCOPED_TRACE(spec);
    const Framing truth(spec);
    const Bytes stream = record(truth, 60, 3, random).damaged;
    const Candidate best = best_of({std::span(stream).subspan(17)}, knowing_the_field(truth.code()));
    EXPECT_EQ(best.skip, truth.frame_bytes() - 17);
    expect_repairs(best, truth, random);
  }
}

TEST(Identify, NamesAStandardUnlessAStrongerCodeFits) {
  Random random(5);
  for (const char* name : {"pocsag-32-21", "dvb-204-188", "rs41-320"}) {
    const Framing truth(name);
    EXPECT_EQ(best_of({record(truth, 16, 3, random).damaged, 8 * truth.frame_bytes()},
                      knowing_the_field(truth.code()))
                  .spec,
              name);
  }
  const Framing stronger("rs:n=204,k=184,fcr=0");
  expect_repairs(best_of({record(stronger, 16, 3, random).damaged, 8 * 204}, knowing(Family::rs, 8)),
                 stronger, random);
  const Candidate shortened =
      best_of({record(Framing("atsc-207-187:n=50"), 16, 3, random).damaged, 8 * 50}, knowing(Family::rs, 8));
  EXPECT_EQ(std::ranges::count(shortened.standards, "atsc-207-187"), 1);
}

TEST(Identify, TakesOneWordOnlyIfItsParityProvesIt) {
  Random random(6);
  const auto found_in = [&](const Framing& truth) {
    return best_of({record(truth, 1, 1 << 30, random).whole, 8 * truth.frame_bytes()},
                   knowing_the_field(truth.code()));
  };
  for (const char* spec : {"rs:poly=0x169,n=40,k=28,fcr=40,step=7", "bch:poly=0x46f,t=12,k=200"})
    expect_repairs(found_in(Framing(spec)), Framing(spec), random);
  EXPECT_EQ(found_in(Framing("rs:poly=0x169,n=40,k=36")).spec, "nothing");
  EXPECT_EQ(found_in(Framing("pocsag-32-21")).spec, "nothing");
}

TEST(Identify, SaysWhatItCannotDecide) {
  Random random(7);
  const Candidate best =
      best_of({record(Framing("rs:n=30,k=22,marker=47,xor=1234"), 24, 3, random).damaged, 8 * 31},
              knowing(Family::rs, 8));
  ASSERT_GE(best.doubts.size(), 2);
  EXPECT_NE(best.doubts[0].find("scrambler"), std::string::npos);
  EXPECT_NE(best.doubts[1].find("longer or shorter"), std::string::npos);
}

TEST(Identify, FindsNothingInDataWithNoCode) {
  Random random(8);
  constexpr std::size_t kBytes = 12;
  const std::function<std::uint32_t(std::size_t, std::size_t)> kinds[] = {
      [&](std::size_t, std::size_t) { return random.below(256); },
      [&](std::size_t, std::size_t) { return random.below(8); },
      [&](std::size_t frame, std::size_t i) { return static_cast<std::uint32_t>(i == 5 ? frame : 37 * i); },
      [&](std::size_t frame, std::size_t) { return static_cast<std::uint32_t>(frame * 77); },
      [&](std::size_t, std::size_t) { return random.below(12) == 0 ? 1U << random.below(8) : 0; },
      [&](std::size_t, std::size_t) { return 0xffU; }};
  for (const auto& byte : kinds) {
    for (const std::size_t frames : {1, 3, 40}) {
      Bytes bytes;
      for (std::size_t i = 0; i < frames * kBytes; ++i)
        bytes.push_back(static_cast<std::uint8_t>(byte(i / kBytes, i % kBytes)));
      for (const std::uint32_t m : {3, 4, 7})
        EXPECT_EQ(best_of({bytes, 8 * kBytes}, knowing(Family::any, m)).spec, "nothing")
            << &byte - kinds << " " << frames;
    }
  }
}

// Short words of a weak code lie everywhere in noise, for a search that may place each one freely.
TEST(Identify, FindsNothingInOneLongFrameOfNoise) {
  Random random(11);
  for (const std::uint32_t m : {3, 4, 5, 6}) {
    for (int round = 0; round < 3; ++round) {
      const Symbols noise = random.symbols(300, 256);
      EXPECT_EQ(best_of({Bytes(noise.begin(), noise.end()), 8 * 300}, knowing(Family::any, m)).spec,
                "nothing");
    }
  }
}

Bytes counting(std::size_t bytes) {
  std::string text;
  for (int number = 1000; text.size() < bytes; ++number) text += std::to_string(number) + "\n";
  return {text.begin(), text.begin() + static_cast<std::ptrdiff_t>(bytes)};
}

TEST(Identify, DoesNotTakeRepeatsInTheDataForACode) {
  Bytes counter;
  for (unsigned i = 0; i < 4000; ++i)
    counter.insert(counter.end(), {static_cast<std::uint8_t>(i >> 8), static_cast<std::uint8_t>(i)});
  EXPECT_EQ(best_of({counter, 8 * 30}, knowing(Family::rs, 8)).spec, "nothing");
  EXPECT_EQ(best_of({counting(30 * 50), 8 * 50}, knowing(Family::rs, 4)).spec, "nothing");
}

TEST(Identify, FindsTheCodeOfDataThatRepeats) {
  Random random(12);
  const Framing truth("rs:poly=0x169,n=99,k=83,fcr=7,marker=1acf");
  Bytes stream(300 * truth.frame_bytes());
  ASSERT_EQ(FrameEncoder(truth).encode(counting(300 * 83), stream), Status::clean);
  expect_repairs(best_of({std::span(stream).subspan(49)}, knowing(Family::rs, 8)), truth, random);
}

TEST(Identify, GivesNoCandidateForACodeThatCoversAPart) {
  Random random(13);
  Bytes frames = record(Framing("rs:m=4,n=14,k=6,frame=40"), 24, 3, random).damaged;
  for (std::size_t at = 0; at < frames.size(); ++at) {
    if (at % 40 >= 14) frames[at] = static_cast<std::uint8_t>(random.below(16));
  }
  const Identification found = identify({frames, 8 * 40}, knowing(Family::rs, 4));
  EXPECT_TRUE(found.candidates.empty());
  ASSERT_TRUE(found.partial);
  EXPECT_NE(found.partial->unexplained.find("in no word"), std::string::npos);

  const alt_identify_options options{.family = ALT_FAMILY_RS, .m = 4, .time_limit = 1e6, .effort_percent = 5};
  alt_identification* from_c = alt_identify(frames.data(), frames.size(), 40, &options, nullptr, 0);
  EXPECT_EQ(alt_identification_candidate(from_c, 0), nullptr);
  const alt_candidate* part = alt_identification_partial(from_c);
  EXPECT_EQ(part == nullptr ? "" : part->unexplained, found.partial->unexplained);
  alt_identification_free(from_c);
}

TEST(Identify, StopsWhenItIsToldTo) {
  Random random(9);
  const Symbols noise = random.symbols(48 * 528, 256);
  const Bytes bytes(noise.begin(), noise.end());
  EXPECT_TRUE(identify({bytes, 8 * 528}, {.time_limit = 1e6, .progress = [](std::uint64_t) { return false; }})
                  .stopped);
  EXPECT_TRUE(identify({bytes}, {.time_limit = 1e-3}).stopped);
  EXPECT_TRUE(identify({}, knowing(Family::bch, 5)).candidates.empty());
  EXPECT_THROW(identify({bytes, 8 * 528}, {.m = 17}), Error);
  EXPECT_THROW(identify({bytes, 12}), Error);
  EXPECT_THROW(identify({.bytes = bytes, .block = 8}), Error);
  EXPECT_THROW(identify({bytes}, {.effort = 0}), Error);
}

TEST(Identify, IsInTheCInterface) {
  Random random(10);
  const Framing truth("rs:poly=0x169,n=20,k=14,xor=ecc:0102");
  const Bytes frames = record(truth, 24, 3, random).damaged;
  alt_identify_options options{.family = ALT_FAMILY_RS, .m = 8, .time_limit = 1e6};
  alt_identification* found = alt_identify(frames.data(), frames.size(), 20, &options, nullptr, 0);
  const alt_candidate* best = alt_identification_candidate(found, 0);
  ASSERT_NE(best, nullptr);
  expect_repairs({best->spec, best->skip, {.log10_chance = best->evidence.log10_chance}}, truth, random);
  EXPECT_EQ(best->evidence.clean + best->evidence.corrected, 24);
  EXPECT_NE(std::string(best->doubts).find("scrambler"), std::string::npos);
  EXPECT_EQ(alt_identification_candidate(found, 1), nullptr);
  EXPECT_EQ(alt_identification_stopped(found), 0);
  alt_identification_free(found);
  options.family = 3;
  EXPECT_EQ(alt_identify(frames.data(), frames.size(), 20, &options, nullptr, 0), nullptr);
  EXPECT_EQ(alt_identify(nullptr, 1, 0, nullptr, nullptr, 0), nullptr);
}

}  // namespace
}  // namespace alternant::test

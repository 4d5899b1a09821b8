// From a capture to its data, as a user goes: the answer must give back the very messages that were encoded.
#include <alternant/stream.hpp>

#include <algorithm>
#include <tuple>

#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

class Job {
 public:
  explicit Job(std::uint64_t seed) : random_(seed) {}

  // Frames of text, in which every word has `least` to `most` errors. Each message starts with `header`.
  Job& add(const std::string& spec, std::size_t frames, std::uint32_t least, std::uint32_t most,
           const Bytes& header = {}) {
    const Framing framing(spec);
    frame_bytes_ = framing.frame_bytes();
    Bytes text(frames * framing.message_bytes());
    for (std::size_t i = 0; i < text.size(); ++i) {
      const std::size_t at = i % framing.message_bytes();
      text[i] = at < header.size()
                    ? header[at]
                    : static_cast<std::uint8_t>(random_.below(6) == 0 ? ' ' : 'a' + random_.below(26));
    }
    Bytes sent(frames * frame_bytes_);
    EXPECT_EQ(FrameEncoder(framing).encode(text, sent), Status::clean);
    for (std::size_t index = 0; index < frames * framing.words(); ++index) {
      std::uint8_t* frame = &sent[index / framing.words() * frame_bytes_];
      const std::size_t word = index % framing.words();
      for (const std::uint32_t i : random_.positions(random_.between(least, most), 0, framing.symbols(word)))
        framing.set_symbol(frame, word, i, static_cast<Element>(framing.symbol(frame, word, i) ^ 1));
    }
    messages_.insert(messages_.end(), text.begin(), text.end());
    capture_.insert(capture_.end(), sent.begin(), sent.end());
    return *this;
  }

  // Puts 1 to `gap` bits of noise before each frame, and inverts it all.
  Job& on_air(std::uint32_t gap) {
    std::vector<bool> bits;
    for (std::size_t at = 0; at < capture_.size(); ++at) {
      for (std::size_t i = at % frame_bytes_ == 0 ? random_.between(1, gap) : 0; i > 0; --i)
        bits.push_back(random_.below(2) != 0);
      for (int bit = 7; bit >= 0; --bit) bits.push_back((capture_[at] >> bit & 1) == 0);
    }
    capture_.assign(bits.size() / 8 + 1, 0);
    for (std::size_t i = 0; i < bits.size(); ++i)
      capture_[i / 8] |= static_cast<std::uint8_t>(bits[i] ? 0x80 >> i % 8 : 0);
    return as_stream();
  }

  Job& as_stream() {
    frame_bytes_ = 0;
    return *this;
  }

  Identification run(std::uint32_t m, std::size_t block = 1, std::size_t threads = 0) const {
    return identify({.bytes = capture_, .frame_bits = 8 * frame_bytes_, .block = block},
                    {.m = m, .time_limit = 1e6, .threads = threads, .effort = 0.25});
  }

  Candidate expect_data(std::uint32_t m, std::size_t block = 1) const {
    const Identification found = run(m, block);
    Candidate best = found.candidates.empty() ? Candidate{} : found.candidates[0];
    EXPECT_TRUE(!found.candidates.empty() && decoded(best) == messages_) << best.spec;
    return best;
  }

 private:
  Bytes decoded(const Candidate& answer) const {
    const Framing framing(answer.spec);
    Bytes data;
    if (answer.search) {
      Receiver receiver(framing, {.search = true});
      const Receiver::Handler keep = [&](const ReceivedFrame& frame) {
        data.insert(data.end(), frame.message.begin(), frame.message.end());
      };
      std::ignore = receiver.push_packed(capture_, keep);
      std::ignore = receiver.finish(keep);
      return data;
    }
    Bytes frames(capture_.begin() + static_cast<std::ptrdiff_t>(answer.skip), capture_.end());
    FrameDecoder decoder(framing);
    data.resize(frames.size() / framing.frame_bytes() * framing.message_bytes());
    return decoder.decode(frames).ok() && ok(decoder.extract_messages(frames, data)) ? data : Bytes{};
  }

  Random random_;
  std::size_t frame_bytes_ = 0;
  Bytes messages_;
  Bytes capture_;
};

const std::string kSmallPage = "frame=560,fill=ff,erased=ones,words=4,";

TEST(IdentifyJobs, NamesAControllerHoweverWornItIs) {
  EXPECT_EQ(Job(1).add("gpmi:page=2048,spare=64,t=8", 24, 8, 8).expect_data(13).spec,
            "gpmi:page=2048,spare=64,t=8");
}

TEST(IdentifyJobs, TakesAControllersDataUnderAnotherPolynomial) {
  std::vector<Alternative> page = parse_alternatives("gpmi:page=2048,spare=64,t=8");
  std::get<Bch>(page[0].frame.code).field.poly = 0x2053;
  Job(2).add(format_alternatives(page), 24, 1, 8).expect_data(13);
}

TEST(IdentifyJobs, NeedsNoCleanWord) {
  for (const char* keys :
       {"data=128@128i,ecc=9@514+9i", "data=128@138i,ecc=9@128+138i,bits=nibbles,mask=nand",
        "data=128@128i,2@514+2i,ecc=9@522+9i,out=512@0", "data=128@128i,ecc=9@516+9i,bytes=le32",
        "data=128@128i,ecc=9@514+10i,bytes=le16,xor=ecc:a1b2"}) {
    SCOPED_TRACE(keys);
    Job(3).add("bch:poly=0x82b,t=6," + kSmallPage + keys, 32, 1, 3).expect_data(11);
  }
  Job(4).add("rs:poly=0x169,n=90,k=74,fcr=9,words=2,xor=ecc:5a", 32, 1, 5).expect_data(8);
}

TEST(IdentifyJobs, FindsLargeSectorsWithTheirHalvesSwapped) {
  Job(5)
      .add(
          "bch:poly=0x8003,t=16,bits=nibbles,frame=2112,data=2080@0,ecc=30@2080,fill=ff,erased=ones,out=2048@"
          "0",
          16, 0, 9)
      .expect_data(15);
}

TEST(IdentifyJobs, TakesNoPartForTheWhole) {
  // Two of these words are a word too.
  Job(6)
      .add("bch:poly=0x201b,t=8,frame=2176,words=8,data=256@269i,ecc=13@256+269i,fill=ff,erased=ones", 24, 0,
           1)
      .expect_data(13);
  // This code lies within weaker ones of other polynomials.
  Job(7)
      .add("bch:poly=0x3bff,t=8,frame=1056,words=2,data=512@528i,ecc=13@512+528i,fill=ff,erased=ones", 24, 0,
           0)
      .expect_data(13);
  Job(8).add("rs:poly=0x169,n=60,k=44,words=4", 32, 0, 0, {0x47}).expect_data(8);
  EXPECT_EQ(Framing(Job(9)
                        .add("rs:poly=0x12d,n=75,k=55,marker=1a80e63b", 60, 0, 0, {9})
                        .as_stream()
                        .expect_data(8)
                        .spec)
                .frame_bytes(),
            79);
}

TEST(IdentifyJobs, FindsFramesAtAnyBitAndInverted) {
  const Candidate unknown =
      Job(10)
          .add("rs:poly=0x169,n=90,k=74,words=2,marker=faf320c1,xor=prbs/0x211/1", 40, 0, 1)
          .on_air(200)
          .expect_data(8);
  EXPECT_TRUE(unknown.search);
  EXPECT_GT(unknown.evidence.held_out, 0);
}

TEST(IdentifyJobs, TellsByTheDataWhetherTheRandomiserIsOn) {
  for (const char* spec : {"ccsds-frame-255-223:words=2", "ccsds-frame-255-223:words=2,xor=none"}) {
    const Candidate best = Job(11).add(spec, 8, 1, 16).on_air(99).expect_data(8);
    EXPECT_EQ(best.spec, spec);
    EXPECT_NE((best.doubts.empty() ? "" : best.doubts[0]).find("randomiser"), std::string::npos);
  }
}

TEST(IdentifyJobs, ReadsScramblersByPage) {
  const std::string page = "bch:poly=0x82b,t=6," + kSmallPage + "data=128@128i,ecc=9@514+9i,block=3,";
  const std::string key = "/0x8003/0x2b75/0x0bd0/0x5ca3";
  for (const std::string& keys : {"xor=prbs_lsb" + key, "xor=word:prbs" + key, "scramble=prbs" + key}) {
    SCOPED_TRACE(keys);
    Job(12).add(page + keys, 36, 0, 1).expect_data(11, 3);
  }
  // Without the block, one seed must not be taken for all.
  const Identification found = Job(13).add(page + "scramble=prbs" + key, 36, 0, 1).run(11);
  ASSERT_FALSE(found.candidates.empty() || found.candidates[0].doubts.empty());
  EXPECT_EQ(found.candidates[0].spec.find("scramble"), std::string::npos);
  EXPECT_NE(found.candidates[0].doubts[0].find("scrambler"), std::string::npos);
}

TEST(IdentifyJobs, TakesNoPagesOfAnotherCodeForBadBlocks) {
  Job job(15);
  job.add("bch:poly=0x201b,t=4,frame=2112,fill=ff,erased=ones,words=4,data=512@528i,ecc=7@512+528i", 12, 0,
          1);
  job.add("omap:page=2048,spare=64,t=8", 60, 0, 1).expect_data(13, 4);
}

TEST(IdentifyJobs, FindsASecondCodeWhateverTheThreads) {
  Job job(14);
  job.add("bch:poly=0x82b,t=8," + kSmallPage + "data=128@128i,ecc=11@514+11i", 12, 0, 3);
  job.add("bch:poly=0x805,t=4," + kSmallPage + "data=128@128i,ecc=6@530+6i", 36, 0, 2);
  const Candidate best = job.expect_data(11);
  EXPECT_EQ(best.evidence.uncorrectable, 0);
  for (const std::size_t threads : {1, 5})
    EXPECT_EQ(job.run(11, 1, threads).candidates.at(0).spec, best.spec);
}

}  // namespace
}  // namespace alternant::test

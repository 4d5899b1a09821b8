// No allocation after construction, and one code shared by many threads.
#include <atomic>
#include <cstdlib>
#include <new>
#include <thread>

#include "lib/frames/turbo.hpp"
#include "tests/decoder/store.hpp"

namespace {

thread_local std::size_t allocations = 0;
thread_local std::size_t allocated_bytes = 0;

void* counted(void* memory, std::size_t bytes) {
  if (memory == nullptr) throw std::bad_alloc();
  ++allocations;
  allocated_bytes += bytes;
  return memory;
}

#if defined(_WIN32)
#define REPLACEMENT
void* allocate_aligned(std::size_t bytes, std::size_t alignment) { return _aligned_malloc(bytes, alignment); }
void free_aligned(void* memory) { _aligned_free(memory); }
#else
// Weak, so that a sanitiser that brings its own can still link.
#define REPLACEMENT [[gnu::weak]]
void* allocate_aligned(std::size_t bytes, std::size_t alignment) {
  void* memory = nullptr;
  return posix_memalign(&memory, alignment, bytes) == 0 ? memory : nullptr;
}
void free_aligned(void* memory) { std::free(memory); }
#endif

}  // namespace

REPLACEMENT void* operator new(std::size_t bytes) { return counted(std::malloc(bytes), bytes); }
REPLACEMENT void* operator new(std::size_t bytes, std::align_val_t alignment) {
  return counted(allocate_aligned(bytes, static_cast<std::size_t>(alignment)), bytes);
}
// Not inlined, or GCC would see free() take what new gave, and warn.
[[gnu::noinline]] REPLACEMENT void operator delete(void* memory) noexcept { std::free(memory); }
REPLACEMENT void operator delete(void* memory, std::size_t /*bytes*/) noexcept { operator delete(memory); }
REPLACEMENT void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept {
  free_aligned(memory);
}
REPLACEMENT void operator delete(void* memory, std::size_t /*bytes*/,
                                 std::align_val_t /*alignment*/) noexcept {
  free_aligned(memory);
}

namespace alternant::test {
namespace {

// A call that is refused allocates nothing either, and so would prove nothing.
bool was_decoded(Status status) { return status >= Status::erased; }

class Allocation : public testing::Test {
 protected:
  void SetUp() override {
    const std::size_t before = allocations;
    const Code code("dvb-204-188");
    if (allocations == before) GTEST_SKIP() << "a sanitiser has replaced the counting allocator";
  }
};

TEST_F(Allocation, NoneOnChips) {
  const std::string page = "bch:m=12,frame=288,words=2,data=128@128i,erased=ones,block=4";
  const std::string specs[] = {
      page + ",t=4,ecc=6@264+6i,xor=word:prbs_lsb/0x8003/1/2",
      page + ",t=4,ecc=6@264+6i,scramble=prbs/0x8003/1/2 or " + page + ",t=8,ecc=12@264+12i"};
  for (const std::string& spec : specs) {
    const Framing framing(spec);
    FrameEncoder encoder(framing);
    FrameDecoder decoder(framing);
    RereadDecoder rereader(framing);
    const Bytes messages(302 * framing.message_bytes(), 1);
    Bytes frames(302 * 288);
    Bytes again(frames.size());
    const ConstBuffer rereads[] = {again};
    std::vector<std::size_t> sizes(302);

    const std::size_t before = allocations;
    EXPECT_EQ(encoder.encode(messages, frames), Status::clean);
    frames[4 * 288 + 256] = 0;
    EXPECT_EQ(encoder.refresh(frames), Status::clean);
    std::ranges::copy(frames, again.begin());
    std::fill_n(frames.begin(), 20, 0x55);
    EXPECT_EQ(decoder.decode(frames).failed, 1U);
    EXPECT_EQ(rereader.decode(frames, rereads).status, Status::corrected);
    EXPECT_EQ(decoder.extract_messages(frames, frames, sizes), Status::clean);
    EXPECT_EQ(allocations, before) << spec;
    EXPECT_EQ(std::ranges::count(sizes, 0U), 4);
  }
}

TEST_F(Allocation, NoneInFrames) {
  for (const char* spec :
       {"imx28-2k-bch8", "qcom-2k-rs", "rs41-320", "golay-24-12:encoding=product,xor=5a"}) {
    const Framing framing(spec);
    FrameEncoder encoder(framing);
    FrameDecoder decoder(framing, {.joint = framing.words() == 2}, {});
    Bytes messages(200 * framing.message_bytes(), 1);
    Bytes frames(200 * framing.frame_bytes());
    const Bytes erased(frames.size());
    const std::vector<float> llrs(8 * framing.frame_bytes(), -1);

    const std::size_t before = allocations;
    EXPECT_EQ(encoder.encode(messages, frames), Status::clean);
    for (std::size_t at = 1; at < frames.size(); at += 301) frames[at] ^= 1;
    EXPECT_EQ(decoder.decode(frames).status, Status::corrected);
    EXPECT_EQ(decoder.decode(frames, {}, erased).status, Status::clean);
    EXPECT_EQ(decoder.extract_messages(frames, messages), Status::clean);
    EXPECT_TRUE(
        was_decoded(decoder.decode_soft(llrs, std::span(frames).first(framing.frame_bytes())).status));
    EXPECT_EQ(allocations, before) << spec;
  }
}

TEST_F(Allocation, NoneInStreams) {
  for (const char* spec : {"dvb-outer", "ax100", "ccsds-tc", "dabplus-superframe:words=3"}) {
    const Framing framing(spec);
    Transmitter transmitter(framing);
    Receiver receiver(framing, {.keep_failed = true, .soft = SoftOptions{.effort = 2}});
    const Receiver::Handler ignore = [](const ReceivedFrame&) {};
    Bytes message(framing.message_bytes(), 0x47);
    Bytes piece(5000);
    const std::size_t before = allocations;
    for (std::size_t frame = 0; frame < 700; ++frame) {
      message.back() = static_cast<std::uint8_t>(frame);
      EXPECT_EQ(transmitter.conform(message), Status::clean);
      const Transmitter::Sent sent = transmitter.send(message);
      piece.assign(sent.bytes.begin(), sent.bytes.end());
      piece[8] ^= frame % 2;
      if (frame % 100 == 50) piece.resize(piece.size() / 2);
      EXPECT_EQ(receiver.push_packed(piece, ignore), Status::clean);
    }
    EXPECT_EQ(receiver.finish(ignore), Status::clean);
    EXPECT_EQ(allocations, before) << spec;
    EXPECT_GT(receiver.totals().corrected, 250U) << spec;
  }
}

TEST_F(Allocation, NoneInLayers) {
  for (const char* spec :
       {"cdrom-sector", "product(ebch:n=32,k=26;ebch:n=32,k=26)", "dabplus-superframe:words=2"}) {
    const Framing framing(spec);
    FrameEncoder encoder(framing);
    FrameDecoder decoder(framing, {}, {});
    Bytes messages(70 * framing.message_bytes(), 1);
    Bytes frames(70 * framing.frame_bytes());
    const Bytes erased(frames.size(), 1);
    const std::vector<float> llrs(8 * framing.frame_bytes(), -1);

    const std::size_t before = allocations;
    for (std::size_t at = 0; at < messages.size(); at += framing.message_bytes())
      EXPECT_EQ(encoder.conform({&messages[at], framing.message_bytes()}), Status::clean);
    EXPECT_EQ(encoder.encode(messages, frames), Status::clean);
    EXPECT_EQ(encoder.refresh(frames), Status::clean);
    for (std::size_t at = 1; at < frames.size(); at += 301) frames[at] ^= 1;
    EXPECT_EQ(decoder.decode(frames).status, Status::corrected);
    EXPECT_TRUE(was_decoded(decoder.decode(frames, {}, erased).status));
    EXPECT_EQ(decoder.extract_messages(frames, messages), Status::clean);
    EXPECT_TRUE(
        was_decoded(decoder.decode_soft(llrs, std::span(frames).first(framing.frame_bytes())).status));
    EXPECT_EQ(allocations, before) << spec;
  }
}

TEST_F(Allocation, NoneInASpanOfFrames) {
  const Framing framing("cd-circ");
  Transmitter transmitter(framing);
  Receiver receiver(framing, {.search = false});
  const Receiver::Handler ignore = [](const ReceivedFrame&) {};
  const Bytes message(framing.message_bytes(), 0x47);
  Bytes piece(5000);
  const std::size_t before = allocations;
  for (std::size_t frame = 0; frame < 3000; ++frame) {
    const Transmitter::Sent sent = transmitter.send(message);
    piece.assign(sent.bytes.begin(), sent.bytes.end());
    if (frame % 1000 > 960) std::ranges::reverse(piece);
    EXPECT_EQ(receiver.push_packed(piece, ignore), Status::clean);
  }
  EXPECT_EQ(receiver.push_packed(transmitter.finish().bytes, ignore), Status::clean);
  EXPECT_EQ(receiver.finish(ignore), Status::clean);
  EXPECT_EQ(allocations, before);
  EXPECT_GT(receiver.totals().failed, 0U);
}

TEST_F(Allocation, NoneInTurboDecoding) {
  Random random(14);
  for (const char* spec : {"ebch:n=16,k=11", "golay-24-12", "rs:m=4,n=15,k=11"}) {
    const Code code(spec);
    detail::TurboDecoder turbo(code, code, {});
    std::vector<float> llrs(code.n() * code.n() * std::countr_zero(code.q()));
    for (float& llr : llrs) llr = static_cast<float>(random.below(100)) - 10.5F;
    Bytes bits((llrs.size() + 7) / 8);
    const std::size_t before = allocations;
    turbo.decode(llrs, bits);
    EXPECT_EQ(allocations, before) << spec;
  }
}

TEST_F(Allocation, NoneInEncodingOrDecoding) {
  Random random(13);
  for (const std::string& spec : some_of(varied_specs(), 6)) {
    for (const std::string_view isa : {available_isas().front(), std::string_view("plain")}) {
      const Code code(spec, isa);
      for (const Solver solver : kSolvers) {
        Decoder decoder(code, {.solver = solver, .joint = solver == Solver::lee});
        for (const std::size_t erased : {std::size_t{0}, code.r() / 2, code.r(), code.n()}) {
          const Positions positions = random.positions(code.n(), 0, code.n());
          const Positions erasures =
              in_buffer(code, {positions.begin(), positions.begin() + static_cast<std::ptrdiff_t>(erased)});
          const auto wrong = static_cast<std::ptrdiff_t>((code.r() + erased) / 2 + random.below(2));
          Bytes word = pack(
              code, damaged(code, random_codeword(code, random),
                            {positions.begin(), positions.begin() + std::min(wrong, std::ssize(positions))},
                            random));
          Bytes words;
          for (int i = 0; i < 5; ++i) words.insert(words.end(), word.begin(), word.end());
          Bytes frame = interleaved(std::vector(5, word), 5, code.symbol_bytes());

          const std::size_t before = allocations;
          EXPECT_TRUE(was_decoded(decoder.decode(word, erasures).status));
          EXPECT_EQ(code.encode(word), Status::clean);
          EXPECT_TRUE(was_decoded(decoder.decode_many(words, word.size()).status));
          EXPECT_TRUE(was_decoded(decoder.decode_interleaved(frame, frame.size(), 5).status));
          EXPECT_EQ(code.encode_interleaved(frame, frame.size(), 5), Status::clean);
          EXPECT_EQ(code.encode_many(words, word.size()), Status::clean);
          ASSERT_EQ(allocations, before) << label(code);
        }
      }
    }
  }
}

TEST_F(Allocation, NoneInLanes) {
  Random random(15);
  for (const char* spec : {"ccsds-255-223", "ieee8023-544-514", "linux-bch:m=13,t=8,k=4096"}) {
    const Code code(spec);
    Decoder decoder(code);
    const Bytes word = pack(code, damaged(code, random_codeword(code, random), {1, 20, 30}, random));
    Bytes words = interleaved(std::vector(100, word), 1);
    const Bytes erased(words.size());
    const std::size_t before = allocations;
    EXPECT_EQ(decoder.decode_with_erasures(words, erased, word.size()).changed, 300U);
    EXPECT_EQ(code.encode_many(words, word.size()), Status::clean);
    EXPECT_EQ(allocations, before) << spec;
  }
}

TEST_F(Allocation, ADecodersScratchFitsItsCode) {
  for (const auto& [spec, most] : {std::pair{"rs:n=255,k=223", 128000U}, {"rs:m=4,n=15,k=11", 43000U}}) {
    for (const std::string_view isa : available_isas()) {
      const Code code(spec, isa);
      for (const Solver solver : kSolvers) {
        const std::size_t before = allocated_bytes;
        const Decoder decoder(code, {solver});
        EXPECT_LT(allocated_bytes - before, most) << label(code);
      }
    }
  }
}

// Bursts that single words correct, that only the words together correct, and that nothing does.
TEST_F(Allocation, NoneInJointDecoding) {
  constexpr std::size_t kDepth = 5;
  Random random(21);
  for (const char* spec : {"ccsds-255-223", "rs:p=251,n=60,k=40", "rs:m=12,n=90,k=70"}) {
    for (const std::string_view isa : {available_isas().front(), std::string_view("plain")}) {
      const Code code(spec, isa);
      Decoder decoder(code, {.joint = true});
      for (const std::size_t burst : {code.t(), code.t() + 3, code.r()}) {
        const Positions positions = random.positions(burst, 0, code.n());
        std::vector<Bytes> words(kDepth);
        for (Bytes& word : words)
          word = pack(code, damaged(code, random_codeword(code, random), positions, random));
        Bytes frame = interleaved(words, kDepth, code.symbol_bytes());

        const std::size_t before = allocations;
        const Summary summary = decoder.decode_interleaved(frame, frame.size(), kDepth);
        ASSERT_EQ(allocations, before) << label(code);
        EXPECT_EQ(summary.beyond_radius, burst == code.t() + 3 ? kDepth : 0) << label(code);
        EXPECT_EQ(summary.failed, burst == code.r() ? kDepth : 0) << label(code);
      }
    }
  }
}

TEST_F(Allocation, NoneInShards) {
  Random random(14);
  for (const auto& [spec, words] :
       {std::pair{"rs:n=14,k=10", 5000}, {"fft:n=256,k=128", 500}, {"fft:n=2048,k=1000", 50}}) {
    const Code code(spec);
    Decoder decoder(code, {.joint = true});
    Store store(code, words, random);
    for (const std::size_t j : {1, 3, 8}) store.scramble(j, random, words * j / 10);
    const std::vector<void*> shards = store.shards();
    const Positions lost = random.positions(code.r() - 1, 0, code.n());
    const std::size_t before = allocations;
    EXPECT_TRUE(was_decoded(decoder.decode_shards(shards, store.bytes()).status));
    EXPECT_EQ(decoder.rebuild_shards(shards, store.bytes(), lost).status, Status::corrected);
    EXPECT_EQ(code.encode_shards(shards, store.bytes()), Status::clean);
    store.shard(0)[0] ^= 1;
    EXPECT_EQ(decoder.decode_shards(shards, store.bytes(), std::span(lost).subspan(1)).status,
              Status::corrected);
    EXPECT_EQ(allocations, before) << spec;
  }
}

// Its shards take 64 MiB if they have 1 KiB each. Most of this is workspace, which is untouched until used.
TEST_F(Allocation, TheLargestCodeAndItsDecoderStaySmall) {
  const std::size_t before = allocated_bytes;
  const Code code("fft:n=65536,k=32768");
  const Decoder decoder(code);
  EXPECT_LT(allocated_bytes - before, std::size_t{48} << 20);
}

TEST_F(Allocation, NoneInSoftDecoding) {
  Random random(20);
  for (const char* spec : {"bch:n=63,k=45", "rs:n=40,k=33", "bch:n=15,k=11"}) {
    for (const SoftMethod method :
         {SoftMethod::automatic, SoftMethod::chase, SoftMethod::gmd, SoftMethod::osd, SoftMethod::trials}) {
      const Code code(spec);
      SoftDecoder decoder(code, {method, method == SoftMethod::chase ? 10U : 1U});
      std::vector<float> likelihoods(code.n() * code.q());
      Bytes word(code.word_bytes());
      std::vector<float> llrs(code.n() * (code.q() == 2 ? 1 : 8));
      const std::size_t before = allocations;
      for (int i = 0; i < 20; ++i) {
        for (float& llr : llrs) llr = static_cast<float>(random.below(200)) - 30;
        EXPECT_TRUE(was_decoded(decoder.decode(llrs, word).status));
        for (float& likelihood : likelihoods) likelihood = static_cast<float>(random.below(2000));
        if (method == SoftMethod::trials) {
          EXPECT_TRUE(was_decoded(decoder.decode_likelihoods(likelihoods, word).status));
        }
      }
      EXPECT_EQ(allocations, before) << spec;
    }
  }
}

TEST(Threads, ShareOneCode) {
  for (const char* spec :
       {"ccsds-255-223", "linux-bch:m=13,t=8,k=4096", "goppa:m=8,n=200,t=6,seed=1", "pdf417:n=40,k=32"}) {
    const Code code(spec);
    std::atomic<int> right = 0;
    std::vector<std::thread> threads;
    threads.reserve(8);
    for (int seed = 0; seed < 8; ++seed) {
      threads.emplace_back([&, seed] {
        Random random(seed);
        Decoder decoder(code, {kSolvers[seed % 3]});
        for (int i = 0; i < 25; ++i) {
          const Symbols sent = random_codeword(code, random);
          Bytes word = pack(code, damaged(code, sent, random.positions(code.t(), 0, code.n()), random));
          right += decoder.decode(word).ok() && unpack(code, word) == sent ? 1 : 0;
        }
      });
    }
    for (std::thread& thread : threads) thread.join();
    EXPECT_EQ(right, 200) << spec;
  }
}

}  // namespace
}  // namespace alternant::test

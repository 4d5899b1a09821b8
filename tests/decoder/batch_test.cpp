// Batches and interleaved frames give what one word at a time gives.
#include <pthread.h>

#include <algorithm>
#include <functional>

#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

struct Batch {
  std::vector<Bytes> messages;  // With the parity wrong.
  std::vector<Bytes> sent;
  std::vector<Bytes> received;
  std::vector<Bytes> decoded;
  std::vector<Outcome> outcomes;
  Summary summary;
};

// Frames of `depth` lack their first `cut` symbols.
Batch make_batch(Decoder& decoder, Random& random, std::size_t count, std::size_t depth, std::size_t cut) {
  const Code& code = decoder.code();
  Batch batch;
  for (std::size_t w = 0; w < count; ++w) {
    const std::size_t missing = (cut + depth - 1 - w % depth) / depth;
    const std::size_t zeros = code.q() != 2 || missing == 0 ? missing : 8 * missing - code.padding_bits();
    const Symbols sent = random_codeword(code, random, zeros);
    batch.sent.push_back(pack(code, sent));
    Symbols message = sent;
    for (std::uint32_t j = 0; j < code.n(); ++j) {
      if (code.message_positions().empty() ? j >= code.k()
                                           : !std::ranges::binary_search(code.message_positions(), j))
        message[j] = 1;
    }
    batch.messages.push_back(pack(code, message));
    const std::size_t errors = random.below(3) == 0 ? 0 : random.below(code.t() + 3);
    batch.received.push_back(pack(
        code,
        damaged(code, sent, random.positions(std::min(errors, code.n() - zeros), zeros, code.n()), random)));
    batch.decoded.push_back(batch.received.back());
    const Result result =
        decoder.decode(std::span(batch.decoded.back()).subspan(missing * code.symbol_bytes()));
    batch.outcomes.push_back({result.status, static_cast<std::uint32_t>(result.positions.size())});
    ++(result.status == Status::clean ? batch.summary.clean
       : result.ok()                  ? batch.summary.corrected
                                      : batch.summary.failed);
    batch.summary.changed += result.positions.size();
  }
  batch.summary.status = batch.summary.failed > 0      ? Status::uncorrectable
                         : batch.summary.corrected > 0 ? Status::corrected
                                                       : Status::clean;
  return batch;
}

void expect_summary(const Summary& got, const Summary& wanted) {
  EXPECT_EQ(std::tie(got.status, got.clean, got.corrected, got.failed, got.changed),
            std::tie(wanted.status, wanted.clean, wanted.corrected, wanted.failed, wanted.changed));
}

TEST(Batches, AgreeWithSingleWords) {
  Random random(7);
  for (const std::string& spec : some_of(varied_specs(), 3)) {
    for (const std::string_view isa : available_isas()) {
      const Code code(spec, isa);
      SCOPED_TRACE(label(code));
      Decoder decoder(code, {.solver = random.below(4) == 0 ? Solver::lee : Solver::bm});
      const std::size_t size = code.symbol_bytes();
      for (const std::size_t depth : {1U, 1U, random.between(2, 6), random.between(7, 17)}) {
        const std::size_t cut =
            random.below(2) * random.below(depth * (code.word_bytes() - code.min_word_bytes()) / size + 1);
        const std::size_t frame_bytes = depth * code.word_bytes() - cut * size;
        const Batch batch = make_batch(decoder, random, depth * random.between(1, 18 / depth), depth, cut);

        Bytes frames = interleaved(batch.messages, depth, size, cut);
        ASSERT_EQ(code.encode_interleaved(frames, frame_bytes, depth), Status::clean);
        ASSERT_EQ(frames, interleaved(batch.sent, depth, size, cut));

        frames = interleaved(batch.received, depth, size, cut);
        // These erasures must not outlast their call.
        decoder.locate(batch.sent[0], in_buffer(code, {0, 1}));
        std::vector<Outcome> outcomes(batch.outcomes.size(), {Status::unsupported, 99});
        expect_summary(decoder.decode_interleaved(frames, frame_bytes, depth, outcomes), batch.summary);
        ASSERT_EQ(frames, interleaved(batch.decoded, depth, size, cut));
        ASSERT_EQ(outcomes, batch.outcomes);
      }
    }
  }
}

TEST(Batches, AFrameMayHoldOneSymbolOfMessage) {
  for (const char* spec : {"dvb-204-188", "ccsds-255-223", "ieee8023-528-514", "linux-bch:m=13,t=4,k=4096",
                           "pdf417:n=40,k=32"}) {
    const Code code(spec);
    Bytes frame(3 * code.parity_bytes() + code.symbol_bytes(), 1);
    ASSERT_EQ(code.encode_interleaved(frame, frame.size(), 3), Status::clean) << spec;
    const Bytes sent = frame;
    frame[0] ^= 1;
    frame[code.symbol_bytes()] ^= 1;
    Decoder decoder(code);
    EXPECT_EQ(decoder.decode_interleaved(frame, frame.size(), 3).corrected, 2U) << spec;
    EXPECT_EQ(frame, sent);
    frame.resize(3 * code.parity_bytes());
    EXPECT_EQ(decoder.decode_interleaved(frame, frame.size(), 3).status, Status::bad_size);
  }
}

TEST(Batches, AFrameCannotLackASymbolOfParity) {
  const Code code("alternant:m=4,q=4,r=1,support=0:1:2:3,multipliers=1:2:1:1");
  ASSERT_EQ(Positions(code.message_positions().begin(), code.message_positions().end()), (Positions{0, 2}));
  Bytes frame(5, 1);
  EXPECT_EQ(code.encode_interleaved(frame, 5, 2), Status::bad_size);
  EXPECT_EQ(Decoder(code).decode_interleaved(frame, 5, 2).status, Status::bad_size);
  EXPECT_EQ(frame, Bytes(5, 1));
}

TEST(Batches, LongWordsInterleave) {
  Random random(21);
  for (const char* spec : {"rs:m=12,n=2100,k=2096", "rs:m=14,n=8200,k=8196"}) {
    const Code code(spec);
    const std::vector<Bytes> words{pack(code, random_codeword(code, random)),
                                   pack(code, random_codeword(code, random))};
    Bytes frame = interleaved(words, 2, 2);
    std::fill_n(frame.rbegin(), 2 * code.parity_bytes(), 0);
    ASSERT_EQ(code.encode_interleaved(frame, frame.size(), 2), Status::clean);
    EXPECT_TRUE(frame == interleaved(words, 2, 2)) << spec;
  }
}

// 128 KiB is a thread's stack under musl.
TEST(Batches, EncodeOnASmallStack) {
  Random random(22);
  for (const auto& [spec, depth] : {std::pair{"rs:m=16,n=65535,k=65531", 2U},
                                    {"rs:m=16,n=9000,k=8000", 2U},
                                    {"fft:n=20000,k=3000", 2U},
                                    {"bch:m=15,q=8,t=2", 2U},
                                    {"bch:m=16,q=4,t=12", 2U},
                                    {"ieee8023-544-514", 64U}}) {
    const Code code(spec);
    const std::vector<Bytes> words(depth, pack(code, random_codeword(code, random)));
    const Bytes sent = interleaved(words, depth, code.symbol_bytes());
    Bytes frame = sent;
    std::fill_n(frame.rbegin(), depth * code.parity_bytes(), 0);
    std::function<void()> encode = [&, depth = depth] {
      EXPECT_EQ(code.encode_interleaved(frame, frame.size(), depth), Status::clean);
    };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    ASSERT_EQ(pthread_attr_setstacksize(&attributes, std::size_t{128} << 10), 0);
    pthread_t thread{};
    const auto run = [](void* function) -> void* {
      (*static_cast<std::function<void()>*>(function))();
      return nullptr;
    };
    ASSERT_EQ(pthread_create(&thread, &attributes, run, &encode), 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
    EXPECT_TRUE(frame == sent) << spec;
  }
}

TEST(Batches, ABadSymbolFailsItsOwnWordOnly) {
  const Code code("p25-24-12");
  Decoder decoder(code);
  Bytes words(9 * 24);
  words[24 * 1 + 3] = 7;
  words[24 * 2 + 3] = 64;
  std::fill_n(&words[24 * 7], 9, 5);
  std::vector<Outcome> outcomes(9);
  expect_summary(decoder.decode_many(words, 24, outcomes), {Status::bad_symbol, 6, 1, 2, 1});
  EXPECT_EQ(outcomes[2].status, Status::bad_symbol);
  EXPECT_EQ(outcomes[7].status, Status::uncorrectable);
  EXPECT_EQ(words[24 * 1 + 3], 0);
  EXPECT_EQ(code.encode_many(words, 24), Status::bad_symbol);
  EXPECT_EQ(code.encode_interleaved(std::span(words).subspan(48, 72), 72, 3), Status::bad_symbol);
}

TEST(Batches, RefuseWrongSizes) {
  const Code code("dvb-204-188");
  Decoder decoder(code);
  Bytes words(408);
  std::vector<Outcome> three(3);
  for (const std::size_t word_bytes : {0, 8, 203, 408}) {
    EXPECT_EQ(code.encode_many(words, word_bytes), Status::bad_size);
    EXPECT_EQ(decoder.decode_many(words, word_bytes).status, Status::bad_size);
  }
  EXPECT_EQ(decoder.decode_many(words, 204, three).status, Status::bad_size);
  EXPECT_EQ(decoder.decode_interleaved(words, 408, 2, three).status, Status::bad_size);
  EXPECT_EQ(decoder.decode_interleaved(words, 400, 2).status, Status::bad_size);
  EXPECT_EQ(decoder.decode_interleaved(words, 408, 0).status, Status::bad_argument);
  EXPECT_EQ(code.encode_interleaved(words, 408, ~std::size_t{0}), Status::bad_size);
  EXPECT_EQ(decoder.decode_many({nullptr, 204}, 204).status, Status::bad_argument);
  EXPECT_EQ(decoder.decode_many({}, 204).status, Status::clean);
}

}  // namespace
}  // namespace alternant::test

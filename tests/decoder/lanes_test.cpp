// Batches large enough for a word in each lane give what the plain stages give for one word at a time, with
// clean, correctable and failing words side by side.
#include <algorithm>

#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

// More than the widest vector, and a multiple of no vector.
constexpr std::size_t kWords = 126;

enum class Load { mixed, light, sparse, erasures };

// Words of one length, and the plain stages' answers.
class BatchTrial {
 public:
  BatchTrial(const Code& plain, const DecoderOptions& options, Load load, Random& random)
      : options_(options), size_(plain.symbol_bytes()), has_erasures_(load == Load::erasures) {
    missing_ = random.below(2) * random.below((plain.word_bytes() - plain.min_word_bytes()) / size_ + 1);
    const std::size_t zeros =
        plain.q() != 2 || missing_ == 0 ? missing_ : 8 * missing_ - plain.padding_bits();
    const std::size_t length = plain.n() - zeros;
    Decoder decoder(plain, options);
    for (std::size_t w = 0; w < kWords; ++w) {
      const Symbols sent = random_codeword(plain, random, zeros);
      const std::size_t erased =
          has_erasures_ ? std::min<std::size_t>(random.below(plain.r() + 2), length) : 0;
      const Positions erasures = random.positions(erased, zeros, plain.n());
      const std::size_t errors = std::min(count_errors(plain, load, erased, random), length);
      Positions wrong = random.positions(errors, zeros, plain.n());
      wrong.insert(wrong.end(), erasures.begin(),
                   erasures.begin() + random.below(2) * random.below(erased + 1));
      received_.push_back(pack(plain, damaged(plain, sent, wrong, random)));
      if (options.detect_erased && random.below(8) == 0) {
        std::ranges::fill(received_.back(), 0xff);
        received_.back().back() = random.below(2) == 0 ? 0xff : 0xef;
      }
      add_answer(decoder, erasures);
    }
  }

  void compare(const Code& code, Solver solver, std::size_t depth) const {
    SCOPED_TRACE(label(code) + ", solver " + std::to_string(static_cast<int>(solver)) + ", depth " +
                 std::to_string(depth) + ", missing " + std::to_string(missing_));
    const auto frames_of = [&](const std::vector<Bytes>& words) {
      return interleaved(words, depth, size_, missing_ * depth);
    };
    DecoderOptions options = options_;
    options.solver = solver;
    Decoder decoder(code, options);
    const std::size_t frame_bytes = depth * (code.word_bytes() - missing_ * size_);
    Bytes frames = frames_of(received_);
    std::vector<Outcome> outcomes(kWords, {Status::unsupported, 99});
    const Summary summary =
        has_erasures_ ? decoder.decode_with_erasures(frames, frames_of(flags_), frame_bytes, depth, outcomes)
                      : decoder.decode_interleaved(frames, frame_bytes, depth, outcomes);
    for (std::size_t w = 0; w < kWords; ++w) {
      ASSERT_EQ(std::tie(outcomes[w].status, outcomes[w].changed),
                std::tie(outcomes_[w].status, outcomes_[w].changed))
          << "word " << w;
    }
    ASSERT_TRUE(frames == frames_of(decoded_));
    EXPECT_EQ(summary.clean, std::ranges::count(outcomes, Status::clean, &Outcome::status));
    EXPECT_EQ(summary.corrected, std::ranges::count(outcomes, Status::corrected, &Outcome::status));
    EXPECT_EQ(summary.clean + summary.corrected + summary.erased + summary.failed, kWords);

    // Any received word will do as a message.
    frames = frames_of(received_);
    ASSERT_EQ(code.encode_interleaved(frames, frame_bytes, depth), Status::clean);
    ASSERT_TRUE(frames == frames_of(encoded_));
  }

 private:
  static std::size_t count_errors(const Code& code, Load load, std::size_t erased, Random& random) {
    if (load == Load::sparse) return random.below(30) == 0 ? random.below(code.t() + 3) : 0;
    // A few words have far more errors than the rest.
    if (load == Load::light) return random.below(25) == 0 ? random.below(code.t() + 3) : random.between(1, 2);
    return random.below(8) == 0 ? 0 : random.below((code.r() - std::min(erased, code.r())) / 2 + 3);
  }

  void add_answer(Decoder& decoder, const Positions& erasures) {
    const Code& code = decoder.code();
    const std::size_t skipped = missing_ * size_;
    const auto* bch = std::get_if<Bch>(&code.parameters());
    const unsigned flip = bch != nullptr && bch->bits == BitOrder::lsb ? 0 : 7;
    Bytes& flags = flags_.emplace_back(code.word_bytes());
    Positions listed = in_buffer(code, erasures);
    for (std::uint32_t& i : listed) {
      if (code.q() == 2) flags[i / 8] |= 1U << (i % 8 ^ flip);
      if (code.q() != 2) flags[i * size_ + i % size_] = static_cast<std::uint8_t>(1U << i % 8);
      i -= static_cast<std::uint32_t>(code.q() == 2 ? 8 * missing_ : missing_);
    }
    const Result result =
        decoder.decode(std::span(decoded_.emplace_back(received_.back())).subspan(skipped), listed);
    outcomes_.push_back(
        {result.status, result.ok() ? static_cast<std::uint32_t>(result.positions.size()) : 0});
    EXPECT_EQ(code.encode(std::span(encoded_.emplace_back(received_.back())).subspan(skipped)),
              Status::clean);
  }

  DecoderOptions options_;
  std::size_t size_;
  bool has_erasures_;
  std::size_t missing_;
  std::vector<Bytes> received_, flags_, decoded_, encoded_;
  std::vector<Outcome> outcomes_;
};

void compare_everywhere(const Parameters& parameters, std::initializer_list<Load> loads, Random& random) {
  const Code plain(parameters, "plain");
  std::vector<Code> codes;
  for (const std::string_view isa : available_isas()) {
    if (isa != "plain") codes.emplace_back(parameters, isa);
  }
  for (const Load load : loads) {
    DecoderOptions options{.detect_erased = plain.q() == 2 && random.below(3) == 0};
    if (random.below(5) == 0) options.radius = random.below(plain.t() + 1);
    const BatchTrial trial(plain, options, load, random);
    for (const Code& code : codes) {
      for (const Solver solver : kSolvers) {
        constexpr std::size_t kDepths[] = {1, 1, 1, 2, 3, 6, 7, 9, 21, kWords};
        ASSERT_NO_FATAL_FAILURE(trial.compare(code, solver, kDepths[random.below(std::size(kDepths))]));
      }
    }
  }
}

TEST(Lanes, AgreeWithThePlainStagesOnEveryShape) {
  Random random(31);
  std::vector<std::string> specs = varied_specs();
  specs.insert(specs.end(),
               {"rs:m=2,n=3,k=1", "rs:m=3,n=7,k=3", "rs:n=32,k=28", "rs:m=7,n=127,k=94", "rs:m=9,n=200,k=182",
                "rs:m=11,n=150,k=134", "linux-bch:m=9,t=4,k=256,mask=nand"});
  for (const std::string& spec : some_of(specs, 6)) {
    const Code code(spec, "plain");
    // The plain stages take too long over so many large words.
    if (code.n() * code.r() > 100000 || code.field().p() != 2) continue;
    compare_everywhere(code.parameters(), {Load::mixed, Load::light, Load::sparse, Load::erasures}, random);
  }
}

TEST(Lanes, AgreeWithThePlainStagesOnRandomCodes) {
  Random random(32);
  for (int i = 0; i < rounds(60); ++i) {
    const Parameters parameters = random_parameters(random);
    if (const Code code(parameters, "plain"); code.n() * code.r() > 10000) continue;
    compare_everywhere(parameters, {i % 2 == 0 ? Load::mixed : Load::erasures}, random);
  }
}

TEST(Lanes, CountUpToTheMostChecksThatAByteHolds) {
  Random random(33);
  std::string spec = "alternant:m=8,q=256,r=255,support=0";
  for (int point = 1; point < 256; ++point) spec += ":" + std::to_string(point);
  const BatchTrial trial(Code(spec, "plain"), {}, Load::erasures, random);
  for (const Solver solver : kSolvers) trial.compare(Code(spec), solver, 1);
}

TEST(Lanes, ABadSymbolFailsItsOwnWordOnly) {
  for (const char* spec : {"p25-36-20", "rs:m=7,n=127,k=95", "ieee8023-544-514"}) {
    for (const std::string_view isa : available_isas()) {
      const Code code(spec, isa);
      const std::size_t bytes = code.word_bytes();
      Bytes words(kWords * bytes);
      for (std::size_t w = 0; w < kWords; ++w) words[w * bytes] = 1;
      words[70 * bytes + 4 + high_byte(code)] = 0x80;
      Bytes encoded = words;
      std::vector<Outcome> outcomes(kWords);
      EXPECT_EQ(Decoder(code).decode_many(words, bytes, outcomes).corrected, kWords - 1) << label(code);
      EXPECT_EQ(outcomes[70].status, Status::bad_symbol);
      EXPECT_EQ(std::ranges::count(words, 0), std::ssize(words) - 2);

      // Encoding stops there.
      EXPECT_EQ(code.encode_many(encoded, bytes), Status::bad_symbol);
      Decoder checker(code);
      for (const std::size_t w : {0, 69, 71, 125})
        EXPECT_EQ(ok(checker.check(std::span(encoded).subspan(w * bytes, bytes))), w < 70) << label(code);
    }
  }
}

TEST(Lanes, ErasuresMustHaveTheSizeOfTheWords) {
  Decoder decoder(Code("dvb-204-188"));
  Bytes words(408, 1);
  EXPECT_EQ(decoder.decode_with_erasures(words, Bytes(204), 204).status, Status::bad_size);
  EXPECT_EQ(decoder.decode_with_erasures(words, {nullptr, 408}, 204).status, Status::bad_argument);
  EXPECT_EQ(words, Bytes(408, 1));
}

}  // namespace
}  // namespace alternant::test

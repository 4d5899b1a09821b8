// The decoder's promises, on random codes of every family, with every solver and instruction set.
#include <alternant/stages.hpp>

#include <algorithm>

#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

struct Trial {
  Symbols sent;
  Symbols received;
  Positions erasures;
  std::size_t errors;
};

Trial make_trial(const Code& code, Random& random, std::size_t errors, std::size_t erasures) {
  Trial trial{random_codeword(code, random), {}, {}, errors};
  const Positions positions = random.positions(std::min(errors + erasures, code.n()), 0, code.n());
  trial.received = damaged(code, trial.sent, positions, random);
  trial.erasures.assign(positions.begin(),
                        positions.begin() + static_cast<std::ptrdiff_t>(std::min(erasures, code.n())));
  if (!trial.erasures.empty() && random.below(2) == 0)
    trial.received[trial.erasures[0]] = trial.sent[trial.erasures[0]];
  return trial;
}

// The answer of the public stages, which share no kernel with the decoder: the codeword, or nothing.
Symbols by_stages(const Code& code, const Trial& trial) {
  const auto solution = stages::solve_key_equation(code, stages::syndromes(code, trial.received),
                                                   trial.erasures, Solver::euclid);
  if (!solution) return {};
  const Positions positions = stages::chien_search(code, solution->minimal);
  if (std::ssize(positions) != solution->minimal.degree()) return {};
  const Symbols errors = stages::forney(code, *solution, positions);
  if (!stages::verify(code, solution->minimal, errors)) return {};
  Symbols word = trial.received;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    word[positions[i]] = *stages::to_symbol(
        code, code.field().subtract(stages::to_element(code, word[positions[i]]), errors[i]));
  }
  return word;
}

void expect_answer(Decoder& decoder, const Trial& trial, const Symbols& answer) {
  const Code& code = decoder.code();
  Bytes word = pack(code, trial.received);
  const Result result = decoder.decode(word, in_buffer(code, trial.erasures));
  const Symbols& wanted = answer.empty() ? trial.received : answer;
  const Positions changed = differences(wanted, trial.received);
  ASSERT_EQ(result.status, answer.empty()    ? Status::uncorrectable
                           : changed.empty() ? Status::clean
                                             : Status::corrected);
  ASSERT_EQ(word, pack(code, wanted));
  ASSERT_EQ(positions_of(result), in_buffer(code, changed));
}

void expect_promises(const Parameters& parameters, Random& random) {
  const Code plain(parameters, "plain");
  SCOPED_TRACE(label(plain));
  std::vector<std::pair<Trial, Symbols>> cases;
  for (std::size_t i = 0; i < 14; ++i) {
    const std::size_t erasures = i == 13   ? plain.r() + 1
                                 : i == 12 ? plain.r()
                                 : i < 8   ? 0
                                           : random.below(plain.r() + 1);
    const std::size_t most = (plain.r() - std::min(erasures, plain.r())) / 2;
    const std::size_t errors = i < 5 ? std::min(i, most) : i % 2 == 0 ? most : most + random.between(1, 2);
    const Trial trial = make_trial(plain, random, errors, erasures);
    ASSERT_TRUE(is_codeword(plain, trial.sent));
    const Symbols answer = by_stages(plain, trial);
    if (2 * errors + erasures <= plain.r()) {
      ASSERT_EQ(answer, trial.sent);
    } else if (!answer.empty()) {
      ASSERT_TRUE(is_codeword(plain, answer));
      Positions changed = differences(answer, trial.received);
      std::erase_if(changed, [&](std::uint32_t j) { return std::ranges::count(trial.erasures, j) != 0; });
      ASSERT_LE(2 * changed.size() + erasures, plain.r());
    }
    cases.emplace_back(trial, answer);
  }

  for (const std::string_view isa : available_isas()) {
    SCOPED_TRACE(isa);
    const Code code(parameters, isa);
    Symbols message = cases[0].first.sent;
    for (std::uint32_t j = 0; j < code.n(); ++j) {
      const auto positions = code.message_positions();
      if (positions.empty() ? j >= code.k() : !std::ranges::binary_search(positions, j))
        message[j] = random.element(code.q());
    }
    Bytes word = pack(code, message);
    ASSERT_EQ(code.encode(word), Status::clean);
    ASSERT_EQ(word, pack(code, cases[0].first.sent));
    for (const Solver solver : kSolvers) {
      Decoder decoder(code, {.solver = solver});
      for (const auto& [trial, answer] : cases)
        ASSERT_NO_FATAL_FAILURE(expect_answer(decoder, trial, answer))
            << trial.errors << " errors, " << trial.erasures.size() << " erasures";
    }
  }
}

TEST(Properties, HoldForVariedCodes) {
  Random random(1);
  for (const std::string& spec : varied_specs()) expect_promises(parse_spec(spec), random);
}

TEST(Properties, HoldForRandomCodes) {
  Random random(2);
  for (int i = 0; i < rounds(250); ++i)
    ASSERT_NO_FATAL_FAILURE(expect_promises(random_parameters(random), random));
}

// Too large for whole matrices, so every stage works in parts.
TEST(Properties, HoldForLongCodes) {
  Random random(3);
  const std::array specs{"rs:m=14,n=5200,k=4100,fcr=3",
                         "rs:m=16,n=30000,k=29850,punctured=29900",
                         "rs:p=65521,m=1,n=30000,k=29700",
                         "bch:m=14,t=140",
                         "bch:m=14,q=4,t=110,n=6000",
                         "bch:p=3,m=9,t=24",
                         "dvb-s2-normal-1-2"};
  for (const char* spec : some_of(specs, 6)) {
    const Code plain(spec, "plain");
    const Trial trial = make_trial(plain, random, plain.t() - 2, 4);
    for (const std::string_view isa : available_isas()) {
      const Code code(spec, isa);
      SCOPED_TRACE(label(code));
      Bytes word = pack(code, trial.sent);
      std::fill_n(word.rbegin(), code.parity_bytes(), 0);
      ASSERT_EQ(code.encode(word), Status::clean);
      ASSERT_EQ(word, pack(code, trial.sent));
      Decoder decoder(code);
      expect_answer(decoder, trial, trial.sent);

      Bytes shortened(word.begin() + 202, word.end());
      ASSERT_EQ(code.encode(shortened), Status::clean);
      shortened[0] ^= 1;
      EXPECT_EQ(decoder.decode(shortened).positions.size(), 1U);
    }
  }
}

// The closed forms for two to four roots have special cases that only many words reach.
TEST(Properties, FewErrorsAgreeWithThePlainStages) {
  Random random(4);
  for (const char* spec :
       {"rs:m=4,n=15,k=7", "rs:m=5,n=25,k=17",
        "alternant:m=4,q=16,r=8,support=0:1:2:3:4:5:6:7:8:9:10:11:12:13:14:15", "bch:m=9,t=4,n=90"}) {
    const Code code(spec);
    Decoder decoder(code);
    for (std::size_t i = 0; i < 3000; ++i) {
      const Trial trial = make_trial(code, random, 2 + i % 5, 0);
      ASSERT_NO_FATAL_FAILURE(expect_answer(decoder, trial, by_stages(code, trial))) << spec;
    }
  }
}

TEST(Properties, ShortenedAndSplitWordsAreTheSameCode) {
  Random random(5);
  for (const std::string& spec : varied_specs()) {
    for (const std::string_view isa : available_isas()) {
      const Code code(spec, isa);
      SCOPED_TRACE(label(code));
      Decoder decoder(code);
      const std::size_t size = code.symbol_bytes();
      for (const std::size_t bytes :
           {code.min_word_bytes(),
            random.between(code.min_word_bytes() / size, code.word_bytes() / size) * size}) {
        const auto cut = static_cast<std::ptrdiff_t>(code.word_bytes() - bytes);
        const std::size_t zeros = code.q() != 2 ? cut / size : cut == 0 ? 0 : 8 * cut - code.padding_bits();
        const Symbols sent = random_codeword(code, random, zeros);
        const Bytes whole = pack(code, sent);
        const auto parity_start = whole.end() - static_cast<std::ptrdiff_t>(code.parity_bytes());
        const Bytes message(whole.begin() + cut, parity_start);
        const Bytes parity(parity_start, whole.end());
        if (code.message_positions().empty()) {
          Bytes computed(parity.size(), 0xee);
          ASSERT_EQ(code.encode(message, computed), Status::clean);
          ASSERT_EQ(computed, parity);
        }

        const Bytes received =
            pack(code, damaged(code, sent, random.positions(code.t(), zeros, code.n()), random));
        Bytes head(received.begin() + cut, received.end() - static_cast<std::ptrdiff_t>(parity.size()));
        Bytes tail(received.end() - static_cast<std::ptrdiff_t>(parity.size()), received.end());
        ASSERT_EQ(decoder.decode({head, tail}).positions.size(), code.t());
        ASSERT_EQ(head, message);
        ASSERT_EQ(tail, parity);

        // The nearest codeword differs in the part that was left out, so it is not one of this shorter code.
        if (zeros == 0) continue;
        Symbols outside = sent;
        outside[zeros - 1] = 1;
        Bytes word = pack(code, outside);
        ASSERT_EQ(code.encode(word), Status::clean);
        word.erase(word.begin(), word.begin() + cut);
        const Bytes before = word;
        ASSERT_EQ(decoder.decode(word).status, Status::uncorrectable);
        ASSERT_EQ(word, before);
      }
    }
  }
}

}  // namespace
}  // namespace alternant::test

// Tiny codes on every possible syndrome, against a search of all their codewords.
#include <algorithm>

#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

// Counts through all values of the symbols at `positions`; false once it wraps around.
bool advance(Symbols& word, const Positions& positions, std::uint32_t q) {
  for (const std::uint32_t j : positions) {
    if (++word[j] < q) return true;
    word[j] = 0;
  }
  return false;
}

class TinyCode : public testing::TestWithParam<const char*> {};

// Each syndrome belongs to exactly one word that is zero outside the parity.
TEST_P(TinyCode, DecodesEverySyndromeAsBruteForceDoes) {
  const Code reference(GetParam(), "plain");
  Positions message(reference.message_positions().begin(), reference.message_positions().end());
  while (message.size() < reference.k()) message.push_back(static_cast<std::uint32_t>(message.size()));
  Positions parity;
  for (std::uint32_t j = 0; j < reference.n(); ++j) {
    if (!std::ranges::binary_search(message, j)) parity.push_back(j);
  }

  std::vector<Symbols> codewords;
  Symbols word(reference.n());
  do {
    Bytes packed = pack(reference, word);
    ASSERT_EQ(reference.encode(packed), Status::clean);
    codewords.push_back(unpack(reference, packed));
    ASSERT_TRUE(is_codeword(reference, codewords.back()));
  } while (advance(word, message, reference.q()));

  std::vector<Decoder> decoders;
  for (const std::string_view isa : available_isas()) decoders.emplace_back(Code(GetParam(), isa));
  for (const Solver solver : {Solver::lee, Solver::euclid})
    decoders.emplace_back(Code(GetParam()), DecoderOptions{solver});

  Random random(6);
  do {
    for (const Positions& erasures :
         {Positions{}, random.positions(random.between(1, reference.r()), 0, reference.n())}) {
      std::vector<std::size_t> cost(reference.n(), 2);
      for (const std::uint32_t j : erasures) cost[j] = 0;
      const auto nearest = std::ranges::find_if(codewords, [&](const Symbols& codeword) {
        std::size_t distance = erasures.size();
        for (std::size_t j = 0; j < word.size(); ++j) distance += word[j] != codeword[j] ? cost[j] : 0;
        return distance <= reference.r();
      });
      const Bytes received = pack(reference, word);
      const Bytes wanted = nearest == codewords.end() ? received : pack(reference, *nearest);
      for (Decoder& decoder : decoders) {
        Bytes buffer = received;
        ASSERT_EQ(decoder.decode(buffer, in_buffer(reference, erasures)).ok(), nearest != codewords.end())
            << label(decoder.code());
        ASSERT_EQ(buffer, wanted) << label(decoder.code());
      }
    }
  } while (advance(word, parity, reference.q()));
}

INSTANTIATE_TEST_SUITE_P(
    Families, TinyCode,
    testing::Values("rs:m=3,n=7,k=3", "rs:m=3,n=5,k=2,fcr=0,step=3", "rs:m=2,n=3,k=1",
                    "rs:m=3,n=7,k=2,punctured=3", "rs:p=7,n=6,k=2", "rs:p=3,m=2,n=6,k=2", "bch:n=15,k=5",
                    "bch:m=4,t=2,n=12", "bch:m=4,d=4,fcr=0", "bch:m=4,d=5,fcr=2,bits=lsb", "bch:n=17,k=9",
                    "bch:m=4,q=4,t=2,n=9", "bch:p=3,m=2,t=2", "bch:m=9,t=1,n=14",
                    "goppa:m=4,poly=0x13,g=1:1:8", "goppa:m=4,g=1:0:0:0:2", "goppa:m=4,n=16,t=3,seed=5",
                    "goppa:p=3,m=2,g=1:0:3",
                    "alternant:m=3,q=8,r=4,support=0:1:2:3:4:5:6,multipliers=1:2:3:4:5:6:7",
                    "alternant:m=4,q=2,r=3,support=12:11:14:9:8:5:3:6:2:1:13:4:7:15:10:0"));

}  // namespace
}  // namespace alternant::test

#include "tests/decoder/words.hpp"

#include <alternant/stages.hpp>

#include <algorithm>
#include <numeric>

namespace alternant::test {
namespace {

FieldParameters random_field(Random& random) {
  constexpr std::uint32_t kOdd[][2] = {{3, 1},  {3, 2},   {3, 4},   {5, 2},   {7, 1},     {7, 3},
                                       {59, 1}, {251, 1}, {257, 1}, {929, 1}, {32771, 1}, {65521, 1}};
  if (random.below(5) == 0) {
    const auto& [p, m] = kOdd[random.below(std::size(kOdd))];
    return {.p = p, .m = m};
  }
  const std::uint32_t m = random.below(3) == 0 ? 8 : random.between(2, random.below(8) == 0 ? 16 : 12);
  const std::uint32_t poly = 1U << m | random.below(1U << m) | 1;
  return {.m = m, .poly = random.below(2) == 0 ? poly : 0};
}

Parameters propose(Random& random) {
  FieldParameters parameters = random_field(random);
  const GaloisField field(parameters.p, parameters.m, parameters.poly);
  const std::uint32_t n = random.between(2, std::min(field.size() - 1, random.below(4) == 0 ? 1500U : 300U));
  std::uint32_t q = field.p();
  for (std::uint32_t i = random.below(2) * random.below(field.m()); i > 0; --i) q *= field.p();
  const std::uint32_t r = random.between(1, std::min(n, random.below(4) == 0 ? 80U : 12U));
  const Positions chosen = random.positions(std::min(n + 1, 300U), 0, field.size());
  const Symbols support(chosen.begin(), chosen.end());

  switch (random.below(5)) {
    case 0:
    case 1:
      parameters.alpha = field.primitive();
      return ReedSolomon{n,
                         n - r,
                         parameters,
                         random.below(300),
                         random.between(1, 9),
                         Basis::polynomial,
                         random.positions(random.below(2) * random.below(r), n - r, n)};
    case 2:
      parameters.alpha = field.primitive();
      return Bch{.n = n,
                 .d = r + 1,
                 .field = parameters,
                 .fcr = random.below(2) == 0 ? 1 : random.below(9),
                 .q = q,
                 .bits = q == 2 && random.below(2) == 0 ? BitOrder::lsb : BitOrder::msb};
    case 3: return Goppa{parameters, random.symbols(r / 2 + 2, field.size()), support, q};
    default: {
      Symbols multipliers = random.symbols(support.size(), field.size() - 1);
      for (Element& y : multipliers) ++y;
      return Alternant{parameters, support, multipliers, std::min(r, 12U), q};
    }
  }
}

}  // namespace

Symbols Random::symbols(std::size_t count, std::size_t q) {
  Symbols symbols(count);
  for (Element& symbol : symbols) symbol = element(q);
  return symbols;
}

Positions Random::positions(std::size_t count, std::size_t first, std::size_t end) {
  Positions all(end - first);
  std::iota(all.begin(), all.end(), first);
  for (std::size_t i = 0; i < count; ++i) std::swap(all[i], all[i + below(all.size() - i)]);
  all.resize(count);
  return all;
}

const std::vector<std::string>& varied_specs() {
  static const std::vector<std::string> specs{
      "ccsds-255-223",
      "dvb-204-188",
      "rs:n=255,k=120",
      "rs:n=14,k=10",
      "rs:m=8,poly=0x11b,alpha=3,n=255,k=252",
      "rs:n=60,k=40,puncture=3",
      "p25-36-20",
      "ieee8023-544-514",
      "rs:m=12,n=4000,k=3950",
      "rs:m=16,n=300,k=280",
      "pdf417:n=40,k=32",
      "pdf417:n=301,k=237",
      "rs:p=251,m=1,n=250,k=201",
      "rs:p=65521,m=1,n=100,k=61",
      "rs:p=5,m=2,n=24,k=16",
      "j83b-128-122",
      "rs:m=4,n=17,k=11,extended=both",
      "ebch:n=128,k=106",
      "pocsag-31-21",
      "bch:m=6,d=4,fcr=0",
      "linux-bch:m=6,t=5,k=32",
      "linux-bch:m=13,t=8,k=4096,bits=lsb",
      "linux-bch:m=14,t=24,k=8192",
      "bch:m=8,q=4,t=3,n=200",
      "bch:p=3,m=4,t=2",
      "goppa:m=10,n=1024,t=20,seed=1",
      "goppa:m=4,poly=0x13,g=1:1:8",
      "goppa:m=6,g=1:13:46:9,n=50",
      "alternant:m=4,q=2,r=3,support=12:11:14:9:8:5:3:6:2:1:13:4:7:15:10:0",
      "alternant:m=4,q=4,r=3,support=0:1:2:3:4:5:6:7:8:9:10:11:12:13:14:15",
      "alternant:m=8,q=256,r=4,support=0:9:8:7:200:100:33:45:77:1:2",
  };
  return specs;
}

Parameters random_parameters(Random& random) {
  for (;;) {
    try {
      return Code(propose(random), "plain").parameters();
    } catch (const Error&) {
      // Many proposals make no code: a reducible polynomial, no such subfield, dimension 0.
    }
  }
}

Bytes low_byte_first(const Code& code, Bytes symbols) {
  if (code.symbol_bytes() == 1 || high_byte(code) == 1) return symbols;
  for (std::size_t at = 0; at < symbols.size(); at += 2) std::swap(symbols[at], symbols[at + 1]);
  return symbols;
}

Bytes pack(const Code& code, const Symbols& symbols) {
  Bytes word(code.word_bytes(), 0x5a);
  EXPECT_EQ(code.pack(symbols, word), Status::clean);
  return word;
}

Symbols unpack(const Code& code, const Bytes& word) {
  Symbols symbols(code.n());
  EXPECT_EQ(code.unpack(word, symbols), Status::clean);
  return symbols;
}

bool is_codeword(const Code& code, const Symbols& symbols) {
  return stages::syndromes(code, symbols) == Symbols(code.syndrome_count());
}

Symbols random_codeword(const Code& code, Random& random, std::size_t zeros) {
  Symbols symbols = random.symbols(code.n(), code.q());
  std::fill_n(symbols.begin(), zeros, 0);
  Bytes word = pack(code, symbols);
  EXPECT_EQ(code.encode(word), Status::clean);
  return unpack(code, word);
}

Symbols damaged(const Code& code, Symbols symbols, const Positions& positions, Random& random) {
  for (const std::uint32_t j : positions)
    symbols[j] = static_cast<Element>((symbols[j] + random.between(1, code.q() - 1)) % code.q());
  return symbols;
}

Positions differences(const Symbols& a, const Symbols& b) {
  Positions positions;
  for (std::uint32_t j = 0; j < a.size(); ++j) {
    if (a[j] != b[j]) positions.push_back(j);
  }
  return positions;
}

Bytes interleaved(const std::vector<Bytes>& words, std::size_t depth, std::size_t size, std::size_t cut) {
  Bytes frames;
  for (std::size_t first = 0; first < words.size(); first += depth) {
    for (std::size_t j = cut; j < depth * words[0].size() / size; ++j) {
      const std::uint8_t* symbol = &words[first + j % depth][j / depth * size];
      frames.insert(frames.end(), symbol, symbol + size);
    }
  }
  return frames;
}

Positions in_buffer(const Code& code, Positions positions) {
  for (std::uint32_t& j : positions) j += static_cast<std::uint32_t>(code.padding_bits());
  return positions;
}

}  // namespace alternant::test

// A known answer for every standard of the catalogue, from an encoder here that shares nothing with the
// library.
//
// Its generator polynomial is either one that is published, or is multiplied out from the standard's field
// and roots. The second kind cannot catch a parameter that is wrong both here and in the catalogue.
#include <gtest/gtest.h>
#include <alternant/alternant.hpp>

#include <algorithm>
#include <bit>
#include <random>
#include <set>

namespace alternant {
namespace {

// Highest degree first.
using Symbols = std::vector<Element>;

// GF(p) for an odd prime, or else GF(2)[x] modulo a polynomial.
struct Arithmetic {
  unsigned modulus;
  bool prime = false;

  unsigned size() const { return prime ? modulus : std::bit_floor(modulus); }
  Element subtract(unsigned a, unsigned b) const {
    return static_cast<Element>(prime ? (a + modulus - b) % modulus : a ^ b);
  }
  Element multiply(unsigned a, unsigned b) const {
    if (prime) return static_cast<Element>(a * b % modulus);
    unsigned product = 0;
    for (; b != 0; b >>= 1, a = std::min(2 * a, 2 * a ^ modulus)) product ^= (b & 1) * a;
    return static_cast<Element>(product);
  }
  Element power(unsigned a, unsigned exponent) const {
    if (exponent == 0) return 1;
    return multiply(power(multiply(a, a), exponent / 2), exponent % 2 == 1 ? a : 1);
  }
};

constexpr Arithmetic kBits{0b11};

// In characteristic 2.
Symbols product(const Arithmetic& field, const Symbols& a, const Symbols& b) {
  Symbols result(a.size() + b.size() - 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < b.size(); ++j) result[i + j] ^= field.multiply(a[i], b[j]);
  }
  return result;
}

// The message, and then minus the remainder that it leaves.
Symbols encode(const Arithmetic& field, const Symbols& generator, const Symbols& message) {
  Symbols word = message;
  word.resize(message.size() + generator.size() - 1);
  for (std::size_t i = 0; i < message.size(); ++i) {
    for (std::size_t j = 1; j < generator.size() && word[i] != 0; ++j)
      word[i + j] = field.subtract(word[i + j], field.multiply(word[i], generator[j]));
  }
  for (Element& symbol : word) symbol = field.subtract(0, symbol);
  std::ranges::copy(message, word.begin());
  return word;
}

struct Answer {
  std::string spec;
  std::size_t n;
  Arithmetic field;
  Symbols generator;
  bool dual_basis = false;
};

// Answers from published generators.

// CCSDS 131.0-B prints the logarithms of the first half, and the second mirrors it.
Symbols ccsds_generator(std::initializer_list<unsigned> logarithms) {
  Symbols generator;
  for (const unsigned logarithm : logarithms) generator.push_back(Arithmetic{0x187}.power(2, logarithm));
  for (std::size_t i = logarithms.size() - 1; i-- > 0;) generator.push_back(Element{generator[i]});
  return generator;
}

// Its change of basis, by the images of 1, x, ..., x^7.
Symbols to_dual_basis(Symbols word) {
  constexpr Element kImages[] = {0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d};
  for (Element& symbol : word) {
    const unsigned bits = std::exchange(symbol, 0);
    for (unsigned i = 0; i < 8; ++i) symbol ^= (bits >> i & 1) != 0 ? kImages[i] : Element{0};
  }
  return word;
}

// ETSI EN 302 307-1 multiplies the first t polynomials of its table 6a, or of 6b for short frames.
Answer dvb_s2(const std::string& frame_and_rate, std::size_t n, std::size_t t) {
  constexpr unsigned kNormal[] = {0x1002d, 0x10173, 0x10fbd, 0x15a55, 0x11f2f, 0x1f7b5,
                                  0x1af65, 0x17367, 0x10ea1, 0x175a7, 0x13a2d, 0x11ae3};
  constexpr unsigned kShort[] = {0x402b, 0x4941, 0x4647, 0x5591, 0x6b55, 0x6389,
                                 0x6ce5, 0x4f21, 0x460f, 0x5a49, 0x5811, 0x65ef};
  Symbols generator{1};
  for (unsigned bits : std::span(frame_and_rate.starts_with("short") ? kShort : kNormal, t)) {
    Symbols factor;
    for (; bits != 0; bits >>= 1) factor.insert(factor.begin(), bits & 1);
    generator = product(kBits, generator, factor);
  }
  return {"dvb-s2-" + frame_and_rate, n, kBits, generator};
}

// As the standards print them, or public implementations of those standards list them.
std::vector<Answer> published() {
  const Symbols ccsds_16 =
      ccsds_generator({0, 249, 59, 66, 4, 43, 126, 251, 97, 30, 3, 213, 50, 66, 170, 5, 24});
  const Symbols ccsds_8 = ccsds_generator({0, 30, 230, 49, 235, 129, 81, 76, 173});
  const Symbols dvb{1, 59, 13, 104, 189, 68, 209, 30, 8, 163, 65, 41, 229, 98, 50, 36, 59};
  const Symbols kp4{1,   575, 552, 187, 230, 552, 1,   108, 565, 282, 249, 593, 132, 94,  720, 495,
                    385, 942, 503, 883, 361, 788, 610, 193, 392, 127, 185, 158, 128, 834, 523};
  const Symbols maxicode_20{1, 23, 44, 11, 33, 27, 8, 22, 37, 57, 36, 15, 48, 22, 17, 38, 33, 31, 19, 23, 59};
  const Symbols maxicode_28{1,  22, 45, 53, 10, 41, 55, 35, 10, 22, 29, 23, 13, 61, 45,
                            34, 55, 40, 37, 46, 49, 34, 41, 9,  43, 7,  20, 11, 28};
  std::vector<Answer> answers{
      {"ccsds-255-223", 255, {0x187}, ccsds_16, true},
      {"ccsds-255-223-conventional", 255, {0x187}, ccsds_16},
      {"ccsds-255-239", 255, {0x187}, ccsds_8, true},
      {"ccsds-255-239-conventional", 255, {0x187}, ccsds_8},
      {"dvb-204-188", 204, {0x11d}, dvb},
      {"g709-255-239", 255, {0x11d}, dvb},
      {"ieee8023-544-514", 544, {0x409}, kp4},
      {"qr:n=26,k=16", 26, {0x11d}, {1, 216, 194, 159, 111, 199, 94, 95, 113, 157, 193}},
      {"data-matrix:n=8,k=3", 8, {0x12d}, {1, 62, 111, 15, 48, 228}},
      {"maxicode-20-10", 20, {0x43}, {1, 31, 28, 39, 42, 57, 2, 3, 49, 44, 46}},
      {"maxicode-62-42", 62, {0x43}, maxicode_20},
      {"maxicode-62-34", 62, {0x43}, maxicode_28},
      {"pdf417:n=40,k=36", 40, {929, true}, {1, 809, 723, 568, 522}},
      {"golay-23-12", 23, kBits, {1, 1, 0, 0, 0, 1, 1, 1, 0, 1, 0, 1}},
      {"golay-11-6", 11, {3, true}, {1, 1, 2, 1, 0, 2}},
      {"uwb-63-55", 63, {0x43}, {1, 55, 61, 37, 48, 47, 20, 6, 22}},
      {"dotcode:n=10,k=6", 10, {113, true}, {1, 106, 7, 107, 63}},
      {"dmr-12-9", 12, {0x11d}, {1, 14, 56, 64}}};
  // A word is the message of the LDPC code: the rate's share of 64,800 bits, or about that of 16,200.
  const struct {
    std::string rate;
    std::size_t normal_n, normal_t, short_n;
  } rates[] = {{"1-4", 16200, 12, 3240},  {"1-3", 21600, 12, 5400},  {"2-5", 25920, 12, 6480},
               {"1-2", 32400, 12, 7200},  {"3-5", 38880, 12, 9720},  {"2-3", 43200, 10, 10800},
               {"3-4", 48600, 12, 11880}, {"4-5", 51840, 12, 12600}, {"5-6", 54000, 10, 13320},
               {"8-9", 57600, 8, 14400},  {"9-10", 58320, 8, 0}};
  for (const auto& [rate, normal_n, normal_t, short_n] : rates) {
    answers.push_back(dvb_s2("normal-" + rate, normal_n, normal_t));
    if (short_n != 0) answers.push_back(dvb_s2("short-" + rate, short_n, 12));
  }
  return answers;
}

// Answers from the standards' parameters: the roots are x^first to x^last, modulo `poly`.

Answer reed_solomon(const std::string& spec, std::size_t n, unsigned poly, unsigned first, unsigned last) {
  const Arithmetic field{poly};
  Symbols generator{1};
  for (unsigned i = first; i <= last; ++i) generator = product(field, generator, {1, field.power(2, i)});
  return {spec, n, field, generator};
}

// A binary polynomial has the square of each of its roots too.
Answer bch(const std::string& spec, std::size_t n, unsigned poly, unsigned first, unsigned last) {
  const Arithmetic field{poly};
  std::set<Element> roots;
  Symbols generator{1};
  for (unsigned i = first; i <= last; ++i) {
    for (Element root = field.power(2, i); roots.insert(root).second; root = field.multiply(root, root))
      generator = product(field, generator, {1, root});
  }
  return {spec, n, kBits, generator};
}

std::vector<Answer> derived() {
  return {
      reed_solomon("atsc-207-187", 207, 0x11d, 0, 19), reed_solomon("ieee8023-528-514", 528, 0x409, 0, 13),
      reed_solomon("dabplus-120-110", 120, 0x11d, 0, 9), reed_solomon("aztec-gf16:n=7,k=2", 7, 0x13, 1, 5),
      reed_solomon("aztec-gf64:n=17,k=10", 17, 0x43, 1, 7),
      reed_solomon("aztec-gf256:n=51,k=30", 51, 0x12d, 1, 21),
      reed_solomon("aztec-gf1024:n=300,k=250", 300, 0x409, 1, 50),
      reed_solomon("aztec-gf4096:n=1100,k=1000", 1100, 0x1069, 1, 100),
      reed_solomon("cdrom-p-26-24", 26, 0x11d, 0, 1), reed_solomon("cdrom-q-45-43", 45, 0x11d, 0, 1),
      reed_solomon("dvd-182-172", 182, 0x11d, 0, 9), reed_solomon("dvd-208-192", 208, 0x11d, 0, 15),
      reed_solomon("uat-30-18", 30, 0x187, 120, 131), reed_solomon("uat-48-34", 48, 0x187, 120, 133),
      reed_solomon("uat-92-72", 92, 0x187, 120, 139), reed_solomon("fx25-255-239", 255, 0x11d, 1, 16),
      reed_solomon("fx25-255-223", 255, 0x11d, 1, 32), reed_solomon("fx25-255-191", 255, 0x11d, 1, 64),
      reed_solomon("il2p:n=15,k=13", 15, 0x11d, 0, 1), reed_solomon("p25-24-12", 24, 0x43, 1, 12),
      reed_solomon("p25-24-16", 24, 0x43, 1, 8), reed_solomon("p25-36-20", 36, 0x43, 1, 16),
      reed_solomon("jt65-63-12", 63, 0x43, 3, 53), reed_solomon("vdl2-255-249", 255, 0x187, 120, 125),
      reed_solomon("dm-verity:k=231", 255, 0x11d, 0, 23), reed_solomon("auspost:n=11,k=7", 11, 0x43, 1, 4),
      reed_solomon("grid-matrix:n=50,k=25", 50, 0x89, 1, 25),
      reed_solomon("han-xin:n=25,k=21", 25, 0x163, 1, 4), reed_solomon("mailmark-22-16", 22, 0x25, 1, 6),
      reed_solomon("mailmark-26-19", 26, 0x25, 1, 7), reed_solomon("galileo-has-255-32", 255, 0x11d, 1, 223),
      reed_solomon("ieee8023-450-406", 450, 0x211, 0, 43),
      reed_solomon("esp32-efuse-44-32", 44, 0x11d, 0, 11),
      reed_solomon("reedsolo:n=21,k=11", 21, 0x11d, 0, 9), reed_solomon("cd-c1-32-28", 32, 0x11d, 0, 3),
      bch("linux-bch:m=13,t=8,k=4096", 4200, 0x201b, 1, 16),
      // catalogue_test.cpp has the published generators of these.
      bch("qr-format-15-5", 15, 0x13, 1, 6), bch("p25-nid-63-16", 63, 0x43, 1, 22),
      bch("pocsag-31-21", 31, 0x25, 1, 4), bch("sarsat-82-61", 82, 0x89, 1, 6),
      bch("sarsat-38-26", 38, 0x43, 1, 4)};
}

// Classic McEliece fixes the sizes and the field, and leaves the code to the key.
constexpr struct {
  const char* name;
  std::size_t n, k, t;
  unsigned poly;
} kMcEliece[] = {{"mceliece-3488-64", 3488, 2720, 64, 0x1009},
                 {"mceliece-4608-96", 4608, 3360, 96, 0x201b},
                 {"mceliece-6688-128", 6688, 5024, 128, 0x201b},
                 {"mceliece-6960-119", 6960, 5413, 119, 0x201b},
                 {"mceliece-8192-128", 8192, 6528, 128, 0x201b}};

Symbols random_message(std::size_t k, unsigned q) {
  std::mt19937 random(1);
  Symbols message(k);
  for (Element& symbol : message) symbol = static_cast<Element>(random() % q);
  return message;
}

Symbols encoded_by(const Code& code, Symbols symbols) {
  symbols.resize(code.n());
  std::vector<std::uint8_t> word(code.word_bytes());
  EXPECT_TRUE(ok(code.pack(symbols, word)) && ok(code.encode(word)) && ok(code.unpack(word, symbols)));
  return symbols;
}

void expect_answers(const std::vector<Answer>& answers) {
  for (const auto& [spec, n, field, generator, dual_basis] : answers) {
    const std::size_t k = n + 1 - generator.size();
    Symbols word = encode(field, generator, random_message(k, field.size()));
    if (dual_basis) word = to_dual_basis(word);
    const Code code(spec);
    ASSERT_EQ(code.k(), k) << spec;
    EXPECT_TRUE(encoded_by(code, Symbols(word.data(), &word[k])) == word) << spec;
  }
}

TEST(KnownAnswers, FromPublishedGenerators) { expect_answers(published()); }

TEST(KnownAnswers, FromTheStandardsParameters) { expect_answers(derived()); }

// Each is a cyclic word, and then its value at one more point.
const std::vector<std::pair<Answer, Element>>& extended() {
  static const std::vector<std::pair<Answer, Element>> kAnswers{
      {reed_solomon("j83b-128-122", 127, 0x89, 1, 5), Arithmetic{0x89}.power(2, 6)},
      {{"golay-24-12", 23, kBits, {1, 1, 0, 0, 0, 1, 1, 1, 0, 1, 0, 1}}, 1}};
  return kAnswers;
}

TEST(KnownAnswers, OfExtendedCodes) {
  for (const auto& [answer, point] : extended()) {
    const Symbols message = random_message(answer.n + 1 - answer.generator.size(), answer.field.size());
    Symbols word = encode(answer.field, answer.generator, message);
    Element value = 0;
    for (const Element symbol : word) value = answer.field.multiply(value, point) ^ symbol;
    word.push_back(value);
    EXPECT_EQ(encoded_by(Code(answer.spec), message), word) << answer.spec;
  }
}

// A word is in the code if Σ c_j·α_j^i / g(α_j) = 0 for every i < t.
TEST(KnownAnswers, McElieceWordsMeetTheDefinition) {
  for (const auto& [name, n, k, t, poly] : kMcEliece) {
    const Arithmetic field{poly};
    const Code code(name + std::string(":seed=1"));
    const Goppa& key = std::get<Goppa>(code.parameters());
    ASSERT_EQ(std::tuple(code.n(), code.k(), key.g.size()), std::tuple(n, k, t + 1)) << name;
    const Symbols word = encoded_by(code, random_message(k, 2));
    Symbols sums(t);
    for (std::size_t j = 0; j < n; ++j) {
      if (word[j] == 0) continue;
      Element g = 0;
      for (const Element coefficient : key.g) g = field.multiply(g, key.support[j]) ^ coefficient;
      Element term = field.power(g, field.size() - 2);
      for (Element& sum : sums) sum ^= std::exchange(term, field.multiply(term, key.support[j]));
    }
    EXPECT_GT(std::ranges::count(word, 1), 2 * t) << name;
    EXPECT_EQ(sums, Symbols(t)) << name;
  }
}

TEST(KnownAnswers, LeaveOutNoStandard) {
  std::set<const Standard*> known;
  for (const auto& answers : {published(), derived()}) {
    for (const Answer& answer : answers) known.insert(find_standard(answer.spec));
  }
  for (const auto& [answer, point] : extended()) known.insert(find_standard(answer.spec));
  for (const auto& size : kMcEliece) known.insert(find_standard(size.name));
  for (const Standard& standard : catalogue()) EXPECT_TRUE(known.contains(&standard)) << standard.name;
}

}  // namespace
}  // namespace alternant

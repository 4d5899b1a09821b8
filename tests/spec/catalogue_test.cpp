// Every standard builds, and is the code that its name and its published generator say.
#include <gtest/gtest.h>
#include <alternant/alternant.hpp>
#include <alternant/text.hpp>

#include <fstream>
#include <sstream>

namespace alternant {
namespace {

std::string with_open_keys(const Standard& standard) {
  std::string name(standard.name);
  if (standard.spec.starts_with("goppa")) return name + ":seed=1";
  if (standard.spec.find("k=") != std::string_view::npos) return name;
  return name + (standard.spec.starts_with("rs") ? ":n=10,k=6" : ":m=13,t=8,k=4096");
}

TEST(Catalogue, HasTheLengthsInItsNames) {
  for (const Standard& standard : catalogue()) {
    const std::string spec = with_open_keys(standard);
    EXPECT_EQ(find_standard(spec), &standard) << spec;
    const Parameters parameters = parse_spec(spec);
    if (const auto* goppa = std::get_if<Goppa>(&parameters)) {
      EXPECT_EQ(standard.name, "mceliece-" + std::to_string(goppa->n) + "-" + std::to_string(goppa->t));
      continue;
    }
    const Code code(parameters, "plain");
    if (spec != standard.name || spec.starts_with("dvb-s2")) continue;
    EXPECT_NE(spec.find("-" + std::to_string(code.n()) + "-" + std::to_string(code.k())), spec.npos) << spec;
  }
}

// The word whose message is 0...01 is the generator.
TEST(Catalogue, HasThePublishedGenerators) {
  const std::pair<const char*, const char*> generators[] = {
      {"qr-format-15-5", "0x537"}, {"p25-nid-63-16", "0o6331141367235453"},
      {"pocsag-31-21", "0x769"},   {"sarsat-82-61", "0x26d9e3"},
      {"sarsat-38-26", "0x1539"},  {"bch:m=6,poly=0x43,d=4,fcr=0", "x^7+x^6+x^2+1"}};
  for (const auto& [name, generator] : generators) {
    const Code code(name);
    std::vector<Element> symbols(code.n());
    symbols[code.k() - 1] = 1;
    std::vector<std::uint8_t> word(code.word_bytes());
    ASSERT_TRUE(ok(code.pack(symbols, word)) && ok(code.encode(word)) && ok(code.unpack(word, symbols)));
    EXPECT_EQ(std::vector<std::uint32_t>(&symbols[code.k() - 1], &symbols.back() + 1),
              parse_polynomial(generator, 2))
        << name;
  }
}

TEST(Catalogue, TakesLinuxsPolynomialFromM) {
  std::uint32_t m = 5;
  for (const std::uint32_t poly :
       {0x25, 0x43, 0x83, 0x11d, 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x402b, 0x8003}) {
    EXPECT_EQ(Code("linux-bch:t=2,k=8,m=" + std::to_string(m++), "plain").field().poly(), poly);
  }
}

TEST(Catalogue, IsListedInTheManual) {
  std::ostringstream page;
  page << std::ifstream(CATALOGUE_PAGE).rdbuf();
  std::vector<Standard> standards(catalogue().begin(), catalogue().end());
  standards.insert(standards.end(), frame_catalogue().begin(), frame_catalogue().end());
  standards.insert(standards.end(), stream_catalogue().begin(), stream_catalogue().end());
  standards.insert(standards.end(), controller_catalogue().begin(), controller_catalogue().end());
  for (const Standard& standard : standards) {
    // DVB-S2 has one row for all the rates of a frame size.
    std::string name(standard.name);
    if (name.starts_with("dvb-s2")) name.replace(name.find('-', 7), name.npos, "-RATE");
    EXPECT_NE(page.str().find("`" + name + "`"), name.npos) << name;
  }
}

}  // namespace
}  // namespace alternant

#include "tests/flash/chip.hpp"

#include <map>
#include <numeric>
#include <set>

namespace alternant::test {
namespace {

unsigned times(unsigned a, unsigned b) {
  unsigned product = 0;
  for (; b != 0; b >>= 1, a = a << 1 ^ (a >> 11) * 0x1053) product ^= (b & 1) * a;
  return product;
}

// The product of x − r over x^1 to x^2t and all their squares, from its highest degree.
std::vector<unsigned> generator_of(std::size_t t) {
  std::set<unsigned> roots;
  for (unsigned i = 0, power = 2; i < 2 * t; ++i, power = times(power, 2)) {
    for (unsigned root = power; roots.insert(root).second;) root = times(root, root);
  }
  std::vector<unsigned> product{1};
  for (const unsigned root : roots) {
    product.push_back(0);
    for (std::size_t i = product.size() - 1; i > 0; --i) product[i] ^= times(product[i - 1], root);
  }
  return product;
}

unsigned bit_at(const Bytes& bytes, std::size_t bit) { return bytes.at(bit / 8) >> (7 - bit % 8) & 1U; }

}  // namespace

Places bits_from(std::size_t first, std::size_t count) {
  Places places(count);
  std::iota(places.begin(), places.end(), first);
  return places;
}

void flip_bit(Bytes& bytes, std::size_t bit) {
  bytes.at(bit / 8) ^= static_cast<std::uint8_t>(0x80 >> bit % 8);
}

void wear(Bytes& bytes, std::size_t first, std::size_t count, std::size_t flips, Random& random) {
  for (const std::uint32_t bit : random.positions(flips, 0, 8 * count)) flip_bit(bytes, 8 * first + bit);
}

void seal(Bytes& page, std::size_t t, const Places& data, const Places& parity) {
  static std::map<std::size_t, std::vector<unsigned>> generators;
  if (!generators.contains(t)) generators[t] = generator_of(t);
  const std::vector<unsigned>& generator = generators[t];
  ASSERT_EQ(generator.size(), parity.size() + 1);
  std::vector<unsigned> rest(data.size() + parity.size());
  for (std::size_t i = 0; i < data.size(); ++i) {
    if (rest[i] == bit_at(page, data[i])) continue;
    for (std::size_t j = 1; j < generator.size(); ++j) rest[i + j] ^= generator[j];
  }
  for (std::size_t j = 0; j < parity.size(); ++j) {
    if (bit_at(page, parity[j]) != rest[data.size() + j]) flip_bit(page, parity[j]);
  }
}

Bytes keystream(std::uint32_t seed, std::size_t bytes) {
  std::vector<unsigned> bits(8 * bytes);
  Bytes stream(bytes);
  for (std::size_t i = 0; i < bits.size(); ++i) {
    bits[i] = i < 15 ? seed >> i & 1 : bits[i - 14] ^ bits[i - 15];
    stream[i / 8] |= static_cast<std::uint8_t>(bits[i] << i % 8);
  }
  return stream;
}

std::string page_spec(std::size_t t, const std::string& keys) {
  const std::string parity = std::to_string(12 * t / 8);
  return "bch:m=12,poly=0x1053,t=" + std::to_string(t) + ",frame=288,words=2,data=128@128i,ecc=" + parity +
         "@264+" + parity + "i,fill=ff,erased=ones" + keys;
}

Bytes written(std::size_t t, const Bytes& data) {
  Bytes pages;
  for (std::size_t at = 0; at < data.size(); at += kMain) {
    Bytes page = joined({part(data, at, kMain), blank(kPage - kMain)});
    for (const std::size_t word : {0U, 1U})
      seal(page, t, bytes_from(128 * word, 128), bits_from(std::size_t{8} * 264 + 12 * t * word, 12 * t));
    pages.insert(pages.end(), page.begin(), page.end());
  }
  return pages;
}

Bytes noise(std::size_t bytes, Random& random) {
  const Symbols symbols = random.symbols(bytes, 256);
  return {symbols.begin(), symbols.end()};
}

Bytes part(const Bytes& bytes, std::size_t first, std::size_t count) {
  Bytes some(count);
  for (std::size_t i = 0; i < count; ++i) some[i] = bytes.at(first + i);
  return some;
}

Bytes joined(std::initializer_list<Bytes> parts) {
  Bytes all;
  for (const Bytes& each : parts) all.insert(all.end(), each.begin(), each.end());
  return all;
}

void put(Bytes& bytes, std::size_t at, const Bytes& others) {
  for (const std::uint8_t byte : others) bytes.at(at++) = byte;
}

void add(Bytes& bytes, std::size_t at, const Bytes& others) {
  for (const std::uint8_t byte : others) bytes.at(at++) ^= byte;
}

Read::Read(const std::string& spec, Bytes dump, const std::vector<Bytes>& rereads, const Bytes& erased)
    : pages(std::move(dump)) {
  const Framing framing(spec);
  FrameDecoder decoder(framing);
  sizes.resize(pages.size() / framing.frame_bytes());
  outcomes.resize(sizes.size() * framing.words());
  const std::vector<ConstBuffer> others(rereads.begin(), rereads.end());
  summary = rereads.empty() ? decoder.decode(pages, outcomes, erased)
                            : RereadDecoder(framing).decode(pages, others, outcomes);
  data = pages;
  EXPECT_EQ(decoder.extract_messages(data, data, sizes), Status::clean);
  data.resize(std::accumulate(sizes.begin(), sizes.end(), std::size_t{0}));
  // Extraction judges the blocks again, and must agree.
  for (std::size_t page = 0; framing.block() > 1 && page < sizes.size(); ++page)
    EXPECT_EQ(sizes[page] == 0, outcomes[page * framing.words()].status == Status::bad_block)
        << "page " << page;
}

Bytes encoded(const std::string& spec, const Bytes& data) {
  const Framing framing(spec);
  Bytes pages(data.size() / framing.message_bytes() * framing.frame_bytes(), 0x5a);
  EXPECT_EQ(FrameEncoder(framing).encode(data, pages), Status::clean);
  return pages;
}

Bytes refreshed(const std::string& spec, Bytes pages, Status expected) {
  EXPECT_EQ(FrameEncoder(Framing(spec)).refresh(pages), expected);
  return pages;
}

}  // namespace alternant::test

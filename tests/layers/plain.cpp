#include "tests/layers/plain.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace alternant::test {
namespace {

constexpr CrcModel kEdc{.width = 32, .poly = 0x8001801b, .is_reflected = true};

std::uint8_t times_alpha(std::uint8_t value) {
  return static_cast<std::uint8_t>(value << 1 ^ (value >> 7) * 0x11d);
}

std::uint8_t syndrome(const Bytes& word, std::size_t power) {
  std::uint8_t sum = 0;
  for (const std::uint8_t symbol : word) {
    for (std::size_t i = 0; i < power; ++i) sum = times_alpha(sum);
    sum ^= symbol;
  }
  return sum;
}

// ECMA-130 numbers words of two bytes from the header on, and codes each byte of them apart. The last two are
// parity.
void close_vector(Bytes& sector, const std::vector<std::size_t>& words) {
  for (const std::size_t start : {12U, 13U}) {
    Bytes vector(words.size());
    for (std::size_t i = 0; i + 2 < words.size(); ++i) vector[i] = sector[start + 2 * words[i]];
    // p + q is the first syndrome, and α·p + q the second.
    const std::uint8_t sum = syndrome(vector, 0);
    const std::uint8_t weighted = syndrome(vector, 1);
    std::uint8_t p = 0;
    while ((times_alpha(p) ^ p) != (sum ^ weighted)) ++p;
    sector[start + 2 * words[words.size() - 2]] = p;
    sector[start + 2 * words.back()] = p ^ sum;
  }
}

void write_p_and_q(Bytes& sector) {
  for (std::size_t n = 0; n < 43; ++n) {
    std::vector<std::size_t> words(26);
    for (std::size_t m = 0; m < 26; ++m) words[m] = 43 * m + n;
    close_vector(sector, words);
  }
  for (std::size_t n = 0; n < 26; ++n) {
    std::vector<std::size_t> words(43);
    for (std::size_t m = 0; m < 43; ++m) words[m] = (44 * m + 43 * n) % 1118;
    words.insert(words.end(), {43 * 26 + n, 44 * 26 + n});
    close_vector(sector, words);
  }
}

void write_edc(Bytes& sector, std::size_t start, std::size_t end) {
  std::ranges::copy(kEdc.stored(kEdc.of({&sector[start], end - start})), &sector[end]);
}

}  // namespace

std::uint32_t CrcModel::of(std::span<const std::uint8_t> bytes) const {
  std::uint64_t state = init;
  for (const std::uint8_t byte : bytes) {
    for (int i = 0; i < 8; ++i) {
      const std::uint64_t bit = byte >> (is_reflected ? i : 7 - i) & 1;
      state = state << 1 ^ ((state >> (width - 1) ^ bit) & 1) * poly;
    }
  }
  std::uint32_t value = 0;
  for (unsigned i = 0; i < width; ++i)
    value |= static_cast<std::uint32_t>(state >> i & 1) << (is_reflected ? width - 1 - i : i);
  return value ^ final;
}

Bytes CrcModel::stored(std::uint32_t value) const {
  Bytes bytes(width / 8);
  for (std::size_t i = 0; i < bytes.size(); ++i)
    bytes[is_reflected ? i : bytes.size() - 1 - i] = static_cast<std::uint8_t>(value >> 8 * i);
  return bytes;
}

bool has_roots(const Bytes& word, std::size_t count) {
  for (std::size_t power = 0; power < count; ++power) {
    if (syndrome(word, power) != 0) return false;
  }
  return true;
}

Bytes random_sector(Sector kind, Random& random) {
  Bytes sector = random_bytes(kSectorBytes, random);
  if (kind == Sector::sound) return sector;
  std::fill_n(sector.begin(), 12, 0xff);
  sector[0] = sector[11] = 0;
  if (kind == Sector::mode0) {
    std::fill(sector.begin() + 15, sector.end(), 0);
  } else if (kind == Sector::mode1) {
    sector[15] = 1;
    std::fill_n(&sector[2068], 8, 0);
  } else {
    sector[15] = 2;
    sector[18] = kind == Sector::form1 ? 0x08 : 0x28;
    std::copy_n(&sector[16], 4, &sector[20]);
    std::fill_n(&sector[2348], 4, 0);
  }
  seal(kind, sector);
  return sector;
}

void seal(Sector kind, Bytes& sector) {
  if (kind == Sector::mode1) {
    write_edc(sector, 0, 2064);
    write_p_and_q(sector);
  } else if (kind == Sector::form1) {
    write_edc(sector, 16, 2072);
    const Bytes header = slice(sector, 12, 4);
    std::fill_n(&sector[12], 4, 0);
    write_p_and_q(sector);
    std::ranges::copy(header, &sector[12]);
  } else if (kind == Sector::form2) {
    write_edc(sector, 16, 2348);
  }
}

Bytes user_data(Sector kind, const Bytes& sector) {
  if (kind == Sector::sound) return sector;
  if (kind == Sector::mode0 || kind == Sector::mode1) return slice(sector, 16, 2048);
  return slice(sector, 24, kind == Sector::form1 ? 2048 : 2324);
}

Bytes slice(const Bytes& bytes, std::size_t start, std::size_t length) {
  return {&bytes.at(start), &bytes.at(start + length - 1) + 1};
}

Positions burst(std::size_t start, std::size_t length) {
  Positions positions(length);
  std::iota(positions.begin(), positions.end(), static_cast<std::uint32_t>(start));
  return positions;
}

Bytes spoiled(Bytes bytes, const Positions& positions, Random& random) {
  for (const std::uint32_t at : positions) bytes.at(at) ^= static_cast<std::uint8_t>(random.between(1, 255));
  return bytes;
}

Bytes encoded(const Framing& framing, const Bytes& messages) {
  Bytes frames(messages.size() / framing.message_bytes() * framing.frame_bytes());
  EXPECT_EQ(FrameEncoder(framing).encode(messages, frames), Status::clean);
  return frames;
}

Bytes random_frame(const Framing& framing, Random& random) {
  Bytes message = random_bytes(framing.message_bytes(), random);
  EXPECT_EQ(FrameEncoder(framing).conform(message), Status::clean);
  return encoded(framing, message);
}

// Box and Muller's method, since std::normal_distribution differs between libraries.
std::vector<float> noisy_llrs(const Bytes& frames, double deviation, Random& random) {
  const auto uniform = [&] { return (random.below(1 << 30) + 0.5) / (1 << 30); };
  std::vector<float> llrs;
  for (const std::uint8_t bit : bits_of(frames)) {
    const double radius = deviation * std::sqrt(-2 * std::log(uniform()));
    const double value = 1 - 2 * bit + radius * std::cos(2 * std::numbers::pi * uniform());
    llrs.push_back(static_cast<float>(2 * value / (deviation * deviation)));
  }
  return llrs;
}

}  // namespace alternant::test

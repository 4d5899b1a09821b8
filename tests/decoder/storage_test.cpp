// The storage codes against their matrices, built here the way that their libraries define them.
#include <alternant/spec.hpp>

#include <bit>
#include <functional>

#include "tests/decoder/store.hpp"

namespace alternant::test {
namespace {

// A row for each parity shard, with what each data shard is multiplied by.
using Rows = std::vector<std::vector<Element>>;

Rows tabulate(std::size_t height, std::size_t width,
              const std::function<Element(std::size_t, std::size_t)>& entry) {
  Rows rows(height, std::vector<Element>(width));
  for (std::size_t i = 0; i < height * width; ++i) rows[i / width][i % width] = entry(i / width, i % width);
  return rows;
}

// Works on the columns until the first k rows are the identity, and returns the others.
Rows systematic(const GaloisField& field, Rows rows) {
  const std::size_t k = rows[0].size();
  for (std::size_t i = 0; i < k; ++i) {
    const Element pivot = rows[i][i];
    for (std::vector<Element>& row : rows) row[i] = field.divide(row[i], pivot);
    for (std::size_t j = 0; j < k; ++j) {
      const Element factor = j == i ? 0 : rows[i][j];
      for (std::vector<Element>& row : rows) row[j] ^= field.multiply(factor, row[i]);
    }
  }
  return {rows.begin() + static_cast<std::ptrdiff_t>(k), rows.end()};
}

Rows library_rows(std::string_view name, std::size_t n, std::size_t k) {
  const GaloisField field(2, 8, 0x11d);
  const auto power = [&](std::size_t x, std::size_t e) { return field.power(static_cast<Element>(x), e); };
  if (name == "isal-cauchy")
    return tabulate(n - k, k,
                    [&](auto i, auto j) { return field.divide(1, static_cast<Element>((k + i) ^ j)); });
  if (name == "raid6") return tabulate(2, k, [&](auto i, auto j) { return power(2, i * j); });
  if (name == "backblaze") return systematic(field, tabulate(n, k, power));
  if (name == "zfec")
    return systematic(
        field, tabulate(n, k, [&](auto i, auto j) { return i == 0 ? power(0, j) : power(2, (i - 1) * j); }));
  const Rows rows = systematic(
      field, tabulate(n, k, [&](auto i, auto j) { return i + 1 < n ? power(i, j) : Element{j + 1 == k}; }));
  return tabulate(n - k, k, [&](auto i, auto j) {
    return field.divide(field.divide(rows[i][j], rows[0][j]), field.divide(rows[i][0], rows[0][0]));
  });
}

// As docs/formats.md gives them.
Rows fft_rows(std::size_t n, std::size_t k) {
  const GaloisField field = n <= 256 ? GaloisField(2, 8, 0x11d) : GaloisField(2, 16, 0x1002d);
  const std::vector<Element> basis =
      n <= 256 ? std::vector<Element>{0x1, 0xd6, 0x98, 0x92, 0x56, 0xc8, 0x58, 0xe6}
               : std::vector<Element>{0x1,    0xacca, 0x3c0e, 0x163e, 0xc582, 0xed2e, 0x914c, 0x4012,
                                      0x6c98, 0x10d8, 0x6a72, 0xb900, 0xfdb8, 0xfb34, 0xff38, 0x991e};
  const auto point = [&](std::size_t u) {
    Element sum = 0;
    for (; u != 0; u &= u - 1) sum ^= basis[static_cast<std::size_t>(std::countr_zero(u))];
    return sum;
  };
  return tabulate(n - k, k, [&](std::size_t i, std::size_t j) {
    const std::size_t place = std::bit_ceil(n) - k + j;
    return field.divide(point(std::max<std::size_t>(place / std::bit_ceil(n - k), 1)), point(place ^ i));
  });
}

std::string spec_of(std::string_view name, std::size_t n, std::size_t k) {
  return std::string(name) + ":n=" + std::to_string(n) + ",k=" + std::to_string(k);
}

void expect_parity(const Code& code, const Rows& rows) {
  SCOPED_TRACE(label(code));
  Random random(15);
  Store store(code, 3, random);
  const auto symbol = [&](std::size_t j, std::size_t i) {
    Element value = store.shard(j)[i];
    if (code.symbol_bytes() == 2) std::memcpy(&value, &store.shard(j)[2 * i], 2);
    return value;
  };
  for (std::size_t p = 0; p < code.r() * store.words(); ++p) {
    Element sum = 0;
    for (std::size_t j = 0; j < code.k(); ++j) sum ^= code.field().multiply(rows[p / 3][j], symbol(j, p % 3));
    ASSERT_EQ(symbol(code.k() + p / 3, p % 3), sum) << "parity " << p / 3;
  }
}

TEST(Storage, CodesHaveTheirLibrariesMatrices) {
  const std::pair<std::size_t, std::size_t> kSizes[] = {
      {2, 1}, {3, 1}, {5, 4}, {14, 10}, {64, 9}, {255, 253}, {256, 1}, {256, 128}, {256, 254}, {256, 255}};
  for (const std::string_view name : {"isal-cauchy", "backblaze", "zfec", "jerasure", "raid6"}) {
    for (const auto& [n, k] : kSizes) {
      if (name != "raid6" || n == k + 2) expect_parity(Code(spec_of(name, n, k)), library_rows(name, n, k));
    }
  }
}

TEST(Storage, FftIsAsSpecified) {
  const std::pair<std::size_t, std::size_t> kSizes[] = {
      {2, 1},      {14, 10},    {250, 100},   {256, 128},     {257, 256},
      {1000, 600}, {1200, 200}, {1200, 1000}, {65536, 65531}, {65536, 3}};
  for (const auto& [n, k] : kSizes) expect_parity(Code(spec_of("fft", n, k)), fft_rows(n, k));
}

// People have stored these.
TEST(Storage, FftNeverChanges) {
  const auto parity = [](const char* spec) {
    const Code code(spec);
    Bytes word(code.word_bytes());
    for (std::size_t i = 0; i < code.message_bytes(); ++i) word[i] = static_cast<std::uint8_t>(i + 1);
    word = low_byte_first(code, word);
    EXPECT_EQ(code.encode(word), Status::clean);
    return low_byte_first(code,
                          {word.begin() + static_cast<std::ptrdiff_t>(code.message_bytes()), word.end()});
  };
  EXPECT_EQ(parity("fft:n=7,k=4"), (Bytes{23, 107, 52}));
  EXPECT_EQ(parity("fft:n=303,k=300"), (Bytes{68, 206, 49, 67, 147, 118}));
}

TEST(Storage, NamesSurviveTheirParameters) {
  for (const std::string_view name : {"isal-cauchy", "backblaze", "zfec", "jerasure", "raid6", "fft"}) {
    const Code code(spec_of(name, 7, 5));
    EXPECT_TRUE(format_spec(code.parameters()).starts_with(std::string(name) + ':'));
    EXPECT_EQ(format_spec(Code(code.parameters()).parameters()), spec_of(name, 7, 5));
    EXPECT_EQ(advise(parse_spec(spec_of(name, 7, 5))), "");
  }
}

TEST(Storage, RefusesWhatTheLibrariesHaveNot) {
  const auto refusal = [](const auto& asked) -> std::string {
    try {
      return format_spec(Code(asked).parameters());
    } catch (const Error& error) {
      return error.what();
    }
  };
  for (const auto& [spec, cause] : {std::pair{"zfec", "needs n"},
                                    {"zfec:n=5", "needs n"},
                                    {"jerasure:n=4,k=4", "leaves no parity"},
                                    {"raid6:n=7,k=4", "goes with n=6"},
                                    {"backblaze:n=257,k=200", "at most 256"},
                                    {"fft:n=65537,k=9", "65536"},
                                    {"isal-cauchy:n=6,k=4,fcr=0", "no key 'fcr'"}}) {
    EXPECT_NE(refusal(spec).find(cause), std::string::npos) << refusal(spec);
  }
  EXPECT_EQ(refusal(ReedSolomon{.n = 6, .k = 4, .fcr = 0, .construction = Construction::zfec}),
            "zfec fixes everything but n and k");
}

}  // namespace
}  // namespace alternant::test

// A FieldVector of 32 lanes. Multiplying by one element is a linear map, so a Factor is its tables of
// nibbles.
#pragma once

#include <alternant/embedded/field.hpp>
#include <alternant/secret/avx2/planes.hpp>
#include <alternant/secret/vector.hpp>

#include <type_traits>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

template <uint32_t kPoly>
struct Shuffles {
  static constexpr size_t kM = embedded::detail::degree_of(kPoly);
  static constexpr size_t kLanes = 32;
  using Bytes = Planes<kM>;
  using Factor = NibbleTables<kM>;

  static constexpr Shuffles load(const Element* elements) {
    if (std::is_constant_evaluated()) return {Bytes::of_lanes([&](size_t lane) { return elements[lane]; })};
    const auto* const halves = reinterpret_cast<const __m256i*>(elements);
    return {Bytes::of([&](size_t p) {
      const auto bytes_of = [p](__m256i v) {
        return p == 0 ? v & _mm256_set1_epi16(0xff) : _mm256_srli_epi16(v, 8);
      };
      return swap_middle_limbs(_mm256_packus_epi16(bytes_of(_mm256_loadu_si256(halves)),
                                                   bytes_of(_mm256_loadu_si256(halves + 1))));
    })};
  }

  void store(Element* elements) const {
    const __m256i low = swap_middle_limbs(bytes.plane[0]);
    const __m256i high = kWide ? swap_middle_limbs(bytes.plane[kTop]) : __m256i{};
    auto* const halves = reinterpret_cast<__m256i*>(elements);
    _mm256_storeu_si256(halves, _mm256_unpacklo_epi8(low, high));
    _mm256_storeu_si256(halves + 1, _mm256_unpackhi_epi8(low, high));
  }

  ALTERNANT_SECRET_INLINE static Shuffles broadcast(Element a) {
    return {Bytes::of([a](size_t p) { return repeat_byte(a >> 8 * p); })};
  }

  static constexpr Factor public_factor(Element c) {
    return Factor::of([c](uint32_t a) { return embedded::detail::product(c, a, kPoly); });
  }

  // The tables of a secret c cannot be fetched, so they are computed. First come c·x^j for all j at once, as
  // the sum of x^(i + j) over the bits i of c. Then entry v of table k is the sum of c·x^(4k + j) over the
  // bits j of v, each of which a shuffle picks out.
  ALTERNANT_SECRET_INLINE Factor first_as_factor() const {
    const Bytes c =
        Bytes::of([&](size_t p) { return _mm256_broadcastb_epi8(_mm256_castsi256_si128(bytes.plane[p])); });
    __m256i halves{};
    ALTERNANT_SECRET_UNROLL
    for (size_t i = 0; i < kM; ++i) halves ^= c.has_bit(i) & kForBit.powers[i];
    const Bytes multiples = Bytes::of([&](size_t p) {
      if (!kWide) return halves;
      return p == 0 ? _mm256_permute2x128_si256(halves, halves, 0)
                    : _mm256_permute2x128_si256(halves, halves, 0x11);
    });

    Factor factor{};
    ALTERNANT_SECRET_UNROLL
    for (size_t j = 0; j < kM; ++j)
      factor.table[j / 4] = factor.table[j / 4] ^ multiples.look_up(kForBit.picks[j]);
    return factor;
  }

  ALTERNANT_SECRET_INLINE Shuffles operator+(const Shuffles& other) const { return {bytes ^ other.bytes}; }

  ALTERNANT_SECRET_INLINE friend Shuffles operator*(const Factor& factor, const Shuffles& a) {
    return {factor(a.bytes)};
  }

  // Horner's rule over the bits of the other.
  ALTERNANT_SECRET_INLINE Shuffles operator*(const Shuffles& other) const {
    Bytes product = bytes & other.bytes.has_bit(kM - 1);
    ALTERNANT_SECRET_UNROLL
    for (size_t i = 2; i <= kM; ++i) product = times_x(product) ^ (bytes & other.bytes.has_bit(kM - i));
    return {product};
  }

  ALTERNANT_SECRET_INLINE Shuffles squared() const { return {kSquares(bytes)}; }

  ALTERNANT_SECRET_INLINE friend Shuffles select(Mask mask, const Shuffles& yes, const Shuffles& no) {
    return {select(mask, yes.bytes, no.bytes)};
  }

  ALTERNANT_SECRET_INLINE Shuffles without_first() const {
    return {Bytes::of([&](size_t p) {
      const __m256i plane = bytes.plane[p];
      return _mm256_alignr_epi8(_mm256_permute2x128_si256(plane, plane, 0x81), plane, 1);
    })};
  }

  ALTERNANT_SECRET_INLINE Shuffles with_zero_at(size_t lane) const {
    return {bytes & ~_mm256_cmpeq_epi8(kLaneNumbers, repeat_byte(lane))};
  }

  Shuffles where_zero(const Shuffles& test) const {
    return {bytes & _mm256_cmpeq_epi8(test.bytes.plane[0] | test.bytes.plane[kTop], __m256i{})};
  }

  ALTERNANT_SECRET_INLINE Element first() const {
    const auto byte = [&](size_t p) { return _mm256_cvtsi256_si32(bytes.plane[p]) & 0xff; };
    return static_cast<Element>(kWide ? byte(0) | byte(kTop) << 8 : byte(0));
  }

  ALTERNANT_SECRET_INLINE Element sum() const {
    const Bytes sums = Bytes::of([&](size_t p) {
      WideBits folded{bytes.plane[p]};
      ALTERNANT_SECRET_UNROLL
      for (size_t halving = 1; halving <= 5; ++halving) folded = folded ^ folded.down(256 >> halving);
      return folded.value;
    });
    return Shuffles{sums}.first();
  }

  Bytes bytes;

 private:
  static constexpr size_t kTop = Bytes::kCount - 1;
  static constexpr bool kWide = kTop > 0;

  struct ForBit {
    __m256i powers[kM];  // x^(i + j) in lane j, and its high byte, if it has one, in lane 16 + j.
    __m256i picks[kM];   // The index i in the lanes whose number has bit i mod 4, and elsewhere that of zero.
  };
  static constexpr ForBit kForBit = [] {
    ForBit result{};
    for (uint32_t i = 0; i < kM; ++i) {
      result.powers[i] = of_bytes([i](size_t lane) {
        const uint32_t power = embedded::detail::power(2, i + lane % 16, kPoly);
        return kWide && lane >= 16 ? power >> 8 : power;
      });
      result.picks[i] = of_bytes([i](size_t lane) { return (lane >> i % 4 & 1) != 0 ? i : 0x80; });
    }
    return result;
  }();
  static constexpr __m256i kLaneNumbers = of_bytes([](size_t lane) { return lane; });
  static constexpr Factor kSquares =
      Factor::of([](uint32_t a) { return embedded::detail::product(a, a, kPoly); });

  // Packing and unpacking work within each half of the register, and this makes up for it.
  static __m256i swap_middle_limbs(__m256i v) { return _mm256_permute4x64_epi64(v, 0xd8); }

  ALTERNANT_SECRET_INLINE static Bytes times_x(const Bytes& a) {
    return Bytes::of([&](size_t p) {
      const __m256i doubled = _mm256_add_epi8(a.plane[p], a.plane[p]);
      const __m256i carried = p == 0 ? doubled : _mm256_sub_epi8(doubled, a.has_bit(7));
      return carried ^ (a.has_bit(kM - 1) & repeat_byte(kPoly >> 8 * p));
    });
  }
};

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail

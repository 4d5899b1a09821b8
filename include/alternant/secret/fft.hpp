// The values of a polynomial at every element of GF(2^m), by the additive FFT of Gao and Mateer, and its
// transpose, which gives syndromes. Both are as in McBits, by Bernstein, Chou and Schwabe.
//
// The map x → x² + x is linear, and takes α and α + 1 to the same point. So write f(x) = f0(x² + x) +
// x·f1(x² + x), and evaluate f0 and f1, of half the size, on half as many points. A butterfly then gives
//
//     f(α) = f0 + α·f1        f(α + 1) = f(α) + f1.
//
// The points of each level are a space, which may not hold 1. It is divided by one of its basis elements so
// that it does, and the polynomial is twisted to match. All the splitting is done first, in place, until only
// constants are left. Level k splits on bit k of a coefficient's number, and its butterflies join those
// again.
//
// Point number p is the element whose bits are those of p reversed, which is Classic McEliece's order.
#pragma once

#include <alternant/secret/slices.hpp>

#include <array>
#include <bit>
#include <concepts>
#include <span>
#include <utility>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

// For polynomials of up to kSize coefficients, which is a power of two.
template <uint32_t kPoly, BitRow B, size_t kSize>
class AdditiveFft {
  using V = Slices<kPoly, B>;
  static constexpr size_t kM = V::kM;
  static constexpr size_t kLanes = B::kLanes;
  static constexpr size_t kLaneBits = std::countr_zero(kLanes);
  static constexpr size_t kLevels = std::countr_zero(kSize);
  // The vectors of a polynomial. One that is smaller than a vector is repeated.
  static constexpr size_t kParts = (kSize + kLanes - 1) / kLanes;
  // Every run of kSize points starts from the same constants, so the field is done a few vectors at a time.
  static constexpr size_t kGroup = kParts < 2 ? 2 : kParts;

 public:
  static constexpr size_t kVectors = (size_t{1} << kM) / kLanes;
  static constexpr size_t kScratch = (kParts + kGroup) * sizeof(V) + kLanes * sizeof(Element);
  static_assert(kGroup <= kVectors, "the field is too small");

  // Calls take(j, values) for each vector j of points.
  template <std::invocable<size_t, const V&> Take>
  static void evaluate(std::span<const Element> coefficients, const Take& take) {
    V f[kParts];
    for (size_t part = 0; part < kParts; ++part) {
      Element lanes[kLanes];
      for (size_t lane = 0; lane < kLanes; ++lane) {
        const size_t i = (part * kLanes + lane) % kSize;
        lanes[lane] = i < coefficients.size() ? coefficients[i] : 0;
      }
      f[part] = V::load(lanes);
    }
    for (size_t level = 0; level < kLevels; ++level) {
      twist(f, level);
      for (size_t gap = kSize / 4; gap >= size_t{1} << level; gap /= 2) {
        add_quarter(f, gap, 3, 2);
        add_quarter(f, gap, 2, 1);
      }
    }

    for (size_t first = 0; first < kVectors; first += kGroup) {
      V group[kGroup];
      for (size_t j = 0; j < kGroup; ++j) group[j].set(f[j % kParts]);
      for (size_t level = kLevels; level-- > 0;) {
        for_pairs(group, first, level, [level](V& f0, V& f1, const V& points) {
          gather_partners(f0, f1, level);
          f0.add_product(points, f1);
          f1 += f0;
        });
      }
      for (size_t j = 0; j < kGroup; ++j) take(first + j, group[j]);
    }
  }

  // The sums of w·α^i over all points α, for i = 0, 1, ..., where weights(j) gives the w of vector j. That is
  // the transposed matrix, so it takes the same steps in reverse, with a += c·b turned into b += c·a.
  template <std::invocable<size_t> Weights>
  static void sum_powers(const Weights& weights, std::span<Element> sums) {
    V f[kParts]{};
    for (size_t first = 0; first < kVectors; first += kGroup) {
      V group[kGroup];
      for (size_t j = 0; j < kGroup; ++j) group[j].set(weights(first + j));
      for (size_t level = 0; level < kLevels; ++level) {
        for_pairs(group, first, level, [level](V& f0, V& f1, const V& points) {
          f0 += f1;
          f1.add_product(points, f0);
          gather_partners(f0, f1, level);
        });
      }
      for (size_t j = 0; j < kGroup; ++j) f[j % kParts] += group[j];
    }

    for (size_t level = kLevels; level-- > 0;) {
      for (size_t gap = size_t{1} << level; gap <= kSize / 4; gap *= 2) {
        add_quarter(f, gap, 1, 2);
        add_quarter(f, gap, 2, 3);
      }
      twist(f, level);
    }
    for (Element& sum : sums) sum = 0;
    for (size_t part = 0; part < kParts; ++part) {
      Element lanes[kLanes];
      f[part].store(lanes);
      for (size_t lane = 0; lane < kLanes; ++lane) {
        const size_t i = (part * kLanes + lane) % kSize;
        if (i < sums.size()) sums[i] ^= lanes[lane];
      }
    }
  }

 private:
  // A point is the sum of one element, its axis, for each bit of its number.
  struct Level {
    V twists[kParts];
    V lane_points;
    Element vector_axes[kM - kLaneBits];
  };

  // A butterfly needs its two points in the same lane of two vectors. Where they are in one vector,
  // gather_partners() first trades that bit of a point's number for the lowest bit of the vector's. It is
  // never traded back: the axes are just renamed.
  static constexpr size_t paired_bit(size_t level) { return level < kLaneBits ? kLaneBits : level; }

  static void gather_partners(V& f0, V& f1, size_t level) {
    if (level >= kLaneBits) return;
    const size_t gap = size_t{1} << level;
    const B lower = B::lower(gap);
    ALTERNANT_SECRET_UNROLL
    for (size_t i = 0; i < kM; ++i) exchange(f0.rows[i], f1.rows[i], gap, lower);
  }

  static constexpr Level make_level(size_t level) {
    using embedded::detail::power, embedded::detail::product;
    uint32_t axes[kM];
    for (size_t bit = 0; bit < kM; ++bit) axes[bit] = uint32_t{1} << (kM - 1 - bit);
    uint32_t unit = 0;
    for (size_t k = 0;; ++k) {
      unit = axes[paired_bit(k)];
      const uint32_t reciprocal = power(unit, embedded::detail::order_of(kM) - 1, kPoly);
      for (uint32_t& axis : axes) axis = product(axis, reciprocal, kPoly);
      if (k == level) break;
      for (uint32_t& axis : axes) axis ^= product(axis, axis, kPoly);
      std::swap(axes[k], axes[paired_bit(k)]);
    }

    Level result{};
    Element lanes[kLanes]{};
    for (size_t lane = 1; lane < kLanes; ++lane) {
      lanes[lane] = static_cast<Element>(lanes[lane & (lane - 1)] ^ axes[std::countr_zero(lane)]);
    }
    result.lane_points = V::load(lanes);
    for (size_t bit = kLaneBits; bit < kM; ++bit)
      result.vector_axes[bit - kLaneBits] = static_cast<Element>(axes[bit]);
    // Coefficient i is that of x^(i >> level) in one of the level's interleaved polynomials.
    Element powers[kSize]{1};
    for (size_t i = 1; i < kSize >> level; ++i)
      powers[i] = static_cast<Element>(product(powers[i - 1], unit, kPoly));
    for (size_t part = 0; part < kParts; ++part) {
      for (size_t lane = 0; lane < kLanes; ++lane)
        lanes[lane] = powers[(part * kLanes + lane) % kSize >> level];
      result.twists[part] = V::load(lanes);
    }
    return result;
  }

  template <size_t kIndex>
  static constexpr Level kLevel = make_level(kIndex);
  template <size_t... kIndex>
  static constexpr std::array<Level, kLevels> all_levels(std::index_sequence<kIndex...>) {
    return {kLevel<kIndex>...};
  }
  static constexpr std::array<Level, kLevels> kPlan = all_levels(std::make_index_sequence<kLevels>());

  static void twist(V* f, size_t level) {
    for (size_t part = 0; part < kParts; ++part) f[part].set(f[part] * kPlan[level].twists[part]);
  }

  // In every run of 4·gap coefficients, adds one quarter to another. Since (x² + x)^gap = x^(2·gap) + x^gap,
  // two such additions divide by that. Smaller and smaller gaps leave f0 and f1 interleaved.
  static void add_quarter(V* f, size_t gap, size_t from, size_t to) {
    const size_t source = from * gap;
    const size_t target = to * gap;
    // The two bits of a coefficient's number that name its quarter may be the lane's or the vector's.
    const size_t of_vector = 3 * gap / kLanes;
    const size_t down = source & ~target & (kLanes - 1);
    const size_t up = target & ~source & (kLanes - 1);
    B lanes = ~B{};
    for (size_t bit = gap; bit <= 2 * gap && bit < kLanes; bit *= 2) {
      lanes = lanes & ((target & bit) != 0 ? ~B::lower(bit) : B::lower(bit));
    }
    for (size_t part = 0; part < kParts; ++part) {
      if ((part & of_vector) != target / kLanes) continue;
      const V& other = f[part ^ (source ^ target) / kLanes];
      V moved;
      moved.set(other);
      if (down != 0) moved.set(V::of_rows([&](size_t i) { return moved.rows[i].down(down); }));
      if (up != 0) moved.set(V::of_rows([&](size_t i) { return moved.rows[i].up(up); }));
      f[part] += moved & lanes;
    }
  }

  template <std::invocable<V&, V&, const V&> Butterfly>
  static void for_pairs(V* group, size_t first, size_t level, const Butterfly& butterfly) {
    const Level& plan = kPlan[level];
    const size_t gap = size_t{1} << (paired_bit(level) - kLaneBits);
    for (size_t j = 0; j + gap < kGroup; ++j) {
      if ((j & gap) != 0) continue;
      size_t offset = 0;
      ALTERNANT_SECRET_UNROLL
      for (size_t bit = 0; bit < kM - kLaneBits; ++bit)
        offset ^= ((first + j) >> bit & 1) * plan.vector_axes[bit];
      butterfly(group[j], group[j + gap], V::of_rows([&](size_t i) {
                  return plan.lane_points.rows[i] ^ kZerosAndOnes[offset >> i & 1];
                }));
    }
  }

  static constexpr B kZerosAndOnes[2] = {B::repeat(0), B::repeat(~typename B::Limb{0})};
};

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail

// Each entry is transformed once, and each entry of the product is interpolated once, from a sum of two
// products.
#include "lib/synthesis/ntt_multiplier.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "lib/field/integers.hpp"

namespace alternant::detail {
namespace {

// They are c·2^23 + 1 for c = 119, 107, 105, 90, 77 and 71, so each has the roots of unity for kMaxSize and
// lies between 2^29 and 2^30. Together they exceed 2·kMaxSize·2^128.
constexpr std::array<std::uint64_t, 6> kPrimes{998244353, 897581057, 880803841,
                                               754974721, 645922817, 595591169};

// `root` has order `size`. Entry j is its power by j's bits in reverse, times 2^32.
std::vector<std::uint32_t> root_table(const PrimeField& field, std::uint64_t root, std::size_t size) {
  std::vector<std::uint32_t> table(size / 2);
  table[0] = static_cast<std::uint32_t>(field.reduce(std::uint64_t{1} << 32));
  for (std::size_t filled = 1; filled < table.size(); filled *= 2) {
    const std::uint64_t factor = field.power(root, size / (4 * filled));
    for (std::size_t j = 0; j < filled; ++j)
      table[filled + j] = static_cast<std::uint32_t>(field.multiply(table[j], factor));
  }
  return table;
}

}  // namespace

NttMultiplier::Channel::Channel(std::uint64_t q, std::size_t max_size)
    : field(q), q_inverse(inverse_modulo_2_to_32(static_cast<std::uint32_t>(q))) {
  std::uint64_t non_square = 2;
  while (field.power(non_square, (q - 1) / 2) == 1) ++non_square;
  const std::uint64_t root = field.power(non_square, (q - 1) / max_size);
  roots = root_table(field, root, max_size);
  inverse_roots = root_table(field, field.inverse(root), max_size);
  for (std::size_t size = 1; size <= max_size; size *= 2) {
    scales.push_back(static_cast<std::uint32_t>(field.power(2, 64 - std::countr_zero(size))));
  }
}

NttMultiplier::NttMultiplier(const SequenceKernels& kernels, const PrimeField& field, std::size_t longest)
    : kernels_(&kernels),
      field_(field),
      max_size_(std::bit_ceil(std::clamp(longest, kMinNttSize, kMaxSize))) {
  const std::uint64_t p = field.p();
  if (p < 1U << 30 && (p - 1) % max_size_ == 0) {
    channels_.emplace_back(p, max_size_);
    return;
  }
  // A coefficient is a sum of up to 2·max_size products of two digits.
  const double bound = 2 * static_cast<double>(max_size_) * std::pow(static_cast<double>(p), 2);
  double range = 1;
  std::uint64_t weight = 1;
  while (range <= bound) {
    const std::uint64_t q = kPrimes.at(channels_.size());
    Channel channel(q, max_size_);
    channel.weight = weight;
    for (const Channel& earlier : channels_) {
      channel.inverses_of_earlier.push_back(channel.field.inverse(channel.field.reduce(earlier.field.p())));
    }
    channels_.push_back(std::move(channel));
    weight = field.multiply(weight, field.reduce(q));
    range *= static_cast<double>(q);
  }
}

NttMultiplier::Matrix NttMultiplier::product(const Matrix& a, const Matrix& b, std::size_t from,
                                             std::size_t to) {
  Matrix result(b.size());
  to = product_end(a, b, to);
  if (to <= from) return result;
  // Lower coefficients of b reach none of those wanted.
  const std::size_t skipped = from - std::min(from, longest_entry(a));
  // Products are taken modulo x^size − 1. What wraps around must land below the coefficients wanted.
  const std::size_t reach = std::min(product_end(a, b, kAllDigits),
                                     std::min(longest_entry(a), to) + std::min(longest_entry(b), to));
  const std::size_t size = std::bit_ceil(std::max({reach - from, to - skipped, kMinNttSize}));
  if (size > max_size_) return split_product(a, b, from, to);

  for (Channel& channel : channels_) convolve(channel, a, b, skipped, to, size);
  for (std::size_t i = 0; i < result.size(); ++i) {
    const std::size_t first = i * size + from - skipped;
    if (channels_[0].field.p() == field_.p()) {
      const std::uint32_t* sum = channels_[0].sums.data() + first;
      result[i].assign(sum, sum + (to - from));
    } else {
      result[i].resize(to - from);
      for (std::size_t j = 0; j < to - from; ++j) result[i][j] = combine(first + j);
    }
    drop_leading_zeros<Digit>(result[i], 0);
  }
  return result;
}

// Halves the longer factor, and adds the products of its halves.
NttMultiplier::Matrix NttMultiplier::split_product(const Matrix& a, const Matrix& b, std::size_t from,
                                                   std::size_t to) {
  const bool split_a = longest_entry(a) >= longest_entry(b);
  Matrix low = split_a ? a : b;
  Matrix high(low.size());
  const std::size_t half = longest_entry(low) / 2;
  for (std::size_t i = 0; i < low.size(); ++i) {
    if (low[i].size() <= half) continue;
    high[i].assign(low[i].begin() + static_cast<std::ptrdiff_t>(half), low[i].end());
    low[i].resize(half);
  }
  Matrix sum = product(split_a ? low : a, split_a ? b : low, from, to);
  const std::size_t start = std::max(from, half);
  const Matrix upper = product(split_a ? high : a, split_a ? b : high, start - half, to - std::min(to, half));
  for (std::size_t i = 0; i < sum.size(); ++i) {
    sum[i].resize(to - from);
    for (std::size_t j = 0; j < upper[i].size(); ++j) {
      sum[i][start - from + j] = field_.add(sum[i][start - from + j], upper[i][j]);
    }
    drop_leading_zeros<Digit>(sum[i], 0);
  }
  return sum;
}

void NttMultiplier::convolve(Channel& channel, const Matrix& a, const Matrix& b, std::size_t skipped,
                             std::size_t to, std::size_t size) {
  const PrimeField field = channel.field;
  const NttPrime prime{static_cast<std::uint32_t>(field.p()), channel.q_inverse, channel.roots.data(),
                       channel.inverse_roots.data()};
  values_.resize(std::max(values_.size(), 6 * size));
  channel.sums.resize(std::max(channel.sums.size(), b.size() * size));
  const auto transform = [&](const std::vector<Digit>& entry, std::size_t first, std::size_t slot) {
    std::uint32_t* values = values_.data() + slot * size;
    std::span<const Digit> digits = first_digits(entry, to - skipped + first);
    digits = digits.subspan(std::min(first, digits.size()));
    if (field_.p() <= 4 * field.p()) {
      std::ranges::transform(digits, values, [](Digit digit) { return static_cast<std::uint32_t>(digit); });
    } else {
      std::ranges::transform(digits, values,
                             [&](Digit digit) { return static_cast<std::uint32_t>(field.reduce(digit)); });
    }
    std::fill(values + digits.size(), values + size, 0);
    if (!digits.empty()) kernels_->transform(prime, values, size);
    return values;
  };
  const std::array left{transform(a[0], 0, 0), transform(a[1], 0, 1), transform(a[2], 0, 2),
                        transform(a[3], 0, 3)};
  for (std::size_t column = 0; column < b.size(); column += 2) {
    const std::uint32_t* top = transform(b[column], skipped, 4);
    const std::uint32_t* bottom = transform(b[column + 1], skipped, 5);
    for (std::size_t row = 0; row < 2; ++row) {
      kernels_->interpolate(prime, left[row], top, left[2 + row], bottom,
                            channel.scales[std::countr_zero(size)],
                            channel.sums.data() + (column + row) * size, size);
    }
  }
}

// Garner's form of the Chinese remainder theorem: the integer's digits in the mixed radix of the primes.
NttMultiplier::Digit NttMultiplier::combine(std::size_t index) const {
  std::array<std::uint64_t, kPrimes.size()> digits{};
  Digit sum = 0;
  for (std::size_t i = 0; i < channels_.size(); ++i) {
    const Channel& channel = channels_[i];
    std::uint64_t digit = channel.sums[index];
    for (std::size_t j = 0; j < i; ++j) {
      digit =
          channel.field.reduce((digit + 2 * channel.field.p() - digits[j]) * channel.inverses_of_earlier[j]);
    }
    digits[i] = digit;
    sum = field_.add(sum, field_.multiply(field_.reduce(digit), channel.weight));
  }
  return sum;
}

}  // namespace alternant::detail

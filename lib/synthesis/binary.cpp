// The divide and conquer of divide_and_conquer.hpp over GF(2), where a digit is a word and stands for 64
// steps.
#include "lib/synthesis/binary.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "lib/field/integers.hpp"
#include "lib/kernels/dispatch.hpp"
#include "lib/synthesis/bit_multiplier.hpp"

namespace alternant {
namespace detail {
namespace {

using Bits = std::uint64_t;

class WordStepper {
 public:
  using Digit = Bits;
  static constexpr std::size_t kLeaf = 24;
  static_assert(kLeaf < kMaxStepWords);

  WordStepper(const SequenceKernels& kernels, std::size_t terms) : kernels_(&kernels), terms_(terms) {}

  const ComplexityProfile& profile() const { return profile_; }

  bool finish(const std::vector<Bits>& residual) {
    // The last word may hold more than terms.
    for (std::size_t i = 0, left = terms_ - profile_.terms(); i < residual.size(); ++i, left -= 64) {
      if (read_bits(residual, 64 * i, static_cast<unsigned>(std::min<std::size_t>(left, 64))) != 0)
        return false;
    }
    profile_.predict_up_to(terms_);
    return true;
  }

  PolynomialMatrix<Bits> steps(const PolynomialMatrix<Bits>& residuals, std::size_t count) {
    using Entry = std::array<Bits, kLeaf + 1>;
    std::array<Entry, 2> window{};
    for (std::size_t row = 0; row < 2; ++row)
      std::ranges::copy(first_digits(residuals[row], count), window[row].begin());
    std::array<Entry, 4> entries{{{1}, {0}, {0}, {1}}};
    std::size_t words = 1;
    for (std::size_t i = 0; i < count; ++i) {
      const std::array<Bits, 4> matrix = word_of_steps(window[0][i], window[1][i]);
      kernels_->apply_steps(matrix.data(), &window[0][i], &window[1][i], count - i);
      ++words;
      kernels_->apply_steps(matrix.data(), entries[0].data(), entries[1].data(), words);
      kernels_->apply_steps(matrix.data(), entries[2].data(), entries[3].data(), words);
      if (std::ranges::all_of(entries, [&](const Entry& entry) { return entry[words - 1] == 0; })) --words;
    }
    PolynomialMatrix<Bits> result;
    result.reserve(entries.size());
    for (const Entry& entry : entries)
      result.emplace_back(entry.begin(), entry.begin() + std::ptrdiff_t(words));
    return result;
  }

 private:
  // The matrix of up to 64 steps, but for the last shift of B's row, which might not fit. Discrepancies are
  // random, so masks stand in for branches.
  std::array<Bits, 4> word_of_steps(Bits c, Bits b) {
    const std::size_t done = profile_.terms();
    const std::size_t count = std::min<std::size_t>(64, terms_ - done);
    std::int64_t excess =
        static_cast<std::int64_t>(done) - 2 * static_cast<std::int64_t>(profile_.complexity());
    std::array<Bits, 4> m{1, 0, 0, 1};
    Bits jumps = 0;
    for (std::size_t n = 0;;) {
      const Bits fails = -(c >> n & 1);
      const Bits grows = fails & ~static_cast<Bits>(excess >> 63);
      // Where the register grows, the second line leaves in `previous` what `current` was.
      const auto step = [&](Bits& current, Bits& previous) {
        current ^= previous & fails;
        previous ^= current & grows;
      };
      step(c, b);
      step(m[0], m[1]);
      step(m[2], m[3]);
      jumps |= (grows & 1) << n;
      // n − 2L goes up by one, or with L ← n + 1 − L becomes its complement.
      excess = (excess ^ static_cast<std::int64_t>(grows)) + 1 + static_cast<std::int64_t>(grows);
      if (++n == count) break;
      b <<= 1;
      m[1] <<= 1;
      m[3] <<= 1;
    }
    profile_.push_word(jumps, count, (done + count - static_cast<std::size_t>(excess)) / 2);
    return m;
  }

  const SequenceKernels* kernels_;
  std::size_t terms_;
  ComplexityProfile profile_;
};

}  // namespace

std::vector<Bits> words_of(std::span<const std::uint8_t> bytes, std::size_t count) {
  if (count > 8 * std::uint64_t{bytes.size()}) {
    throw Error(std::to_string(bytes.size()) + " bytes do not hold " + std::to_string(count) + " bits");
  }
  std::vector<Bits> words(divide_up(count, 64));
  for (std::size_t i = 0; 8 * i < count; ++i) words[i / 8] |= Bits{bytes[i]} << i % 8 * 8;
  for (Bits& word : words) word = reverse_bits_in_bytes(word);
  return words;
}

BinaryRecurrence synthesize_words(const SequenceKernels& kernels, std::vector<Bits> words,
                                  std::size_t count) {
  const std::size_t size = words.size();
  PolynomialMatrix<Bits> residuals{std::move(words), std::vector<Bits>(size)};
  for (std::size_t i = 0; i < size; ++i)
    residuals[1][i] = residuals[0][i] << 1 | (i == 0 ? 1 : residuals[0][i - 1] >> 63);
  WordStepper stepper(kernels, count);
  BitMultiplier multiplier(kernels, size);
  std::vector<Bits> connection = find_connection(stepper, multiplier, {{0b1}, {0b10}}, residuals, size);
  return {std::move(connection), stepper.profile()};
}

}  // namespace detail

BinaryRecurrence synthesize_bits(std::span<const std::uint8_t> bytes, std::size_t count,
                                 std::string_view isa) {
  return detail::synthesize_words(detail::choose_kernels(isa).part<detail::SequenceKernels>(),
                                  detail::words_of(bytes, count), count);
}

}  // namespace alternant

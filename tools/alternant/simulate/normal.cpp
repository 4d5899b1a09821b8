// The ziggurat covers the bell with a stack of boxes of equal area. A random point of a random box is nearly
// always under the box above, and so under the bell, which takes one comparison to see.
#include "simulate/normal.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace alternant::tool::simulation {
namespace {

constexpr std::size_t kBoxes = 256;
// The one width of the lowest box for which the stack ends exactly at the top of the bell.
constexpr double kTailStart = 3.6541528853610088;

double bell(double x) { return std::exp(-x * x / 2); }

class Ziggurat {
 public:
  Ziggurat() {
    const double tail = std::sqrt(std::numbers::pi / 2) * std::erfc(kTailStart / std::numbers::sqrt2);
    const double area = kTailStart * bell(kTailStart) + tail;
    // The lowest box is widened to stand for the tail too.
    double width = area / bell(kTailStart);
    for (std::size_t box = 0; box < kBoxes; ++box) {
      floor_[box + 1] = floor_[box] + area / width;
      const double above = box + 1 < kBoxes ? std::sqrt(-2 * std::log(floor_[box + 1])) : 0;
      boxes_[box] = {static_cast<float>(width * 0x1p-31), static_cast<float>(above)};
      width = above;
    }
  }

  /// Of 32 random bits, the low 8 choose the box and the others a signed place in it.
  float sample(std::uint32_t bits, Random& random) const {
    const Box& box = boxes_[bits % kBoxes];
    const float x = static_cast<float>(static_cast<std::int32_t>(bits)) * box.scale;
    if (std::abs(x) < box.covered) [[likely]]
      return x;
    // A copy, so that the caller's generator can stay in a register.
    Random spare(random.next());
    return sample_edge(bits % kBoxes, x, spare);
  }

 private:
  struct Box {
    float scale;
    float covered;  ///< The width of the box above.
  };

#if __has_cpp_attribute(gnu::noinline)
  [[gnu::noinline]]
#endif
  float
  sample_edge(std::size_t box, float x, Random& random) const {
    if (box == 0) return std::copysign(sample_tail(random), x);
    const double y = std::lerp(floor_[box], floor_[box + 1], random.unit());
    return y < bell(x) ? x : sample(static_cast<std::uint32_t>(random.next()), random);
  }

  // An exponential tail, thinned to the bell's.
  static float sample_tail(Random& random) {
    while (true) {
      const double past = -std::log(random.unit()) / kTailStart;
      if (-2 * std::log(random.unit()) >= past * past) return static_cast<float>(kTailStart + past);
    }
  }

  std::array<Box, kBoxes> boxes_{};
  std::array<double, kBoxes + 1> floor_{};
};

}  // namespace

void fill_normal(std::span<float> samples, Random& random) {
  static const Ziggurat ziggurat;
  Random source(random.next());
  for (std::size_t i = 0; i < samples.size(); i += 2) {
    const std::uint64_t bits = source.next();
    samples[i] = ziggurat.sample(static_cast<std::uint32_t>(bits), source);
    if (i + 1 < samples.size())
      samples[i + 1] = ziggurat.sample(static_cast<std::uint32_t>(bits >> 32), source);
  }
}

}  // namespace alternant::tool::simulation

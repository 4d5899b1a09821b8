// The portable kernels, whose vector is a 64-bit integer.
#include "lib/kernels/generic/table.hpp"

namespace alternant::detail {
namespace {

struct Scalar {
  using Vector = std::uint64_t;
  static constexpr std::size_t kBytes = 8;

  static Vector zero() { return 0; }
  static Vector load(const void* from) {
    Vector v = 0;
    std::memcpy(&v, from, kBytes);
    return v;
  }
  static void store(void* to, Vector v) { std::memcpy(to, &v, kBytes); }
  static Vector repeat_element(Element element) { return element * 0x0001000100010001ULL; }
  static Vector bit_xor(Vector a, Vector b) { return a ^ b; }
  static Vector bit_and(Vector a, Vector b) { return a & b; }
  static Vector bit_or(Vector a, Vector b) { return a | b; }
  static std::uint64_t zero_elements(const Element* elements) {
    // Subtracting 1 sets an element's clear top bit, 0x8000, only if it, or one below it, is zero.
    const auto borrows = [](Vector v) { return (v - repeat_element(1)) & ~v & repeat_element(0x8000); };
    if ((borrows(load(elements)) | borrows(load(elements + 4))) == 0) return 0;
    std::uint64_t mask = 0;
    for (std::size_t i = 0; i < kBytes; ++i) mask |= std::uint64_t{elements[i] == 0} << i;
    return mask;
  }
};

constexpr CompiledParts kKernels = make_kernels<Scalar, false>("scalar");

}  // namespace

template <KernelPart Part>
const Part* scalar_kernels() {
  return &kKernels;
}
ALTERNANT_INSTANTIATE(scalar_kernels);

}  // namespace alternant::detail

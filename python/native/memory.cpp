#include "memory.hpp"

#include <cmath>
#include <cstring>
#include <limits>

namespace alternant::python {

namespace {

std::vector<double> read_doubles(py::handle doubles) {
  const Readable in(doubles);
  std::vector<double> given(in.size() / sizeof(double));
  if (!given.empty()) std::memcpy(given.data(), in.data(), given.size() * sizeof(double));
  return given;
}

}  // namespace

std::vector<float> read_llrs(py::handle doubles) {
  using Float = std::numeric_limits<float>;
  const std::vector<double> given = read_doubles(doubles);
  double largest = 0;
  bool fit = true;
  for (const double llr : given) {
    if (std::isnan(llr)) throw py::value_error("an LLR or a reliability is NaN");
    if (llr == 0 || std::isinf(llr)) continue;
    largest = std::max(largest, std::abs(llr));
    fit &= std::abs(llr) >= Float::min() && std::abs(llr) <= Float::max();
  }
  // High in the range, to keep the small ones apart from zero. Costs and margins would rather keep their
  // scale.
  constexpr int kLargestExponent = 64;
  const bool scaled = !fit && (largest > Float::max() || largest < std::ldexp(1, -kLargestExponent));
  const int shift = scaled ? kLargestExponent - std::ilogb(largest) : 0;
  std::vector<float> llrs;
  llrs.reserve(given.size());
  for (const double llr : given) {
    const double size = llr == 0 ? 0 : std::max<double>(std::ldexp(std::abs(llr), shift), Float::min());
    llrs.push_back(static_cast<float>(std::copysign(size, llr)));
  }
  return llrs;
}

// Only differences matter, and a float would lose those between large numbers.
std::vector<float> read_likelihoods(py::handle doubles, std::size_t each) {
  const std::vector<double> given = read_doubles(doubles);
  std::vector<float> likelihoods;
  likelihoods.reserve(given.size());
  for (std::size_t first = 0; each > 0 && first + each <= given.size(); first += each) {
    const std::span<const double> row(&given[first], each);
    const double most = std::ranges::max(row);
    if (!std::isfinite(most) || std::ranges::any_of(row, [](double value) { return std::isnan(value); })) {
      throw py::value_error("the likelihoods at position " + std::to_string(first / each) +
                            " hold a NaN or +inf, or are all -inf");
    }
    for (const double value : row) {
      const double least = std::isinf(value) ? value : std::numeric_limits<float>::lowest();
      likelihoods.push_back(static_cast<float>(std::max(value - most, least)));
    }
  }
  return likelihoods;
}

}  // namespace alternant::python

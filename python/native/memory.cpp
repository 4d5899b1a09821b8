#include "memory.hpp"

#include <cmath>
#include <cstring>

namespace alternant::python {

std::vector<float> read_ratios(py::handle doubles) {
  const Readable in(doubles);
  std::vector<double> given(in.size() / sizeof(double));
  if (!given.empty()) std::memcpy(given.data(), in.data(), given.size() * sizeof(double));
  double largest = 0;
  for (const double ratio : given) {
    if (std::isnan(ratio)) throw py::value_error("a ratio or a reliability is NaN");
    if (std::isfinite(ratio)) largest = std::max(largest, std::abs(ratio));
  }
  const int exponent = largest == 0 ? 0 : std::ilogb(largest);
  // High in the range, to keep the small ones apart from zero, and yet low enough to be added up.
  constexpr int kLargestExponent = 64;
  std::vector<float> ratios;
  ratios.reserve(given.size());
  for (const double ratio : given)
    ratios.push_back(static_cast<float>(std::ldexp(ratio, kLargestExponent - exponent)));
  return ratios;
}

}  // namespace alternant::python

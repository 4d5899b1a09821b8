#include "lib/lanes/lane_field.hpp"

#include <algorithm>
#include <bit>
#include <functional>

namespace alternant::detail {

LaneField::LaneField(const GaloisField& field, const LaneKernels& kernels)
    : kernels_(&kernels),
      native_(kernels.in_aes_field ? GaloisField(2, 8, kAesPolynomial) : field),
      element_map_bytes_(kernels.planes * kernels.planes * kernels.map_bytes) {
  for (Element e = 1; kernels.planes == 1 && e < native_.size(); ++e)
    inverses_[e] = static_cast<std::uint8_t>(native_.inverse(e));
  powers_of_x_ = multiples_of([](Element e) { return e; });
  tables_ = {.field = &native_, .inverses = inverses_.data(), .powers_of_x = powers_of_x_.data()};
  if (!kernels.in_aes_field) return;

  isomorphism_ = find_isomorphism(field, native_);
  append(isomorphism_maps_, [&](Element e) { return to_native(e); });
  append(isomorphism_maps_, [&](Element e) { return from_native(e); });
  tables_.to_native = isomorphism_maps_.data();
  tables_.from_native = &isomorphism_maps_[element_map_bytes_];
}

void LaneField::append_images(Maps& maps, const std::array<Element, 16>& images) const {
  for (std::size_t from = 0; from < kernels_->planes; ++from) {
    for (std::size_t to = 0; to < kernels_->planes; ++to) {
      std::array<Element, 8> bytes{};
      for (std::size_t j = 0; j < 8; ++j) bytes[j] = images[8 * from + j] >> 8 * to & 0xff;
      maps.resize(maps.size() + kernels_->map_bytes);
      kernels_->write_map(bytes.data(), &maps[maps.size() - kernels_->map_bytes]);
    }
  }
}

void LaneField::append_multiple(Maps& maps, const Maps& multiples, Element c) const {
  maps.resize(maps.size() + element_map_bytes_);
  std::uint8_t* sum = &maps[maps.size() - element_map_bytes_];
  for (unsigned bits = c; bits != 0; bits &= bits - 1) {
    const std::uint8_t* term = &multiples[std::countr_zero(bits) * element_map_bytes_];
    std::transform(term, term + element_map_bytes_, sum, sum, std::bit_xor{});
  }
}

}  // namespace alternant::detail

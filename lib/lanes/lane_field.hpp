// The field as the lanes multiply in it, and the writing of the maps that their kernels apply.
#pragma once

#include <array>

#include "lib/field/isomorphism.hpp"
#include "lib/kernels/aligned.hpp"
#include "lib/kernels/lane_kernels.hpp"

namespace alternant::detail {

using Maps = Aligned<std::uint8_t>;

template <class F>
concept ElementMap = std::is_invocable_r_v<Element, F, Element>;

class LaneField {
 public:
  LaneField(const GaloisField& field, const LaneKernels& kernels);
  LaneField(const LaneField&) = delete;
  LaneField& operator=(const LaneField&) = delete;

  const LaneKernels& kernels() const { return *kernels_; }
  const LaneFieldTables& tables() const { return tables_; }
  // The code's field, or the field of AES, with the isomorphism to it and back.
  const GaloisField& native() const { return native_; }
  Element to_native(Element e) const { return kernels_->in_aes_field ? isomorphism_.forward[e] : e; }
  Element from_native(Element e) const { return kernels_->in_aes_field ? isomorphism_.back[e] : e; }

  std::size_t map_bytes() const { return element_map_bytes_; }
  // Adds the map of a function that is linear over GF(2).
  template <ElementMap Function>
  void append(Maps& maps, Function function) const {
    std::array<Element, 16> images{};
    for (unsigned j = 0; j < native_.m(); ++j) images[j] = function(static_cast<Element>(1U << j));
    append_images(maps, images);
  }
  // For each j < m, the map of x^j·function(e). Every other multiple of the function is a sum of those.
  template <ElementMap Function>
  Maps multiples_of(Function function) const {
    Maps maps;
    for (unsigned j = 0; j < 8 * kernels_->planes; ++j) {
      const Element power = j < native_.m() ? static_cast<Element>(1U << j) : 0;
      append(maps, [&](Element e) { return native_.multiply(power, function(e)); });
    }
    return maps;
  }
  void append_multiple(Maps& maps, const Maps& multiples, Element c) const;
  void append_times(Maps& maps, Element c) const { append_multiple(maps, powers_of_x_, c); }

  std::size_t table_bytes() const { return bytes_of(powers_of_x_) + bytes_of(isomorphism_maps_); }

 private:
  void append_images(Maps& maps, const std::array<Element, 16>& images) const;

  const LaneKernels* kernels_;
  GaloisField native_;
  std::size_t element_map_bytes_;
  Isomorphism isomorphism_{};
  std::array<std::uint8_t, 256> inverses_{};
  Maps powers_of_x_;
  Maps isomorphism_maps_;
  LaneFieldTables tables_{};
};

}  // namespace alternant::detail

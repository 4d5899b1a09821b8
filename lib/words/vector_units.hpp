// The kernels that one code's encoder and stages share.
#pragma once

#include <array>
#include <optional>

#include "lib/kernels/vector_field.hpp"
#include "lib/words/description.hpp"

namespace alternant::detail {

class VectorUnits {
 public:
  // The description must outlive this.
  VectorUnits(const Description& code, KernelChoice choice) : choice_(choice) {
    if (choice.plain || (code.field.p() != 2 && code.field.m() != 1)) return;
    field_.emplace(code.field, choice);
    if (!code.fills_field() || !code.alphabet.is_mapped()) return;
    // A change of basis is linear, so the kernels can apply it as if it were a factor.
    const auto into_field = [&](Element c, Element symbol) {
      return code.field.multiply(c, code.alphabet.to_element(symbol));
    };
    into_field_.emplace(code.field, choice, into_field);
    on_symbols_.emplace(code.field, choice, [&](Element c, Element symbol) {
      return code.alphabet.to_symbol(into_field(c, symbol));
    });
  }

  // What really runs.
  std::string_view name() const { return field_ ? kernels().name : kPlain; }
  const KernelChoice& choice() const { return choice_; }
  const Kernels& kernels() const { return *choice_.kernels; }
  // Null where the plain stages are to run: by choice, or in an extension of an odd field.
  const VectorField* any_field() const { return field_ ? &*field_ : nullptr; }
  // The same in characteristic 2, and null in any other.
  const VectorField* binary_field() const {
    return field_ && field_->tables().field->p() == 2 ? &*field_ : nullptr;
  }
  // Multiplies symbols as they are stored, in a code that fills its field.
  const VectorField* on_symbols() const { return on_symbols_ ? &*on_symbols_ : binary_field(); }

  // Room for the symbols of `words` words in another basis, which only fields of bytes have.
  template <std::size_t kWords = 1>
  using BasisBuffer = std::array<std::uint8_t, 256 * kWords>;
  // The symbols in the field's own basis: as they are, or converted into `buffer`.
  const std::uint8_t* in_field_basis(const std::uint8_t* symbols, std::size_t bytes,
                                     std::uint8_t* buffer) const {
    if (!into_field_) return symbols;
    into_field_->scale(1, symbols, buffer, bytes);
    return buffer;
  }

  std::size_t table_bytes() const { return field_ ? field_->table_bytes() * (into_field_ ? 3 : 1) : 0; }

 private:
  KernelChoice choice_;
  std::optional<VectorField> field_;
  std::optional<VectorField> into_field_;
  std::optional<VectorField> on_symbols_;
};

}  // namespace alternant::detail

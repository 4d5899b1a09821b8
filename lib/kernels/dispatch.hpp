// Chooses an instruction set at run time, and finds its kernels.
//
// Those are most of the library's size, so they come in parts. Each part of each instruction set is an object
// file of its own, and a program links a part only if something that it calls names that part.
#pragma once

#include <array>
#include <vector>

#include "lib/contract.hpp"
#include "lib/kernels/kernels.hpp"

namespace alternant::detail {

// Each is in its file under isa/, and gives null where the build or the processor lacks it.
template <KernelPart Part>
const Part* avx512_kernels();
template <KernelPart Part>
const Part* avx2_gfni_kernels();
template <KernelPart Part>
const Part* avx2_kernels();
template <KernelPart Part>
const Part* ssse3_kernels();
template <KernelPart Part>
const Part* neon_kernels();
template <KernelPart Part>
const Part* scalar_kernels();

// Fastest first.
template <KernelPart Part>
inline constexpr std::array kInstructionSets{&avx512_kernels<Part>, &avx2_gfni_kernels<Part>,
                                             &avx2_kernels<Part>,   &ssse3_kernels<Part>,
                                             &neon_kernels<Part>,   &scalar_kernels<Part>};

inline constexpr std::string_view kPlain = "plain";

struct KernelChoice {
  template <KernelPart Part>
  const Part& part() const {
    return *kInstructionSets<Part>[isa]();
  }
  // Without this, it serves only the binary fields of up to 256 elements.
  KernelChoice for_all_fields() const { return {isa, kernels, plain, &part<WideKernels>()}; }
  const FieldRange& range_of(const GaloisField& field) const {
    if (field.p() == 2 && field.m() <= 8) return kernels->byte_fields;
    ALTERNANT_EXPECT(wide != nullptr);
    return wide->fields;
  }

  std::size_t isa;  // In kInstructionSets.
  const Kernels* kernels;
  bool plain = false;  // Use the textbook stages wherever there is one.
  const WideKernels* wide = nullptr;
};

// Those that this machine can run, fastest first. The last is the portable one.
std::vector<KernelChoice> available_kernels();

// By name; for no name, by ALTERNANT_ISA or else the fastest. Throws Error for a name it cannot run.
KernelChoice choose_kernels(std::string_view name = {});

}  // namespace alternant::detail

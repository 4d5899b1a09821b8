#include "lib/kernels/dispatch.hpp"

#include <cstdlib>
#include <string>

namespace alternant::detail {

std::vector<KernelChoice> available_kernels() {
  std::vector<KernelChoice> all;
  for (std::size_t isa = 0; isa < kInstructionSets<Kernels>.size(); ++isa) {
    if (const Kernels* kernels = kInstructionSets<Kernels>[isa]()) all.push_back({isa, kernels});
  }
  return all;
}

KernelChoice choose_kernels(std::string_view name) {
  const char* from_environment = name.empty() ? std::getenv("ALTERNANT_ISA") : nullptr;
  if (from_environment != nullptr) name = from_environment;
  const std::vector<KernelChoice> all = available_kernels();
  if (name == kPlain) return {.isa = all.back().isa, .kernels = all.back().kernels, .plain = true};
  std::string names;
  for (const KernelChoice& choice : all) {
    if (name.empty() || name == choice.kernels->name) return choice;
    names += std::string(choice.kernels->name) + ", ";
  }
  throw Error((from_environment != nullptr ? "ALTERNANT_ISA=" : "isa=") + std::string(name) +
              " is no instruction set of this machine, which has " + names + std::string(kPlain));
}

}  // namespace alternant::detail

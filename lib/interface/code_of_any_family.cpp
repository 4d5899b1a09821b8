// The constructor that links every family, and the kernels of every field.
#include <alternant/code.hpp>

#include "codes/families.hpp"
#include "lib/decoding/code_tables.hpp"

namespace alternant {

Code::Code(const Parameters& parameters, std::string_view isa) {
  const detail::KernelChoice choice = detail::choose_kernels(isa).for_all_fields();
  Parameters resolved = parameters;
  detail::Description description =
      std::visit([](auto& family) { return detail::describe(family); }, resolved);
  tables_ = std::make_shared<const detail::CodeTables>(std::move(resolved), std::move(description), choice);
}

}  // namespace alternant

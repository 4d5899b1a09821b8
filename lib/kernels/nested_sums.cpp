#include "lib/kernels/nested_sums.hpp"

#include <algorithm>
#include <array>

namespace alternant::detail {
namespace {

// In the order that the kernel takes them.
enum class Kind { half_group, unit_group, group, single };

struct NestedInput {
  const std::uint8_t* data;
  std::array<Element, kTileOutputs> column;
  Kind kind;
};

// Makes the columns of a group those of its sums, if that saves enough. It may lack its `first` inputs.
bool try_group(std::span<NestedInput> inputs, std::size_t outputs, std::size_t first) {
  const std::size_t count = std::bit_ceil(outputs) - first;
  if (inputs.size() < count) return false;
  std::array<std::array<Element, kTileOutputs>, kTileOutputs> columns{};
  bool is_unit = true;
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t o = 0; o < outputs; ++o) {
      for (std::size_t above = i; above < count; above = (above + 1) | i)
        columns[i][o] ^= inputs[above].column[o];
      if ((o & ~(first + i)) != 0 && columns[i][o] != 0) return false;
      is_unit &= o != first + i || columns[i][o] == 1;
    }
  }
  if (!is_unit && (outputs < kTileOutputs || first > 0)) return false;
  const Kind kind = first > 0 ? Kind::half_group : is_unit ? Kind::unit_group : Kind::group;
  for (std::size_t i = 0; i < count; ++i) inputs[i] = {inputs[i].data, columns[i], kind};
  return true;
}

}  // namespace

bool combine_by_nested_sums(const VectorField& field, const LinearCombination& job) {
  const std::size_t outputs = job.output_count;
  const std::size_t count = job.input_count;
  if (field.kernels().combine_nested == nullptr || outputs < 2 || outputs > kTileOutputs) return false;
  std::array<NestedInput, kMaxCombinedInputs> inputs;
  for (std::size_t i = 0; i < count; ++i) {
    std::array<Element, kTileOutputs> c{};
    std::copy_n(job.coefficients + i * outputs, outputs, c.begin());
    const auto sum = [](unsigned value) { return static_cast<Element>(value); };
    inputs[i] = {job.inputs[i],
                 {c[0], sum(c[0] ^ c[1]), sum(c[0] ^ c[2]), sum(c[0] ^ c[1] ^ c[2] ^ c[3])},
                 Kind::single};
  }
  for (std::size_t i = 0; i < count; ++i) {
    const std::span rest(&inputs[i], count - i);
    if (rest[0].kind == Kind::single && !try_group(rest, outputs, 0) && outputs > 2)
      try_group(rest, outputs, 2);
  }

  std::array<const std::uint8_t*, kMaxCombinedInputs> from;
  std::array<Element, kMaxCombinedInputs * kTileOutputs> coefficients;
  std::size_t placed = 0;
  const auto place = [&](Kind kind) {
    for (const NestedInput& input : std::span(inputs).first(count)) {
      if (input.kind != kind) continue;
      std::copy_n(input.column.begin(), outputs, &coefficients[placed * outputs]);
      from[placed++] = input.data;
    }
    return placed;
  };
  const NestedCombination nested{
      {from.data(), count, job.initial, job.outputs, outputs, coefficients.data(), job.bytes},
      place(Kind::half_group),
      place(Kind::unit_group),
      place(Kind::group)};
  if (2 * nested.groups_end < count) return false;
  place(Kind::single);
  const std::size_t done = field.kernels().combine_nested(field.tables(), nested);
  if (done == job.bytes) return true;

  std::array<const std::uint8_t*, kTileOutputs> initial{};
  std::array<std::uint8_t*, kTileOutputs> to{};
  for (std::size_t i = 0; i < count; ++i) from[i] = job.inputs[i] + done;
  for (std::size_t o = 0; o < outputs; ++o) {
    to[o] = job.outputs[o] + done;
    initial[o] = job.initial != nullptr ? job.initial[o] + done : nullptr;
  }
  field.combine({from.data(), count, job.initial != nullptr ? initial.data() : nullptr, to.data(), outputs,
                 job.coefficients, job.bytes - done});
  return true;
}

}  // namespace alternant::detail

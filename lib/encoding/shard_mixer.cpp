#include "lib/encoding/shard_mixer.hpp"

#include <algorithm>
#include <array>

namespace alternant::detail {
namespace {

// About as many streams as a processor prefetches.
constexpr std::size_t kInputs = 16;
// Where inputs are read more than once, this much of each stays in the cache meanwhile.
constexpr std::size_t kStripBytes = 8192;

std::uint8_t* shard(Shards shards, std::size_t j) { return static_cast<std::uint8_t*>(shards[j]); }

}  // namespace

Status ShardMixer::check(Shards shards, std::size_t count, std::size_t bytes) const {
  if (!code_->fills_field() || code_->field.p() != 2) return Status::unsupported;
  if (shards.size() != count || bytes % code_->alphabet.symbol_bytes() != 0) return Status::bad_size;
  return bytes != 0 && std::ranges::count(shards, nullptr) != 0 ? Status::bad_argument : Status::clean;
}

bool ShardMixer::hold_symbols(Shards shards, std::span<const std::uint32_t> which, std::size_t bytes) const {
  return std::ranges::all_of(which,
                             [&](std::uint32_t j) { return code_->alphabet.holds(shard(shards, j), bytes); });
}

void ShardMixer::mix(const Mix& mix) const {
  if (field_ != nullptr) return field_->kernels().mix(field_->factors(), mix);
  const Alphabet& alphabet = code_->alphabet;
  for (std::size_t o = 0; o < mix.output_count; ++o) {
    for (std::size_t s = 0; s < mix.bytes / alphabet.symbol_bytes(); ++s) {
      Element sum = 0;
      for (std::size_t i = 0; i < mix.input_count; ++i) {
        sum ^= code_->field.multiply(mix.coefficients[i * mix.output_count + o],
                                     alphabet.to_element(alphabet.read(mix.inputs[i], s)));
      }
      alphabet.write(
          mix.outputs[o], s,
          alphabet.to_symbol(sum) ^ (mix.initial != nullptr ? alphabet.read(mix.initial[o], s) : 0));
    }
  }
}

template <std::invocable<std::size_t> InputAt, std::invocable<std::size_t> OutputAt>
void ShardMixer::combine(const Interpolation& plan, std::size_t inputs, InputAt input_at, std::size_t outputs,
                         OutputAt output_at, std::size_t bytes) const {
  const std::size_t strip = inputs <= kInputs && outputs <= kMixOutputs ? bytes : kStripBytes;
  std::array<const std::uint8_t*, kInputs> from;
  std::array<const std::uint8_t*, kMixOutputs> initial;
  std::array<std::uint8_t*, kMixOutputs> to;
  std::array<Element, kInputs * kMixOutputs> coefficients;
  for (std::size_t at = 0; at < bytes; at += strip) {
    for (std::size_t first_input = 0; first_input < inputs; first_input += kInputs) {
      const std::size_t input_count = std::min(kInputs, inputs - first_input);
      for (std::size_t i = 0; i < input_count; ++i) from[i] = input_at(first_input + i).data + at;

      for (std::size_t first_output = 0; first_output < outputs; first_output += kMixOutputs) {
        const std::size_t output_count = std::min(kMixOutputs, outputs - first_output);
        for (std::size_t o = 0; o < output_count; ++o) {
          const Output output = output_at(first_output + o);
          const std::uint8_t* so_far = first_input > 0 ? output.data : output.initial;
          to[o] = output.data + at;
          initial[o] = so_far != nullptr ? so_far + at : nullptr;
          for (std::size_t i = 0; i < input_count; ++i) {
            coefficients[i * output_count + o] =
                plan.coefficient(input_at(first_input + i).position, plan.unknown()[first_output + o]);
          }
        }
        mix({from.data(), input_count, initial[0] != nullptr ? initial.data() : nullptr, to.data(),
             output_count, coefficients.data(), std::min(strip, bytes - at)});
      }
    }
  }
}

void ShardMixer::fill(const Interpolation& plan, std::size_t count, Shards shards, std::size_t bytes) const {
  const auto input = [&](std::size_t i) { return Input{shard(shards, plan.known()[i]), plan.known()[i]}; };
  const auto output = [&](std::size_t o) { return Output{shard(shards, plan.unknown()[o]), nullptr}; };
  combine(plan, code_->k, input, count, output, bytes);
}

void ShardMixer::compare(const Interpolation& plan, Shards shards, std::size_t at, std::size_t bytes,
                         std::uint8_t* differences, std::size_t stride) const {
  const auto input = [&](std::size_t i) {
    return Input{shard(shards, plan.known()[i]) + at, plan.known()[i]};
  };
  const auto output = [&](std::size_t o) {
    return Output{differences + o * stride, shard(shards, plan.unknown()[o]) + at};
  };
  combine(plan, code_->k, input, code_->r, output, bytes);
}

void ShardMixer::update(const Interpolation& plan, std::size_t index, const std::uint8_t* before,
                        const std::uint8_t* after, Shards parity, std::size_t bytes) const {
  const auto input = [&](std::size_t i) { return Input{i == 0 ? before : after, index}; };
  const auto output = [&](std::size_t o) { return Output{shard(parity, o), shard(parity, o)}; };
  combine(plan, 2, input, code_->r, output, bytes);
}

void ShardMixer::add(const std::uint8_t* from, std::uint8_t* to, std::size_t bytes) const {
  const Element one = 1;
  const std::uint8_t* initial = to;
  mix({&from, 1, &initial, &to, 1, &one, bytes});
}

}  // namespace alternant::detail

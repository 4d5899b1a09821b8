#include "lib/encoding/shard_interpolator.hpp"

#include <algorithm>
#include <array>

#include "lib/kernels/nested_sums.hpp"
#include "lib/kernels/submatrices.hpp"

namespace alternant::detail {
namespace {

// Coefficients are worked out for this many outputs at a time.
constexpr std::size_t kOutputs = 16;
// Where inputs are read more than once, this much of each stays in the cache meanwhile.
constexpr std::size_t kStripBytes = 8192;

std::uint8_t* shard(Shards shards, std::size_t j) { return static_cast<std::uint8_t*>(shards[j]); }

}  // namespace

ShardInterpolator::ShardInterpolator(const Description& code, const VectorUnits& units,
                                     const Subspace* subspace, const Plan& plan)
    : code_(&code), field_(units.on_symbols()), plan_(&plan) {
  if (!code.fills_field()) return;
  encoding_.interpolation = Interpolation(code, plan.shards.weighs_by_transform ? subspace : nullptr);
  if (subspace != nullptr && field_ != nullptr) encoding_.fft.emplace(*subspace, *field_);
  encoding_.set_outputs(code.r, plan);
  if (encoding_.route != Route::fft) return;
  // Without a workspace the transform may take several turns, and lose its lead.
  encoding_.route = Route::matrix;
  encoding_.cost = plan.cost_of(code.r);
  encoding_.offer_fft(plan.cost_of(encoding_.fft->prepare_in_place(encoding_.interpolation)));
}

Status ShardInterpolator::check(Shards shards, std::size_t count, std::size_t bytes) const {
  if (!plan_->shape.has_shards()) return Status::unsupported;
  if (shards.size() != count || bytes % code_->alphabet.symbol_bytes() != 0) return Status::bad_size;
  return bytes != 0 && std::ranges::count(shards, nullptr) != 0 ? Status::bad_argument : Status::clean;
}

bool ShardInterpolator::hold_symbols(Shards shards, std::span<const std::uint32_t> which,
                                     std::size_t bytes) const {
  return std::ranges::all_of(which,
                             [&](std::uint32_t j) { return code_->alphabet.holds(shard(shards, j), bytes); });
}

void ShardInterpolator::combine(const LinearCombination& job) const {
  if (field_ != nullptr && job.bytes >= plan_->costs.fewest_nested_bytes &&
      combine_by_nested_sums(*field_, job))
    return plan_->took(Task::shards, Route::nested_sums);
  if (field_ != nullptr) return field_->combine(job);
  const Alphabet& alphabet = code_->alphabet;
  for (std::size_t o = 0; o < job.output_count; ++o) {
    for (std::size_t s = 0; s < job.bytes / alphabet.symbol_bytes(); ++s) {
      Element sum = 0;
      for (std::size_t i = 0; i < job.input_count; ++i) {
        sum ^= code_->field.multiply(job.coefficients[i * job.output_count + o],
                                     alphabet.to_element(alphabet.read(job.inputs[i], s)));
      }
      alphabet.write(
          job.outputs[o], s,
          alphabet.to_symbol(sum) ^ (job.initial != nullptr ? alphabet.read(job.initial[o], s) : 0));
    }
  }
}

template <std::invocable<std::size_t> InputAt, std::invocable<std::size_t> OutputAt>
void ShardInterpolator::apply_matrix(const Interpolation& matrix, std::size_t inputs, InputAt input_at,
                                     std::size_t outputs, OutputAt output_at, std::size_t bytes) const {
  const std::size_t strip = inputs <= kMaxCombinedInputs && outputs <= kOutputs ? bytes : kStripBytes;
  const auto entry = [&](std::size_t i, std::size_t o) {
    return matrix.coefficient(input_at(i).position, matrix.unknown()[o]);
  };
  std::array<const std::uint8_t*, kMaxCombinedInputs> from;
  std::array<const std::uint8_t*, kOutputs> initial;
  std::array<std::uint8_t*, kOutputs> to;
  for (std::size_t at = 0; at < bytes; at += strip) {
    for_each_submatrix<kOutputs>(inputs, outputs, entry, [&](const Submatrix& part) {
      for (std::size_t i = 0; i < part.input_count; ++i) from[i] = input_at(part.first_input + i).data + at;
      for (std::size_t o = 0; o < part.output_count; ++o) {
        const RowLink output = output_at(part.first_output + o);
        const std::uint8_t* so_far = part.first_input > 0 ? output.to : output.from;
        to[o] = output.to + at;
        initial[o] = so_far != nullptr ? so_far + at : nullptr;
      }
      combine({from.data(), part.input_count, initial[0] != nullptr ? initial.data() : nullptr, to.data(),
               part.output_count, part.coefficients, std::min(strip, bytes - at)});
    });
  }
}

void ShardInterpolator::run(const ShardMap& map, const ShardBuffers& buffers, std::size_t bytes,
                            std::uint8_t* workspace) const {
  const Interpolation& matrix = map.interpolation;
  if (map.outputs == 0) return;
  plan_->took(Task::shards, map.route);
  if (map.route == Route::fft) return map.fft->run(matrix, buffers, bytes, workspace);
  const auto input = [&](std::size_t i) {
    return Input{shard(buffers.shards, matrix.known()[i]) + buffers.at, matrix.known()[i]};
  };
  const auto output = [&](std::size_t o) { return buffers.output(o, matrix.unknown()[o], 0); };
  apply_matrix(matrix, code_->k, input, map.outputs, output, bytes);
}

void ShardInterpolator::encode(const ShardBuffers& buffers, std::size_t bytes) const {
  run(encoding_, buffers, bytes, nullptr);
}

void ShardInterpolator::update(std::size_t index, const std::uint8_t* before, const std::uint8_t* after,
                               Shards parity, std::size_t bytes) const {
  const auto input = [&](std::size_t i) { return Input{i == 0 ? before : after, index}; };
  const auto output = [&](std::size_t o) { return RowLink{shard(parity, o), shard(parity, o)}; };
  apply_matrix(encoding_.interpolation, 2, input, code_->r, output, bytes);
}

// Symbol s is taken about α^s times, so that equal errors do not cancel. A sum along a shard is awkward for
// vectors, so it is three linear combinations, each of which shortens what is left of every shard:
//
//     its pieces of 64 bytes            →   64 bytes
//     those at 8 shifts of 8 bytes      →   the first 8 bytes count
//     those at shifts of one symbol     →   the first symbol counts
//
// The last two serve kShards at once, whose 64 bytes lie side by side.
void ShardInterpolator::fold(Shards shards, std::span<const std::uint32_t> which, std::size_t at,
                             std::size_t bytes, std::uint8_t* word) const {
  constexpr std::size_t kPieceBytes = 64;
  constexpr std::size_t kShards = 32;
  constexpr std::size_t kShifts = 8;
  const std::size_t size = code_->alphabet.symbol_bytes();
  const std::size_t piece = std::min(kPieceBytes, bytes);
  const std::size_t pieces = divide_up(bytes, piece);
  std::array<const std::uint8_t*, kMostFolded / kPieceBytes> from;
  const auto powers = [&](std::size_t apart) {
    std::array<Element, from.size()> values;
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = code_->field.exp(static_cast<std::uint32_t>(i * apart / size % (code_->field.size() - 1)));
    return values;
  };
  const std::array factors{powers(kPieceBytes), powers(kShifts), powers(size)};
  alignas(kMaxLanes) std::array<std::uint8_t, (kShards + 1) * kPieceBytes> sums[3]{};
  for (; !which.empty(); which = which.subspan(std::min(kShards, which.size()))) {
    const std::size_t count = std::min(kShards, which.size());
    for (std::size_t j = 0; j < count; ++j) {
      for (std::size_t i = 0; i < pieces; ++i)
        from[i] = shard(shards, which[j]) + at + std::min(i * piece, bytes - piece);
      std::uint8_t* to = &sums[0][j * kPieceBytes];
      combine({from.data(), pieces, nullptr, &to, 1, factors[0].data(), piece});
    }
    for (std::size_t round = 1; round <= 2; ++round) {
      for (std::size_t i = 0; i < kShifts; ++i) from[i] = &sums[round - 1][i * (round == 1 ? kShifts : size)];
      std::uint8_t* to = sums[round].data();
      combine({from.data(), round == 1 ? kShifts : kShifts / size, nullptr, &to, 1, factors[round].data(),
               count * kPieceBytes});
    }
    for (std::size_t j = 0; j < count; ++j)
      std::copy_n(&sums[2][j * kPieceBytes], size, word + which[j] * size);
  }
}

void ShardInterpolator::add(const std::uint8_t* from, std::uint8_t* to, std::size_t bytes) const {
  const Element one = 1;
  const std::uint8_t* initial = to;
  combine({&from, 1, &initial, &to, 1, &one, bytes});
}

}  // namespace alternant::detail

#include "compat/isal/arithmetic.hpp"

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>

#include "lib/kernels/submatrices.hpp"

namespace alternant::isal {
namespace {

// There is no lock, for which a child of fork() could wait for ever, and no destructor, since other threads
// may still be running when the program exits.
constinit std::atomic<const Arithmetic*> published;

// ISA-L's functions cannot report a failure, so a bad ALTERNANT_ISA must not be one.
detail::KernelChoice usable_kernels(std::string& complaint) try {
  return detail::choose_kernels();
} catch (const Error& error) {
  complaint = error.what();
  return detail::available_kernels().front();
}

// Of threads that come here together, one wins.
const Arithmetic& publish() noexcept try {
  std::string complaint;
  auto made = std::make_unique<const Arithmetic>(usable_kernels(complaint));
  if (const Arithmetic* sooner = nullptr; !published.compare_exchange_strong(sooner, made.get()))
    return *sooner;
  if (!complaint.empty()) std::fprintf(stderr, "alternant: %s; using the first\n", complaint.c_str());
  return *made.release();
} catch (const std::exception& error) {
  // To return would let the caller store parity that was never written.
  std::fprintf(stderr, "alternant: cannot make the tables for ISA-L's functions: %s\n", error.what());
  std::abort();
}

}  // namespace

const Arithmetic& Arithmetic::shared() noexcept {
  const Arithmetic* arithmetic = published.load(std::memory_order_acquire);
  return arithmetic != nullptr ? *arithmetic : publish();
}

Arithmetic::Arithmetic(const detail::KernelChoice& kernels) : vectors_(field_, kernels) {
  for (std::size_t c = 0; c < tables_.size(); ++c) {
    for (std::size_t i = 0; i < kTableBytes; ++i) {
      const std::size_t nibble = i < 16 ? i : (i - 16) << 4;
      tables_[c][i] = multiply(static_cast<std::uint8_t>(c), static_cast<std::uint8_t>(nibble));
    }
  }
}

void Arithmetic::combine(const Combination& job) const {
  // As many as leave the coefficients a small place on the stack.
  constexpr std::size_t kOutputs = 32;
  if (job.bytes == 0) return;
  if (job.inputs.empty() && !job.accumulate) {
    for (std::uint8_t* output : job.outputs) std::fill_n(output, job.bytes, 0);
  }
  const auto entry = [tables = job.tables, per_row = job.tables_per_row](std::size_t i, std::size_t o) {
    return tables[(o * per_row + i) * kTableBytes + 1];
  };
  const auto apply = [&](const detail::Submatrix& part) {
    std::uint8_t* const* sums = &job.outputs[part.first_output];
    std::uint8_t* const* so_far = job.accumulate || part.first_input > 0 ? sums : nullptr;
    vectors_.combine({&job.inputs[part.first_input], part.input_count, so_far, sums, part.output_count,
                      part.coefficients, job.bytes});
  };
  detail::for_each_submatrix<kOutputs>(job.inputs.size(), job.outputs.size(), entry, apply);
}

bool Arithmetic::invert(std::uint8_t* matrix, std::uint8_t* inverted, std::size_t n) const {
  std::fill_n(inverted, n * n, 0);
  for (std::size_t i = 0; i < n; ++i) inverted[i * n + i] = 1;

  for (std::size_t column = 0; column < n; ++column) {
    std::size_t pivot = column;
    while (pivot < n && matrix[pivot * n + column] == 0) ++pivot;
    if (pivot == n) return false;

    const std::uint8_t scale = inverse(matrix[pivot * n + column]);
    for (std::uint8_t* side : {matrix, inverted}) {
      const std::span row(side + column * n, n);
      if (pivot != column) std::swap_ranges(row.begin(), row.end(), side + pivot * n);
      for (std::uint8_t& entry : row) entry = multiply(scale, entry);
    }
    for (std::size_t row = 0; row < n; ++row) {
      const std::uint8_t factor = matrix[row * n + column];
      if (row == column || factor == 0) continue;
      for (std::uint8_t* side : {matrix, inverted}) {
        for (std::size_t j = 0; j < n; ++j) side[row * n + j] ^= multiply(factor, side[column * n + j]);
      }
    }
  }
  return true;
}

}  // namespace alternant::isal

#include "lib/decoding/pipeline.hpp"

#include <string>

#include "lib/contract.hpp"
#include "lib/stages/forney.hpp"
#include "lib/stages/verify.hpp"

namespace alternant::detail {

Pipeline::Pipeline(const CodeTables& tables, const DecoderOptions& options)
    : tables_(&tables),
      radius_(options.radius.value_or(tables.reach / 2)),
      detect_erased_(options.detect_erased),
      key_equation_(tables.code, tables.units, options.solver),
      scratch_(tables.code, tables.evaluator),
      is_erased_(tables.code.n()),
      positions_(scratch_.unsorted.size()),
      errors_(scratch_.points.size()) {
  if (radius_ > tables.reach / 2) {
    throw Error("radius " + std::to_string(radius_) +
                " is beyond the code's t=" + std::to_string(tables.reach / 2));
  }
  if (detect_erased_ && !tables.code.is_binary())
    throw Error("only a binary code has erased pages to detect");
  if (detect_erased_ && options.joint)
    throw Error("joint decoding and detecting erased pages do not go together");
  if (options.joint_radius && !options.joint) throw Error("joint_radius is given, but joint is not set");
  if (options.joint_radius > tables.reach) {
    throw Error("joint_radius " + std::to_string(*options.joint_radius) +
                " is beyond the code's r=" + std::to_string(tables.reach));
  }
  erased_.reserve(tables.code.n());
  erased_points_.reserve(tables.code.n());
}

Status Pipeline::collect_erasures(Erasures erasures, std::ptrdiff_t origin) {
  const Description& code = tables_->code;
  Status status = Status::clean;
  for (const std::uint32_t erasure : erasures) {
    const std::int64_t j = std::int64_t{erasure} + origin;
    if (j < 0 || j >= static_cast<std::int64_t>(code.n())) {
      // Padding may be erased with the rest of its byte.
      if (j >= static_cast<std::int64_t>(tables_->form.padded_end())) status = Status::bad_erasure;
    } else if (const auto position = static_cast<std::uint32_t>(j);
               std::exchange(is_erased_[position], 1) == 0) {
      erased_.push_back(position);
      erased_points_.push_back(code.support[position]);
    }
  }
  for (const std::uint32_t j : erased_) is_erased_[j] = 0;
  return status;
}

Result Pipeline::locate_from_syndromes(std::ptrdiff_t origin, bool of_word) {
  if (too_many_erasures()) return {Status::uncorrectable};
  if (!tables_->syndromes.any(syndromes(0))) return {.unchecked = is_unchecked()};
  solve(1, of_word);
  return finish(0, origin, of_word);
}

std::span<const std::uint32_t> Pipeline::guess_positions() {
  if (tables_->coset_table) return look_up(0, 0).positions;
  key_equation_.solve(1, erased_points_, radius_, true);
  const Errata& errata = key_equation_.errata(0);
  const bool found =
      errata.degree() > 0 && tables_->root_search.find(errata.locator, positions_.data(), scratch_);
  return {positions_.data(), found ? errata.degree() : 0};
}

Result Pipeline::look_up(std::size_t slot, std::ptrdiff_t origin) {
  const std::optional<std::size_t> located =
      tables_->coset_table->locate(syndromes(slot), erased_, radius_, positions_.data(), errors_.data());
  return located ? verified(origin, *located, true) : Result{Status::uncorrectable};
}

inline Result Pipeline::verified(std::ptrdiff_t origin, std::size_t located, bool may_be_zero) {
  const std::optional<std::size_t> count =
      verify_errors(tables_->code, origin, {positions_.data(), located}, errors_.data(), may_be_zero);
  if (!count) return {Status::uncorrectable};
  return {*count == 0 ? Status::clean : Status::corrected,
          {positions_.data(), *count},
          {errors_.data(), *count},
          false,
          is_unchecked()};
}

Result Pipeline::find_errors(const Errata& errata, std::ptrdiff_t origin, bool within_radius) {
  const Description& code = tables_->code;
  ALTERNANT_EXPECT(errata.degree() <= code.r + kMaxExtraDegree);
  if (!errata.found() || !tables_->root_search.find(errata.locator, positions_.data(), scratch_))
    return {Status::uncorrectable};

  const bool errors_only = within_radius && erased_.empty();
  if (code.errors_are_ones && errors_only && tables_->units.binary_field() != nullptr) {
    std::fill_n(errors_.data(), errata.degree(), 1);
  } else {
    find_error_values(code, tables_->units, tables_->evaluator, errata, positions_.data(), errors_.data(),
                      scratch_);
  }
  return verified(origin, errata.degree(), !errors_only);
}

// Flash that was never written reads as ones, with no parity. Such a page may also happen to lie within the
// radius of a codeword, so whichever is nearer wins.
void Pipeline::prefer_erased(const WordView& word, Result& result) {
  const std::size_t too_many = result.ok() ? std::min(result.positions.size(), radius_ + 1) : radius_ + 1;
  std::uint32_t* zeros = scratch_.unsorted.data();
  std::size_t count = 0;
  for (std::size_t j = word.first(); j < tables_->code.n() && count < too_many; ++j) {
    const std::size_t i = j - word.origin;
    if (*word.byte(i / 8) == 0xff) {
      j += 7 - i % 8;
    } else if (tables_->form.read(word, j) == 0) {
      zeros[count++] = static_cast<std::uint32_t>(i);
    }
  }
  if (count == too_many) return;
  std::fill_n(errors_.begin(), count, 1);
  result = {Status::erased, {zeros, count}, {errors_.data(), count}};
}

}  // namespace alternant::detail

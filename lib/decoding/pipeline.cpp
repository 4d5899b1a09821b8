#include "lib/decoding/pipeline.hpp"

#include <string>

#include "lib/contract.hpp"
#include "lib/stages/forney.hpp"

namespace alternant::detail {

Pipeline::Pipeline(const CodeTables& tables, const DecoderOptions& options)
    : tables_(&tables),
      radius_(options.radius.value_or(tables.reach / 2)),
      key_equation_(tables.code, tables.units, options.solver),
      scratch_(tables.code, tables.evaluator),
      is_erased_(tables.code.n()),
      points_(tables.reach),
      positions_(scratch_.unsorted.size()),
      errors_(scratch_.points.size()) {
  if (radius_ > tables.reach / 2) {
    throw Error("radius " + std::to_string(radius_) +
                " is beyond the code's t=" + std::to_string(tables.reach / 2));
  }
  if (options.joint && !tables.code.has_distinct_points)
    throw Error("a code that is only a matrix cannot be decoded jointly");
  if (options.joint_radius && !options.joint) throw Error("joint_radius is given, but joint is not set");
  if (options.joint_radius > tables.reach) {
    throw Error("joint_radius " + std::to_string(*options.joint_radius) +
                " is beyond the code's r=" + std::to_string(tables.reach));
  }
  erased_.reserve(tables.code.n());
  if (tables.four_errors) light_below_ = FourErrors::kMost + 1;
  if (!tables.first_syndromes.empty()) light_below_ = tables.first_syndromes.back().count() / 2;
}

std::optional<Result> Pipeline::locate_light(const WordView& word, Element* syndromes) {
  const BinaryEncoder& encoder = *tables_->binary_encoder;
  BinaryEncoder::Parity remainder;
  if (!encoder.remainder(word, remainder)) return Result{};
  Result errors;
  const auto is_right = [&](const Errata& guess) {
    if (guess.degree() > radius_) return false;
    errors = find_errors(guess, word.origin, RootsAre::errors);
    return errors.ok() && encoder.explains(errors.positions, word.origin, remainder);
  };
  if (FourErrors::Locator locator; expected_errors_ <= FourErrors::kMost &&
                                   is_right({tables_->four_errors->guess(remainder.bytes(), locator), {}})) {
    tables_->plan.took(Task::light_damage, Route::closed_form);
    return errors;
  }
  for (const FirstSyndromes& first : tables_->first_syndromes) {
    // With two syndromes to spare, heavier damage shows before any roots are sought.
    const std::size_t most = first.count() / 2 - 1;
    if (most < expected_errors_) continue;
    first.compute(remainder, room());
    if (!is_right(key_equation_.solve({room(), first.count()}, {}, most, Wanted::locator))) continue;
    tables_->plan.took(Task::light_damage, Route::remainder);
    return errors;
  }
  expected_errors_ = light_below_;
  tables_->syndromes.from_parity(remainder.bytes(), syndromes);
  return std::nullopt;
}

std::optional<Erasures> Pipeline::collect_erasures(Erasures erasures, std::ptrdiff_t origin) {
  bool are_inside = true;
  erased_.clear();
  for (const std::uint32_t erasure : erasures) {
    const std::int64_t j = std::int64_t{erasure} + origin;
    if (j < 0 || j >= static_cast<std::int64_t>(tables_->code.n())) {
      // Padding may be erased with the rest of its byte.
      are_inside &= j < static_cast<std::int64_t>(tables_->form.padded_end());
    } else if (const auto position = static_cast<std::uint32_t>(j);
               std::exchange(is_erased_[position], 1) == 0) {
      erased_.push_back(position);
    }
  }
  for (const std::uint32_t j : erased_) is_erased_[j] = 0;
  return are_inside ? std::optional<Erasures>(erased_) : std::nullopt;
}

std::span<const Element> Pipeline::points(Erasures erased) {
  ALTERNANT_EXPECT(erased.size() <= points_.size());
  std::ranges::transform(erased, points_.begin(),
                         [support = tables_->code.support.data()](std::uint32_t j) { return support[j]; });
  return {points_.data(), erased.size()};
}

Result Pipeline::solve_and_find(const Damage& damage) {
  if (tables_->coset_table) return look_up(damage);
  const bool is_minimal = damage.source == Damage::Source::word && damage.erased.empty();
  const Wanted wanted =
      is_minimal && tables_->code.errors_are_ones ? Wanted::locator : Wanted::locator_and_evaluator;
  const Errata errata = key_equation_.solve(damage.syndromes, points(damage.erased), radius_, wanted);
  return find_errors(errata, damage.origin, is_minimal ? RootsAre::errors : RootsAre::suspects);
}

std::span<const std::uint32_t> Pipeline::guess_positions(const Damage& damage) {
  if (tables_->coset_table) return look_up(damage).positions;
  const Errata errata =
      key_equation_.solve(damage.syndromes, points(damage.erased), radius_, Wanted::locator);
  const bool found =
      errata.degree() > 0 && tables_->root_search.find(errata.locator, positions_.data(), scratch_);
  return {positions_.data(), found ? errata.degree() : 0};
}

Result Pipeline::look_up(const Damage& damage) {
  const std::optional<std::size_t> located = tables_->coset_table->locate(
      damage.syndromes.data(), damage.erased, radius_, positions_.data(), errors_.data());
  return located ? verified(damage.origin, *located, RootsAre::suspects) : Result{Status::uncorrectable};
}

inline Result Pipeline::verified(std::ptrdiff_t origin, std::size_t located, RootsAre roots) {
  const std::optional<std::size_t> count =
      verify_errors(tables_->code, origin, {positions_.data(), located}, errors_.data(), roots);
  if (!count) return {Status::uncorrectable};
  return {
      *count == 0 ? Status::clean : Status::corrected, {positions_.data(), *count}, {errors_.data(), *count}};
}

Result Pipeline::find_errors(const Errata& errata, std::ptrdiff_t origin, RootsAre roots) {
  const Description& code = tables_->code;
  ALTERNANT_EXPECT(errata.degree() <= code.r + kMaxExtraDegree);
  if (!errata.found()) return {Status::uncorrectable};
  if (errata.degree() == 0) return {};
  // It rises at once, and falls over a few words.
  expected_errors_ = std::max(errata.degree(), expected_errors_ - divide_up(expected_errors_, 8));
  if (!tables_->root_search.find(errata.locator, positions_.data(), scratch_)) return {Status::uncorrectable};

  if (code.errors_are_ones && roots == RootsAre::errors && tables_->units.binary_field() != nullptr) {
    std::fill_n(errors_.data(), errata.degree(), 1);
  } else {
    find_error_values(code, tables_->units, tables_->evaluator, errata, positions_.data(), errors_.data(),
                      scratch_);
  }
  return verified(origin, errata.degree(), roots);
}

}  // namespace alternant::detail

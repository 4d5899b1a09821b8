// How the algorithms hold a field.
#pragma once

#include <alternant/field_concept.hpp>

#include <concepts>
#include <functional>
#include <memory>

namespace alternant {

namespace detail {

template <Field F>
[[deprecated("a temporary field that cannot be copied dies with its statement: give it a name")]] void
warn_of_uncopyable(const F& /*field*/) {}

}  // namespace detail

/// How polynomials and solvers hold their field. A named field is referred to, and must outlive them. A
/// temporary is copied, and the copy lasts as long as anything that was made from it.
template <Field F>
class FieldRef {
 public:
  // With no owner, a shared pointer neither allocates nor counts.
  FieldRef(const F& named) noexcept : field_(std::shared_ptr<void>(), std::addressof(named)) {}
  template <std::convertible_to<const F&> Named>
  FieldRef(std::reference_wrapper<Named> named) noexcept : FieldRef(named.get()) {}
  FieldRef(const F&& temporary) : FieldRef(copy_of(temporary)) {}

  /// Treats a named field as a temporary.
  static FieldRef copy_of(const F& field) {
    FieldRef result(field);
    if constexpr (std::copy_constructible<F>) {
      result.field_ = std::make_shared<F>(field);
    } else {
      detail::warn_of_uncopyable(field);
    }
    return result;
  }

  /// A move is a copy, so that what was moved from still has its field.
  FieldRef(const FieldRef&) = default;
  FieldRef& operator=(const FieldRef&) = default;

  const F& operator*() const noexcept { return *field_; }
  const F* operator->() const noexcept { return field_.get(); }

 private:
  std::shared_ptr<const F> field_;
};

}  // namespace alternant

// GaloisField, with the checks that its C++ interface leaves to the caller.
#include <alternant/galois_field.hpp>

#include "bindings.hpp"

namespace alternant::python {
namespace {

Element checked_element(const GaloisField& field, std::int64_t a) {
  if (a < 0 || a >= field.size())
    throw py::value_error(std::to_string(a) + " is no element of GF(" + std::to_string(field.size()) + ")");
  return static_cast<Element>(a);
}

Element checked_unit(const GaloisField& field, std::int64_t a) {
  if (a != 0) return checked_element(field, a);
  PyErr_SetString(PyExc_ZeroDivisionError, "zero has no inverse, logarithm or order");
  throw py::error_already_set();
}

auto checked(Element (GaloisField::*operation)(Element, Element) const noexcept) {
  return [operation](const GaloisField& field, std::int64_t a, std::int64_t b) {
    return (field.*operation)(checked_element(field, a), checked_element(field, b));
  };
}

}  // namespace

void bind_field(py::module_& module) {
  using Field = const GaloisField&;
  py::class_<GaloisField>(module, "Field")
      .def(py::init<std::uint32_t, std::uint32_t, std::uint32_t>())
      .def_property_readonly("p", &GaloisField::p)
      .def_property_readonly("m", &GaloisField::m)
      .def_property_readonly("poly", &GaloisField::poly)
      .def_property_readonly("primitive", &GaloisField::primitive)
      .def("add", checked(&GaloisField::add))
      .def("subtract", checked(&GaloisField::subtract))
      .def("multiply", checked(&GaloisField::multiply))
      .def("inverse", [](Field field, std::int64_t a) { return field.inverse(checked_unit(field, a)); })
      .def("log", [](Field field, std::int64_t a) { return field.log(checked_unit(field, a)); })
      .def("order", [](Field field, std::int64_t a) { return field.order(checked_unit(field, a)); })
      .def("power", [](Field field, std::int64_t a, std::uint64_t exponent) {
        return field.power(checked_element(field, a), exponent);
      });
}

}  // namespace alternant::python

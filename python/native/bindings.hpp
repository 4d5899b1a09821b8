// The extension module, alternant._native. It works on contiguous bytes alone: the package's Python converts
// whatever else users bring, and alternant/_native.pyi declares what is bound here.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace alternant::python {

namespace py = pybind11;

void bind_code(py::module_& module);
void bind_words(py::module_& module);
void bind_batches(py::module_& module);
void bind_shards(py::module_& module);
void bind_frames(py::module_& module);
void bind_streams(py::module_& module);
void bind_identify(py::module_& module);
void bind_field(py::module_& module);
void bind_stages(py::module_& module);
void bind_sequences(py::module_& module);

}  // namespace alternant::python

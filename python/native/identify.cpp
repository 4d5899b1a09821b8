#include <alternant/identify.hpp>

#include "memory.hpp"

namespace alternant::python {
namespace {

py::tuple identify_capture(py::handle data, std::size_t frame_bits, std::size_t unit_bits, int packing,
                           int family, std::uint32_t m, std::uint32_t t, std::size_t sector_bytes,
                           double time_limit, std::size_t threads) {
  const Readable in(data);
  const Identification found = [&] {
    const Unlocked unlocked;
    // The search calls this on our own thread, so Ctrl-C can end it.
    const auto go_on = [&](std::uint64_t /*trials*/) { return !unlocked.is_interrupted(); };
    return identify({in.bytes(), frame_bits, unit_bits, static_cast<Packing>(packing)},
                    {static_cast<Family>(family), m, t, sector_bytes, time_limit, threads, go_on});
  }();
  if (PyErr_Occurred() != nullptr) throw py::error_already_set();
  py::list candidates;
  for (const Candidate& candidate : found.candidates) {
    const auto& [frames, clean, corrected, uncorrectable, erased, log10_chance] = candidate.evidence;
    const py::tuple evidence = py::make_tuple(frames, clean, corrected, uncorrectable, erased, log10_chance);
    candidates.append(
        py::make_tuple(candidate.spec, candidate.skip, evidence, candidate.standards, candidate.doubts));
  }
  return py::make_tuple(candidates, found.stopped, found.searched);
}

}  // namespace

void bind_identify(py::module_& module) { module.def("identify", identify_capture); }

}  // namespace alternant::python

#include <alternant/identify.hpp>

#include "memory.hpp"

namespace alternant::python {
namespace {

py::tuple as_tuple(const Candidate& candidate) {
  const auto& [frames, clean, corrected, uncorrectable, erased, log10_chance, held_out] = candidate.evidence;
  return py::make_tuple(
      candidate.spec, candidate.skip,
      py::make_tuple(frames, clean, corrected, uncorrectable, erased, log10_chance, held_out),
      candidate.standards, candidate.doubts, candidate.search, candidate.unexplained);
}

py::tuple identify_capture(py::handle data, std::size_t frame_bits, std::size_t unit_bits, int packing,
                           int family, std::uint32_t m, std::uint32_t t, std::size_t sector_bytes,
                           double time_limit, std::size_t threads, std::size_t block, double effort) {
  const Readable in(data);
  const Identification found = [&] {
    const Unlocked unlocked;
    // The search calls this on our own thread, so Ctrl-C can end it.
    const auto go_on = [&](std::uint64_t /*trials*/) { return !unlocked.is_interrupted(); };
    return identify({in.bytes(), frame_bits, unit_bits, static_cast<Packing>(packing), 0, block},
                    {static_cast<Family>(family), m, t, sector_bytes, time_limit, threads, go_on, effort});
  }();
  if (PyErr_Occurred() != nullptr) throw py::error_already_set();
  py::list candidates;
  for (const Candidate& candidate : found.candidates) candidates.append(as_tuple(candidate));
  return py::make_tuple(candidates, found.stopped, found.searched,
                        found.partial ? py::object(as_tuple(*found.partial)) : py::none());
}

}  // namespace

void bind_identify(py::module_& module) { module.def("identify", identify_capture); }

}  // namespace alternant::python

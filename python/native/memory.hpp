// Python's memory as the library's, and the library's statuses as Python's exceptions.
#pragma once

#include <alternant/status.hpp>
#include <alternant/word.hpp>

#include <concepts>
#include <string>
#include <thread>
#include <vector>

#include "bindings.hpp"

namespace alternant::python {

// While this lives, the object can neither move its bytes nor free them.
template <ViewByte Byte>
class Borrowed {
 public:
  explicit Borrowed(py::handle object) {
    if (PyObject_GetBuffer(object.ptr(), &view_, std::is_const_v<Byte> ? PyBUF_SIMPLE : PyBUF_WRITABLE) != 0)
      throw py::error_already_set();
  }
  Borrowed(const Borrowed&) = delete;
  Borrowed& operator=(const Borrowed&) = delete;
  ~Borrowed() { PyBuffer_Release(&view_); }

  Byte* data() const { return static_cast<Byte*>(view_.buf); }
  std::size_t size() const { return static_cast<std::size_t>(view_.len); }
  std::span<Byte> bytes() const { return {data(), size()}; }

 private:
  Py_buffer view_;
};

using Readable = Borrowed<const std::uint8_t>;
using Writable = Borrowed<std::uint8_t>;

// A bytes object that nobody else has seen, and that may therefore still be written.
class NewBytes {
 public:
  explicit NewBytes(std::size_t size) : NewBytes(nullptr, size) {}
  // Never Python's shared object for one byte, as a copy made by py::bytes could be.
  explicit NewBytes(std::span<const std::uint8_t> contents) : NewBytes(contents.data(), contents.size()) {}

  std::span<std::uint8_t> bytes() const {
    return {reinterpret_cast<std::uint8_t*>(PyBytes_AS_STRING(object_.ptr())),
            static_cast<std::size_t>(PyBytes_GET_SIZE(object_.ptr()))};
  }
  py::object release() { return std::move(object_); }

 private:
  NewBytes(const std::uint8_t* contents, std::size_t size)
      : object_(py::reinterpret_steal<py::object>(
            PyBytes_FromStringAndSize(nullptr, static_cast<Py_ssize_t>(size)))) {
    if (!object_) throw py::error_already_set();
    if (contents != nullptr) std::copy_n(contents, size, bytes().data());
  }

  py::object object_;
};

// In products. Below some microseconds, handing the interpreter over would cost other threads more than
// waiting does.
inline constexpr std::uint64_t kLongWork = 1 << 16;

// Lets other threads run during work of about so many products, if that is long.
class Unlocked {
 public:
  explicit Unlocked(std::uint64_t products = kLongWork)
      : thread_(products >= kLongWork ? PyEval_SaveThread() : nullptr) {}
  Unlocked(const Unlocked&) = delete;
  Unlocked& operator=(const Unlocked&) = delete;
  ~Unlocked() { lock(); }

  // Whether a signal's handler has raised an exception, which is then set.
  bool is_interrupted() const {
    lock();
    const bool has_raised = PyErr_Occurred() != nullptr || PyErr_CheckSignals() != 0;
    if (thread_ != nullptr) PyEval_SaveThread();
    return has_raised;
  }

 private:
  void lock() const noexcept {
    try {
      if (thread_ != nullptr) PyEval_RestoreThread(thread_);
    } catch (...) {
      // An interpreter that is closing ends a daemon thread by unwinding it, which would run our destructors
      // without the lock. So the thread waits here for the process to end.
      for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  }

  PyThreadState* thread_;
};

// Has `work` run within an Unlocked.
template <std::invocable Work>
auto run_unlocked(std::uint64_t products, Work work) {
  const Unlocked unlocked(products);
  return work();
}

// Raises ValueError for the statuses that are the caller's mistake, in words that `explain_size` may choose.
template <std::invocable Explain>
void refuse_mistake(Status status, Explain explain_size) {
  switch (status) {
    case Status::bad_size: throw py::value_error(explain_size());
    case Status::bad_erasure: throw py::value_error("an erasure, or a lost shard, lies past the end");
    case Status::bad_symbol:
      throw py::value_error(
          "a value is no symbol of this code, whose symbols are 0 to code.q - 1; "
          "in bytes, each takes code.symbol_bytes of them");
    case Status::unsupported: throw py::value_error("this code has no such operation");
    case Status::bad_argument: throw py::value_error("an argument is out of range");
    default: break;
  }
}

inline void refuse_mistake(Status status) {
  refuse_mistake(status, [] { return "a buffer has the wrong size"; });
}

inline std::vector<std::uint32_t> read_positions(py::handle positions) {
  std::vector<std::uint32_t> result;
  if (positions.is_none()) return result;
  for (const py::handle item : positions) {
    // A mask would otherwise pass for positions 0 and 1.
    const bool is_integer = PyIndex_Check(item.ptr()) != 0 &&
                            !std::string_view(Py_TYPE(item.ptr())->tp_name).ends_with("bool") &&
                            !std::string_view(Py_TYPE(item.ptr())->tp_name).ends_with("bool_");
    const Py_ssize_t position = is_integer ? PyNumber_AsSsize_t(item.ptr(), nullptr) : -1;
    if (position < 0 || position > 0x7fffffff) {
      PyErr_Clear();
      throw py::value_error(py::repr(item).cast<std::string>() + " is no position: they are integers from 0");
    }
    result.push_back(static_cast<std::uint32_t>(position));
  }
  return result;
}

// From doubles of any scale. Only their proportions matter, so they are scaled if floats cannot hold them.
std::vector<float> read_llrs(py::handle doubles);
// From rows of `each` doubles.
std::vector<float> read_likelihoods(py::handle doubles, std::size_t each);

}  // namespace alternant::python

#include <alternant/status.hpp>

namespace alternant {

const char* to_string(Status status) noexcept {
  switch (status) {
    case Status::clean: return "clean";
    case Status::corrected: return "corrected";
    case Status::uncorrectable: return "uncorrectable";
    case Status::erased: return "erased";
    case Status::bad_argument: return "bad argument";
    case Status::bad_size: return "bad size";
    case Status::bad_erasure: return "bad erasure";
    case Status::bad_symbol: return "bad symbol";
    case Status::unsupported: return "unsupported";
    case Status::bad_block: return "bad block";
  }
  return "unknown status";
}

}  // namespace alternant

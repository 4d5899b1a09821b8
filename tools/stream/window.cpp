// Maps windows of a file.
#include "stream/window.hpp"

#include "command.hpp"

#include <sys/mman.h>

#include <csignal>
#include <string_view>
#include <tuple>

namespace alternant::tool {
namespace {

/// This is how a mapping reports what read() would have returned as an error.
void on_bus_error(int /*signal*/) {
  constexpr std::string_view kMessage = "alternant: cannot read the input: it shrank, or its disk failed\n";
  std::ignore = write(STDERR_FILENO, kMessage.data(), kMessage.size());
  _exit(kBadInput);
}

}  // namespace

Window Window::map(const Input& input, std::uint64_t offset, std::size_t size) {
  const std::size_t lead = offset % sysconf(_SC_PAGESIZE);
  const std::size_t length = lead + size;
  void* start = mmap(nullptr, length, PROT_READ | PROT_WRITE, MAP_PRIVATE, input.descriptor(),
                     static_cast<off_t>(offset - lead));
  if (start == MAP_FAILED) return {};
  std::signal(SIGBUS, on_bus_error);
#ifdef MADV_POPULATE_READ
  // One call in place of a fault every few pages. MAP_POPULATE would copy them all, as they are writable.
  madvise(start, length, MADV_POPULATE_READ);
#endif
  return {{static_cast<std::uint8_t*>(start) + lead, size},
          std::shared_ptr<void>(start, [length](void* mapped) { munmap(mapped, length); })};
}

}  // namespace alternant::tool

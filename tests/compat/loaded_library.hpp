// A shared library that is loaded apart from the program, so that a drop-in and its original can run side by
// side.
#pragma once

#include <dlfcn.h>

#include <filesystem>
#include <stdexcept>
#include <string>

namespace alternant {

class LoadedLibrary {
 public:
  explicit LoadedLibrary(const std::filesystem::path& path)
      : handle_(dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL)) {}
  void unload() { dlclose(handle_); }

 protected:
  void* find(const char* name) const {
    if (void* symbol = handle_ != nullptr ? dlsym(handle_, name) : nullptr) return symbol;
    const char* cause = dlerror();
    throw std::runtime_error(std::string("cannot load ") + name + ": " +
                             (cause != nullptr ? cause : "it is null"));
  }

 private:
  void* handle_;
};

}  // namespace alternant

// In a class derived from that, a member that is the library's function of this name.
#define ALTERNANT_LOAD(name) \
  decltype(&::name) name = reinterpret_cast<decltype(&::name)>(find(#name))  // NOLINT

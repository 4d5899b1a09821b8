// A sandbox that holds "file" and its sidecar.
#pragma once

#include "sandbox.hpp"

namespace alternant::tool {

inline std::string overwritten(std::string bytes, std::size_t at, const std::string& with) {
  return bytes.replace(at, with.size(), with);
}

class ProtectedSandbox : public Sandbox {
 protected:
  void protect(std::string contents, const std::string& options = {}) {
    original_ = std::move(contents);
    save("file", original_);
    output("rm -f file.ecc; alternant protect file " + options);
    sidecar_ = load("file.ecc");
  }

  /// Changes a few bytes and nothing else about the file. Returns what it then holds.
  std::string damage(const std::string& name) const {
    output("printf damage | dd of='" + name + "' bs=1 seek=200 conv=notrunc");
    return load(name);
  }

  void expect_untouched(const std::string& file, const std::string& sidecar) const {
    EXPECT_EQ(listing(), "file file.ecc ");
    EXPECT_TRUE(holds("file", file));
    EXPECT_TRUE(holds("file.ecc", sidecar));
  }

  std::string original_;
  std::string sidecar_;
};

}  // namespace alternant::tool

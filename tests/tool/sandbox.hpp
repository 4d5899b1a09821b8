// A scratch folder in which tests run the real command through the shell.
#pragma once

#include "common/message.hpp"

#include <gtest/gtest.h>

#include <string>
#include <string_view>

namespace alternant::tool {

struct Ran {
  int status = 0;
  std::string out;
  std::string err;
};

class Sandbox : public testing::Test {
 protected:
  Sandbox();
  ~Sandbox() override;

  /// Runs a script in the folder, with `alternant` on the path.
  Ran run(const std::string& script, const std::string& input = {}) const;
  /// The output of a script that must succeed.
  std::string output(const std::string& script, const std::string& input = {}) const;
  /// Expects status 2 and one line that holds `cause`.
  void expect_refusal(const std::string& script, std::string_view cause, const std::string& input = {}) const;

  std::string path(const std::string& name) const { return fmt::format("{}/work/{}", root_, name); }
  void save(const std::string& name, const std::string& bytes) const;
  std::string load(const std::string& name) const;
  /// For files too long to print when they differ.
  bool holds(const std::string& name, const std::string& bytes) const;
  /// The names in the folder, sorted, each with a blank after it.
  std::string listing() const { return output("LC_ALL=C ls -A | tr '\\n' ' '"); }

 private:
  std::string root_;
};

std::string random_bytes(std::size_t size, std::uint64_t seed = 1);
testing::AssertionResult contains(std::string_view text, std::string_view part);
/// A shell command that caps the data of what follows, or does nothing under a sanitiser.
std::string memory_limit(int mebibytes);
/// Stands for `alternant` in a script, with the faults that `settings` ask of faults/faults.cpp.
std::string faulty(std::string_view settings);
/// Goes before a command, which permissions then bind even if the tests run as root.
std::string unprivileged();

}  // namespace alternant::tool

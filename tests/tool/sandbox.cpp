// Runs scripts and collects what they print.
#include "sandbox.hpp"

#include "common/input.hpp"
#include "common/random.hpp"

#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SANITISED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define SANITISED
#endif
#endif

namespace alternant::tool {

Sandbox::Sandbox() : root_(testing::TempDir() + "alternant-XXXXXX") {
  if (mkdtemp(root_.data()) == nullptr || mkdir((root_ + "/work").c_str(), 0700) != 0) {
    fail_system("create", root_);
  }
}

Sandbox::~Sandbox() {
  EXPECT_EQ(std::system(fmt::format("chmod -R u+w '{}' && rm -rf '{}'", root_, root_).c_str()), 0);
}

Ran Sandbox::run(const std::string& script, const std::string& input) const {
  save("../in", input);
  const std::string line = fmt::format("cd '{}/work' && PATH='{}':$PATH && {{ {}\n}} <../in >../out 2>../err",
                                       root_, COMMAND_FOLDER, script);
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, load("../out"), load("../err")};
}

std::string Sandbox::output(const std::string& script, const std::string& input) const {
  const Ran ran = run(script, input);
  EXPECT_EQ(ran.status, 0) << script << "\n" << ran.err;
  return ran.out;
}

void Sandbox::expect_refusal(const std::string& script, std::string_view cause,
                             const std::string& input) const {
  const Ran ran = run(script, input);
  EXPECT_EQ(ran.status, 2) << script;
  EXPECT_EQ(std::ranges::count(ran.err, '\n'), 1) << script << "\n" << ran.err;
  EXPECT_TRUE(contains(ran.err, cause)) << script;
}

void Sandbox::save(const std::string& name, const std::string& bytes) const {
  // Truncating a file that has contents makes some file systems wait for the disk.
  unlink(path(name).c_str());
  std::ofstream(path(name), std::ios::binary) << bytes;
}

std::string Sandbox::load(const std::string& name) const {
  const Input file(path(name));
  std::string bytes(file.size().value_or(0), '\0');
  file.read_at(0, {reinterpret_cast<std::uint8_t*>(bytes.data()), bytes.size()});
  return bytes;
}

bool Sandbox::holds(const std::string& name, const std::string& bytes) const {
  Input file(path(name));
  std::vector<std::uint8_t> part(65536);
  if (file.size() != bytes.size()) return false;
  while (const std::size_t count = file.read_some(part)) {
    if (std::memcmp(part.data(), &bytes[file.position() - count], count) != 0) return false;
  }
  return true;
}

std::string random_bytes(std::size_t size, std::uint64_t seed) {
  std::string bytes(size + 8, '\0');
  Random random(seed);
  char* data = bytes.data();
  for (std::size_t i = 0; i < size; i += 8) {
    const std::uint64_t draw = random.next();
    std::memcpy(data + i, &draw, 8);
  }
  bytes.resize(size);
  return bytes;
}

testing::AssertionResult contains(std::string_view text, std::string_view part) {
  if (text.find(part) != std::string_view::npos) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "no \"" << part << "\" in: " << text;
}

std::string faulty(std::string_view settings) {
  // Tests in the background inherit an ignored SIGINT. GCC's ASan wants to be the first library.
  return fmt::format(R"(env --default-signal {} ASAN_OPTIONS="$ASAN_OPTIONS:verify_asan_link_order=0" )"
                     "LD_PRELOAD='{}' alternant",
                     settings, FAULTS_LIBRARY);
}

std::string unprivileged() { return geteuid() == 0 ? "setpriv --bounding-set=-all --inh-caps=-all " : ""; }

std::string memory_limit([[maybe_unused]] int mebibytes) {
#ifdef SANITISED
  return "";
#else
  return fmt::format("ulimit -d {}; ", mebibytes * 1024);
#endif
}

}  // namespace alternant::tool

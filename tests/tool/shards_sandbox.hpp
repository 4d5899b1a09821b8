// A sandbox that holds the shard files s0, s1 and so on.
#pragma once

#include "protected_sandbox.hpp"

#include <alternant/code.hpp>

#include <vector>

namespace alternant::tool {

class ShardsSandbox : public Sandbox {
 protected:
  /// Saves the data, and the library's parity for it, each after a header if `skip` is not 0.
  void store(const std::string& spec, std::vector<std::string> data, std::size_t skip = 0) {
    const Code code(spec);
    const std::size_t bytes = data[0].size();
    shards_ = std::move(data);
    shards_.resize(code.n(), std::string(bytes, '\0'));
    std::vector<void*> rows;
    rows.reserve(code.n());
    for (std::string& shard : shards_) rows.push_back(shard.data());
    ASSERT_EQ(code.encode_shards(rows, bytes), Status::clean);
    output("rm -rf ./* .s*");
    options_ = fmt::format(" -c {} --skip {}", spec, skip);
    for (std::size_t j = 0; j < code.n(); ++j) {
      shards_[j].insert(0, random_bytes(skip, 1000 + j));
      save(shard(j), shards_[j]);
    }
    // Parity that is later than any damage, which then passes for rot.
    output(fmt::format("touch -d '1 hour' $(seq -f s%g {} {})", code.k(), code.n() - 1));
  }

  void store(const std::string& spec, std::size_t bytes, std::size_t skip = 0) {
    std::vector<std::string> data(Code(spec).k());
    for (std::size_t j = 0; j < data.size(); ++j) data[j] = random_bytes(bytes, 100 + j);
    store(spec, std::move(data), skip);
  }

  /// The same, but the command writes the parity, and with it a record.
  void encode(const std::string& spec, std::vector<std::string> data) {
    store(spec, std::move(data));
    output(command("encode -f"));
  }
  void encode(const std::string& spec, std::size_t bytes) {
    store(spec, bytes);
    output(command("encode -f"));
  }

  static std::string shard(std::size_t index) { return fmt::format("s{}", index); }
  /// What follows `alternant` to act on all the files.
  std::string words(std::string_view action) const {
    return fmt::format(" shards {}{} $(seq -f s%g 0 {})", action, options_, shards_.size() - 1);
  }
  std::string command(std::string_view action) const { return "alternant" + words(action); }

  /// Changes every one of those bytes, and returns what the file then holds.
  std::string rot(std::size_t index, std::size_t at, std::size_t bytes) const {
    std::string contents = load(shard(index));
    const std::string noise = random_bytes(bytes, 7 + index);
    for (std::size_t i = 0; i < bytes; ++i)
      contents[at + i] = static_cast<char>(contents[at + i] ^ (noise[i] == 0 ? 1 : noise[i]));
    save(shard(index), contents);
    return contents;
  }
  void swap(std::size_t a, std::size_t b) const {
    output(fmt::format("mv s{0} t; mv s{1} s{0}; mv t s{1}", a, b));
  }

  void expect_original() const {
    for (std::size_t j = 0; j < shards_.size(); ++j) EXPECT_TRUE(holds(shard(j), shards_[j])) << shard(j);
  }
  /// Expects status 1, the cause, and no change to the folder.
  void expect_no_repair(const std::string& script, std::string_view cause) const {
    const std::string before = output("cksum ./*");
    const Ran ran = run(script);
    EXPECT_EQ(ran.status, 1) << script;
    EXPECT_TRUE(contains(ran.err, cause));
    EXPECT_EQ(output("cksum ./*"), before);
  }

  std::vector<std::string> shards_;
  std::string options_;
};

}  // namespace alternant::tool

// protect, verify and repair.
#include "common/random.hpp"
#include "protected_sandbox.hpp"
#include "sidecar/header.hpp"

namespace alternant::tool {
namespace {

constexpr std::size_t kMiB = 1 << 20;

std::string flipped(std::string bytes, std::size_t flips, std::uint64_t seed = 1) {
  Random random(seed);
  for (std::size_t i = 0; i < flips; ++i) {
    char& byte = bytes[random.below(bytes.size())];
    byte = static_cast<char>(byte ^ 1 << random.below(8));
  }
  return bytes;
}

class Sidecar : public ProtectedSandbox {
 protected:
  void expect_repair(const std::string& file, const std::string& sidecar) const {
    save("file", file);
    save("file.ecc", sidecar);
    const Ran verified = run("alternant verify file");
    EXPECT_EQ(verified.status, 1);
    EXPECT_TRUE(contains(verified.err, "'alternant repair'"));
    output("alternant repair file");
    EXPECT_TRUE(holds("file", original_));
    EXPECT_TRUE(holds("file.ecc", sidecar_));
    EXPECT_TRUE(file == original_ || holds("file.damaged", file));
    output("rm -f file.damaged");
    EXPECT_EQ(listing(), "file file.ecc ");
  }

  /// The first header of the sidecar with one field changed, and its checksum made right.
  std::string header_with(std::size_t offset, std::size_t width, std::uint64_t value) const {
    std::string header = sidecar_.substr(0, SidecarHeader::kBytes);
    const std::span bytes(reinterpret_cast<std::uint8_t*>(header.data()), header.size());
    store_integer(value, bytes.subspan(offset, width));
    store_integer(hash_block(bytes.first(120)), bytes.last(8));
    return header;
  }
};

TEST_F(Sidecar, FortyMebibytesSurviveEachKindOfDamage) {
  protect(random_bytes(40 * kMiB));
  EXPECT_TRUE(holds("file", original_));
  EXPECT_GE(sidecar_.size(), original_.size() / 10);
  EXPECT_LE(sidecar_.size(), original_.size() * 115 / 1000);
  output("alternant verify file");
  expect_repair(overwritten(original_, 12345678, random_bytes(3 * kMiB, 2)), sidecar_);
  expect_repair(flipped(original_, 20000), sidecar_);
  expect_repair(original_.substr(0, 38 * kMiB), sidecar_);
  expect_repair(overwritten(original_, 0, random_bytes(kMiB, 3)),
                overwritten(sidecar_, 0, random_bytes(65536, 4)));
}

TEST_F(Sidecar, KindsOfDamageCombine) {
  protect(random_bytes(kMiB));
  const std::string noisy = flipped(original_, 500);
  // 16 shards are too many to find as errors, so this needs the blank blocks taken as erasures.
  expect_repair(noisy.substr(0, kMiB * 93 / 100), sidecar_);
  expect_repair(overwritten(noisy, 5000, random_bytes(30000, 2)), flipped(sidecar_, 60));
  expect_repair(original_ + "more", sidecar_.substr(0, sidecar_.size() / 2));
  const std::string no_table(5000, '\0');
  expect_repair(noisy, overwritten(overwritten(sidecar_, 0, no_table), sidecar_.size() - 5000, no_table));
}

TEST_F(Sidecar, DamageToAnyPartOfItIsFoundAndMended) {
  protect(random_bytes(20000));
  const SidecarHeader header = SidecarHeader::read(Input::from_memory(sidecar_));
  for (const std::uint64_t at : {std::uint64_t{8}, header.table_offsets()[0], header.parity_offset(),
                                 header.parity_end(), header.table_offsets()[1], sidecar_.size() - 1}) {
    expect_repair(original_, overwritten(sidecar_, at, {static_cast<char>(~sidecar_[at])}));
  }
  // In the first header's size and hash, only its checksum shows the damage.
  for (const std::size_t at : {24, 32})
    expect_repair(original_, overwritten(sidecar_, at, {static_cast<char>(sidecar_[at] ^ 1)}));
  expect_repair(original_, sidecar_ + "x");
  const auto tables = header.table_offsets();
  const std::string unchecked = overwritten(overwritten(sidecar_, tables[0], "lost"), tables[1], "lost");
  expect_repair(flipped(original_, 1), unchecked);
  // So few lost checksums leave no doubt.
  save("file", flipped(original_, 1));
  save("file.ecc", unchecked);
  EXPECT_TRUE(contains(run("alternant verify file").err, "should mend it"));
}

TEST_F(Sidecar, EmptyTinyAndRepetitiveFilesWork) {
  protect("");
  output("alternant verify file");
  expect_repair("x", sidecar_);
  for (const std::string& contents :
       {std::string("a"), random_bytes(231), std::string(300000, '\0'), std::string(300000, 'a')}) {
    protect(contents);
    output("alternant verify file");
    expect_repair(flipped(original_, 1 + contents.size() / 1000), sidecar_);
    expect_repair(original_.substr(0, contents.size() * 19 / 20), sidecar_);
  }
}

TEST_F(Sidecar, RedundancyIsWhatWasAskedFor) {
  for (const std::size_t percent : {1, 33, 100}) {
    protect(random_bytes(3 * kMiB), fmt::format("--redundancy {}%", percent));
    const std::size_t parity = original_.size() * percent / 100;
    EXPECT_GE(sidecar_.size(), parity);
    EXPECT_LE(sidecar_.size(), parity * 115 / 100);
    expect_repair(overwritten(original_, 999, random_bytes(parity * 45 / 100, 2)), sidecar_);
  }
}

TEST_F(Sidecar, RepairKeepsPermissionsLinksAndEarlierCopies) {
  protect(random_bytes(5000));
  save("file", flipped(original_, 3));
  save("file.damaged", "earlier");
  output("chmod 751 file; ln -s file link; alternant repair link --sidecar file.ecc");
  EXPECT_EQ(output("stat -c %a file; readlink link"), "751\nfile\n");
  EXPECT_TRUE(holds("file", original_));
  EXPECT_EQ(load("file.damaged"), "earlier");
  EXPECT_TRUE(holds("file.damaged.2", flipped(original_, 3)));
  EXPECT_EQ(output("chmod 700 file; alternant protect file --sidecar other; stat -c %a other"), "600\n");
}

TEST_F(Sidecar, ProtectReplacesNothingUnasked) {
  protect("contents");
  expect_refusal("alternant protect file", "--force");
  expect_refusal("alternant protect -f file --sidecar file", "also the input");
  expect_untouched(original_, sidecar_);
}

TEST_F(Sidecar, ProtectKeepsTheParityOfAFileThatHasRotted) {
  protect(random_bytes(50000));
  // The second time, the file has the date of its repair.
  for (const std::string& rotten : {flipped(original_, 3), original_.substr(0, 49000)}) {
    output("touch -r file ../time");
    save("file", rotten);
    output("touch -r ../time file");
    expect_refusal("alternant protect -f file", "may have rotted");
    expect_untouched(rotten, sidecar_);
    EXPECT_FALSE(contains(run("alternant verify file").err, "newer"));
    EXPECT_EQ(run("alternant repair -q file && rm file.damaged").err, "");
    EXPECT_TRUE(holds("file", original_));
  }
  output("alternant protect -f file -r 20 && echo junk >file.ecc && alternant protect -f file");
  expect_untouched(original_, sidecar_);
}

TEST_F(Sidecar, AnEditIsNeverUndoneSilently) {
  protect(random_bytes(50000));
  output("touch -d '1 hour ago' file.ecc");
  const std::string edited = damage("file");
  EXPECT_TRUE(contains(run("alternant verify file").err, "'file' is newer than its parity"));
  EXPECT_TRUE(contains(run("alternant verify file --json").out, R"("newer":true)"));
  EXPECT_TRUE(contains(run("alternant repair -q file").err, "the edit is now only in 'file.damaged'"));
  EXPECT_TRUE(holds("file.damaged", edited));
}

TEST_F(Sidecar, ProtectKeepsOneOldSidecarWhereAnEditMayBeRot) {
  protect(random_bytes(50000));
  for (const std::uint64_t seed : {1, 2}) {
    const std::string before = load("file.ecc");
    save("file", flipped(original_, 3, seed));
    output("touch -d '1 hour ago' file.ecc; alternant protect -f file && alternant verify file");
    EXPECT_EQ(listing(), "file file.ecc file.ecc.previous ");
    EXPECT_TRUE(holds("file.ecc.previous", before));
  }
  output("rm *.previous; echo more >>file; touch -d '1 hour ago' file.ecc; alternant protect -f file");
  EXPECT_EQ(listing(), "file file.ecc ");
}

TEST_F(Sidecar, HopelessDamageChangesNothing) {
  protect(random_bytes(100000));
  const std::string ruined = overwritten(original_, 100, random_bytes(20000, 2));
  save("file", ruined);
  EXPECT_TRUE(contains(run("alternant verify file").err, "beyond repair"));
  EXPECT_EQ(run("alternant repair file").status, 1);
  expect_untouched(ruined, sidecar_);
}

TEST_F(Sidecar, AWrongHashStopsTheRepair) {
  protect(random_bytes(5000));
  const std::string forged = overwritten(sidecar_, 0, header_with(32, 8, 0));
  save("file.ecc", forged);
  EXPECT_TRUE(contains(run("alternant verify file").err, "beyond repair"));
  EXPECT_EQ(run("alternant repair file").status, 1);
  expect_untouched(original_, forged);
}

TEST_F(Sidecar, VerifyPromisesNoMiscorrection) {
  // Two parity shards take almost any three errors in a word for one other.
  protect(random_bytes(200 * 1000), "--redundancy 1");
  std::string ruined = original_;
  for (const std::size_t at : {0, 7000, 50000}) ruined[at] = static_cast<char>(ruined[at] ^ 1);
  save("file", ruined);
  EXPECT_TRUE(contains(run("alternant verify file").err, "only 'alternant repair' can tell"));
  EXPECT_TRUE(contains(run("alternant verify file --json").out, R"("repairable":null)"));
  EXPECT_EQ(run("alternant repair file").status, 1);
  expect_untouched(ruined, sidecar_);
}

TEST_F(Sidecar, VerifyPrintsJson) {
  protect(random_bytes(230 * 1024));
  EXPECT_EQ(
      output("alternant verify file --json"),
      R"({"file":"file","sidecar":"file.ecc","file_intact":true,"sidecar_intact":true,"repairable":true,)"
      R"("file_obstacle":null,"sidecar_obstacle":null,"bytes":235520,"protected_bytes":235520,)"
      R"("checked_blocks":230,"bad_blocks":0,"unreadable_bytes":0,"newer":false})"
      "\n");
  save("a\"\\\n\xff", original_.substr(0, 228 * std::size_t{1024}));
  const Ran cut = run("alternant verify a* --sidecar file.ecc --json");
  EXPECT_EQ(cut.status, 1);
  EXPECT_EQ(cut.err, "");
  EXPECT_TRUE(contains(cut.out, R"({"file":"a\"\\\u000a\ufffd","sidecar":"file.ecc","file_intact":false,)"
                                R"("sidecar_intact":true,"repairable":true,)"));
  EXPECT_TRUE(
      contains(cut.out, R"("bytes":233472,"protected_bytes":235520,"checked_blocks":230,"bad_blocks":2,)"));
  save("file", random_bytes(original_.size(), 2));
  EXPECT_TRUE(
      contains(run("alternant verify file --json").out, R"("sidecar_intact":null,"repairable":false)"));
}

TEST_F(Sidecar, RepairKeepsHolesAndMakesNoneInASolidFile) {
  const auto kibibytes = [&](const std::string& name) { return std::stoul(output("du -k " + name)); };
  output("seq 3000 >file; truncate -s 9000001 file; seq 3000 >>file; truncate -s 20000003 file");
  if (kibibytes("file") > 100) GTEST_SKIP() << "no holes";
  original_ = load("file");
  output("alternant protect file");
  EXPECT_LT(kibibytes("file.ecc"), 1500U);
  for (const std::string harm : {"printf x | dd of=file conv=notrunc", "truncate -s 19M file"}) {
    output(harm + "; " + faulty("FAULT_LACKS=link") + " repair file");
    EXPECT_TRUE(holds("file", original_));
    EXPECT_LT(kibibytes("file"), 100U);
    EXPECT_LT(kibibytes("file.damaged"), 100U);
  }
  // Written zeros reserve room, as in a swap file.
  protect(std::string(kMiB, '\0'));
  const std::size_t solid = kibibytes("file");
  damage("file");
  output("alternant repair file");
  EXPECT_GE(kibibytes("file"), solid);
}

TEST_F(Sidecar, AFullDiskChangesNothing) {
  protect(random_bytes(1000));
  const std::string damaged = flipped(original_, 2);
  const std::string damaged_sidecar = flipped(sidecar_, 1);
  save("file", damaged);
  save("file.ecc", damaged_sidecar);
  // In blocks of 512 bytes: no room for the file; then room for it and none for the sidecar.
  expect_refusal("ulimit -f 1; alternant repair file", "cannot write 'file':");
  expect_refusal("ulimit -f 2; alternant repair file", "cannot write 'file.ecc':");
  expect_refusal("touch file; ulimit -f 2; alternant protect -f file", "cannot write 'file.ecc':");
  expect_untouched(damaged, damaged_sidecar);
}

TEST_F(Sidecar, BeingKilledLosesNothing) {
  protect(random_bytes(8 * kMiB));
  const std::string damaged = flipped(original_, 3000);
  save("file", damaged);
  int kills = 0;
  for (double seconds = 0.001;
       run(fmt::format("timeout -s KILL {:g} alternant repair file", seconds)).status != 0; seconds *= 1.5) {
    ++kills;
    ASSERT_LT(seconds, 60);
    EXPECT_TRUE(holds("file.ecc", sidecar_));
    ASSERT_TRUE(holds("file", damaged) || (holds("file", original_) && holds("file.damaged", damaged)));
  }
  EXPECT_GT(kills, 0);
  EXPECT_TRUE(holds("file", original_));
}

TEST_F(Sidecar, AFileThatChangesMeanwhileIsLeftAlone) {
  protect(random_bytes(8 * kMiB));
  const std::string damaged = flipped(original_, 3000);
  // On a busy machine the command may finish between two touches, so it gets many chances.
  for (const std::string verb : {"protect -f", "repair"}) {
    Ran ran;
    for (int attempt = 0; attempt < 50 && !contains(ran.err, "while it was being read"); ++attempt) {
      save("file", damaged);
      save("file.ecc", sidecar_);
      ran = run("rm -f file.damaged; (while [ ! -e done ]; do touch -c file; done) & alternant " + verb +
                " file; status=$?; touch done; wait; rm done; exit $status");
    }
    EXPECT_EQ(ran.status, 2);
    EXPECT_TRUE(contains(ran.err, "changed while it was being read"));
    expect_untouched(damaged, sidecar_);
  }
}

TEST_F(Sidecar, OfAnotherFileIsNamedAsSuch) {
  for (const std::size_t size : {0, 5, 50000}) {
    protect(random_bytes(size));
    const std::string other = random_bytes(std::max<std::size_t>(size, 1), 2);
    save("other", other);
    for (const std::string verb : {"verify", "repair"}) {
      expect_refusal("alternant " + verb + " other --sidecar file.ecc",
                     "belongs to another file: it was made for 'file'");
    }
    EXPECT_TRUE(holds("other", other));
  }
  // Renaming is no reason to refuse, even when every block is touched.
  save("other", flipped(original_, 150));
  output("alternant repair other --sidecar file.ecc");
  EXPECT_TRUE(holds("other", original_));
}

TEST_F(Sidecar, HeadersAreCheckedBeforeUse) {
  protect(random_bytes(1000));
  const auto refused = [&](const std::string& sidecar, std::string_view cause) {
    save("file.ecc", sidecar);
    expect_refusal("alternant repair file", cause);
  };
  refused(header_with(8, 4, 2), "newer format (version 2");
  refused("", "is not a sidecar");
  refused(random_bytes(100000), "is not a sidecar");
  refused("moved" + sidecar_, "is not a sidecar");
  for (const std::uint64_t value : {0U, 254U, 1U << 30, ~0U}) {
    for (const std::size_t field : {12, 16, 20}) refused(header_with(field, 4, value), "impossible sizes");
  }
  refused(header_with(24, 8, ~std::uint64_t{0}), "impossible sizes");
  save("file.ecc", header_with(24, 8, SidecarHeader::kMaxFileBytes));
  EXPECT_EQ(run(memory_limit(128) + "alternant repair file").status, 1);
  expect_refusal("rm file.ecc; alternant verify file", "there is no sidecar");
}

TEST_F(Sidecar, MemoryDoesNotGrowWithTheFile) {
  // Longer than the limit, and of three buffers, with damage in each.
  output(memory_limit(100) +
         "set -e; truncate -s 130M file; seq 300000 >>file; alternant protect file; sum=$(cksum <file); "
         "seq 150000 | dd of=file bs=1M seek=70 conv=notrunc iflag=fullblock; alternant repair file; "
         "[ \"$(cksum <file)\" = \"$sum\" ]");
}

TEST_F(Sidecar, TheGoldenFileIsStillWrittenAndRead) {
  const std::string golden = output("cat '" GOLDEN_FOLDER "/numbers.ecc'");
  const std::string numbers = output("seq 45000 | tee numbers");
  output("alternant protect numbers --sidecar written");
  EXPECT_TRUE(holds("written", golden));
  save("numbers", numbers.substr(0, 240000));
  save("numbers.ecc", golden);
  output("alternant repair numbers");
  EXPECT_TRUE(holds("numbers", numbers));
}

}  // namespace
}  // namespace alternant::tool

// Files that the command writes keep their owner, ACL and attributes, and are never open to more people.
#include "protected_sandbox.hpp"
#include "system/posix/attributes.hpp"

#include <sys/xattr.h>
#include <unistd.h>

namespace alternant::tool {
namespace {

constexpr const char* kAcl = "system.posix_acl_access";
constexpr const char* kEncode = " encode -q -c dvb-204-188 file -fo out";

/// As Linux stores an ACL that names user 12345. The digits are the rights of the owner, that user, the
/// group, the mask and others.
std::string acl(std::string_view rights) {
  std::string bytes("\2\0\0\0", 4);
  const std::string_view tags = "\x01\x02\x04\x10\x20";
  for (std::size_t i = 0; i < tags.size(); ++i) {
    bytes += {tags[i], '\0', static_cast<char>(rights[i] - '0'), '\0'};
    bytes.append(i == 1 ? "\x39\x30\0\0" : "\xff\xff\xff\xff", 4);
  }
  return bytes;
}

class Permissions : public ProtectedSandbox {
 protected:
  void SetUp() override {
    save("probe", "");
    if (!try_set("probe", kAcl, acl("64040")) || !try_set("probe", "user.a", "b")) GTEST_SKIP() << "no ACLs";
    output("rm probe");
    protect(random_bytes(5000));
  }

  bool try_set(const std::string& file, const char* name, const std::string& value) const {
    return setxattr(path(file).c_str(), name, value.data(), value.size(), 0) == 0;
  }
  void set(const std::string& file, const char* name, const std::string& value) const {
    ASSERT_TRUE(try_set(file, name, value)) << name;
  }
  std::string get(const std::string& file, const char* name) const {
    return read_attributes(path(file))[name].value_or("none");
  }
  std::string mode(const std::string& file) const { return output("stat --printf %a " + file); }
};

/// Only root can make files of other users and groups.
class OthersFiles : public Permissions {
 protected:
  void SetUp() override {
    Permissions::SetUp();
    if (!IsSkipped() && run("touch ../probe; chown 12345:12345 ../probe").status != 0)
      GTEST_SKIP() << "not root";
  }
};

TEST_F(Permissions, RepairKeepsAclsAndAttributes) {
  for (const std::string lacking : {"", "link", "tmpfile link"}) {
    const std::string binary("a\0b", 3);
    for (const std::string name : {"file", "file.ecc"}) {
      output("chmod u+w " + name);
      damage(name);
      set(name, "user.note", binary + name);
      set(name, "user.empty", "");
      set(name, kAcl, acl("46060"));
    }
    output(unprivileged() + faulty("FAULT_LACKS='" + lacking + "'") + " repair file");
    for (const std::string name : {"file", "file.ecc"}) {
      EXPECT_EQ(get(name, "user.note"), binary + name);
      EXPECT_EQ(get(name, "user.empty"), "");
      EXPECT_EQ(get(name, kAcl), acl("46060"));
    }
    EXPECT_EQ(get("file.damaged", kAcl), acl("46060"));
    output("alternant verify file && rm -f file.damaged");
  }
}

TEST_F(Permissions, ASidecarGetsTheAclAndNoOtherAttribute) {
  set("file", "user.note", "of the file");
  for (const auto& [file, sidecar] : {std::pair{"77070", "66060"}, {"70414", "60414"}}) {
    set("file", kAcl, acl(file));
    output("alternant protect -f file");
    EXPECT_EQ(get("file.ecc", kAcl), acl(sidecar));
    EXPECT_EQ(get("file.ecc", "user.note"), "none");
  }
}

TEST_F(Permissions, AReplacedOutputKeepsThemButNotSetId) {
  save("out", "old");
  set("out", kAcl, acl("76060"));
  set("out", "user.note", "kept");
  output(fmt::format("chmod u+s out; alternant{}", kEncode));
  EXPECT_EQ(get("out", kAcl), acl("76060"));
  EXPECT_EQ(get("out", "user.note"), "kept");
  EXPECT_EQ(mode("out"), "760");
}

TEST_F(Permissions, AFoldersDefaultAclGoesOnlyToNewOutputs) {
  output("chmod 640 file; cp -p file out");
  set(".", "system.posix_acl_default", acl("66660"));
  output("alternant protect -f file");
  damage("file");
  output(fmt::format("alternant repair file && alternant{} && alternant codes -o new", kEncode));
  for (const std::string name : {"file", "file.ecc", "out"}) {
    EXPECT_EQ(get(name, kAcl), "none") << name;
    EXPECT_EQ(mode(name), "640") << name;
  }
  EXPECT_EQ(get("new", kAcl), acl("66660"));
}

TEST_F(Permissions, AnOutputIsNoMoreReadableThanItsInput) {
  for (const std::string words : {"encode -c dvb-204-188 file -o out", "encode -c dvb-204-188 -o out <file",
                                  "corrupt --ber 0.01 file -o out", "protect file --sidecar out"}) {
    for (const std::string placeholder : {"", ": >out;"}) {
      for (const std::string rights : {"600", "640", "644"}) {
        output(
            fmt::format("umask 022; rm -f out; chmod {} file; {} alternant {}", rights, placeholder, words));
        EXPECT_EQ(mode("out"), rights) << placeholder << words;
      }
    }
  }
  const auto encoded = [&](std::string_view before) {
    output(fmt::format("umask 022; rm out; {}; alternant{}", before, kEncode));
    return mode("out");
  };
  EXPECT_EQ(encoded("chmod 440 file; umask 077"), "600");
  EXPECT_EQ(encoded("chmod 640 file; echo old >out; chmod 666 out"), "660");
  set("file", kAcl, acl("60444"));
  EXPECT_EQ(encoded("true"), "600");
  set(".", "system.posix_acl_default", acl("66666"));
  EXPECT_EQ(encoded("true"), "600");
  encoded(": >out");
  EXPECT_EQ(get("out", kAcl), acl("60060"));
}

TEST_F(Permissions, APipeLimitsNoOutputAndAPartialOutputIsSecret) {
  output("umask 022; chmod 640 file; cat file | alternant encode -c dvb-204-188 -o piped");
  EXPECT_EQ(mode("piped"), "644");
  output(
      faulty("FAULT_LACKS=tmpfile FAULT_BEFORE='chmod 1' FAULT_RUN='stat --printf %a *.partial >../mode'") +
      kEncode);
  EXPECT_EQ(load("../mode"), "600");
}

TEST_F(Permissions, RepairGivesNothingAway) {
  protect("secret", "-r 100");
  output("chmod 600 file.ecc; chmod 644 file; : >file; alternant repair file");
  EXPECT_EQ(mode("file"), "600");
  damage("file.ecc");
  output("chmod 644 file.ecc; alternant repair file");
  EXPECT_EQ(mode("file.ecc"), "600");
}

TEST_F(OthersFiles, GetNoOutputThatTheyCouldNotRead) {
  const auto encoded = [&](std::string_view before) {
    return output(
        fmt::format("umask 022; rm -f out; {}; alternant{}; stat --printf '%u %g %a' out", before, kEncode));
  };
  EXPECT_EQ(encoded("chown 12345:12345 file; chmod 640 file"), "0 12345 640");
  EXPECT_EQ(encoded(": >out"), "0 0 600");
  EXPECT_EQ(encoded(": >out; chown 23456:12345 out"), "0 12345 640");
  EXPECT_EQ(encoded(": >out; chown 12345:23456 out"), "12345 23456 600");
}

TEST_F(Permissions, NarrowWhereTheAclCannotBeSet) {
  // The mask is not the group's; one user is shut out; everyone may read.
  for (const auto& [rights, narrowed] : {std::pair{"66060", "600"}, {"60444", "600"}, {"66464", "644"}}) {
    set("file", kAcl, acl(rights));
    const Ran ran = run(faulty("FAULT_LACKS=xattr") + " protect -qf file");
    EXPECT_EQ(ran.status, 0);
    EXPECT_TRUE(contains(ran.err, "'file.ecc' cannot have the same ACL"));
    EXPECT_EQ(mode("file.ecc"), narrowed);
  }
}

TEST_F(Permissions, ThatCannotBeKeptAreNamed) {
  output("chmod 600 file");
  EXPECT_TRUE(contains(run(faulty("FAULT_LACKS=chmod") + " protect -qf file").err, "more people may use it"));
  set("file", "user.note", "lost");
  damage("file");
  EXPECT_TRUE(contains(run(faulty("FAULT_LACKS=xattr") + " repair -q file").err, "attribute 'user.note'"));
  EXPECT_TRUE(holds("file", original_));
}

TEST_F(Permissions, APartialFileIsSecretAndGetsTheLatestMode) {
  damage("file");
  output(
      "chmod 644 file; " +
      faulty("FAULT_LACKS=tmpfile FAULT_BEFORE='chmod 1' FAULT_RUN='stat --printf %a *.partial >../mode'") +
      " repair file");
  EXPECT_EQ(load("../mode"), "600");
  damage("file");
  output(faulty("FAULT_BEFORE='open 1' FAULT_RUN='chmod 400 file'") + " repair file");
  EXPECT_EQ(mode("file"), "400");
}

TEST_F(OthersFiles, NarrowWhereTheGroupCannotBeSet) {
  for (const auto& [before, after] :
       {std::pair{"640", "600"}, {"604", "600"}, {"2664", "644"}, {"644", "644"}}) {
    damage("file");
    output(fmt::format("cp file out; chgrp 12345 file out; chmod {} file out", before));
    for (const std::string words : {" protect -q file -f --sidecar other", kEncode, " repair -q file"}) {
      const Ran ran = run(unprivileged() + "alternant" + words);
      EXPECT_EQ(ran.status, 0);
      EXPECT_EQ(bool{contains(ran.err, "cannot have group 12345")}, std::string_view(before) != after);
    }
    for (const std::string name : {"file", "other", "out"}) EXPECT_EQ(mode(name), after) << name;
  }
  damage("file");
  output("chgrp 12345 file");
  set("file", kAcl, acl("66460"));
  output(unprivileged() + "alternant repair file");
  EXPECT_EQ(get("file", kAcl), acl("66060"));
}

TEST_F(OthersFiles, KeepTheirOwnerOrLoseSetId) {
  damage("file");
  output("chown 12345:12345 file; chmod 6755 file; alternant repair file");
  EXPECT_EQ(output("stat -c '%u %g %a' file"), "12345 12345 6755\n");
  damage("file");
  EXPECT_TRUE(
      contains(run(unprivileged() + "alternant repair file").err, "belongs to you, not to user 12345"));
  EXPECT_EQ(mode("file"), "755");
}

TEST_F(OthersFiles, InAStickyFolderAreNotPromisedARepair) {
  const std::string damaged = damage("file");
  output("chown 12345 . file; chmod 1777 .; chmod 666 file");
  EXPECT_TRUE(
      contains(run(unprivileged() + "alternant verify file").err, "cannot replace it: only its owner"));
  expect_refusal(unprivileged() + "alternant repair file", "only its owner");
  expect_untouched(damaged, sidecar_);
  output("alternant repair file");
}

}  // namespace
}  // namespace alternant::tool

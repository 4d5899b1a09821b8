// Specs: their syntax, their keys, standards' fixed values, and the way back to text.
#include <gtest/gtest.h>
#include <alternant/spec.hpp>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <random>

namespace alternant {
namespace {

void expect_read(const std::string& spec, const Parameters& wanted) {
  EXPECT_TRUE(parse_spec(spec) == wanted) << spec << " was read as " << format_spec(parse_spec(spec));
  EXPECT_TRUE(parse_spec(format_spec(wanted)) == wanted) << format_spec(wanted);
}

void expect_refused(const std::string& spec, std::string_view cause) {
  std::string message = "no error";
  try {
    parse_spec(spec);
  } catch (const Error& error) {
    message = error.what();
  }
  EXPECT_TRUE(message.find(cause) != std::string::npos && message.find('\n') == std::string::npos)
      << spec.substr(0, 80) << " gave: " << message;
}

TEST(Spec, IgnoresCaseSpacesAndComments) {
  for (const char* spec : {"rs:n=26,k=16,poly=0x11d", " RS : N = 26, K = 0x10, POLY = x^8 + x^4+x^3+x^2 + 1,",
                           "rs n=026 k=16 poly=285", "# a=b\nrs:\nn=26 # long\r\nk=16;poly=0o435\n"}) {
    expect_read(spec, ReedSolomon{.n = 26, .k = 16, .field = {.poly = 0x11d}});
  }
}

TEST(Spec, ReadsEveryKey) {
  expect_read("rs:p=5,m=2,poly=x^2-x+2,alpha=x+1,n=24,k=9,fcr=0,step=7,basis=dual,puncture=2",
              ReedSolomon{24, 9, {5, 2, 47, 6}, 0, 7, Basis::dual, {22, 23}});
  expect_read("rs:k=3,punctured=4:6", ReedSolomon{.k = 3, .punctured = {4, 6}});
  expect_read("bch:n=15,k=7,t=2,d=5,fcr=0,q=4,g=x^2+3,bits=lsb,parity=linux,mask=nand",
              Bch{15, 7, 2, 5, {}, 0, 4, {1, 0, 3}, BitOrder::lsb, true, true});
  expect_read("goppa:n=9,t=2,q=4,seed=18446744073709551615",
              Goppa{.q = 4, .n = 9, .t = 2, .seed = UINT64_MAX});
  expect_read("alternant:r=2,q=2,support=0:1:x,multipliers=3:4:5", Alternant{{}, {0, 1, 2}, {3, 4, 5}, 2, 2});
}

TEST(Spec, ReadsListsAndPolynomialsAsPeopleWriteThem) {
  for (const std::string g :
       {"0x537", "0o2467", "1335", "x^10+x^8+x^5+x^4+x^2+x+1", "1:0:1:0:0:1:1:0:1:1:1"}) {
    expect_read("bch:g=" + g, Bch{.g = {1, 0, 1, 0, 0, 1, 1, 0, 1, 1, 1}});
  }
  for (const std::string list :
       {"1:3:8", "1, 3, 8", "1 3\n8", "1,\n#### \n3, # x\n8", "[1, 0x3, 8,]", "1 : x + 1 : x^3"}) {
    expect_read(("goppa:g=" + list).append(",support=").append(list),
                Goppa{.g = {1, 3, 8}, .support = {1, 3, 8}});
  }
  expect_read("goppa:g=x^2+3x+8", Goppa{.g = {1, 3, 8}});
  expect_read("goppa:support=1,2\n3,4", Goppa{.support = {1, 2, 3, 4}});
  expect_read("goppa:g=0xb", Goppa{.g = {1, 0, 1, 1}});
  expect_read("goppa:g=[5]", Goppa{.g = {5}});
}

TEST(Spec, NamesTheCauseOfEachRefusal) {
  const std::pair<const char*, const char*> refusals[] = {
      {"", "no code is named"},
      {"dvb-204-189", "did you mean dvb-204-188?"},
      {"turbo", "such as rs:n=255"},
      {"rs(255,223)", "key=value"},
      {"rs:n=255,223", "key=value"},
      {"rs:stpe=1", "did you mean step?"},
      {"rs:t=4", "n − k = 2t"},
      {"rs:d=4", "its keys are n, k,"},
      {"rs:n=9,n=9", "twice"},
      {"rs:n=", "no value"},
      {"rs:=4", "no key"},
      {"rs:k=2.5", "k: '2.5' is not a whole number"},
      {"rs:k=0", "1 to 65536"},
      {"rs:fcr=-1", "out of range"},
      {"rs:n=65537", "1 to 65536"},
      {"rs:fcr=18446744073709551616", "out of range"},
      {"rs:m=17", "1 to 16"},
      {"rs:p=9", "not a prime"},
      {"rs:alpha=0", "must not be 0"},
      {"rs:poly=x^8+y\n+1", "poly: "},
      {"rs:basis=normal", "polynomial or dual"},
      {"rs:k=3,puncture=1", "needs n"},
      {"rs:n=7,k=3,puncture=7", "leaves nothing"},
      {"rs:n=7,k=3,puncture=1,punctured=5", "not both"},
      {"bch:g=0", "must not be 0"},
      {"goppa:support=1::2", "item 2 is empty"},
      {"goppa:support=1:65536", "support, item 2"},
      {"rs:n=255,k=22 3", "k: '22 3' is not one number"},
      {"rs:n=255,k=223\nfcr=1\n2\n", "splits its digits"},
      {"rs:poly=0x11 d", "splits its digits"},
      {"rs:poly=x^1 0+x^3+1", "splits its digits"},
      {"bch:g=0x4377\n2", "splits its digits"},
      {"goppa:g=1:1:8\n2", "splits its digits"},
      {"goppa:support=1,2 3,4", "'2 3' is not one item"},
      {"goppa:support=1,2,#NV,4", "spreadsheet"},
      {"goppa:support=\n1\n#WERT!\n4", "spreadsheet"},
      {"bch:poly=0x122eaf2236d97dff3d97dea433b7d", "g= in place of poly="},
      {"qr\n# caf\xe9", "not UTF-8 text: line 2 has the byte \\xe9"},
  };
  for (const auto& [spec, cause] : refusals) expect_refused(spec, cause);
}

TEST(Spec, OpensNoFile) {
  const std::string path = testing::TempDir() + "spec " + std::to_string(std::random_device{}());
  std::ofstream(path) << "qr:n=26,k=16";
  for (const std::string start : {"@", " \n@", "\ufeff@", "# Mine\n@"})
    expect_refused(start + path, "read the file, and pass its text");
  std::filesystem::remove(path);
}

TEST(Standards, AreShortenedByEitherLength) {
  const ReedSolomon wanted{230, 198, {.m = 8, .poly = 0x187}, 112, 11, Basis::dual};
  for (const std::string keys : {"n=230", "k=198", "n=230,k=198,poly=391,step=11"}) {
    expect_read("ccsds-255-223:" + keys, wanted);
  }
  expect_read("sarsat-38-26:k=20", Bch{.n = 32, .k = 20, .t = 2, .field = {.m = 6, .poly = 0x43}, .fcr = 1});
  expect_read("dvb-204-188:k=4,puncture=2", parse_spec("dvb-204-188:n=20,punctured=18:19"));
  expect_refused("dvb-204-188:n=205", "only be shortened");
  expect_refused("dvb-204-188:k=189", "only be shortened");
  expect_refused("dvb-204-188:n=16", "leaves no message");
  expect_refused("dvb-204-188:n=100,k=90", "k=84");
}

TEST(Standards, KeepTheirFixedValues) {
  for (const char* spec : {"dvb-204-188:fcr=1", "dvb-204-188:step=2", "qr:n=9,k=3,m=9", "pocsag-31-21:t=3",
                           "pocsag-31-21:g=0x13", "ccsds-tc-block:t=2", "linux-bch:m=8,t=2,parity=least",
                           "mceliece-3488-64:seed=1,t=65"}) {
    expect_refused(spec, "fixes");
  }
  EXPECT_NO_THROW(parse_spec("dvb-204-188:alpha=x"));
  expect_read("linux-bch:m=14,t=4,k=4160,poly=0x4443,mask=nand",
              parse_spec("bch:m=14,t=4,k=4160,poly=0x4443,fcr=1,parity=linux,mask=nand"));
}

TEST(Standards, AskForWhatTheyLeaveOpen) {
  expect_refused("qr:k=16", "add n and k");
  expect_refused("dm-verity", "add k");
  expect_refused("mceliece-3488-64", "seed");
  expect_refused("mceliece-3488-64:g=1:2,support=3:4", "degree 64");
  expect_read("mceliece-3488-64:seed=0",
              Goppa{.field = {.m = 12, .poly = 0x1009}, .n = 3488, .t = 64, .seed = 0});
  EXPECT_EQ(find_standard("rs:n=7,k=3"), nullptr);
}

}  // namespace
}  // namespace alternant

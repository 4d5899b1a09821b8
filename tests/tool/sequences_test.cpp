// lfsr and pade, as a user runs them.
#include "sandbox.hpp"

namespace alternant::tool {
namespace {

struct Sequences : Sandbox {
  std::string lfsr(const std::string& options, const std::string& terms) const {
    return output("alternant lfsr " + options, terms);
  }
  void refuses(const std::string& options, const std::string& terms, std::string_view cause) const {
    expect_refusal("alternant lfsr " + options, cause, terms);
  }
};

TEST_F(Sequences, PrintsARecurrenceForPeople) {
  EXPECT_EQ(lfsr("--field Q --profile --extend 2", "0 1 1 2 3"),
            "complexity             2\n"
            "terms                  5 over Q\n"
            "unique                 yes, with 1 term to spare\n"
            "minimal polynomial     x^2 - x - 1\n"
            "connection polynomial  1 - D - D^2\n"
            "recurrence             s[n] = s[n-1] + s[n-2] for n >= 2\n"
            "profile                0 0 2 2 2 2\n"
            "next                   5 8\n");
  EXPECT_TRUE(contains(lfsr("--field 998244353", "1 -2 4"), "s[n] = -2s[n-1] "));
  EXPECT_TRUE(contains(lfsr("--field Q", "4 -2 1"), "s[n] = -(1/2)s[n-1] "));
  EXPECT_TRUE(contains(lfsr("--field 2^8:0x11b", "1 3"), "s[n] = (a+1)s[n-1] "));
  EXPECT_TRUE(contains(lfsr("--format raw", random_bytes(1000)), " more, which --json lists) ... + "));
}

TEST_F(Sequences, WarnsOnlyWhenTheTermsAreTooFew) {
  EXPECT_TRUE(contains(run("alternant lfsr --field 2", "001101110").err, "too few terms"));
  EXPECT_EQ(run("alternant lfsr --field 2", "0011011100").err, "");
}

TEST_F(Sequences, TracesTheWorkedExampleOverGf25) {
  EXPECT_TRUE(contains(lfsr("--field 5^2:x^2+4x+2 --trace", "1, 0, 1, 2a, 3a, a+1"),
                       "3  a^7   a^7   1 + a^19 D + 4D^2           2  1                  1     2\n"
                       "4  a^19  a^14  1 + a^19 D + a^15 D^2       3  1 + a^19 D + 4D^2  a^14  1  [!]\n"
                       "5  a^22  a^17  1 + a^14 D + D^2 + a^3 D^3  3  1 + a^19 D + 4D^2  a^14  2\n"));
}

TEST_F(Sequences, EachAlgorithmIsItsOwnAndHasItsOwnTrace) {
  const std::string terms = "0 0 1 1 0 1 1 1 0";
  for (const auto& [name, polynomial, cell] :
       {std::tuple{"auto", R"([1,"1/2","-3/4","-1/4","-5/4","1/2"])", R"("d0":"-1/2")"},
        {"bm", R"([1,"1/2","-3/4","-1/4","-5/4","1/2"])", R"("d0":"-1/2")"},
        {"lee", "[1,0,-1,0,-1,1]", R"-("V(x)":"-x^2 - x + 1")-"},
        {"lee-bm", "[1,0,-1,0,-1,1]", R"-("C(D)":"1 - D^2 - D^4 + D^5")-"},
        {"euclid", "[1,-4,-3,2,1,5]", R"-("G(x)":"x^3 - x^2 + x - 2")-"},
        {"lee-j", R"([1,1,"-1/2","-1/2","-3/2",0])", R"-("C(x)":"x^4 - x")-"},
        {"lee-k", "[1,-4,-3,2,1,5]", R"-("C(x)":"x^5 - 4x^4 - 3x^3 + 2x^2 + x + 5")-"},
        {"orthogonal", R"([1,"1/2","-3/4","-1/4","-5/4","1/2"])", R"-("a_n(x)":"x^3 - x^2 + x - 2")-"}}) {
    const std::string json =
        run(fmt::format("alternant lfsr --field Q --trace --json --algorithm {}", name), terms).out;
    EXPECT_TRUE(contains(json, fmt::format(R"("polynomial":{})", polynomial))) << name;
    EXPECT_TRUE(contains(json, cell)) << name;
  }
}

TEST_F(Sequences, ReadsTermsHoweverTheyAreWritten) {
  const auto same = [&](const std::string& field, const std::string& plain, const std::string& typed) {
    EXPECT_EQ(lfsr("--json --field " + field, typed), lfsr("--json --field " + field, plain)) << typed;
  };
  same("Q", "1 -1/2 1/4 10", "\xef\xbb\xbf# terms\r\n+1;−0.5,\t25e-2\r\n\r\n010\r\n");
  same("Q", "1 2 3 5", "[1, 2,\n '3', \"5\"]");
  same("7", "6 4 3 1", "-1 1/2 0x3 1");
  same("7 --reduce", "1 0 3 4", "8 -7 10 -100000000000000000000003/5");
  same("2", "1 0 1 1 0 1", "101 101");
  same("5^2:x^2+4x+2", "11 10 23 20", "2a + 1, A^7, α³, -a");
  same("2^64", "3 9223372036854775808 27 1", "a+1 a^63 a^64 a^0");
  same("0x7fffffffffffffffffffffffffffffff", "1 85070591730234615865843651857942052864 8 10", "1 1/2 08 0xa");
  EXPECT_EQ(lfsr("--field 'GF(2)'", "0011011100110111"), lfsr("--format raw", "77"));
  EXPECT_EQ(lfsr("--field 2^4", "1 2 3 4"), lfsr("--field 2^4 --format raw", "\x12\x34"));
  for (const std::string typed :
       {"1,2,3,4,5", "1, 2,\n3, 4,\n5", "1,2,3,\n4,5", "1;;\n2;;\n3;;\n4;;\n5;;", "1\t2\t3\n4\t5\t",
        "\t1\t2\t3\t\n\t4\t5\t", "1,2,3\n,,\n4,5,", "/* s */\n1 2 /* t */ 3\t# u\n4 5", "[1,2,\n3,4,5]"}) {
    same("Q", "1 2 3 4 5", typed);
  }
  same("Q", "100 200 300 400", "100 200\n300 400");
}

TEST_F(Sequences, RefusesNumbersThatItWouldCutInTwo) {
  for (const std::string terms :
       {"0,5\n0,25", "1\n-0,5", "0,5;0,25", "0,5 0,25", "1,5e-3\t2", "10\n1,000,000", "1\n1.000,5"})
    refuses("--field Q", terms, "with a comma in it");
  refuses("--field 7", "1,0\n2,0\n4,0", "line 1: '1,0' may be one number");
  refuses("--field Q",
          "10\n100\n1\xc2\xa0"
          "000",
          "line 3: '1 000' may be one number");
}

TEST_F(Sequences, RefusesEmptyCellsThatWouldMoveLaterTerms) {
  refuses("--field Q", "1\t2\t\t8", "missing before '8'");
  refuses("--field 2", "1\t0\t\t1", "empty");
  refuses("--field Q", "1\t2\n\t8", "line 2: the first cell is empty");
  for (const std::string terms : {"1,2,\n8,16,32", "1\t2\t\r\n8\t16\t32", "1;2;;\n16;32"})
    refuses("--field Q", terms, "line 1: cell 3 is empty");
  refuses("--field Q", "1,2,4\n8,16,\n64", "line 2: cell 3 is empty");
}

TEST_F(Sequences, ReadsBytesInHexAndFromEitherEnd) {
  // The PN9 whitening of IEEE 802.15.4g radios: x^9 + x^5 + 1, started from all ones.
  EXPECT_TRUE(contains(lfsr("--format hex --bits lsb", "ff e1 1d 9a\n0xED, 0x85, 3324"), "x^9 + x^5 + 1\n"));
  EXPECT_EQ(lfsr("--format hex", "37 a1"), lfsr("--field 2", "00110111 10100001"));
  EXPECT_EQ(lfsr("--format raw --bits lsb", "\x37\xa1"), lfsr("--field 2", "11101100 10000101"));
  EXPECT_EQ(lfsr("--field 2^4 --format hex --bits lsb", "21 83"), lfsr("--field 2^4", "1 2 3 8"));
  refuses("--format hex", "ff\ne1d", "line 2: 'e1d' is not a whole number of bytes");
  refuses("--format hex", "ff ?? 1d", "erasure");
  refuses("--format hex", "ff,,1d", "field 2 is empty");
  refuses("--format hex", "000000 ff e1 1d", "address");
  refuses("--format hex", "0010: ffe1 1d9a", "address");
  refuses("--field 2 --bits lsb", "0101", "--format hex or raw");
}

TEST_F(Sequences, StopsReadingAnEndlessInputAtItsLimit) {
  for (const std::string options : {"--field Q", "--field 2", "--field 7", "--format hex", "--format raw"})
    expect_refusal("yes 1 | alternant lfsr --trace " + options, "more than 1000 terms");
  expect_refusal("yes 1 | alternant lfsr --field Q --algorithm lee", "more than 5000 terms");
  expect_refusal("yes 1 | alternant pade --field Q", "more than 2000 terms");
}

TEST_F(Sequences, ExtendsALongRegisterFar) {
  // Term by term, this would take 10^11 products.
  EXPECT_GT(lfsr("--format raw --extend 1000000", random_bytes(50000)).size(), 2'000'000);
  std::string numbers;
  for (const char byte : random_bytes(100)) numbers += fmt::format("{} ", byte & 63);
  refuses("--field 618970019642690137449562111 --extend 2000000", numbers, "--extend 1000000 or less");
}

TEST_F(Sequences, JsonQuotesWhatADoubleWouldRound) {
  EXPECT_TRUE(contains(lfsr("--field Q --json", "1 -9007199254740992"), "[1,9007199254740992]"));
  EXPECT_TRUE(contains(lfsr("--field Q --json", "1 9007199254740993"), R"([1,"-9007199254740993"])"));
}

TEST_F(Sequences, NamesWhatIsWrongWithAField) {
  refuses("", "1", "--field is required");
  refuses("--field 256", "1", "written 2^8");
  refuses("--field 15", "1", "not a prime");
  for (const std::string field : {"'1 1'", "'2^1  6'", "'2^8:0x11 d'"})
    refuses("--field " + field, "1", "splits its digits");
  refuses("--field 18446744073709551617", "1", "not a prime");
  refuses("--field R", "1", "write Q");
  refuses("--field 2^65", "1", "at most 2^64");
  refuses("--field 7:x+1", "1", "no polynomial");
  refuses("--field 2^4:0", "1", "makes no field");
  refuses("--field 2^20:x^20+1", "1", "reducible");
}

TEST_F(Sequences, RefusesToExtendIntoEndlessNumbers) {
  refuses("--field Q --extend 1000000", "1 2 4 8", "too long to print");
}

TEST_F(Sequences, NamesWhatIsWrongWithATerm) {
  refuses("--field Q", "1\n2 3/0", "line 2: bad term '3/0'");
  refuses("--field Q", "1/2/3", "two slashes");
  refuses("--field Q", "1 two", "'two'");
  refuses("--field Q", "1e99999", "exponent");
  refuses("--field Q", "1,,3", "missing before '3'");
  refuses("--field Q", "1,2\n,4", "line 2: a term is missing");
  refuses("--field Q", "1,#N/A,3", "'#N/A'");
  refuses("--field Q", "# nothing", "no terms");
  refuses("--field Q --reduce", "1", "finite field");
  refuses("--field 7", "7", "--reduce");
  refuses("--field 7", "1/0", "divides by zero");
  refuses("--field 7", "a", "write an integer");
  refuses("--field 2", "0120", "'0120'");
  refuses("--field 5^2", "25", "0 to 24");
  refuses("--field 5^2", "5a", "0 to 4");
  refuses("--field 5^2", "2(a+1)", "'2(a+1)'");
  refuses("--field 7 --format raw", "1", "2^m");
  refuses("--field 2^16 --format raw", "abc", "ends within a term");
}

TEST_F(Sequences, SendsLongInputsToAMethodThatCanTakeThem) {
  const std::string bytes = random_bytes(10000);
  refuses("--format raw --algorithm lee", bytes, "use --algorithm auto");
  refuses("--format raw --trace", bytes, "use --profile");
  expect_refusal("alternant pade --field 2 --format raw", "use --order", bytes);
  std::string numbers;
  for (const char byte : bytes) numbers += fmt::format("{} ", byte & 7);
  refuses("--field Q", numbers, "modulo a prime");
  EXPECT_TRUE(contains(output("seq 10000 | alternant lfsr --field Q"), "x^2 - 2x + 1"));
}

TEST_F(Sequences, TestsRandomness) {
  EXPECT_TRUE(contains(lfsr("--format raw --nist 500", random_bytes(25000)), "the bits pass"));
  EXPECT_TRUE(contains(lfsr("--nist 500 --json", std::string(100000, '1')), R"("counts":[200,0,0,0,0,0,0])"));
  const Ran few = run("alternant lfsr --nist 500", std::string(1001, '1'));
  EXPECT_TRUE(contains(few.out, "1 bit left over"));
  EXPECT_TRUE(contains(few.out, "fail"));
  EXPECT_TRUE(contains(few.err, "at least 200 blocks"));
  refuses("--nist 500", "0101", "no block");
  refuses("--nist 500 --field 3", "0", "--field 2");
  refuses("--nist 500 --trace", "0", "--trace");
}

TEST_F(Sequences, PlotsWithoutLosingAFile) {
  save("old.svg", "kept");
  refuses("--field 2 --plot old.svg", "0101", "--force");
  refuses("--field 2 --plot new.svg", "012", "bad term");
  refuses("--field 2 --plot -", "0101", "file's name");
  EXPECT_EQ(listing(), "old.svg ");
  EXPECT_EQ(load("old.svg"), "kept");
  lfsr("--field 2 --plot old.svg --force", "0101");
  EXPECT_TRUE(contains(load("old.svg"), "n/2"));
}

TEST_F(Sequences, ExpandsAndApproximates) {
  EXPECT_EQ(output("alternant pade --field Q --json", "1 1/2 1/6 1/24 1/120"),
            R"({"quotients":[[1,"-1/2"],[12,0]],"normal_indices":[1,2,3],"convergents":[)"
            R"({"numerator":[1],"denominator":[1,"-1/2"]},{"numerator":[12,0],"denominator":[12,-6,1]}]})"
            "\n");
  EXPECT_TRUE(contains(output("alternant pade --field Q", "1 1/2 1/6 1/24"), "Q2 = 12z^2 - 6z + 1\n"));
  EXPECT_EQ(output("alternant pade --field Q --order 1/1", "1 1 1/2 99"),
            "numerator    1 + (1/2)x\ndenominator  1 - (1/2)x\n");
  EXPECT_TRUE(contains(output("alternant pade --field 5 --order 0/1 --json", "0 0"), R"("numerator":[0])"));

  const Ran none = run("alternant pade --field Q --order 1/1 --json", "1 0 1");
  EXPECT_EQ(none.status, 1);
  EXPECT_TRUE(contains(none.out, R"("exists":false)"));
  EXPECT_TRUE(contains(none.err, "try [2/0] or [0/2]"));
  expect_refusal("alternant pade --field Q --order 2/2", "there are 3", "1 0 1");
  expect_refusal("alternant pade --field Q --order 2", "M/N", "1 0 1");
}

}  // namespace
}  // namespace alternant::tool

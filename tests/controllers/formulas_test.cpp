#include "codes/formulas.hpp"

#include <gtest/gtest.h>
#include <alternant/error.hpp>

namespace alternant::detail {
namespace {

TEST(Formulas, RankTheirOperatorsAsCDoes) {
  const Formulas none("");
  const std::pair<const char*, int> cases[] = {
      {"2+3*4", 14},  {"(2+3)*4", 20}, {"20-5-3", 12},   {"7/2*2", 6},     {"7%4+1", 4},    {"1-3", -2},
      {"2<2", 0},     {"2<=2", 1},     {"3>1+2", 0},     {"3>=3", 1},      {"1!=2>1", 0},   {"2==1+1", 1},
      {"1||0&&0", 1}, {"0&&0||0", 0},  {"0?1:0?2:3", 3}, {"1?0?4:5:6", 5}, {"1>0?2:3+4", 2}};
  for (const auto& [formula, value] : cases) EXPECT_EQ(none.evaluate(formula), value) << formula;
}

TEST(Formulas, DefineNamesInAnyOrder) {
  Formulas formulas("words=page/step steps=1 step=512");
  formulas.set("page", 2048);
  EXPECT_EQ(formulas.evaluate("words+steps"), 5);
  EXPECT_THROW(formulas.evaluate("word"), Error);
}

TEST(Formulas, ExpandTemplates) {
  const Formulas formulas("n=3");
  EXPECT_EQ(formulas.expand("a={n*2},[n:{w}[w<2:+]][n==4:never]:[n>2?1:2:b]"), "a=6,0+1+2:b");
  for (const char* broken : {"{n", "[n:a", "[n]", "{(n}", "{n?1}"})
    EXPECT_THROW(formulas.expand(broken), Error) << broken;
}

}  // namespace
}  // namespace alternant::detail

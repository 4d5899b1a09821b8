// Runs the linear complexity test and lays out its result.
#include "sequences/randomness.hpp"

#include "common/message.hpp"
#include "sequences/columns.hpp"

#include <alternant/synthesis/bits.hpp>

namespace alternant::tool {

std::string test_randomness(const PackedBits& bits, std::size_t M, bool as_json) {
  constexpr double kLevel = 0.01;
  const LinearComplexityTest test = linear_complexity_test(bits.bytes, bits.count, M);
  if (M < 500 || M > 5000 || test.blocks < 200) {
    report(concat("warning: NIST asks for at least 200 blocks of 500 to 5000 bits, and this is ",
                  plural(test.blocks, "block"), " of ", M));
  }

  if (as_json) {
    std::string text;
    Json json(text);
    json.begin_object().key("block_bits").value(M).key("blocks").value(test.blocks);
    json.key("counts").array(test.counts).key("probabilities").array(test.probabilities);
    json.key("chi_square").value(test.chi_square).key("p_value").value(test.p_value).end_object();
    return text + '\n';
  }

  StepTable table{{"T", "<=-3", "-2", "-1", "0", "1", "2", ">=3"}, {"counted"}, {"expected"}};
  for (std::size_t i = 0; i < test.counts.size(); ++i) {
    table[1].push_back(concat(test.counts[i]));
    table[2].push_back(fixed(test.probabilities[i] * static_cast<double>(test.blocks), 1));
  }
  const char* verdict =
      test.p_value < kLevel ? "below 0.01: the bits fail as not random" : "at least 0.01: the bits pass";
  return concat(in_columns(table), '\n',
                in_columns({{"blocks", concat(test.blocks, " of ", M, " bits, with ",
                                              plural(bits.count % M, "bit"), " left over")},
                            {"chi-square", fixed(test.chi_square, 4)},
                            {"p-value", concat(fixed(test.p_value, 4), ", ", verdict)}}));
}

}  // namespace alternant::tool

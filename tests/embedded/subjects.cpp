#include "tests/embedded/subject.hpp"

namespace alternant::test {

using embedded::Tables;
using SmallRs = embedded::ReedSolomon;
using SmallBch = embedded::Bch;

const std::vector<Subject>& tiny_subjects() {
  static const std::vector<Subject> kSubjects = {
      subject<SmallRs{.k = 1, .m = 2}>(),
      subject<SmallRs{.k = 2, .m = 2, .fcr = 0, .step = 2}, Tables::none>(),
      subject<SmallRs{.n = 4, .k = 1, .m = 3, .fcr = 6, .step = 3}, Tables::remainders>(),
      subject<SmallBch{.t = 1, .m = 2}>(),
      subject<SmallBch{.n = 7, .t = 1, .fcr = 0}, Tables::none>(),
      subject<SmallBch{.k = 1, .t = 2, .m = 4}>(),
      subject<SmallBch{.n = 12, .t = 2, .m = 4}>(),
  };
  return kSubjects;
}

const std::vector<Subject>& varied_subjects() {
  constexpr SmallRs kCcsds{.n = 255, .k = 223, .poly = 0x187, .fcr = 112, .step = 11};
  constexpr SmallRs kDual{.k = 239, .poly = 0x187, .fcr = 120, .step = 11, .basis = Basis::dual};
  constexpr SmallBch kSector{.k = 4096, .t = 8, .linux_parity = true};
  static const std::vector<Subject> kSubjects = {
      subject<kCcsds>(),
      subject<kCcsds, Tables::both>(),
      subject<kDual>(),
      subject<kDual, Tables::none>(),
      subject<kDual, Tables::remainders>(),
      subject<SmallRs{.n = 204, .k = 188, .fcr = 0}>(),
      subject<SmallRs{.n = 15, .k = 2, .m = 4, .fcr = 40, .step = 22}>(),
      subject<SmallRs{.n = 26, .k = 19, .poly = 0x25}, Tables::both>(),
      subject<SmallRs{.n = 80, .k = 13, .m = 7}, Tables::none>(),
      subject<SmallRs{.n = 544, .k = 514, .fcr = 0}>(),
      subject<SmallRs{.n = 90, .k = 85, .m = 12, .fcr = 4094, .step = 4093}, Tables::logarithms>(),
      subject<SmallRs{.n = 70, .k = 64, .m = 16, .fcr = 65533, .step = 65534}>(),
      subject<kSector>(),
      subject<kSector, Tables::logarithms>(),
      subject<SmallBch{.n = 15, .t = 3}, Tables::none>(),
      subject<SmallBch{.n = 63, .t = 11, .bits = BitOrder::lsb, .linux_parity = true}>(),
      subject<SmallBch{.n = 82, .t = 3, .poly = 0x89, .fcr = 125, .nand_mask = true}>(),
      subject<SmallBch{.t = 4, .m = 8, .fcr = 5}, Tables::both>(),
      subject<SmallBch{.t = 5, .m = 6, .bits = BitOrder::lsb, .linux_parity = true, .nand_mask = true},
              Tables::none>(),
      subject<SmallBch{.k = 203, .t = 3, .poly = 0x1002d}>(),
  };
  return kSubjects;
}

}  // namespace alternant::test

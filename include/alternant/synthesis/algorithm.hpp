// The ways to find a minimal polynomial.
#pragma once

namespace alternant {

/// All give a minimal polynomial, and the same one whenever it is unique. All but the first are quadratic.
enum class Algorithm {
  automatic,   ///< synthesize(), with the result of bm
  bm,          ///< BerlekampMassey
  lee,         ///< LeeAlgorithmL
  lee_bm,      ///< BerlekampMassey with Tie::jump, with the result of lee
  euclid,      ///< SugiyamaEuclid
  lee_j,       ///< LeeAlgorithmJ
  lee_k,       ///< LeeAlgorithmK, with the result of euclid
  orthogonal,  ///< OrthogonalPolynomials
};

}  // namespace alternant

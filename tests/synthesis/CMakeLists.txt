find_package(Boost REQUIRED)
alternant_test(synthesis_tests alternant_internals Boost::headers)

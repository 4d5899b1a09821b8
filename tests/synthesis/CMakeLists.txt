find_package(Boost REQUIRED)
alternant_test(synthesis_tests Boost::headers)

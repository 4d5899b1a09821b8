alternant_test(spec_tests)

alternant_test(field_tests)

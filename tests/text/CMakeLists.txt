alternant_test(text_tests)

alternant_test(embedded_tests alternant::embedded)

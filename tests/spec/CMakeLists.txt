alternant_test(spec_tests)
target_compile_definitions(spec_tests PRIVATE CATALOGUE_PAGE="${PROJECT_SOURCE_DIR}/docs/catalogue.md")

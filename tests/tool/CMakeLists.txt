if(TARGET alternant_command)
  alternant_test(tool_tests alternant_tool)
  add_dependencies(tool_tests alternant_command alternant_manual)
  target_compile_definitions(tool_tests PRIVATE
    COMMAND_FOLDER="$<TARGET_FILE_DIR:alternant_command>"
    REFERENCE_FOLDER="$<TARGET_FILE_DIR:alternant_reference>"
    GOLDEN_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/golden")
  # The work is done in the command, and GoogleTest's macros are slow to optimise.
  target_compile_options(tool_tests PRIVATE -O0)
endif()

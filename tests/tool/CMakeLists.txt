# These drive the command through a shell and Linux's calls. tests/portable is for other machines.
if(TARGET alternant_command AND CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CROSSCOMPILING)
  # Preloaded into the command and the shells that it starts, so it cannot rely on a sanitiser's runtime.
  add_library(tool_faults MODULE faults/faults.cpp)
  alternant_warnings(tool_faults)
  target_compile_features(tool_faults PRIVATE cxx_std_20)
  target_compile_options(tool_faults PRIVATE -fno-sanitize=all)
  target_link_options(tool_faults PRIVATE -fno-sanitize=all)
  target_link_libraries(tool_faults PRIVATE ${CMAKE_DL_LIBS})

  alternant_test(tool_tests alternant_tool)
  add_dependencies(tool_tests alternant_command alternant_manual tool_faults)
  # The longest goes first, so that the others run beside it.
  set_tests_properties(tool_tests PROPERTIES COST 100)
  target_compile_definitions(tool_tests PRIVATE
    COMMAND_FOLDER="$<TARGET_FILE_DIR:alternant_command>"
    REFERENCE_FOLDER="$<TARGET_FILE_DIR:alternant_reference>"
    FAULTS_LIBRARY="$<TARGET_FILE:tool_faults>"
    GOLDEN_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/golden")
  # The work is done in the command, and GoogleTest's macros are slow to optimise.
  target_compile_options(tool_tests PRIVATE -O0)
endif()

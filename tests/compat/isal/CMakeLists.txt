find_library(LIBISAL isal)
if(NOT LIBISAL OR NOT TARGET alternant_isal)
  message(STATUS "Without ISA-L and the drop-in, the tests that compare them are left out")
  return()
endif()

# The libraries have the same names, so the tests load them at run time.
alternant_test(isal_tests ${CMAKE_DL_LIBS})
target_compile_definitions(isal_tests PRIVATE LIBISAL="${LIBISAL}" DROP_IN="$<TARGET_FILE:alternant_isal>")
add_dependencies(isal_tests alternant_isal)

add_subdirectory(isal)

find_library(LIBFEC fec)
if(NOT LIBFEC OR NOT TARGET alternant_fec)
  message(STATUS "Without libfec and the drop-in, the tests that compare them are left out")
  return()
endif()

# The libraries have the same names, so these programs load them at run time.
add_library(fec_libraries INTERFACE)
target_link_libraries(fec_libraries INTERFACE ${CMAKE_DL_LIBS})
target_compile_definitions(fec_libraries INTERFACE LIBFEC="${LIBFEC}" DROP_IN="$<TARGET_FILE:alternant_fec>"
                           DROP_IN_3="$<TARGET_FILE:alternant_fec3>")
add_dependencies(fec_libraries alternant_fec alternant_fec3)
alternant_test(fec_tests fec_libraries)

# Karn's header takes int, so a C program on it must compile without a warning.
add_executable(fec3_user ../package/consumer/fec3.c)
alternant_warnings(fec3_user)
target_link_libraries(fec3_user PRIVATE alternant::fec3_static)
add_test(NAME fec3_user COMMAND fec3_user)

if(NOT CMAKE_CROSSCOMPILING)
  add_executable(libfec_user libfec_user.c)
  alternant_warnings(libfec_user)
  target_link_libraries(libfec_user PRIVATE ${LIBFEC} m ${CMAKE_DL_LIBS})
  # Under sanitizers, the preloaded library looks for their C++ runtime in the program.
  set_target_properties(libfec_user PROPERTIES LINKER_LANGUAGE CXX)
  add_dependencies(libfec_user alternant_fec)
  add_test(NAME fec_preload COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:libfec_user>
           -DDROP_IN=$<TARGET_FILE:alternant_fec> -P ${CMAKE_CURRENT_SOURCE_DIR}/preload.cmake)
endif()

# The project's warnings, kept private so that they never reach a user's build. A folder that judges a
# call by the buffer that it leaves, and so may ignore its result, sets ALTERNANT_CHECKS_BUFFERS.
function(alternant_warnings target)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Designated initialisers that leave the rest at their defaults are how parameters are given.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                           -Wno-sign-conversion -Wno-missing-field-initializers
                           $<$<BOOL:${ALTERNANT_CHECKS_BUFFERS}>:-Wno-unused-result>
                           $<$<BOOL:${ALTERNANT_WERROR}>:-Werror>)
  elseif(MSVC)
    # It rightly ignores GCC's pragmas and attributes, and needs telling that the source is UTF-8.
    target_compile_options(${target} PRIVATE /utf-8 /bigobj /wd4068 /wd5030)
    target_compile_definitions(${target} PRIVATE _CRT_SECURE_NO_WARNINGS)
  endif()
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
endfunction()

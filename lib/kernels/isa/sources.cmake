# Sets `instruction_sets` to their files, and `kernels` to what is compiled in their place: for each part of
# each, a file that names the part and includes the instruction set. lib/kernels/dispatch.hpp says why.
set(vector_isas avx512 avx2-gfni avx2 ssse3 neon)
set(ALTERNANT_ISAS "${vector_isas}" CACHE STRING "The instruction sets to build vector kernels for, where the target has them")
foreach(isa ${ALTERNANT_ISAS})
  if(NOT isa IN_LIST vector_isas)
    message(FATAL_ERROR "ALTERNANT_ISAS holds '${isa}', but may hold only some of: ${vector_isas}")
  endif()
endforeach()

foreach(isa ${vector_isas} scalar)
  string(REPLACE - _ name ${isa})
  set(source ${CMAKE_CURRENT_LIST_DIR}/${name}.cpp)
  list(APPEND instruction_sets ${source})
  if(NOT isa STREQUAL scalar AND NOT isa IN_LIST ALTERNANT_ISAS)
    set_property(SOURCE ${source} PROPERTY COMPILE_DEFINITIONS ALTERNANT_LEAVE_OUT)
    list(APPEND kernels ${source})
  elseif(CMAKE_UNITY_BUILD)
    # These builds link everything anyway, and save the reading of the headers for each part.
    list(APPEND kernels ${source})
  else()
    foreach(part Kernels WideKernels BatchKernels SequenceKernels)
      file(CONFIGURE OUTPUT parts/${name}_${part}.cpp
           CONTENT "#define ALTERNANT_PART ${part}\n#include \"lib/kernels/isa/${name}.cpp\"\n")
      list(APPEND kernels ${CMAKE_CURRENT_BINARY_DIR}/parts/${name}_${part}.cpp)
    endforeach()
  endif()
endforeach()

find_package(GTest REQUIRED)
find_package(Threads REQUIRED)

# One executable per folder, from every source in it. Further arguments are libraries to link.
function(alternant_test name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name} ${sources})
  alternant_warnings(${name})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
  # Compiling the tests costs more than running them.
  target_compile_options(${name} PRIVATE -O1)
  target_link_libraries(${name} PRIVATE alternant::alternant GTest::gtest_main Threads::Threads ${ARGN})
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endfunction()

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder ${folders})
  cmake_path(GET folder PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()

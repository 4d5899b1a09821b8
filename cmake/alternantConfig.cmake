# find_package(alternant) gives the target alternant::alternant, which depends on no other package.
include(${CMAKE_CURRENT_LIST_DIR}/alternantTargets.cmake)

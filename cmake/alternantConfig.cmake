# find_package(alternant) gives the targets alternant::alternant and alternant::embedded, which depend on no other package.
include(${CMAKE_CURRENT_LIST_DIR}/alternantTargets.cmake)

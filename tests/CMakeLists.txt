add_library(test_support STATIC support/main.cpp)
target_link_libraries(test_support PUBLIC Boost::unit_test_framework fmt::fmt)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_support PUBLIC
    DULSE_SOURCE_DIRECTORY="${PROJECT_SOURCE_DIR}" DULSE_BUILD_DIRECTORY="${PROJECT_BINARY_DIR}")

file(CONFIGURE OUTPUT nothing.cpp CONTENT "")
add_library(test_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/nothing.cpp)
target_link_libraries(test_headers PRIVATE test_support)
target_precompile_headers(test_headers PRIVATE ${PROJECT_SOURCE_DIR}/cmake/test_headers.hpp)
dulse_compile_as_test(test_headers)

# For tests that run the program: on a copy of a sample, and on a small genome of their own.
add_library(test_workspace STATIC support/workspace.cpp support/lab.cpp)
target_link_libraries(test_workspace PUBLIC test_support)
dulse_compile_as_test(test_workspace)

file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt genes/*/CMakeLists.txt)
foreach(suite IN LISTS suites)
    cmake_path(GET suite PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()

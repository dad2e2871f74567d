add_library(test_support STATIC support/main.cpp)
target_link_libraries(test_support PUBLIC Boost::unit_test_framework fmt::fmt)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_support PUBLIC
    DULSE_SOURCE_DIRECTORY="${PROJECT_SOURCE_DIR}" DULSE_BUILD_DIRECTORY="${PROJECT_BINARY_DIR}")

# For tests that run the program: on a copy of a sample, and on a small genome of their own.
add_library(test_workspace STATIC support/workspace.cpp support/lab.cpp)
target_link_libraries(test_workspace PUBLIC test_support)
target_compile_options(test_workspace PRIVATE -O0)

file(GLOB suites CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */CMakeLists.txt genes/*/CMakeLists.txt)
foreach(suite IN LISTS suites)
    cmake_path(GET suite PARENT_PATH folder)
    add_subdirectory(${folder})
endforeach()

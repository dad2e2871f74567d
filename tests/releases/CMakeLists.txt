# Each folder holds what a release stored, and what was written against it. Never edit one.
dulse_add_suite(releases SOURCES releases_test.cpp LIBRARIES test_workspace)

# add_old_plugin(RELEASE NAME SOURCE): FOLDER/NAME.so, against the release's headers in frozen/ and today's in current/.
function(add_old_plugin release name source)
    foreach(folder IN ITEMS frozen current)
        set(target test_plugin_${folder}_${name})
        add_library(${target} MODULE ${release}/plugins/${source})
        target_compile_options(${target} PRIVATE -O0)
        set_target_properties(${target} PROPERTIES
            PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${folder} EXPORT_COMPILE_COMMANDS OFF)
        add_dependencies(test_releases ${target})
    endforeach()
    target_include_directories(test_plugin_frozen_${name} PRIVATE ${release}/include)
    target_link_libraries(test_plugin_current_${name} PRIVATE Dulse::sdk)
endfunction()

add_old_plugin(1.0 one every_kind.c)
add_old_plugin(1.0 transition transition.cpp)
add_old_plugin(1.0 pyrimidine pyrimidine.c)
add_old_plugin(1.1 sets gene_sets.c)
add_old_plugin(1.1 wrapped wrapped.cpp)

add_executable(old_library_user 1.1/local_alignment.cpp)
target_link_libraries(old_library_user PRIVATE Dulse::core)
set_target_properties(old_library_user PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/current EXPORT_COMPILE_COMMANDS OFF)
add_dependencies(test_releases old_library_user)

# Each folder holds what a release stored, and what was written against it. Never edit one.
dulse_add_suite(releases SOURCES releases_test.cpp LIBRARIES test_workspace)

# add_old_plugin(NAME SOURCE): FOLDER/NAME.so, against the headers of release 1.0 in frozen/ and today's in current/.
function(add_old_plugin name source)
    foreach(folder IN ITEMS frozen current)
        set(target test_plugin_${folder}_${name})
        add_library(${target} MODULE 1.0/plugins/${source})
        target_compile_options(${target} PRIVATE -O0)
        set_target_properties(${target} PROPERTIES
            PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${folder} EXPORT_COMPILE_COMMANDS OFF)
        add_dependencies(test_releases ${target})
    endforeach()
    target_include_directories(test_plugin_frozen_${name} PRIVATE 1.0/include)
    target_link_libraries(test_plugin_current_${name} PRIVATE Dulse::sdk)
endfunction()

add_old_plugin(one every_kind.c)
add_old_plugin(transition transition.cpp)
add_old_plugin(pyrimidine pyrimidine.c)

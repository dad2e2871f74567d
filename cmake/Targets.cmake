# The three shapes of target that the project has. The build tree is laid out like an install.

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(DULSE_PLUGIN_DIRECTORY lib/dulse/plugins)

add_custom_target(shipped_plugins) # The shipped plugins.
add_custom_target(program)         # The program with its plugins, and no tests.
add_custom_target(threaded_tests)  # The suites labelled "threads", which are all that ThreadSanitizer needs built.
add_dependencies(program shipped_plugins)
add_dependencies(threaded_tests program)

# Makes the current folder's headers visible as <dulse/NAME/...>, to those who link TARGET and to nobody else.
# An include that points the wrong way therefore fails to compile.
function(dulse_expose_headers target name scope)
    set(root ${PROJECT_BINARY_DIR}/include/${name})
    file(MAKE_DIRECTORY ${root}/dulse)
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${root}/dulse/${name} SYMBOLIC)
    target_include_directories(${target} ${scope} $<BUILD_INTERFACE:${root}>)
endfunction()

# dulse_add_layer(NAME): a folder of framework/ and all beneath it, as the static library Dulse::NAME.
function(dulse_add_layer name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
    add_library(dulse_${name} STATIC ${sources})
    add_library(Dulse::${name} ALIAS dulse_${name})
    set_target_properties(dulse_${name} PROPERTIES EXPORT_NAME ${name})
    dulse_expose_headers(dulse_${name} ${name} PUBLIC)
endfunction()

# dulse_add_shipped_plugin(NAME SOURCE...): NAME.so among the shipped plugins, as the target plugin_NAME.
function(dulse_add_shipped_plugin name)
    add_library(plugin_${name} MODULE ${ARGN})
    target_link_libraries(plugin_${name} PRIVATE Dulse::sdk)
    set_target_properties(plugin_${name} PROPERTIES
        PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${DULSE_PLUGIN_DIRECTORY})
    add_dependencies(shipped_plugins plugin_${name})
    install(TARGETS plugin_${name} LIBRARY DESTINATION ${DULSE_PLUGIN_DIRECTORY})
endfunction()

# Tests take longer to compile than to run, so they are not optimised, and they share one precompiled header.
function(dulse_compile_as_test target)
    target_compile_options(${target} PRIVATE -O0)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
    if(NOT target STREQUAL test_headers)
        target_precompile_headers(${target} REUSE_FROM test_headers)
    endif()
endfunction()

# dulse_add_suite(NAME SOURCES ... LIBRARIES ... [LABELS ...]): a Boost.Test program, as the target test_NAME.
function(dulse_add_suite name)
    cmake_parse_arguments(PARSE_ARGV 1 suite "" "" "SOURCES;LIBRARIES;LABELS")
    add_executable(test_${name} ${suite_SOURCES})
    target_link_libraries(test_${name} PRIVATE test_support ${suite_LIBRARIES})
    dulse_compile_as_test(test_${name})
    set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES LABELS "${suite_LABELS}")
    if("threads" IN_LIST suite_LABELS)
        add_dependencies(threaded_tests test_${name})
    endif()
endfunction()

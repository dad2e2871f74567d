# add_test_plugin(NAME SOURCE): NAME.so, in a folder of its own so that a test sees only the plugins that it asks for.
function(add_test_plugin name source)
    add_library(test_plugin_${name} MODULE ${source})
    target_compile_options(test_plugin_${name} PRIVATE -O0)
    set_target_properties(test_plugin_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${name})
    add_dependencies(test_commands test_plugin_${name})
endfunction()

dulse_add_suite(configuration
    SOURCES values_test.cpp pipeline_test.cpp results_test.cpp staged_files_test.cpp LIBRARIES Dulse::host)
add_dependencies(test_configuration program)
dulse_add_suite(commands SOURCES commands_test.cpp plugins_test.cpp LIBRARIES test_workspace)

add_test_plugin(faulty faulty_plugin.cpp)
target_link_libraries(test_plugin_faulty PRIVATE Dulse::sdk)

add_executable(make_reference reference.cpp)
target_link_libraries(make_reference PRIVATE Dulse::host test_support nlohmann_json::nlohmann_json)
target_compile_options(make_reference PRIVATE -O0)
set_target_properties(make_reference PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_dependencies(make_reference program)
add_custom_target(reference COMMAND make_reference --write)
add_test(NAME reference COMMAND make_reference)

function(reads_schemas result python)
    execute_process(COMMAND ${python} -c "import jsonschema, yaml" RESULT_VARIABLE status ERROR_QUIET)
    if(NOT status EQUAL 0)
        set(${result} FALSE PARENT_SCOPE)
    endif()
endfunction()
find_program(DULSE_SCHEMA_PYTHON python3 VALIDATOR reads_schemas DOC "A Python with jsonschema and yaml, for a test")
add_test(NAME contracts COMMAND ${DULSE_SCHEMA_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_contracts.py)
set_tests_properties(contracts PROPERTIES ENVIRONMENT DULSE=$<TARGET_FILE:dulse>)

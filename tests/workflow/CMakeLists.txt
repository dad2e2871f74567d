foreach(suite IN ITEMS sample_sheet workflow)
    add_test(NAME ${suite} COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/test_${suite}.py)
    set_tests_properties(${suite} PROPERTIES
        ENVIRONMENT "PYTHONPATH=${PROJECT_SOURCE_DIR}/workflow;DULSE=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/dulse")
endforeach()
set_tests_properties(workflow PROPERTIES LABELS slow)

if(NOT TARGET python_bridge)
    return()
endif()

# The C++ templates, which the Python ones must equal.
foreach(kind IN ITEMS scorer filter output)
    add_library(test_twin_${kind} MODULE ${PROJECT_SOURCE_DIR}/framework/cli/templates/${kind}.cpp)
    target_link_libraries(test_twin_${kind} PRIVATE Dulse::sdk)
    set_target_properties(test_twin_${kind} PROPERTIES PREFIX "" OUTPUT_NAME ${kind} LIBRARY_OUTPUT_DIRECTORY twins)
endforeach()

add_test(NAME python_plugins COMMAND ${DULSE_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_plugins.py)
# The interpreter is never ended, so its memory would count as leaked.
set_property(TEST python_plugins PROPERTY ENVIRONMENT
    DULSE=$<TARGET_FILE:dulse> TWINS=${CMAKE_CURRENT_BINARY_DIR}/twins PYBIND11=${pybind11_headers}
    LSAN_OPTIONS=detect_leaks=0)

# Which Python the build takes: the first on the path that serves, or else the system's. -DDULSE_PYTHON=FILE names one.

find_path(pybind11_headers pybind11/numpy.h)
execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libstdc++.so.6
    OUTPUT_VARIABLE standard_library OUTPUT_STRIP_TRAILING_WHITESPACE)

# Inside Dulse, NumPy has to make do with the C++ library that the program has loaded already.
function(dulse_can_embed result python)
    execute_process(
        COMMAND ${CMAKE_COMMAND} -E env LD_PRELOAD=${standard_library}
            ${python} -B ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/can_embed.py ${pybind11_headers}
        RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
    if(NOT status EQUAL 0)
        set(${result} FALSE PARENT_SCOPE)
    endif()
endfunction()

find_program(DULSE_PYTHON python3 VALIDATOR dulse_can_embed DOC "The Python that runs plugins")
# NumPy may be installed after the build, and the tests of the layout take any Python.
find_program(DULSE_PYTHON python3 HINTS /usr/bin)

# The bridge that runs plugins written in Python. Only it links Python, and the program loads it only for a script.

if(NOT DULSE_PYTHON_PLUGINS)
    return()
endif()
set(Python3_EXECUTABLE ${DULSE_PYTHON})
find_package(Python3 3.10 QUIET COMPONENTS Interpreter Development.Embed)
if(NOT Python3_FOUND OR NOT pybind11_headers)
    message(NOTICE "Plugins in Python are left out. They need what `scripts/packages python` installs.")
    return()
endif()
execute_process(COMMAND ${Python3_EXECUTABLE} -c "import sys; print(sys.base_prefix, end='')" OUTPUT_VARIABLE home)

set(folder lib/dulse/python)
add_library(python_bridge MODULE instance.cpp interpreter.cpp objects.cpp script.cpp)
add_dependencies(program python_bridge)
dulse_expose_headers(python_bridge python PRIVATE)
target_include_directories(python_bridge SYSTEM PRIVATE ${pybind11_headers})
target_compile_definitions(python_bridge PRIVATE DULSE_PYTHON_HOME="${home}")
target_link_libraries(python_bridge PRIVATE Dulse::sdk Python3::Python ${CMAKE_DL_LIBS})
# Python's time goes in Python, and pybind11 is slow to optimise.
target_compile_options(python_bridge PRIVATE -O1)
# An interpreter that has loaded NumPy cannot be unloaded.
target_link_options(python_bridge PRIVATE LINKER:-z,nodelete)
set_target_properties(python_bridge PROPERTIES
    PREFIX "" OUTPUT_NAME bridge LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${folder} INSTALL_RPATH_USE_LINK_PATH ON)

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/${folder})
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/dulse ${PROJECT_BINARY_DIR}/${folder}/dulse SYMBOLIC)
install(TARGETS python_bridge LIBRARY DESTINATION ${folder})
install(DIRECTORY dulse DESTINATION ${folder} PATTERN __pycache__ EXCLUDE)

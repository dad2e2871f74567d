file(GLOB sources CONFIGURE_DEPENDS *.cpp checker/*.cpp commands/*.cpp)
add_executable(dulse ${sources})
add_dependencies(program dulse)
dulse_expose_headers(dulse cli PRIVATE)
target_link_libraries(dulse PRIVATE Dulse::host CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json)

# The parser runs once, and is the slowest thing in the project to optimise.
set_source_files_properties(words.cpp PROPERTIES COMPILE_OPTIONS -O0)

# Links, so that an edited preset takes effect in the build tree at once.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/dulse)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/config ${PROJECT_BINARY_DIR}/share/dulse/config SYMBOLIC)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/templates ${PROJECT_BINARY_DIR}/share/dulse/templates SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/data/conserved ${PROJECT_BINARY_DIR}/share/dulse/conserved SYMBOLIC)

install(TARGETS dulse RUNTIME DESTINATION bin)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/config templates DESTINATION share/dulse)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/data/conserved DESTINATION share/dulse FILES_MATCHING PATTERN *.faa PATTERN *.md)

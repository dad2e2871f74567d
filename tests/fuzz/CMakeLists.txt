if(NOT DULSE_FUZZ)
    return()
endif()

# One program holds every target. It lies in bin/, where it finds the presets and plugins as dulse does.
add_executable(dulse_fuzz main.cpp io_targets.cpp genes_targets.cpp host_targets.cpp)
target_link_libraries(dulse_fuzz PRIVATE Dulse::host Dulse::io)
target_link_options(dulse_fuzz PRIVATE -fsanitize=fuzzer)
add_dependencies(dulse_fuzz shipped_plugins)

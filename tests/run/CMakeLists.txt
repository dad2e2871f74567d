dulse_add_suite(run SOURCES genes_test.cpp results_test.cpp LIBRARIES Dulse::host)

# Proof that ThreadSanitizer is silent on a sound parallel loop, and still sees a race in one.
if(DULSE_SANITIZE STREQUAL "thread")
    add_test(NAME sound_loop COMMAND race_canary)
    add_test(NAME racing_loop COMMAND race_canary race)
    set_tests_properties(sound_loop racing_loop PROPERTIES LABELS threads)
    set_tests_properties(racing_loop PROPERTIES PASS_REGULAR_EXPRESSION "ThreadSanitizer: data race")
endif()
add_executable(race_canary EXCLUDE_FROM_ALL race_canary.cpp)
target_link_libraries(race_canary PRIVATE TBB::tbb)
set_target_properties(race_canary PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_dependencies(threaded_tests race_canary)

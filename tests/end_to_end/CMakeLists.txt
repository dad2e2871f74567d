# Plugins that break the rules in mid-run.
add_library(test_plugin_unruly MODULE unruly_plugin.cpp)
target_link_libraries(test_plugin_unruly PRIVATE Dulse::sdk)
set_target_properties(test_plugin_unruly PROPERTIES PREFIX "" OUTPUT_NAME unruly)
add_dependencies(test_workspace program test_plugin_unruly)

dulse_add_suite(same_bytes SOURCES same_bytes_test.cpp LIBRARIES test_workspace LABELS threads)
dulse_add_suite(end_to_end SOURCES faults_test.cpp inputs_test.cpp manual_test.cpp merge_test.cpp LIBRARIES test_workspace)
dulse_add_suite(three_commands SOURCES doubts_test.cpp three_commands_test.cpp LIBRARIES test_workspace)
dulse_add_suite(load SOURCES load_test.cpp LIBRARIES test_workspace)
dulse_add_suite(accuracy SOURCES accuracy_test.cpp LIBRARIES test_workspace)

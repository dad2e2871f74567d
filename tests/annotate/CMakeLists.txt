dulse_add_suite(annotate SOURCES grid_test.cpp scan_test.cpp shortcuts_test.cpp LIBRARIES Dulse::annotate hwy::hwy)
target_compile_definitions(test_annotate PRIVATE HWY_DISABLED_TARGETS=HWY_SSSE3)

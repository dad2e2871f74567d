# A stand-in for the gff3 output, which checks each gene before it writes it. To switch it on:
#     DULSE_PLUGIN_PATH=BUILD/tests/checked dulse ...
add_library(test_invariant_rules STATIC alignment.cpp coding.cpp gene_sets.cpp invariants.cpp)
target_link_libraries(test_invariant_rules PUBLIC Dulse::sdk)
set_target_properties(test_invariant_rules PROPERTIES POSITION_INDEPENDENT_CODE ON)

add_library(test_checked_gff3 MODULE checked_gff3.cpp)
target_link_libraries(test_checked_gff3 PRIVATE test_invariant_rules ${CMAKE_DL_LIBS})
target_compile_definitions(test_checked_gff3 PRIVATE DULSE_SHIPPED_GFF3="$<TARGET_FILE:plugin_gff3>")
set_target_properties(test_checked_gff3 PROPERTIES
    PREFIX "" OUTPUT_NAME gff3 LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/checked)
add_dependencies(test_checked_gff3 plugin_gff3)
add_dependencies(test_workspace test_checked_gff3)

dulse_add_suite(invariants SOURCES invariants_test.cpp LIBRARIES test_invariant_rules test_output_workbench)
add_dependencies(test_invariants test_checked_gff3)

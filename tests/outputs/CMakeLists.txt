add_library(test_output_workbench STATIC annotation.cpp workbench.cpp)
target_link_libraries(test_output_workbench PUBLIC test_support Dulse::sdk PkgConfig::htslib ${CMAKE_DL_LIBS})
target_compile_options(test_output_workbench PRIVATE -O0)
foreach(format IN ITEMS gff3 ensembl ncbi tbl genbank embl gtf bed sam bam paf faa fna tsv left-out jsonl stats methods html)
    add_dependencies(test_output_workbench plugin_${format})
endforeach()

dulse_add_suite(outputs SOURCES formats.cpp every_format.cpp proteins.cpp gene_sets.cpp dialects.cpp
    submissions.cpp summaries.cpp LIBRARIES test_output_workbench)
dulse_add_suite(downstream SOURCES samples.cpp downstream.cpp LIBRARIES test_output_workbench)
add_dependencies(test_downstream program test_checked_gff3)
dulse_add_suite(report SOURCES report.cpp LIBRARIES test_output_workbench LABELS slow)

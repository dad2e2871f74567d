add_subdirectory(common)

foreach(format IN ITEMS gff3 ensembl ncbi gtf bed sam bam paf faa fna tsv jsonl html)
    dulse_add_shipped_plugin(${format} ${format}.cpp)
    target_link_libraries(plugin_${format} PRIVATE dulse_outputs)
endforeach()

target_sources(plugin_ncbi PRIVATE ncbi/product.cpp ncbi/qualifiers.cpp)

add_subdirectory(report)
target_link_libraries(plugin_html PRIVATE dulse_report_page)

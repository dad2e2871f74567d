add_subdirectory(common)
add_subdirectory(insdc)

foreach(format IN ITEMS gff3 ensembl gtf bed sam bam paf faa fna tsv left-out jsonl stats methods html)
    string(REPLACE - _ source ${format}.cpp)
    dulse_add_shipped_plugin(${format} ${source})
    target_link_libraries(plugin_${format} PRIVATE dulse_outputs)
endforeach()

foreach(format IN ITEMS ncbi tbl genbank embl)
    dulse_add_shipped_plugin(${format} ${format}.cpp)
    target_link_libraries(plugin_${format} PRIVATE dulse_insdc)
endforeach()

add_subdirectory(report)
target_link_libraries(plugin_html PRIVATE dulse_report_page)

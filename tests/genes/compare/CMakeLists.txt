dulse_add_suite(gene_files SOURCES gene_chains_test.cpp LIBRARIES Dulse::genes)
dulse_add_suite(compare SOURCES compare_test.cpp LIBRARIES test_workspace)

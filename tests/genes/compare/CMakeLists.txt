dulse_add_suite(gene_files SOURCES gene_chains_test.cpp LIBRARIES Dulse::genes)

dulse_add_shipped_plugin(lcs lcs.cpp)
dulse_add_shipped_plugin(edit edit.cpp)
dulse_add_shipped_plugin(matrix matrix.cpp)
dulse_add_shipped_plugin(codon codon.cpp codon_model.cpp)

dulse_add_shipped_plugin(lcs lcs.cpp)
dulse_add_shipped_plugin(edit edit.cpp)

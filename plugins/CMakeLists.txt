foreach(kind IN ITEMS scorers filters outputs python)
    add_subdirectory(${kind})
endforeach()

foreach(kind IN ITEMS scorers filters outputs)
    add_subdirectory(${kind})
endforeach()

# Joins the report's sources into one page, and that into the header report_page.hpp.
function(read_sources variable)
    set(text "")
    foreach(source IN LISTS ARGN)
        file(READ ${source} content)
        string(APPEND text "${content}")
    endforeach()
    set(${variable} "${text}" PARENT_SCOPE)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
endfunction()

read_sources(style style.css)
read_sources(script data.js elements.js summary.js table.js drawing.js gene_view.js main.js)
read_sources(page page.html)

# The plugin writes a run's data between the two halves.
set(data [[)page", R"page(]])
string(CONFIGURE "${page}" halves @ONLY)
configure_file(report_page.hpp.in report_page.hpp @ONLY)

add_library(dulse_report_page INTERFACE)
target_include_directories(dulse_report_page INTERFACE ${CMAKE_CURRENT_BINARY_DIR})

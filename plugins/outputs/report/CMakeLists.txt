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

# The page is a list of literals, since a compiler need not take one of over 64 KB. A run's data follows the first.
set(next_literal [[)page", R"page(]])
read_sources(style style.css)
read_sources(parts data.js elements.js groups.js plots.js columns.js search.js listing.js table.js address.js)
read_sources(layouts drawing.js junctions.js gene_view.js about.js synteny.js annotate.js predict.js lift.js main.js)
read_sources(page page.html)
set(script "${parts}${next_literal}${layouts}")
set(data "${next_literal}")
string(CONFIGURE "${page}" literals @ONLY)
configure_file(report_page.hpp.in report_page.hpp @ONLY)

add_library(dulse_report_page INTERFACE)
target_include_directories(dulse_report_page INTERFACE ${CMAKE_CURRENT_BINARY_DIR})

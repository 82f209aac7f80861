# Turns the report's style sheet and scripts into string literals for src/report/html.cpp.
function(embed_page_files literal)
    set(text "")
    foreach(name IN LISTS ARGN)
        set(path ${PROJECT_SOURCE_DIR}/src/report/page/${name})
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
        file(READ ${path} content)
        string(APPEND text "${content}")
    endforeach()
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/report/page/${literal}.inc
         CONTENT "R\"page(@text@)page\"\n" @ONLY)
endfunction()

embed_page_files(style style.css)
embed_page_files(script drawing.js charts.js page.js)

# Compiles each folder as one unit, and small folders together. The standard library's headers and
# templates take half of a file's time, and are then paid for once. So a name at file scope must be
# unique among the files of its namespace.

# unit(NAME OPTIMISATION FOLDER...): the sources in these folders of src/, and below them, form one
# unit. A later line takes its folders or files out of an earlier one. Any other folder is a unit of
# its own.
macro(unit name optimisation)
    set(optimisation_of_${name} ${optimisation})
    foreach(folder ${ARGN})
        set(unit_of_src/${folder} ${name})
    endforeach()
endmacro()

# The inner loops of the search. In a large unit, GCC stops inlining `push_back` and the like, so the
# hottest functions ask for that with `gnu::flatten`.
unit(engine -O3 engine propagators)
unit(decoders -O3 decoders rules workers/genetic workers/annealing workers/breakout)
# The scalar decoders are up to 8% faster in a unit of their own.
unit(scalar_decoders -O3 decoders/decoder.cpp)
unit(rules -O2 rules/skills rules/elastic rules/stores rules/sequences rules/decoder)
unit(shop -O3 workers/shop)
unit(bounds -O3 bounds)
unit(lagrangian -O3 bounds/lagrangian)
# What runs once for each model, cut or schedule.
unit(core -O2 core presolve model)
unit(check -O2 check)
unit(workers -O2 cp objectives workers)
unit(mip -O2 mip)
unit(cuts -O2 mip/cuts lp)
# What runs once for each file.
unit(formulations -O1 mip/formulations generator)
unit(formats -O1 formats)
unit(sheets -O1 formats/sheet)
unit(plan -O1 plan formats/mspdi formats/xer formats/gan)
unit(solver -O1 explain levelling solver)
unit(report -O1 report runner)
unit(commands -O1 batch cli)

function(find_unit out path)
    cmake_path(GET path PARENT_PATH folder)
    string(REPLACE "/" "_" own ${folder})
    set(folder ${path})
    while(folder AND NOT DEFINED unit_of_${folder})
        cmake_path(GET folder PARENT_PATH folder)
    endwhile()
    if(folder)
        set(own ${unit_of_${folder}})
    endif()
    set(${out} ${own} PARENT_SCOPE)
endfunction()

# unite(OUT SOURCE...): sets OUT to the files to compile for the sources.
function(unite out)
    if(NOT TIGHTSPAN_UNITY)
        set(${out} ${ARGN} PARENT_SCOPE)
        return()
    endif()
    set(units "")
    foreach(source IN LISTS ARGN)
        cmake_path(ABSOLUTE_PATH source NORMALIZE)
        file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${source})
        find_unit(unit ${path})
        list(APPEND units ${unit})
        # A relative path lets ccache serve another copy of the project.
        string(APPEND text_of_${unit} "#include \"${path}\"\n")
    endforeach()
    list(REMOVE_DUPLICATES units)
    set(files "")
    foreach(unit IN LISTS units)
        set(file ${CMAKE_CURRENT_BINARY_DIR}/unity/${unit}.cpp)
        file(CONFIGURE OUTPUT ${file} CONTENT "${text_of_${unit}}" @ONLY)
        set_source_files_properties(${file} PROPERTIES INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}
                                    COMPILE_OPTIONS "$<$<CONFIG:Release>:${optimisation_of_${unit}}>")
        list(APPEND files ${file})
    endforeach()
    set(${out} ${files} PARENT_SCOPE)
endfunction()

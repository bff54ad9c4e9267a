find_package(benchmark REQUIRED)

file(GLOB programs CONFIGURE_DEPENDS *.cpp)
foreach(program IN LISTS programs)
    get_filename_component(name ${program} NAME_WE)
    add_executable(bench-${name} ${program})
    target_link_libraries(bench-${name} PRIVATE sinewright benchmark::benchmark)
    sinewright_strict(bench-${name})
endforeach()
